package lti

import (
	"encoding/json"
	"errors"
	"fmt"
	"math/big"
	"strconv"

	"github.com/bezout/bezout/internal/text/expr"
	"github.com/bezout/bezout/internal/text/strictjson"
)

// MarshalText implements [encoding.TextMarshaler] with the text of String.
func (p Precision) MarshalText() ([]byte, error) { return []byte(p.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler]. After an error p is unchanged.
func (p *Precision) UnmarshalText(text []byte) error {
	var word, fraction int
	_, _ = fmt.Sscanf(string(text), "%d-bit fixed point with %d", &word, &fraction) // a failure shows below
	for _, candidate := range [...]Precision{Float64(), Float32(), FixedPoint(word, fraction)} {
		if candidate.String() == string(text) {
			*p = candidate
			return nil
		}
	}
	return fmt.Errorf("lti: %q is not a precision, such as %q or %q", expr.Shorten(string(text)), Float32(), FixedPoint(16, 15))
}

// MarshalText implements [encoding.TextMarshaler] with the text of String.
func (m Method) MarshalText() ([]byte, error) { return []byte(m.String()), nil }

// UnmarshalText implements [encoding.TextUnmarshaler]. After an error m is unchanged.
func (m *Method) UnmarshalText(text []byte) error {
	for candidate := ZeroOrderHold; candidate <= BackwardEuler; candidate++ {
		if candidate.String() == string(text) {
			*m = candidate
			return nil
		}
	}
	return fmt.Errorf("lti: %q is not a method of sampling, such as %q", expr.Shorten(string(text)), ZeroOrderHold)
}

// MarshalText implements [encoding.TextMarshaler] with the text of String. A number that
// is no path is an error.
func (p Path) MarshalText() ([]byte, error) {
	if err := p.check(); err != nil {
		return nil, err
	}
	return []byte(p.String()), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler]. After an error p is unchanged.
func (p *Path) UnmarshalText(text []byte) error {
	for candidate := OutputPath; candidate <= CommandPath; candidate++ {
		if candidate.String() == string(text) {
			*p = candidate
			return nil
		}
	}
	return fmt.Errorf("lti: %q is not a path, which is one of %q", expr.Shorten(string(text)), pathNames)
}

// MarshalText implements [encoding.TextMarshaler] with the sample, or "never".
func (c Cut) MarshalText() ([]byte, error) {
	if !c.happens {
		return []byte("never"), nil
	}
	return []byte(strconv.Itoa(c.sample)), nil
}

// UnmarshalText implements [encoding.TextUnmarshaler]. After an error c is unchanged.
func (c *Cut) UnmarshalText(text []byte) error {
	sample, err := strconv.Atoi(string(text))
	if err != nil && string(text) != "never" {
		return fmt.Errorf(`lti: %q is not a cut, which is a sample or "never"`, expr.Shorten(string(text)))
	}
	*c = Cut{sample, err == nil}
	return nil
}

// MarshalJSON implements [json.Marshaler] by refusing, since a signal is a function
// and would be lost without a word. Store its samples, from a [Trace].
func (Signal) MarshalJSON() ([]byte, error) {
	return nil, errors.New("lti: a Signal is a function, and cannot be stored; store its samples")
}

type stepInfoJSON struct {
	Final                                                         *big.Rat
	Overshoot, Undershoot, Peak, PeakTime, RiseTime, SettlingTime strictjson.Float
}

// MarshalJSON implements [json.Marshaler], with a string for a number that is not finite.
func (s StepInfo) MarshalJSON() ([]byte, error) {
	type x = strictjson.Float
	return json.Marshal(stepInfoJSON{s.Final, x(s.Overshoot), x(s.Undershoot), x(s.Peak), x(s.PeakTime), x(s.RiseTime), x(s.SettlingTime)})
}

// UnmarshalJSON implements [json.Unmarshaler]. It refuses an unknown or repeated field.
// After an error s is unchanged.
func (s *StepInfo) UnmarshalJSON(data []byte) error {
	if strictjson.IsNull(data) {
		return nil
	}
	r, err := strictjson.Decode(data, stepInfoJSON{})
	if err != nil {
		return fmt.Errorf("lti: cannot read a StepInfo: %w", err)
	}
	*s = StepInfo{r.Final, float64(r.Overshoot), float64(r.Undershoot), float64(r.Peak), float64(r.PeakTime), float64(r.RiseTime), float64(r.SettlingTime)}
	return nil
}

type bandJSON struct{ From, To strictjson.Float }

// MarshalJSON implements [json.Marshaler], with a string for a number that is not finite.
func (b Band) MarshalJSON() ([]byte, error) {
	type x = strictjson.Float
	return json.Marshal(bandJSON{x(b.From), x(b.To)})
}

// UnmarshalJSON implements [json.Unmarshaler]. It refuses an unknown or repeated field.
// After an error b is unchanged.
func (b *Band) UnmarshalJSON(data []byte) error {
	if strictjson.IsNull(data) {
		return nil
	}
	read, err := strictjson.Decode(data, bandJSON{})
	if err != nil {
		return fmt.Errorf("lti: cannot read a Band: %w", err)
	}
	*b = Band{float64(read.From), float64(read.To)}
	return nil
}
