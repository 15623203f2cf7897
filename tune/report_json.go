package tune

import (
	"encoding/json"
	"fmt"
	"math/big"

	"github.com/bezout/bezout/internal/text/strictjson"
	"github.com/bezout/bezout/lti"
)

type reportJSON struct {
	Met    bool
	Worst  strictjson.Float
	Plants []PlantReport
}

// MarshalJSON implements [json.Marshaler], with a string for a number that is not finite.
func (r Report) MarshalJSON() ([]byte, error) {
	return json.Marshal(reportJSON{r.Met, strictjson.Float(r.Worst), r.Plants})
}

// UnmarshalJSON implements [json.Unmarshaler]. It refuses an unknown or repeated field.
// After an error r is unchanged.
func (r *Report) UnmarshalJSON(data []byte) error {
	if strictjson.IsNull(data) {
		return nil
	}
	read, err := strictjson.Decode(data, reportJSON{})
	if err != nil {
		return fmt.Errorf("tune: cannot read a report: %w", err)
	}
	*r = Report{read.Met, float64(read.Worst), read.Plants}
	return nil
}

type limitReportJSON struct {
	Name                  string
	Path                  lti.Path
	Max                   *big.Rat
	Weight                lti.TF
	Band                  lti.Band
	Met                   bool
	Peak, Frequency, Room strictjson.Float
}

// MarshalJSON implements [json.Marshaler], with a string for a number that is not finite.
func (r LimitReport) MarshalJSON() ([]byte, error) {
	return json.Marshal(limitReportJSON{
		r.Name, r.Path, r.Max, r.Weight, r.Band, r.Met, strictjson.Float(r.Peak), strictjson.Float(r.Frequency), strictjson.Float(r.Room),
	})
}

// UnmarshalJSON implements [json.Unmarshaler]. It refuses an unknown or repeated field.
// After an error r is unchanged.
func (r *LimitReport) UnmarshalJSON(data []byte) error {
	if strictjson.IsNull(data) {
		return nil
	}
	read, err := strictjson.Decode(data, limitReportJSON{})
	if err != nil {
		return fmt.Errorf("tune: cannot read a limit's report: %w", err)
	}
	*r = LimitReport{
		read.Name, read.Path, read.Max, read.Weight, read.Band, read.Met, float64(read.Peak), float64(read.Frequency), float64(read.Room),
	}
	return nil
}
