// Package diagnostics sets fitted curves and residuals against the data.
package diagnostics

import (
	"fmt"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/explore"
	"plateau/app/report/internal/model"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
	"plateau/stats/nonparam"
)

// CoefficientFigure is the forest plot of the fits, with each number's effect across a round step.
func (d *Diagnosis) CoefficientFigure() *plotting.Figure {
	return model.Forest(d.data.Cohort, d.fits)
}

// Diagnosis sets fits against the data, in the groups of an exploration.
type Diagnosis struct {
	// Overlay draws the fitted curves.
	Overlay plotting.Overlay

	data *explore.Exploration
	fits []rank.Fit
}

// Of takes at least one fit. All must be usable.
func Of(e *explore.Exploration, fits ...rank.Fit) *Diagnosis {
	d := &Diagnosis{data: e, fits: fits, Overlay: plotting.Overlay{Samples: e.Modelled(), TimeLabel: e.Cohort.TimeLabel()}}
	_, drawable := e.Total().Modelled()
	d.Overlay.Relative, d.Overlay.ModelsOnly = e.Uses(cure.BackgroundMortality), !drawable
	if !d.Overlay.Relative { // The test is of deaths from every cause.
		d.Overlay.Comparison = e.Comparison()
	}
	if e.Cohort.Competing != nil {
		d.Overlay.Net = words.Capitalised(words.SurvivalName(e.Cohort))
	}
	groups := e.GroupRows()
	for _, f := range fits {
		model := plotting.Fitted{Name: f.Name}
		for _, rows := range groups {
			model.Groups = append(model.Groups, diagnose.NewPopulation(f.Result.Model, e.Cohort.Data, rows))
		}
		d.Overlay.Models = append(d.Overlay.Models, model)
	}
	return d
}

// Sections gives every diagnostic. The seed is that of the residuals.
func (d *Diagnosis) Sections(seed uint64) []document.Section {
	return []document.Section{d.Curves(), d.Agreement(), d.ResidualSection(seed)}
}

// survivalFigure is the fitted survival over the Kaplan-Meier estimate.
func (d *Diagnosis) survivalFigure() document.Figure {
	caption := "The model's smooth curve should follow the steps of the data."
	if d.Overlay.ModelsOnly {
		caption = "With only a column of expected rates there is no net survival to set beside the model's curve."
	}
	if slices.ContainsFunc(d.fits, func(f rank.Fit) bool { return len(f.Spec.Covariates()) > 0 }) {
		caption += " It is averaged over each group's own covariates."
	}
	if slices.ContainsFunc(d.fits, func(f rank.Fit) bool { return f.Spec.HasCure() }) {
		caption += " A dotted line marks the model's plateau."
	}
	return document.Figure{Figure: d.Overlay.Survival(), Caption: caption + d.survivalRemarks()}
}

// HazardFigure is the fitted hazard over the band of the smoothed hazard.
func (d *Diagnosis) HazardFigure() *plotting.Figure {
	return d.Overlay.Hazard(words.HazardLabel(d.data.Cohort))
}

// Curves draws the fitted curves over the observed ones.
func (d *Diagnosis) Curves() document.Section {
	section := document.Section{Title: "Fitted curves against the data"}
	words.AddNotices(&section, d.data.GroupCautions(d.fits...))
	section.Add(d.survivalFigure())
	if d.Overlay.Relative || d.method() != nonparam.ProductLimit {
		section.Add(d.otherCurves()...)
	} else {
		section.Add(
			document.Figure{Figure: d.HazardFigure(), Caption: "The rate of events among those still at risk. A curve should stay mostly within its band, which uses no model."},
			document.Figure{Figure: d.Overlay.CumulativeHazard(), Caption: "Minus the logarithm of survival, which magnifies late misfit."},
			document.Figure{Figure: d.Overlay.Density(), Caption: "The bars allow for censoring. Events at time 0 and the cured have no density."})
		if cdf := d.Overlay.CDF(); cdf != nil {
			section.Add(document.Figure{Figure: cdf, Caption: "With censoring, the empirical curve is one less the Kaplan-Meier estimate."})
		}
	}
	if forest := d.CoefficientFigure(); forest != nil {
		section.Add(document.Figure{Figure: forest, Caption: "A coefficient is clearly not 0 if its interval misses the dotted line."})
	}
	return section
}

// QQFigure is the QQ plot, with a notice if it leaves out any points.
func (d *Diagnosis) QQFigure() (*plotting.Figure, []document.Notice) {
	figure, unreached := d.Overlay.QQ()
	if unreached == 0 {
		return figure, nil
	}
	return figure, []document.Notice{{Text: fmt.Sprintf("Not shown: %s beyond the level at which the model flattens.", phrase.Count(unreached, "point"))}}
}

// Agreement gives the PP and QQ plots, and any distances from the data.
func (d *Diagnosis) Agreement() document.Section {
	section := document.Section{Title: "Fitted against observed"}
	if d.Overlay.ModelsOnly {
		return refused(section.Title)
	}
	if table := model.GoodnessTable(d.data.Cohort, d.fits...); table != nil {
		section.Add(table)
	}
	qq, omissions := d.QQFigure()
	caption := "Each event time against the time at which the model reaches the same share. Near a plateau the points scatter widely."
	for _, omission := range omissions {
		caption += " " + omission.Text
	}
	section.Add(
		document.Figure{Figure: d.Overlay.PP(), Caption: "Points should follow the diagonal. Observed shares are the " + d.method().String() + " estimate's, so with cure they stop short of 1."},
		document.Figure{Figure: qq, Caption: caption})
	return section
}

// Residuals returns each fit's residuals.
func (d *Diagnosis) Residuals(seed uint64) []plotting.Residuals {
	models := make([]plotting.Residuals, len(d.fits))
	for i, f := range d.fits {
		models[i] = plotting.Residuals{Model: f.Name, Confidence: f.Result.Confidence, Rows: diagnose.Residuals(f.Result.Model, d.data.Cohort.Data, seed)}
	}
	return models
}

// ResidualSection plots the residuals, whose random part comes from the seed.
func (d *Diagnosis) ResidualSection(seed uint64) document.Section {
	section, models := document.Section{Title: "Residuals"}, d.Residuals(seed)
	if d.Overlay.ModelsOnly {
		return refused(section.Title)
	}
	words.AddNotices(&section, d.residualNotices(len(models[0].Rows)))
	caption := fmt.Sprintf("If the model is right, about %s of the points stay in the band.", d.data.Cohort.Confidence())
	if d.data.All.Events < d.data.All.N {
		caption += fmt.Sprintf(" Rings are censored rows, placed at random (seed %d) where the model allows, so judge by the dots.", seed)
	}
	if d.data.All.At(0).Events > 0 {
		caption += fmt.Sprintf(" Events at time 0 are spread at random (seed %d) over their share.", seed)
	}
	section.Add(
		document.Figure{Figure: plotting.CoxSnell(models), Caption: "Points should follow the diagonal. The last few rest on few rows, and stray even when the model is right."},
		document.Figure{Figure: plotting.QuantileResiduals(models), Caption: caption + d.residualRemarks(seed)})
	return section
}
