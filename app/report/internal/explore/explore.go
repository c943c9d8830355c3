// Package explore words what the data show before any model.
package explore

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// Exploration is what a cohort says before any model. It does not change.
type Exploration struct {
	Cohort *cohort.Cohort
	All    nonparam.Curve
	// Groups is nil when the rows are not grouped. Samples then holds All alone.
	Groups  *cohort.Groups
	Samples []plotting.Sample
	// LogRank has no degrees of freedom unless there are groups to compare.
	LogRank nonparam.LogRankTest
	// Estimates add net and expected survival: for each group, and last for all the rows.
	Estimates []nonparam.Survival

	outcomes *outcomes.Observed
	// times are those of the tables, if somebody chose them.
	times []float64
}

// Of estimates the survival of any groups, from data that may be coarser
// than the cohort's. It is given that of all the rows.
func Of(c *cohort.Cohort, by *cohort.Groups, all nonparam.Survival, data cure.Data) (e *Exploration, err error) {
	e = &Exploration{Cohort: c, Groups: by, All: all.Observed, Estimates: []nonparam.Survival{all}}
	if by == nil {
		e.Samples = []plotting.Sample{{Curve: e.All}}
		e.outcomes, err = outcomes.Observe(c, nil)
		return e, err
	}
	if e.outcomes, err = outcomes.Observe(c, e.Groups); err != nil {
		return nil, err
	}
	groups := nonparam.OfGroups(data, e.Groups.Index, len(e.Groups.Names))
	var curves []nonparam.Curve
	for g, s := range groups {
		curves, e.Samples = append(curves, s.Observed), append(e.Samples, plotting.Sample{Group: e.Groups.Label(g), Curve: s.Observed})
	}
	e.Estimates = slices.Concat(groups, e.Estimates)
	if e.LogRank = nonparam.LogRank(curves); e.LogRank.DF == 0 { // The curves alone do not give every form of the test.
		e.LogRank = nonparam.Compare(c.Data, e.Groups.Index, len(e.Groups.Names))
	}
	return e, nil
}

// IsOf reports whether an exploration, which may be nil, is of this cohort and these groups.
func (e *Exploration) IsOf(c *cohort.Cohort, by string) bool {
	return e != nil && e.Cohort == c && (e.Groups == nil && by == "" || e.Groups != nil && e.Groups.Column == by)
}

// SurvivalFigure is the Kaplan-Meier plot.
func (e *Exploration) SurvivalFigure() *plotting.Figure {
	f := plotting.KaplanMeier(e.Samples, e.Cohort.TimeLabel())
	f.Comparison = e.Comparison()
	return words.AsNet(e.Cohort, f)
}

// Comparison is what a figure of the groups' observed survival can print. It is nil without a test.
func (e *Exploration) Comparison() *plotting.Comparison {
	if e.LogRank.DF == 0 {
		return nil
	}
	name := e.testName()
	return words.FigureComparison(e.Cohort, e.Groups, strings.ToUpper(name[:1])+name[1:]+" "+document.PEquals(e.LogRank.P), nil)
}

// At returns the exploration with its tables at these times, or with none at round ones.
func (e Exploration) At(times []float64) *Exploration {
	e.times = times
	return &e
}

// TableTimes are the times that were chosen, or else round ones.
func (e *Exploration) TableTimes() []float64 {
	if len(e.times) > 0 {
		return e.times
	}
	return landmark.Of(e.All, e.Cohort.Unit)
}

// Survival shows the Kaplan-Meier estimates, or with a competing event the incidences, and compares the groups.
func (e *Exploration) Survival() document.Section {
	if e.outcomes != nil {
		return e.incidence()
	}
	section := document.Section{Title: "Observed survival"}
	e.addNetSurvival(&section)
	section.Add(document.Paragraph(e.SurvivalSentence()))
	for _, notice := range append(e.GroupNotices(), e.ObservedNotices()...) {
		section.Add(notice)
	}
	caption := "Strokes mark censored times, and any shading is a " + e.Cohort.Confidence().String() + " log-log confidence band. " +
		"The table counts those at risk at each time; any censorings and events in it are those before that time." + e.observedCaption()
	if atZero := e.All.At(0).Events; atZero > 0 {
		caption += fmt.Sprintf(" The drop at the start is %s at time 0.", phrase.Count(atZero, "event"))
	}
	section.Add(document.Figure{Figure: e.SurvivalFigure(), Caption: caption}, e.medians(), e.landmarks())
	return section
}

// SurvivalSentence gives the test between the groups, or without any the median.
func (e *Exploration) SurvivalSentence() string {
	if e.outcomes != nil {
		return e.incidenceSentence()
	}
	test := e.LogRank
	if test.DF == 0 {
		median := e.All.Quantile(0.5)
		if math.IsNaN(median.Value) {
			return fmt.Sprintf("Median survival was not reached: the curve ends at %s.", document.Percent(e.All.At(e.All.LastTime()).Survival))
		}
		return fmt.Sprintf("Median survival is %s (%s %s).", words.TimeSpan(median.Value, e.Cohort.Unit), e.Cohort.Confidence().CI(), reachedLimits(median))
	}
	finding := "Survival differs by %s"
	if test.P >= e.Cohort.Confidence().Alpha() {
		finding = "There is no clear difference in survival by %s"
	}
	if e.Uses(cure.BackgroundMortality) {
		finding = strings.NewReplacer("Survival", "Overall survival", "survival", "overall survival").Replace(finding)
	}
	return fmt.Sprintf(finding+" (%s χ² = %s on %d df, %s).",
		e.Groups.Title(), e.testName(), document.Short(test.Statistic), test.DF, document.PEquals(test.P))
}

// GroupNotices say what the reader must know of how the groups were made.
func (e *Exploration) GroupNotices() (notices []document.Notice) {
	g := e.Groups
	if g == nil {
		return nil
	}
	add := func(level document.Level, format string, args ...any) {
		notices = append(notices, document.Notice{Level: level, Text: fmt.Sprintf(format, args...)})
	}
	for _, note := range g.Notes {
		notices = append(notices, words.NoticeOf(note))
	}
	if g.AtMedian {
		add(document.Info, "Column %s is a measurement, so it is split at its median.", phrase.Quote(g.Title()))
	}
	if len(g.Gaps) > 0 {
		add(document.Caution, "The groups and the log-rank test leave out %s with no value of %s (%s).",
			phrase.Count(len(g.Gaps), "row"), phrase.Quote(g.Title()), e.Cohort.CiteRows(g.Gaps))
	}
	switch {
	case e.LogRank.DF == 0:
		add(document.Caution, "There is no log-rank test, because no event happened while two groups were at risk.")
	case e.groupsFollowTheOutcome():
		add(document.Caution, "Every group has only events or only censored times. If %s records the outcome, comparing its groups proves nothing.",
			phrase.Quote(g.Title()))
	}
	return notices
}

func (e *Exploration) groupsFollowTheOutcome() bool {
	for _, s := range e.Samples {
		if s.Events > 0 && s.Events < s.N {
			return false
		}
	}
	return e.All.Events < e.All.N
}

// WithTotal returns the groups followed by all the rows.
func (e *Exploration) WithTotal() []plotting.Sample {
	total := plotting.Sample{Group: "All", Curve: e.All}
	if e.Groups == nil {
		return []plotting.Sample{total}
	}
	return append(e.Samples[:len(e.Samples):len(e.Samples)], total)
}

func (e *Exploration) medians() *document.Table {
	t := document.NewTable("Events and median survival", "Group", e.CountedAs(), "Events", "Censored", words.InUnit(e.Cohort, "Median"), e.Cohort.Confidence().CI())
	expected := e.LogRank.DF > 0 && e.LogRank.Expected != nil
	if expected {
		t.Columns = append(t.Columns, "Expected events")
		t.Note = "Expected events are those of the log-rank test, which supposes that all groups have the same hazard."
	}
	for g, s := range e.WithTotal() {
		median := s.Quantile(0.5)
		row := []document.Cell{
			document.Text(s.Group), document.Count(s.N), document.Count(s.Events), document.Count(s.N - s.Events),
			document.Short(median.Value).Or(words.NotReached), reachedLimits(median),
		}
		if expected && g < len(e.Samples) {
			row = append(row, document.Fixed(e.LogRank.Expected[g], 1))
		}
		t.AddRow(row...)
	}
	return t
}

// landmarks gives survival at a few round times, while anybody is at risk.
func (e *Exploration) landmarks() *document.Table {
	t := document.NewTable("Survival at round times", "Group", e.Cohort.TimeLabel(), "At risk", "Events so far", "Survival ("+e.Cohort.Confidence().CI()+")")
	if len(e.times) > 0 {
		t.Title = "Survival at the chosen times"
	}
	for _, s := range e.WithTotal() {
		for _, time := range e.TableTimes() {
			at := s.At(time)
			if at.Survival == 1 { // an interval of no width would claim certainty
				at.Lower, at.Upper = math.NaN(), math.NaN()
			}
			if _, _, before := s.Counts(time); at.AtRisk > 0 {
				t.AddRow(document.Text(s.Group), document.Plain(time), document.Count(at.AtRisk), document.Count(before+at.Events),
					document.Interval(document.Number, at.Survival, at.Lower, at.Upper))
			}
		}
	}
	return t
}

func reachedLimits(e nonparam.Estimate) document.Cell {
	return document.Range(func(x float64) document.Cell { return document.Short(x).Or(words.NotReached) }, e.Lower, e.Upper).Or(words.NotReached)
}
