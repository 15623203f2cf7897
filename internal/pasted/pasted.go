// Package pasted brings a transfer function, as MATLAB, Octave, python-control or
// ControlSystems.jl prints it, to one line of the module's own grammar.
package pasted

import (
	"regexp"
	"slices"
	"sort"
	"strings"

	"github.com/bezout/bezout/internal/expr"
)

// A Line is the rewritten text, which knows where its pieces came from.
type Line struct {
	text     strings.Builder
	original string
	pieces   []piece
}

// A piece begins at an offset of the new text, and stands for one of the original.
type piece struct {
	at, from int
	copied   bool
}

// String returns the rewritten text.
func (l *Line) String() string { return l.text.String() }

func (l *Line) copySpan(s expr.Span) {
	l.pieces = append(l.pieces, piece{l.text.Len(), s.Start, true})
	l.text.WriteString(source(s))
}

func (l *Line) write(from int, text string) {
	l.pieces = append(l.pieces, piece{l.text.Len(), from, false})
	l.text.WriteString(text)
}

// Locate moves a fault in the rewritten text to its place in the original.
func (l *Line) Locate(fault *expr.Error) *expr.Error {
	offset := expr.OffsetOf(l.String(), fault)
	p := l.pieces[sort.Search(len(l.pieces), func(i int) bool { return l.pieces[i].at > offset })-1]
	if p.copied {
		p.from += offset - p.at
	}
	return expr.ErrorAt(l.original, p.from, "%s", fault.Reason)
}

func source(s expr.Span) string { return s.Text[s.Start:s.End] }

// within returns the part of s between two offsets in it, without white space around it.
func within(s expr.Span, from, to int) expr.Span {
	text := strings.TrimLeftFunc(source(s)[from:to], expr.IsSpace)
	start := s.Start + to - len(text)
	return expr.Span{Text: s.Text, Start: start, End: start + len(strings.TrimRightFunc(text, expr.IsSpace))}
}

// pattern compiles an expression in which a space stands for any white space.
func pattern(text string) *regexp.Regexp {
	return regexp.MustCompile(strings.ReplaceAll(text, " ", `[\s\p{Z}]*`))
}

var (
	remark = pattern(`(?i)^(?:` + strings.Join([]string{
		`(?:>>|julia>|octave[\w:]*>|(?:In|Out) \[\d+\]:).*`, "```.*",
		`<?transfer function.*`, `zero/pole/gain.*`, `from input.*`, `input \d+ to output.*`, `(?:name|inputs \(\d+\)|outputs \(\d+\)):.*`,
		`(?:continuous|discrete)-time.*`, `static gain\.?`, `model properties`,
	}, "|") + `)$`)
	period = pattern(`(?i)^(?:sampl(?:e|ing) (?:time|period) :|(?:dt|ts) =) (.*?) \(?(milliseconds|ms|seconds?|sec|s|minutes|hours|days)?\)?\.?$`)
	input  = pattern(`(?i)from input|^input \d+ to`)
	name   = pattern(`^[#\pL][\pL\d_.]*(?:\([szq]\))? [=:]`)
	// A single dash is a bar only if it cannot be a minus sign.
	bar = pattern(`^(?:(.*?)[-−–—─]{2,} (\*.*)?|(|.*\* |[-+\d.e]+)[-−–—─])$`)

	seconds = map[string]string{"milliseconds": "/1000", "ms": "/1000", "minutes": "*60", "hours": "*3600", "days": "*86400"}
	unknown = []string{"unspecified", "true", "none", "-1", "0"}
)

const oneAtATime = "paste one transfer function at a time, or write a matrix for matrix.ParseFrac"

// maxLines bounds the lines of a pasted text. Longer ones are in the plain grammar.
const maxLines = 20_000

// Flatten drops the titles and remarks around a transfer function, and turns its
// fraction bar and its sample time into a division and a closing ", dt = ...".
func Flatten(text string) (*Line, *expr.Error) {
	l := &Line{original: text}
	if len(text) > expr.MaxText || strings.Count(text, "\n")+strings.Count(text, "\r") > 2*maxLines {
		l.copySpan(expr.Whole(text))
		return l, nil
	}
	body, times, outputs := sortLines(text)
	if len(outputs) > 1 {
		return nil, expr.ErrorAt(text, outputs[1], "a second output or input; "+oneAtATime)
	}
	at := -1
	var parts []int
	for i, line := range body {
		if found := findIn(bar, line); found != nil && at >= 0 {
			return nil, expr.ErrorAt(text, line.Start, "a second fraction bar; "+oneAtATime)
		} else if found != nil {
			at, parts = i, found
		}
	}
	switch {
	case len(times) > 1 && source(times[0].value)+times[0].scale != source(times[1].value)+times[1].scale:
		return nil, expr.ErrorAt(text, times[1].value.Start, "a second sample time, which differs from the first")
	case len(body) == 0:
		l.write(len(text), "")
	case at < 0:
		l.join(body, false)
	case at == 0 || at == len(body)-1:
		return nil, expr.ErrorAt(text, body[at].Start, "a fraction bar needs the numerator on the line above it, and the denominator below")
	default:
		for _, lines := range [...][]expr.Span{body[:at], body[at+1:]} {
			if whole := text[lines[0].Start:lines[len(lines)-1].End]; !balanced(whole) {
				return nil, expr.ErrorAt(text, lines[0].Start, "the brackets on this side of the fraction bar do not match")
			}
		}
		l.fraction(body[:at], body[at], body[at+1:], parts)
	}
	if len(times) > 0 && !slices.Contains(unknown, strings.ToLower(source(times[0].value))) {
		l.write(times[0].value.Start, ", dt = ")
		l.copySpan(times[0].value)
		l.write(times[0].value.End, times[0].scale)
	}
	return l, nil
}

// balanced reports whether no bracket of text pairs with one outside it.
func balanced(text string) bool {
	depth := 0
	for i := 0; i < len(text) && depth >= 0; i++ {
		switch text[i] {
		case '(':
			depth++
		case ')':
			depth--
		}
	}
	return depth == 0
}

// longestLine bounds the lines that are tried against the patterns, but for bars.
const longestLine = 1000

func findIn(re *regexp.Regexp, line expr.Span) []int {
	if text := source(line); len(text) <= longestLine || re == bar && strings.HasSuffix(text, "---") {
		return re.FindStringSubmatchIndex(text)
	}
	return nil
}

type sampleTime struct {
	value expr.Span
	scale string
}

// sortLines returns the lines of the expression, without a name in front, the sample
// times, and where the entries of a transfer matrix begin.
func sortLines(text string) (body []expr.Span, times []sampleTime, outputs []int) {
	var inputs []int
	for start := 0; start < len(text); {
		length := strings.IndexAny(text[start:], "\r\n")
		if length < 0 {
			length = len(text) - start
		}
		line := within(expr.Whole(text), start, start+length)
		start += length + 1
		if found := findIn(period, line); found != nil {
			value, unit := within(line, found[2], found[3]), ""
			if found[4] >= 0 {
				unit = strings.ToLower(source(line)[found[4]:found[5]])
			} else if !strings.HasSuffix(source(line), ".") {
				value.End = line.End
			}
			times = append(times, sampleTime{value, seconds[unit]})
			continue
		}
		if findIn(input, line) != nil {
			inputs = append(inputs, line.Start)
		}
		if findIn(remark, line) != nil {
			continue
		}
		head := expr.Span{Text: text, Start: line.Start, End: min(line.End, line.Start+longestLine)}
		if found := findIn(name, head); found != nil && (len(body) == 0 || source(line)[found[1]-1] == ':') {
			if source(line)[found[1]-1] == ':' {
				outputs = append(outputs, line.Start)
			}
			line = within(line, found[1], line.End-line.Start)
		}
		if line.Start < line.End && findIn(remark, line) == nil {
			body = append(body, line)
		}
	}
	if len(inputs) > 1 {
		outputs = inputs
	}
	return body, times, outputs
}

// fraction writes factor*(above)/(below)*factor, given the groups of the bar's pattern.
func (l *Line) fraction(above []expr.Span, line expr.Span, below []expr.Span, parts []int) {
	group := func(i int) expr.Span { return within(line, max(0, parts[2*i]), max(0, parts[2*i+1])) }
	before := group(1)
	if parts[2] < 0 {
		before = group(3)
	}
	if l.copySpan(before); source(before) != "" && !strings.HasSuffix(source(before), "*") {
		l.write(before.End, "*")
	}
	for i, lines := range [...][]expr.Span{above, below} {
		l.write(lines[0].Start, [...]string{"(", "/("}[i])
		l.join(lines, true)
		l.write(lines[len(lines)-1].End, ")")
	}
	l.copySpan(group(2))
}

// join writes the lines of one polynomial. They keep their line breaks, at which the
// grammar refuses a product, but for factors that were wrapped above or below a bar.
func (l *Line) join(lines []expr.Span, wrapped bool) {
	for i, line := range lines {
		if i > 0 && wrapped && strings.HasPrefix(source(line), "(") && strings.HasSuffix(source(lines[i-1]), ")") {
			l.write(line.Start, " ")
		} else if i > 0 {
			l.write(line.Start, "\n")
		}
		l.realFactors(line)
	}
}

const number = `[\d.]+(?:e[-+]?\d+)?`

// complexFactor matches (s + (1-2j)) and (s - 2j), as python-control prints a root.
var complexFactor = pattern(`\(([sz]) ([-+]) \(?(?:(-?` + number + `)([-+])|(-?))(` + number + `)j\)?\)`)

// realFactors copies a line, with each pair of conjugate factors as one quadratic.
func (l *Line) realFactors(line expr.Span) {
	text := source(line)
	var factors [][]int
	if strings.Contains(text, "j)") {
		factors = complexFactor.FindAllStringSubmatchIndex(text, -1)
	}
	quadratics, unmatched := make([]string, len(factors)), map[string]int{}
	for i, at := range factors {
		group := func(i int) string { return text[max(0, at[2*i]):max(0, at[2*i+1])] }
		quadratic := "((" + group(1) + group(2) + "(" + group(3) + "+0))^2+" + group(6) + "^2)"
		if group(3) == "" {
			quadratic = "(" + group(1) + "^2+" + group(6) + "^2)"
		}
		if (group(2) == "-") == (group(4)+group(5) == "-") {
			quadratics[i] = quadratic
			unmatched[quadratic]++
		} else {
			unmatched[quadratic]--
		}
	}
	for _, count := range unmatched {
		if count != 0 {
			factors = nil // the grammar will say that coefficients are real
		}
	}
	from := line.Start
	for i, at := range factors {
		l.copySpan(expr.Span{Text: line.Text, Start: from, End: line.Start + at[0]})
		l.write(line.Start+at[0], quadratics[i])
		from = line.Start + at[1]
	}
	l.copySpan(expr.Span{Text: line.Text, Start: from, End: line.End})
}
