package diagnostics

import (
	"errors"
	"fmt"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/explore"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
	"plateau/stats/nonparam"
)

// Refusal says why the fits cannot be set against the data, if they cannot.
func (d *Diagnosis) Refusal() error {
	if !d.Overlay.ModelsOnly {
		return nil
	}
	return errors.New("a column of expected rates gives the population's mortality at only one moment of each life, " +
		"which is too little to set a model against the data; use a life table instead")
}

// refused is a section that has only the reason why it is empty.
func refused(title string) document.Section {
	return document.Section{Title: title, Blocks: []document.Block{document.Notice{Text: explore.NoNetSurvival + " Without it, the model cannot be checked here."}}}
}

// method is that of the curves against which the fits are set.
func (d *Diagnosis) method() nonparam.Method { return d.Overlay.Samples[0].Method }

// OverallFigure is fitted survival from every cause over that observed. It is nil
// without a life table.
func (d *Diagnosis) OverallFigure() *plotting.Figure {
	e := d.data
	if e.Cohort.Data.Population == nil {
		return nil
	}
	var lines []plotting.Line
	for _, f := range d.fits {
		for g, rows := range e.GroupRows() {
			var times []float64
			for i, t := range plotting.CurveTimes(e.Samples[g].LastTime()) {
				if i%4 == 0 { // Each costs a look at the life table for every row.
					times = append(times, t)
				}
			}
			lines = append(lines, plotting.Line{Series: plotting.Series{Group: e.Samples[g].Group, Name: f.Name},
				X: times, Y: diagnose.OverallSurvival(f.Result.Model, e.Cohort.Data, rows, times)})
		}
	}
	return plotting.OverallSurvival(e.Samples, lines, e.Cohort.TimeLabel())
}

// otherCurves are the figures after survival, for rows that have no smoothed hazard or histogram.
func (d *Diagnosis) otherCurves() (blocks []document.Block) {
	if overall := d.OverallFigure(); overall != nil {
		blocks = append(blocks, document.Figure{Figure: overall, Caption: "Survival from every cause: the model's relative survival times each patient's " +
			"expected survival, averaged. Where patients die more slowly than the population, it lies below the steps."})
	}
	hazard := "The model's rate of events among those still at risk. With events known only between two times, there is no estimate without a model to set beside it."
	if d.data.Uses(cure.BackgroundMortality) {
		hazard = "The model's rate of death over and above that of the general population."
	}
	blocks = append(blocks, document.Figure{Figure: d.HazardFigure(), Caption: hazard})
	if !d.Overlay.ModelsOnly {
		blocks = append(blocks, document.Figure{Figure: d.Overlay.CumulativeHazard(), Caption: "Minus the logarithm of the first figure's curves, which magnifies late misfit."})
	}
	return blocks
}

// survivalRemarks say what the fitted survival is, where that is not the usual.
func (d *Diagnosis) survivalRemarks() (remarks string) {
	if d.data.Uses(cure.BackgroundMortality) && !d.Overlay.ModelsOnly {
		remarks += " The curve and the steps leave out the deaths expected in the general population."
	}
	if d.data.Uses(cure.DelayedEntry) && slices.ContainsFunc(d.fits, func(f rank.Fit) bool { return len(f.Spec.Covariates()) > 0 }) {
		remarks += " Late entry favours those at low risk, so their average may lie a little above the steps."
	}
	return remarks
}

// residualNotices say which rows the residuals are those of.
func (d *Diagnosis) residualNotices(shown int) []document.Notice {
	data := d.data.Cohort.Data
	switch {
	case d.data.Uses(cure.SamplingWeights):
		return []document.Notice{{Text: fmt.Sprintf("These plots show %s drawn in proportion to their weights, so the band is only a rough guide.", phrase.Count(shown, "row"))}}
	case shown < diagnose.Patients(data):
		return []document.Notice{{Text: fmt.Sprintf("These plots show a random %s of the %s.", phrase.Int(shown), phrase.Count(diagnose.Patients(data), "row"))}}
	}
	return nil
}

func (d *Diagnosis) residualRemarks(seed uint64) (remarks string) {
	if d.data.All.Method == nonparam.Turnbull {
		remarks += fmt.Sprintf(" Each event is placed at random (seed %d) within its interval, as the model would place it, which flatters the model where intervals are wide.", seed)
	}
	if d.data.Uses(cure.DelayedEntry) {
		remarks += " Residuals are measured from each row's entry."
	}
	if d.data.Uses(cure.BackgroundMortality) {
		remarks += " Residuals include the population's mortality."
	}
	return remarks
}
