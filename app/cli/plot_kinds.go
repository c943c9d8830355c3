package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report"
	"plateau/plotting"
)

// figureKind is a figure that the plot command can draw.
type figureKind struct {
	name, help string
	needs      modelNeed
	// flags are those that only some kinds use.
	flags []string
	// draw gives a nil figure when the reason in lack holds.
	draw func(*plotRequest) (*plotting.Figure, error)
	lack string
}

type modelNeed int

const (
	noModel modelNeed = iota
	oneModel
	someModels
	allModels
)

const cureAgainstKind = "cure-against"

func figureKinds() []figureKind {
	const fewEvents, noCure = "there are too few events with exact times", "no model allows cure"
	const noTable = "it needs --life-table"
	by, patients := []string{"by"}, []string{"at", "versus", "times"}
	ofData := func(name, help string, flags []string, draw func(*report.Exploration) *plotting.Figure) figureKind {
		return figureKind{name, help, noModel, flags, func(p *plotRequest) (*plotting.Figure, error) { return draw(p.exploration), nil }, fewEvents}
	}
	ofFits := func(name, help string, flags []string, draw func(*plotRequest, *report.Diagnosis) *plotting.Figure) figureKind {
		return figureKind{name, help, someModels, flags, func(p *plotRequest) (*plotting.Figure, error) {
			d := report.Diagnose(p.exploration, p.fits...)
			if slices.Contains([]string{"pp", "qq", "cox-snell", "residuals"}, name) && d.Refusal() != nil {
				return nil, d.Refusal()
			}
			return draw(p, d), nil
		}, "every parameter is fixed"}
	}
	overlaid := func(name, help string, draw func(plotting.Overlay) *plotting.Figure) figureKind {
		return ofFits(name, help, by, func(_ *plotRequest, d *report.Diagnosis) *plotting.Figure { return draw(d.Overlay) })
	}
	ofPatients := func(name, help string, draw func(*report.Prediction) *plotting.Figure) figureKind {
		return figureKind{name, help, oneModel, patients, func(p *plotRequest) (*plotting.Figure, error) {
			prediction, err := p.predict()
			if err != nil {
				return nil, err
			}
			return draw(prediction), nil
		}, noCure}
	}
	further := func(name, help, lack string, part func(*report.Further) []document.Section) figureKind {
		return figureKind{name: name, help: help, needs: oneModel, lack: lack, draw: func(p *plotRequest) (*plotting.Figure, error) {
			further, err := p.fits[0].Further(p.cmd.Context(), p.comparison.Cohort)
			return firstFigure(part(further)), err
		}}
	}
	return append([]figureKind{
		ofData("km", "Kaplan-Meier estimate", by, (*report.Exploration).SurvivalFigure),
		{name: "net-survival", help: "observed, expected and net survival; with --by, each group's net survival", flags: by, lack: noTable,
			draw: func(p *plotRequest) (*plotting.Figure, error) { return p.exploration.NetFigure(), nil }},
		ofData("ttt", "total time on test", by, (*report.Exploration).TTTFigure),
		ofData("histogram", "histogram with kernel density", nil, (*report.Exploration).HistogramFigure),
		ofData("smoothed-hazard", "hazard without a model", by, (*report.Exploration).HazardFigure),

		overlaid("survival", "fitted survival over Kaplan-Meier; without a model, km", plotting.Overlay.Survival),
		{name: "overall-survival", help: "fitted survival from every cause over Kaplan-Meier", needs: someModels, flags: by, lack: noTable,
			draw: func(p *plotRequest) (*plotting.Figure, error) {
				return report.Diagnose(p.exploration, p.fits...).OverallFigure(), nil
			}},
		ofFits("hazard", "fitted hazard; without a model, smoothed-hazard", by, func(_ *plotRequest, d *report.Diagnosis) *plotting.Figure { return d.HazardFigure() }),
		overlaid("cumulative-hazard", "fitted and observed cumulative hazard", plotting.Overlay.CumulativeHazard),
		overlaid("density", "fitted density over the histogram; without a model, histogram", plotting.Overlay.Density),
		overlaid("cdf", "fitted over empirical distribution function", plotting.Overlay.CDF),
		overlaid("pp", "PP plot", plotting.Overlay.PP),
		ofFits("qq", "QQ plot", by, func(p *plotRequest, d *report.Diagnosis) *plotting.Figure {
			figure, omissions := d.QQFigure()
			p.notices = append(p.notices, omissions...)
			return figure
		}),
		ofFits("cox-snell", "Cox-Snell residuals", nil, func(p *plotRequest, d *report.Diagnosis) *plotting.Figure {
			return plotting.CoxSnell(d.Residuals(p.seed))
		}),
		ofFits("residuals", "randomised quantile residuals", nil, func(p *plotRequest, d *report.Diagnosis) *plotting.Figure {
			return plotting.QuantileResiduals(d.Residuals(p.seed))
		}),
		ofFits("coefficients", "forest plot of the coefficients", nil, func(_ *plotRequest, d *report.Diagnosis) *plotting.Figure {
			return d.CoefficientFigure()
		}),
		{name: "profile", help: "profile likelihood of --profile", needs: oneModel, flags: []string{"profile"}, draw: (*plotRequest).profileFigure},
		further("subgroups", "forest plot of an effect within the subgroups of the first interaction", "the model has no interaction",
			func(f *report.Further) []document.Section { return f.Subgroups }),
		further("curved-effect", "mean prediction against the first log or spline term", "the model has no log or spline term",
			func(f *report.Further) []document.Section { return f.Curves }),
		further("cure-time", "share cured against the spline's assumed cure time", "the baseline is not the spline",
			func(f *report.Further) []document.Section { return f.CureTime }),
		{name: "cure-by-model", help: "forest plot of the share cured across the usual models", needs: allModels, lack: noCure,
			draw: func(p *plotRequest) (*plotting.Figure, error) { return p.comparison.CureFigure(), nil }},

		ofPatients("predicted-survival", "a patient's survival", (*report.Prediction).SurvivalFigure),
		ofPatients("predicted-hazard", "a patient's hazard", (*report.Prediction).HazardFigure),
		ofPatients("uncured-survival", "survival of the uncured", (*report.Prediction).UncuredFigure),
		ofPatients("cured-given-alive", "chance of cure given no event so far", (*report.Prediction).CuredGivenAliveFigure),
		ofPatients("restricted-mean", "mean event-free time up to each time", (*report.Prediction).RestrictedMeanFigure),
		ofPatients("quantiles", "quantiles and the time to cure", (*report.Prediction).MilestoneFigure),
		ofPatients("predicted-shares", "chances of cure and of the event at time 0", (*report.Prediction).ShareFigure),
		{name: "survival-difference", help: "standardised difference in survival between values of --of", needs: oneModel,
			flags: []string{"of", "level", "against", "times"}, draw: (*plotRequest).differenceFigure},
		{name: "lifetime", help: "survival to --horizon; with --best 2 or more, under each that fits well", needs: someModels,
			flags: []string{"by", "horizon"}, draw: (*plotRequest).lifetimeFigure},
		{name: "cure-by-group", help: "share cured in each group of --by", needs: oneModel, flags: by,
			draw: func(p *plotRequest) (*plotting.Figure, error) {
				return p.exploration.CureByGroup(p.fits[0]).Figure(), nil
			}},
		{name: cureAgainstKind, help: "chance of cure against the numeric covariate --by", needs: oneModel,
			flags: []string{"by", "at", "versus"}, draw: (*plotRequest).cureAgainstFigure},
	}, outcomeKinds()...)
}

func firstFigure(sections []document.Section) *plotting.Figure {
	for _, section := range sections {
		for _, block := range section.Blocks {
			if figure, ok := block.(document.Figure); ok {
				return figure.Figure
			}
		}
	}
	return nil
}

func describeKinds() string {
	var lines []string
	for _, kind := range figureKinds() {
		lines = append(lines, fmt.Sprintf("  %-20s%s", kind.name, kind.help))
	}
	return strings.Join(lines, "\n")
}

// findKind also knows the other names that people give a figure.
func findKind(name string, withModel bool) (figureKind, error) {
	aliases := map[string]string{"kaplan-meier": "km", "cumhaz": "cumulative-hazard", "quantile-residuals": "residuals", "forest": "cure-by-model"}
	if withModel {
		aliases["forest"] = "coefficients"
	} else {
		aliases["survival"], aliases["hazard"], aliases["density"] = "km", "smoothed-hazard", "histogram"
	}
	kinds, wanted := figureKinds(), strings.ToLower(name)
	if i := slices.IndexFunc(kinds, func(k figureKind) bool { return k.name == aliases[wanted] || k.name == wanted }); i >= 0 {
		return kinds[i], nil
	}
	names := phrase.First(kinds, len(kinds), func(k figureKind) string { return k.name })
	if name == "" {
		return figureKind{}, fmt.Errorf("name the figure with --kind; the kinds are %s", names)
	}
	return figureKind{}, fmt.Errorf("there is no kind of figure called %s; the kinds are %s", phrase.Quote(name), names)
}

func (p *plotRequest) predict() (*report.Prediction, error) {
	prediction, err := p.patients.predict(p.comparison.Cohort, p.fits[0])
	if err == nil {
		for _, outlook := range prediction.Outlooks {
			p.notices = append(p.notices, outlook.Notices...)
		}
	}
	return prediction, err
}

func (p *plotRequest) differenceFigure() (*plotting.Figure, error) {
	contrasts, err := p.contrast.compare(p.cmd, p.comparison.Cohort, p.fits[0], p.patients.times)
	if err != nil {
		return nil, err
	}
	return contrasts.Figure(), nil
}

func (p *plotRequest) profileFigure() (*plotting.Figure, error) {
	fit := p.fits[0]
	if err := addProfiles(p.cmd, p.comparison.Cohort, &fit, []string{p.profile}); err != nil {
		return nil, err
	}
	if len(fit.Intervals.Profiles) == 0 {
		return nil, errors.New("this figure is of a coefficient; name one, as in --profile cure")
	}
	if len(fit.Intervals.Profiles) > 1 {
		return nil, errors.New("--profile names several coefficients; add the term, as in theta:age or \"theta:(Intercept)\"")
	}
	return fit.NamedBy(p.comparison.Cohort).ProfileFigure(fit.Intervals.Profiles[0]), nil
}

func (p *plotRequest) cureAgainstFigure() (*plotting.Figure, error) {
	prediction, err := p.predict()
	if err != nil {
		return nil, err
	}
	columns := prediction.Measurements()
	switch {
	case len(columns) == 0:
		return nil, errors.New("this figure needs a cure model with a numeric covariate of more than two values; for groups use --kind cure-by-group")
	case len(columns) == 1 && p.by == "":
		return prediction.CureAgainst(columns[0]), nil
	case !slices.Contains(columns, p.by):
		return nil, fmt.Errorf("--by must name one of the model's measurements: %s", phrase.Quoted(columns, 12))
	}
	return prediction.CureAgainst(p.by), nil
}
