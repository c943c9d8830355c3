package report

import (
	"fmt"
	"slices"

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
	g := &GroupCure{Samples: e.inner().WithTotal(), data: e, fit: f}
	for _, rows := range e.inner().GroupRows()[:len(g.Samples)-1] {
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

func (g *GroupCure) shareName() string { return words.For(g.data.Cohort).Axis() }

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
	words.AddNotices(&section, g.data.inner().GroupCautions(g.fit.inner()))
	t := document.NewTable(g.shareName()+" in each group", "Group", g.data.inner().CountedAs(), "Events", words.WithCI(words.For(g.data.Cohort).Label, g.data.Cohort.Confidence()), observed)
	t.Note = "The model is averaged over each group's own covariates, so a difference between groups is not the effect of that column alone. "
	plateaus := g.data.inner().ModelledWithTotal()
	if _, known := g.data.inner().Total().Modelled(); known {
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

// NameInFile names one of the Samples as the file does, for programs.
func (g *GroupCure) NameInFile(sample int) string { return g.data.inner().NameInFile(sample) }
