package distributions

import (
	"fmt"
	"slices"

	"plateau/app"
	"plateau/views/internal/ui"
)

func (p *distributionsPage) takeFit() {
	selected, _ := p.env.WS.Selected()
	if !selected.Usable() {
		return
	}
	data := p.env.WS.Cohort().Data
	truth, err := app.FittedDistribution(selected.Result, data)
	if p.env.ShowError("The fit could not be used", err); err != nil {
		return
	}
	p.sets[p.editing] = app.DistributionSet{Name: p.sets[p.editing].Name, Truth: truth, Fit: selected.ID}
	p.edit(p.editing)
	p.update()
}

// source returns the model that a set was taken from, while it is still that model's fit.
func (p *distributionsPage) source(set app.DistributionSet) (app.Model, bool) {
	m, _ := p.env.WS.Model(set.Fit)
	if !m.Usable() || p.env.WS.Cohort() == nil {
		return m, false
	}
	truth, err := app.FittedDistribution(m.Result, p.env.WS.Cohort().Data)
	return m, err == nil && slices.Equal(truth.Values, set.Truth.Values)
}

func (p *distributionsPage) showOrigin() {
	var origin string
	switch m, found := p.source(p.sets[p.editing]); {
	case !found:
	case len(m.Spec.Covariates()) > 0:
		origin = fmt.Sprintf("The fit of %s, at the median of each measurement and at reference levels.", m.Name)
	case app.FitsOneSample(m.Result):
		origin = fmt.Sprintf("The fit of %s. Properties sets it beside the sample.", m.Name)
	default:
		origin = fmt.Sprintf("The fit of %s.", m.Name)
	}
	p.origin.SetText(origin)
	ui.ShowIf(p.origin, p.origin.Text != "")
}
