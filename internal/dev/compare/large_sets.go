package main

import (
	"context"

	"github.com/bezout/bezout/internal/dev/workload"
)

// largeSetsTable times stabilizing sets with a long dead time or several plants, from the plants
// to the answer. It has no peer.
func largeSetsTable(string) error {
	columns := []string{"set"}
	for _, q := range workload.Questions() {
		columns = append(columns, q.Name)
	}
	header(columns...)
	for _, l := range workload.LargeSets() {
		cells := []string{l.Name}
		for _, q := range workload.Questions() {
			if err := l.Answer(context.Background(), q); err != nil {
				return err
			}
			cells = append(cells, duration(measure(func() { _ = l.Answer(context.Background(), q) })))
		}
		row(cells...)
	}
	return nil
}
