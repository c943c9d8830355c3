// Package contrasts words the comparison of two values of a covariate.
package contrasts

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/answer"
	"plateau/app/report/internal/model"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/effects"
)

// Contrasts words what one fit says of the values of a column.
type Contrasts struct{ *predicted.Contrasts }

// Section gives the differences, their course over time, and the Cox hazard
// ratios. Cautions from elsewhere join its own.
func (k *Contrasts) Section(cautions ...document.Notice) document.Section {
	section := document.Section{Title: k.title()}
	section.Add(k.lead()...)
	section.Add(k.Evidence(cautions).Blocks...)
	return section
}

func (k *Contrasts) title() string {
	return fmt.Sprintf("Comparison by %s, from %s", k.Cohort.ColumnName(k.Column.Name), k.Fit.Name)
}

// Evidence is the Section without its answer.
func (k *Contrasts) Evidence(cautions []document.Notice) document.Section {
	section := document.Section{Title: k.title()}
	words.AddNotices(&section, append(k.Notices(), cautions...))
	which := "the event"
	if k.Chances != nil {
		which = "either event"
	}
	section.Add(document.Figure{Figure: k.Figure(), Caption: fmt.Sprintf("Above 0, fewer have had %s than with %s. "+
		"Any shading is the pointwise %s interval, and dashes mark times beyond the longest follow-up.",
		which, k.Cohort.GroupName(k.Column.Name, k.Effects[0].Reference), k.Cohort.Confidence())})
	for i := range k.Effects {
		section.Add(k.table(i))
	}
	section.Add(k.coxBlocks()...)
	return section
}

// lead is the answer, in the words that it has everywhere. With several levels none is singled out.
func (k *Contrasts) lead() []document.Block {
	a := answer.Of(k.Analysis)
	if len(k.Claims) == 1 {
		text, detail := a.Lead(k.Claims[0])
		return []document.Block{document.Headline{Text: text, Detail: strings.TrimSpace(a.Adjustment(k.Others) + " " + detail)}}
	}
	var list document.List
	for _, e := range k.Claims {
		list = append(list, a.Sentence(e))
	}
	return []document.Block{list, document.Paragraph(a.Adjustment(k.Others))}
}

// Notices are what the differences must be read with.
func (k *Contrasts) Notices() (notices []document.Notice) {
	caution := func(text string) { notices = append(notices, document.Notice{Level: document.Caution, Text: text}) }
	if slices.ContainsFunc(k.Claims, func(e analysis.Effect) bool {
		return e.Basis == effects.SurvivalOnly && words.HasLimits(e.Cured.Difference)
	}) {
		caution(answer.CureOrDelay(k.Cohort, k.Column.Name))
	}
	if e := k.Effects[0]; e.Kind == contrast.Chosen {
		list := []predicted.Characteristic{k.Column}
		if reasons := append(predicted.UnlikeTheData(k.Cohort, list, []float64{e.To}), predicted.UnlikeTheData(k.Cohort, list, []float64{e.From})...); reasons != nil {
			caution(fmt.Sprintf("This comparison is an extrapolation: %s.", strings.Join(slices.Compact(reasons), "; ")))
		}
	}
	if k.Cohort.Data.ExpectedHazard != nil {
		notices = append(notices, document.Notice{Text: "In the figure and the tables of this comparison, survival and restricted means are relative: they leave out the general population's mortality. " +
			"Differences in the share alive are smaller."})
	}
	notices = append(notices, words.BeyondFollowUp(k.Times, k.FollowUp, k.Cohort.Unit)...)
	if k.CoxProblem != nil {
		notices = append(notices, document.Notice{Text: fmt.Sprintf("A Cox hazard ratio is left out: %v.", k.CoxProblem)})
	}
	return append(notices, model.Notices(k.Fit)...)
}

func (k *Contrasts) table(effect int) *document.Table {
	e, c, level := k.Effects[effect], k.Cohort, k.Cohort.Confidence()
	t := document.NewTable(words.ComparisonName(c, e.Comparison), "Measure", c.GroupName(e.Column, e.Level), c.GroupName(e.Column, e.Reference), words.WithCI("Difference", level))
	if k.Chances != nil {
		k.addOutcomeRows(t, effect)
	}
	if cells := answer.Of(k.Analysis).CureCells(k.Claims[effect]); cells != nil {
		t.AddRow(append([]document.Cell{document.Text(words.For(c).Label)}, cells...)...)
	}
	if t.Note = "Shares differ in percentage points. "; k.Chances != nil {
		t.Note += "Fitted shares are the models' smooth curves, and so are not quite the observed ones. " + words.CompetingModel(c, k.Fits.Competing)
	} else {
		k.addSurvivalRows(t, e)
	}
	if k.Others != nil {
		t.Note += fmt.Sprintf(" Both sides are averaged over the same patients, with their own %s.", phrase.First(k.Others, 8, c.ColumnName))
	}
	return t
}

func (k *Contrasts) addSurvivalRows(t *document.Table, e contrast.Effect) {
	c, level := k.Cohort, k.Cohort.Confidence()
	for i, time := range k.Times {
		const toTenths = words.Rounding(1)
		to, from := e.ArmTo.Survival[i].Share(level), e.ArmFrom.Survival[i].Share(level)
		t.AddRow(document.Text("Fitted "+words.SurvivalName(c)+" at "+words.Moment(time, c.Unit)),
			toTenths.Share(to), toTenths.Share(from), toTenths.DifferenceCell(to, from, e.SurvivalDifference[i].Interval(level)))
	}
	for i, time := range k.Times {
		if time == 0 {
			continue
		}
		difference, scale := e.RestrictedMeanDifference[i].Interval(level), time/10
		if words.HasLimits(difference) {
			scale = max(time/1000, difference.Upper-difference.Lower)
		}
		decimals := max(0, 1-int(math.Floor(math.Log10(scale)))) // two digits of the interval's width
		mean := func(arm contrast.Arm) document.Cell {
			// As a share of the time, so that neither limit can pass it.
			share := contrast.Estimate{Value: arm.RestrictedMean[i].Value / time, SE: arm.RestrictedMean[i].SE / time}.Share(level)
			return words.IntervalCell(func(x float64) document.Cell { return document.Fixed(x, decimals) },
				share.Scaled(time))
		}
		t.AddRow(document.Text("Restricted mean to "+words.Moment(time, c.Unit)), mean(e.ArmTo), mean(e.ArmFrom), words.DifferenceCell(difference, decimals))
	}
	t.Note += "Fitted survival is the model's smooth curve, and so is not quite the observed share. The restricted mean is the average time free of the event up to that time"
	if c.Unit != "" {
		t.Note += ", in " + string(c.Unit)
	}
	t.Note += "."
}

// Figure shows the difference in survival over time.
func (k *Contrasts) Figure() *plotting.Figure {
	if k.Chances != nil {
		return k.outcomeFigure()
	}
	const stride = 2 // Each point is an average over the patients, and the curve is smooth.
	c, horizon := k.Cohort, max(k.FollowUp, slices.Max(k.Times))
	var times []float64
	for i, time := range plotting.CurveTimes(horizon) {
		if i%stride == 0 || time == horizon {
			times = append(times, time)
		}
	}
	var curves []plotting.Estimated
	for _, e := range k.Effects {
		at := func(times []float64) (differences []cure.Interval) {
			for _, d := range contrast.Curve(k.Fit.Result, c.Data, e.Comparison, times).SurvivalDifference {
				differences = append(differences, contrast.Estimate{Value: 100 * d.Value, SE: 100 * d.SE}.Interval(c.Confidence()))
			}
			return differences
		}
		curves = append(curves, plotting.Estimated{Group: words.ComparisonName(c, e.Comparison), X: times, Y: at(times), Further: at})
	}
	return plotting.Difference("survival-difference", "Difference in "+words.SurvivalName(c)+" over time",
		plotting.Axis{Label: c.TimeLabel(), Min: new(0.0), Max: new(horizon)}, "Difference (percentage points)", curves, k.FollowUp)
}
