package gpc

import (
	"encoding/json"
	"fmt"

	"github.com/bezout/bezout/internal/text/strictjson"
)

type limitsJSON struct{ Min, Max, Rate, OutputMin, OutputMax strictjson.Floats }

// MarshalJSON implements [json.Marshaler], with a string for a number that is not finite.
func (l Limits) MarshalJSON() ([]byte, error) {
	return json.Marshal(limitsJSON{l.Min, l.Max, l.Rate, l.OutputMin, l.OutputMax})
}

// UnmarshalJSON implements [json.Unmarshaler]. It refuses an unknown or repeated field.
// After an error l is unchanged.
func (l *Limits) UnmarshalJSON(data []byte) error {
	if strictjson.IsNull(data) {
		return nil
	}
	read, err := strictjson.Decode(data, limitsJSON{})
	if err != nil {
		return fmt.Errorf("gpc: cannot read Limits: %w", err)
	}
	*l = Limits{read.Min, read.Max, read.Rate, read.OutputMin, read.OutputMax}
	return nil
}
