package report

import (
	"fmt"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
)

// GroupCure is a fit's mean cure fraction in each group, and last in all the rows.
type GroupCure struct {
	Samples []plotting.Sample
	Shares  []cure.Interval

	data *Exploration
	fit  Fit
}

// CureByGroup averages a usable fit over each group of the exploration.
func (e *Exploration) CureByGroup(f Fit) *GroupCure {
	g := &GroupCure{Samples: e.withTotal(), data: e, fit: f}
	for _, rows := range e.groupRows()[:len(g.Samples)-1] {
		g.Shares = append(g.Shares, diagnose.MeanCure(f.Result, e.Cohort.Data, rows))
	}
	g.Shares = append(g.Shares, f.Result.CureFraction)
	return g
}

// Figure is the forest plot of the shares.
func (g *GroupCure) Figure() *plotting.Figure {
	rows := make([]plotting.ForestRow, len(g.Shares))
	for i, share := range g.Shares {
		rows[i] = words.ShareRow(g.Samples[i].Group, share)
	}
	rows[len(rows)-1].Summary = true
	figure := plotting.CureForestAt(g.data.Cohort.Confidence(), "cure-by-group", g.shareName()+" by group", rows)
	figure.X.Label = g.shareName()
	return figure
}

func (g *GroupCure) shareName() string {
	return words.Capitalised(strings.TrimPrefix(words.For(g.data.Cohort).Share, "the "))
}

// Section sets the shares beside the heights at which the Kaplan-Meier curves end.
func (g *GroupCure) Section() document.Section {
	section, covariates := document.Section{Title: "Cure by group"}, g.fit.Spec.Covariates()
	if !g.fit.Spec.HasCure() {
		section.Add(document.Paragraph("This model assumes that nobody is cured, in any group. Choose a cure model to see shares by group."))
		return section
	}
	observed := "Plateau height"
	if words.For(g.data.Cohort).NoCure {
		section.Title, observed = "Plateau by group", "Observed height"
	}
	words.AddNotices(&section, g.data.groupCautions(g.fit))
	t := document.NewTable(g.shareName()+" in each group", "Group", g.data.countedAs(), "Events", words.WithCI(words.For(g.data.Cohort).Label, g.data.Cohort.Confidence()), observed)
	t.Note = "The model is averaged over each group's own covariates, so a difference between groups is not the effect of that column alone. "
	plateaus := g.data.modelledWithTotal()
	if _, known := g.data.total().Modelled(); known {
		t.Note += "The last column is where the " + plateaus[0].Method.String() + " estimate ends."
	} else {
		t.Note += "The last column is that of survival from every cause, so it lies lower."
	}
	if len(covariates) > 0 && slices.ContainsFunc(g.data.Samples, func(s plotting.Sample) bool { return s.N > diagnose.MostRows }) {
		t.Note += fmt.Sprintf(" A group with over %s different sets of covariates is represented by a random sample of that size.", phrase.Int(diagnose.MostRows))
	}
	for i, sample := range g.Samples {
		t.AddRow(document.Text(sample.Group), document.Count(sample.N), document.Count(sample.Events),
			words.IntervalCell(document.Percent, g.Shares[i]), document.Percent(plateaus[i].At(sample.LastTime()).Survival))
	}
	section.Add(t, document.Figure{Figure: g.Figure()})
	return section
}

// groupRows lists the rows of each sample. For all the rows the list is nil.
func (e *Exploration) groupRows() [][]int {
	rows := make([][]int, len(e.Samples))
	if e.Groups != nil {
		for group, sample := range e.Samples {
			rows[group] = make([]int, 0, min(sample.N, len(e.Groups.Index)))
		}
		for row, group := range e.Groups.Index {
			if group >= 0 {
				rows[group] = append(rows[group], row)
			}
		}
	}
	return rows
}

// groupCautions are what the reader must know to set fits against the groups.
func (e *Exploration) groupCautions(fits ...Fit) (notices []document.Notice) {
	g := e.Groups
	if g == nil {
		return nil
	}
	if len(g.Gaps) > 0 {
		notices = append(notices, document.Notice{Level: document.Caution, Text: fmt.Sprintf("The groups leave out %s with no value of %s (%s).",
			phrase.Count(len(g.Gaps), "row"), phrase.Quote(g.Title()), e.Cohort.CiteRows(g.Gaps))})
	}
	if !slices.ContainsFunc(fits, func(f Fit) bool { return slices.Contains(f.Spec.Covariates(), g.Column) }) {
		notices = append(notices, document.Notice{Text: fmt.Sprintf(
			"Column %s is not in the model. If the groups differ more than the model says, try it as a covariate.", phrase.Quote(g.Title()))})
	}
	return notices
}
