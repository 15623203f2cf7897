package main

import (
	"math/big"

	"github.com/bezout/bezout/figure"
	"github.com/bezout/bezout/lti"
	"github.com/bezout/bezout/matrix"
	"github.com/bezout/bezout/statespace"
)

// columnPaths returns paths of Wood and Berry's column, under the controller of examples/column. They have no
// period, so that the axes count samples: the column's time is in minutes, which a figure would call seconds.
func columnPaths(paths ...lti.Path) ([]statespace.Model, error) {
	g := lti.MustParseMatrix("[12.8exp(-s)/(16.7s+1), -18.9exp(-3s)/(21s+1); 6.6exp(-7s)/(10.9s+1), -19.4exp(-3s)/(14.4s+1)]")
	plant, err := statespace.Sample(g, lti.Sampling{Period: big.NewRat(1, 1)})
	if err != nil {
		return nil, err
	}
	loop, err := statespace.LQG(statespace.LQGSpec{
		Plant:    plant,
		R:        matrix.MustParseRat("[10, 0; 0, 10]"),
		Integral: matrix.MustParseRat("[0.01, 0; 0, 0.01]"),
	})
	if err != nil {
		return nil, err
	}
	models := make([]statespace.Model, len(paths))
	for i, path := range paths {
		models[i], err = loop.Path(path)
		if err != nil {
			return nil, err
		}
		models[i].Period = nil
	}
	return models, nil
}

func singularValues() (figure.Figure, error) {
	paths, err := columnPaths(lti.OutputPath, lti.ComplementaryPath)
	if err != nil {
		return figure.Figure{}, err
	}
	return figure.SingularValues(figure.Model{Name: "sensitivity", Model: paths[0]}, figure.Model{Name: "complementary", Model: paths[1]})
}

func columnSteps() (figure.Figure, error) {
	paths, err := columnPaths(lti.ReferencePath)
	if err != nil {
		return figure.Figure{}, err
	}
	return figure.ModelSteps(lti.Grid{Duration: 100}, figure.Model{Model: paths[0]})
}
