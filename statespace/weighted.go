package statespace

// Weighted returns the column of weighted paths of the spec's plant under any controller of [r; y], such as one that
// was reduced, rounded or designed in another way. As in a [Loop], K is minus the controller's transfer matrix from y.
//
// The model has every state of the plant, the controller and the weights. So [Model.Stable] proves the loop stable
// or not, and if it is, [Model.Peak] is the norm that [Mixed] minimizes. The peak of an unstable loop means nothing.
//
// The weights are checked as by Mixed, but the problem may be singular.
func (spec MixedSpec) Weighted(controller Model) (Model, error) {
	spec.Slack = nil // it has no part in this
	p, err := spec.checked()
	if err != nil {
		return Model{}, err
	}
	loop, err := Loop{p.plant, controller}.checked()
	if err != nil {
		return Model{}, err
	}
	p.plant = loop.Plant // a gain has now taken the controller's variable
	_, inputs, outputs := p.plant.Dims()
	column, err := p.weightedLoop(loop.Controller.slice(0, inputs, outputs, 2*outputs).negated())
	if err != nil {
		return Model{}, err
	}
	return column.result(), nil
}
