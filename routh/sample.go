package routh

import (
	"context"
	"math/big"

	"github.com/bezout/bezout/internal/mpoly"
)

// Sample returns a short rational point of s. If there is none, ok is false.
func (s *Set) Sample(ctx context.Context) (at map[string]*big.Rat, ok bool, err error) {
	var point []*big.Rat
	if err := s.decomposed(ctx, anyBase, func(_ *mpoly.Ring, d *decomposition) {
		point = d.shortest(func(int) bool { return true })
	}); err != nil || point == nil {
		return nil, false, err
	}
	return s.named(point), true, nil
}

// Empty reports whether s has no point. If it has none, that proves that no
// controller of the structure stabilizes the plant.
func (s *Set) Empty(ctx context.Context) (bool, error) {
	_, ok, err := s.Sample(ctx)
	return err == nil && !ok, err
}
