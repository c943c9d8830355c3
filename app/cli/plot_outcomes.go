package cli

import (
	"errors"
	"fmt"
	"slices"

	"plateau/app/report"
	"plateau/plotting"
)

var errNoCompeting = errors.New("this figure needs a competing event; name it with --competing-value or --competing")

// outcomeKinds are the figures of the three outcomes.
func outcomeKinds() []figureKind {
	by := []string{"by"}
	observed := func(name, help string, flags []string, draw func(*report.Exploration) *plotting.Figure) figureKind {
		return figureKind{name: name, help: help, flags: flags, draw: func(p *plotRequest) (*plotting.Figure, error) {
			if p.exploration.Outcomes() == nil {
				return nil, errNoCompeting
			}
			return draw(p.exploration), nil
		}}
	}
	fitted := func(name, help string, ofCompeting bool) figureKind {
		return figureKind{name: name, help: help, needs: oneModel, flags: by, draw: func(p *plotRequest) (*plotting.Figure, error) {
			if !report.HasOutcomes(p.exploration.Cohort) {
				return nil, fmt.Errorf("%w, or give a --life-table", errNoCompeting)
			}
			fitted, err := p.exploration.FitOutcomes(p.cmd.Context(), p.fits[0], nil)
			if err != nil {
				return nil, err
			}
			return fitted.Figure(ofCompeting), nil
		}}
	}
	return []figureKind{
		observed("incidence", "cumulative incidence of the event, allowing for a competing event", by, func(e *report.Exploration) *plotting.Figure { return e.IncidenceFigure(false) }),
		observed("competing-incidence", "cumulative incidence of the competing event", by, func(e *report.Exploration) *plotting.Figure { return e.IncidenceFigure(true) }),
		observed("stacked", "the three outcomes, stacked", nil, (*report.Exploration).StackedFigure),
		fitted("fitted-incidence", "fitted over observed incidence; with a life table, the crude chance of dying of the disease", false),
		fitted("fitted-competing", "the same for the competing event, or for other causes of death", true),
	}
}

// refuseNetAsIncidence refuses the figures that would count events which a competing event prevents.
func (p *plotRequest) refuseNetAsIncidence(kind figureKind, complement bool) error {
	if p.exploration.Outcomes() == nil || !complement && !slices.Contains([]string{"cdf", "quantiles", "restricted-mean"}, kind.name) {
		return nil
	}
	what := "--kind " + kind.name
	if complement {
		what = "--complement"
	}
	return fmt.Errorf("%s cannot allow for the competing event, since one minus survival is then no incidence; use --kind incidence or --kind fitted-incidence", what)
}
