package strictjson

import (
	"encoding/json"
	"fmt"
)

// Floats is a list whose entries are stored as a [Float] is.
type Floats []float64

// MarshalJSON implements [json.Marshaler].
func (list Floats) MarshalJSON() ([]byte, error) {
	if list == nil {
		return []byte("null"), nil
	}
	entries := make([]Float, len(list))
	for i, x := range list {
		entries[i] = Float(x)
	}
	return json.Marshal(entries)
}

// UnmarshalJSON implements [json.Unmarshaler]. It refuses a null entry, which package json would read as 0.
func (list *Floats) UnmarshalJSON(data []byte) error {
	if IsNull(data) {
		return nil
	}
	var entries []*Float
	if err := json.Unmarshal(data, &entries); err != nil {
		return err
	}
	read := make(Floats, len(entries))
	for i, x := range entries {
		if x == nil {
			return fmt.Errorf(`entry %d of a list is null, but must be a number, "+Inf" or "-Inf"`, i)
		}
		read[i] = float64(*x)
	}
	*list = read
	return nil
}
