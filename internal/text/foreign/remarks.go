package foreign

import (
	"math/big"
	"strconv"
	"strings"

	"github.com/bezout/bezout/internal/text/expr"
)

// prose is words without a number or an operator among them.
const prose = `(?:[\s,]+(?:\pL[\pL\d_]*(?:[-/]\pL{2,})*|` + quoted + `|\(\pL[\pL\s-]*\)))*`

// remarks are the lines that hold no part of a value.
var remarks = []string{
	// The titles and footers of all the tools.
	`(?:transfer function|zero/pole/gain|(?:continuous|discrete)-time|process model with)` + prose + `(?:\([sz]\))? (?:[.:]|\.\.\.)?`,
	`static gain\.?`, `name:.*`,
	// MATLAB.
	`model properties`, `[pid]+f?(?:-only)? controller\.?`,
	// MATLAB's System Identification Toolbox.
	`parameterization:`, `status:`, `polynomial orders:(?: n[a-fk] = \d+)+`, `\{?'P[0-3][DIZU]*'\}?`,
	`(?: number of (?:poles|zeros|free coefficients|iterations|function evaluations): \d+,?)+`,
	`use (?:"\w+",? )+for parameters and their uncertainties\.`, `estimated using \w+ (?:on|from) .*`,
	`fit to estimation data: \S+(?: \([\w\s]+\))?`, `fpe: \S+ mse: \S+`, `loss function \S+ and fpe \S+`,
	`created by .* not estimated\.`, `termination condition:.*`, `more information in model's "report" property\.`,
	// Octave.
	`(?:diagonal|permutation) matrix`,
	// python-control and ControlSystems.jl.
	`<transferfunction>(?::.*)?`, `(?:\w+\.)?transferfunction\{.*\}`,
	// What a script does first.
	`import\s[\w.]+(?:\sas\s\w+)?;?`, `from\s[\w.]+\simport\s[\w\s,*]+;?`, `using\s\w\w+;?`, `pkg load \w+;?`, `syms\s[sz];?`,
	`(?:clc|clear|clear all|close all);?`,
}

var (
	remark = compile(`(?i)^(?:` + strings.Join(remarks, "|") + `)$`)
	fence  = compile("^```[\\w-]*$")

	// titleInFront has the value on the same line.
	titleInFront = compile(`(?i)^ (?:(?:continuous|discrete)-time)? transfer function :`)
	channelCount = compile(`(?i)^(inputs|outputs) \((\d+)\): \[.*\]$`)
	declaration  = compile(`^([sz]) = (?:\w+\.)*(?:(?:tf|zpk|symbols|Symbol)\( ['"]([sz])['"] (?:,([^,]*))?\)|TransferFunction\.([sz])) ;?$`)
	delayLine    = compile(`(?i)^(?:input|output) delays?(?: \(listed by channel\))?: (` + unsigned + `)$`)
	periodLine   = compile(`(?i)^(?:sampl(?:e|ing) (?:time|period|interval) :|(dt|ts) =) (\S.*?)` +
		`(?: \(?(microseconds|milliseconds|ms|seconds?|sec|s|minutes|hours|days)\)?\.?|\.|;)?$`)

	inSeconds = map[string]string{
		"microseconds": "/1000000", "milliseconds": "/1000", "ms": "/1000", "minutes": "*60", "hours": "*3600", "days": "*86400",
	}
)

// dropRemarks returns the other lines, and notes the sample time.
func (r *reader) dropRemarks(lines []line) []line {
	var kept []line
	var periods []text // of declarations, which may use a name that is defined below them
	for _, l := range lines {
		found := declaration.match(l.text)
		switch {
		case found != nil && found[1].s == found[2].s+found[4].s:
			if !found[3].blank() {
				periods = append(periods, found[3])
			}
		case !r.takeRemark(l.text):
			if title := titleInFront.prefix(l.text); title != nil {
				l.text = l.erase(len(title[0].s))
			}
			kept = append(kept, l)
		}
	}
	for _, period := range periods {
		r.setPeriod(r.substitute(period), "")
	}
	return kept
}

// takeRemark reports whether the line is a remark, and notes what it says.
func (r *reader) takeRemark(l text) bool {
	if found := periodLine.match(l); found != nil && !r.isVariable(found[1].s) {
		r.setPeriod(found[2], inSeconds[strings.ToLower(found[3].s)])
		if found[1].s != "" && found[3].s == "" {
			r.define(found[1], found[2]).optional = true
		}
		return true
	}
	if found := channelCount.match(l); found != nil {
		if r.channels == nil {
			r.channels = map[string]int{}
		}
		r.channels[strings.ToLower(found[1].s)] = count(found[2])
		return true
	}
	if found := delayLine.match(l); found != nil {
		r.delays = append(r.delays, found[1])
		return true
	}
	r.discrete = r.discrete || strings.HasPrefix(l.trim().s, "Discrete-time")
	return remark.matches(l) && !inputHeading.matches(l)
}

// count returns the number that digits stand for. It is the greatest int if they are too
// many, and 0 if they are no number.
func count(digits text) int {
	n, _ := strconv.Atoi(digits.s)
	return n
}

// setPeriod notes a sample time, times a scale such as "*60", and reports whether it
// is that of a discrete system. The tools write 0 or None for continuous time, and
// -1 or True for a period that is not known.
func (r *reader) setPeriod(value text, scale string) (discrete bool) {
	switch strings.ToLower(strings.Trim(value.s, "() \t")) {
	case "none", "false":
		return false
	case "unspecified", "true":
		r.discrete = true
		return true
	}
	if r.numbers == nil {
		r.numbers = expr.Constants("the sampling period")
	}
	if scale != "" {
		value = compose("(%)"+scale, value)
	}
	period, fault := expr.Parse(expr.Whole(value.s), r.numbers)
	switch {
	case fault != nil:
		r.relay(value, fault)
	case period.Sign() == 0:
		return false
	case period.Cmp(big.NewRat(-1, 1)) == 0:
	case period.Sign() < 0:
		r.fail(value, "the sampling period must be positive")
	case r.period != nil && r.period.Cmp(period) != 0:
		r.fail(value, "a second sample time, which differs from the first")
	default:
		r.period = period
	}
	r.discrete = true
	return true
}

// delayedByRemark applies the delays that MATLAB prints below a model, which in
// discrete time count samples.
func (r *reader) delayedByRemark(t text) text {
	switch {
	case len(r.delays) == 0:
		return t
	case r.wantsMatrix || len(r.delays) > 2 || mentions(t, "exp") || !balanced(t):
		r.fail(r.delays[0], "it is not clear what this delay applies to; leave out the line, and write it as a factor exp(-2s) or z^-2")
		return t
	case r.discrete:
		return compose("z^-(%)*(%)", join(r.delays, "+"), t)
	}
	return compose("exp(-(%)*s)*(%)", join(r.delays, "+"), t)
}
