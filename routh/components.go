package routh

import (
	"context"
	"math/big"
)

// Sample returns a short rational point of s. If there is none, ok is false.
//
// With more than three parameters, a high order or several plants, a search for a point
// or for a proof that there is none comes first. Either spares the decomposition.
func (s *Set) Sample(ctx context.Context) (at map[string]*big.Rat, ok bool, err error) {
	if err := s.check(); err != nil {
		return nil, false, err
	}
	point, err := s.set.Sample(ctx)
	if err != nil || point == nil {
		return nil, false, prefixed(err)
	}
	return named(s.names(), point), true, nil
}

// Empty reports whether s has no point. If it has none, that proves that no
// controller of the structure stabilizes the plant.
func (s *Set) Empty(ctx context.Context) (bool, error) {
	_, ok, err := s.Sample(ctx)
	return err == nil && !ok, err
}

// A Component is a connected piece of a [Set]. Pieces that only touch at their
// boundaries are separate, since the set is open.
type Component struct {
	Sample map[string]*big.Rat // a short rational point of it
}

// Components returns the connected pieces of s, in a fixed order. They are proved,
// for any number of parameters.
func (s *Set) Components(ctx context.Context) (all []Component, err error) {
	if err := s.check(); err != nil {
		return nil, err
	}
	points, err := s.set.Components(ctx)
	for _, point := range points {
		all = append(all, Component{named(s.names(), point)})
	}
	return all, prefixed(err)
}

// ComponentOf returns the index in [Set.Components] of the piece that holds a point,
// or -1 if the point is not in s.
func (s *Set) ComponentOf(ctx context.Context, at map[string]*big.Rat) (index int, err error) {
	point, err := s.point(at)
	if err != nil {
		return -1, err
	}
	index, err = s.set.ComponentOf(ctx, point)
	return index, prefixed(err)
}
