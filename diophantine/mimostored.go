package diophantine

import (
	"encoding/json"
	"fmt"
)

// plainMIMOSpec has the fields of a MIMOSpec, and not its methods.
type plainMIMOSpec MIMOSpec

type mimoSpecJSON struct {
	plainMIMOSpec
	Roots [][2]float64
}

// MarshalJSON implements [json.Marshaler]. Each of Roots is its real and its
// imaginary part.
func (spec MIMOSpec) MarshalJSON() ([]byte, error) {
	stored := mimoSpecJSON{plainMIMOSpec: plainMIMOSpec(spec)}
	for _, root := range spec.Roots {
		stored.Roots = append(stored.Roots, [2]float64{real(root), imag(root)})
	}
	return json.Marshal(stored)
}

// UnmarshalJSON implements [json.Unmarshaler]. After an error spec is unchanged.
func (spec *MIMOSpec) UnmarshalJSON(data []byte) error {
	var stored mimoSpecJSON
	if err := json.Unmarshal(data, &stored); err != nil {
		return fmt.Errorf("diophantine: cannot read a MIMOSpec: %w", err)
	}
	*spec = MIMOSpec(stored.plainMIMOSpec)
	for _, root := range stored.Roots {
		spec.Roots = append(spec.Roots, complex(root[0], root[1]))
	}
	return nil
}

// MarshalJSON implements [json.Marshaler] with a spec that gives the same family, in
// the same parameters. The zero value is null.
func (c Compensators) MarshalJSON() ([]byte, error) {
	if c.rows == nil {
		return []byte("null"), nil
	}
	return c.spec.MarshalJSON()
}

// UnmarshalJSON implements [json.Unmarshaler], by solving the stored spec again. After
// an error c is unchanged.
func (c *Compensators) UnmarshalJSON(data []byte) error {
	if string(data) == "null" {
		return nil
	}
	var spec MIMOSpec
	if err := spec.UnmarshalJSON(data); err != nil {
		return err
	}
	solved, err := PlaceMIMO(spec)
	if err == nil {
		*c = solved
	}
	return err
}
