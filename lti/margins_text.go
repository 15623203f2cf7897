package lti

import (
	"encoding/json"
	"fmt"
	"math"
	"strings"

	"github.com/bezout/bezout/internal/text/strictjson"
)

// String returns the value and the frequency to six digits, as "8 at 1.73205".
func (m Margin) String() string { return fmt.Sprintf("%.6g at %.6g", m.Value, m.Frequency) }

// String returns a line for each kind of margin, to six digits, and one for the
// verdict. Each number after "at" is a frequency.
func (m Margins) String() string {
	list := func(unit func(float64) string, margins ...Margin) string {
		if len(margins) == 0 {
			return "none"
		}
		texts := make([]string, len(margins))
		for i, margin := range margins {
			texts[i] = fmt.Sprintf("%.6g%s at %.6g", margin.Value, unit(margin.Value), margin.Frequency)
		}
		return strings.Join(texts, ", ")
	}
	decibels := func(ratio float64) string { return fmt.Sprintf(" (%.4g dB)", 20*math.Log10(ratio)) }
	delay, verdict := m.Delay.String(), "stable"
	if math.IsInf(m.Delay.Value, 1) {
		delay = "none"
	}
	if !m.Stable {
		verdict = "not stable"
	}
	return fmt.Sprintf("gain margin:    %s\nphase margin:   %s\ndelay margin:   %s\nmodulus margin: %s\nclosed loop:    %s",
		list(decibels, m.Gain...), list(func(float64) string { return "°" }, m.Phase...), delay, m.Modulus, verdict)
}

type marginJSON struct{ Value, Frequency strictjson.Float }

// MarshalJSON implements [json.Marshaler], with a string for a number that is not finite.
func (m Margin) MarshalJSON() ([]byte, error) {
	return json.Marshal(marginJSON{strictjson.Float(m.Value), strictjson.Float(m.Frequency)})
}

// UnmarshalJSON implements [json.Unmarshaler]. It refuses an unknown or repeated field.
// After an error m is unchanged.
func (m *Margin) UnmarshalJSON(data []byte) error {
	read, err := strictjson.Decode(data, marginJSON{strictjson.Float(m.Value), strictjson.Float(m.Frequency)})
	if err != nil {
		return fmt.Errorf("lti: cannot read a margin: %w", err)
	}
	*m = Margin{float64(read.Value), float64(read.Frequency)}
	return nil
}
