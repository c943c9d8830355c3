package report

import (
	"context"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/sensitivity"
	"plateau/app/report/internal/explore"
	"plateau/plotting"
	"plateau/stats/coarse"
	"plateau/stats/followup"
	"plateau/stats/nonparam"
)

// Exploration is what a cohort says before any model. It does not change.
type Exploration explore.Exploration

func (e *Exploration) inner() *explore.Exploration { return (*explore.Exploration)(e) }

// Explore estimates the survival of a cohort, and of its groups unless by is empty.
func Explore(c *cohort.Cohort, by string) (*Exploration, error) {
	groups, err := groupsOf(c, by)
	if err != nil {
		return nil, err
	}
	e, err := explore.Of(c, groups, nonparam.Of(c.Data), c.Data)
	return (*Exploration)(e), err
}

// ExploreWith is Explore for a window or a report, which has the survival of all the rows already. The reference
// group comes first, as in the answer. Above 250,000 rows, the groups' curves have their times cut to five digits, to save memory.
func ExploreWith(c *cohort.Cohort, by string, all nonparam.Survival) (*Exploration, error) {
	groups, err := groupsOf(c, by)
	if err != nil {
		return nil, err
	}
	if groups != nil {
		groups = groups.ReferenceFirst()
	}
	e, err := explore.Of(c, groups, all, coarse.Times(c.Data))
	return (*Exploration)(e), err
}

func groupsOf(c *cohort.Cohort, by string) (*cohort.Groups, error) {
	if by == "" {
		return nil, nil
	}
	return c.GroupBy(by)
}

// Survival shows the Kaplan-Meier estimates and compares the groups.
func (e *Exploration) Survival() document.Section { return e.inner().Survival() }

// Times summarises the recorded times and shows when the events happen.
func (e *Exploration) Times() document.Section { return e.inner().Times() }

// Hazard shows how the risk of the event changes over time.
func (e *Exploration) Hazard() document.Section { return e.inner().Hazard() }

// FollowUp gives the evidence behind the verdict, or with a nil check the part that needs no model.
func (e *Exploration) FollowUp(c *followup.Check) document.Section {
	if c == nil {
		return e.inner().FollowUp(nil, nil)
	}
	return AnswerOf(analysis.OfCheck(e.Cohort, c)).Evidence(e)
}

// Sections returns the whole exploration, the verdict on all the rows first.
func (e *Exploration) Sections(c *followup.Check) []document.Section {
	return AnswerOf(analysis.OfCheck(e.Cohort, c)).Exploring(e)
}

// Exploring returns the answer, its evidence, and the rest of an exploration.
func (a *Answer) Exploring(e *Exploration) []document.Section {
	return []document.Section{a.Section(), a.Evidence(e), e.Survival(), e.Times(), e.Hazard()}
}

// Characteristics is a paper's "Table 1", of these columns or with nil of the usual ones.
func (e *Exploration) Characteristics(columns []string) document.Section {
	return e.inner().Characteristics(columns)
}

// GroupNotices say what the reader must know of how the groups were made.
func (e *Exploration) GroupNotices() []document.Notice { return e.inner().GroupNotices() }

// ObservedNotices warn where late entry leaves a curve resting on few rows, or on none.
func (e *Exploration) ObservedNotices() []document.Notice { return e.inner().ObservedNotices() }

// SurvivalFigure is the Kaplan-Meier plot.
func (e *Exploration) SurvivalFigure() *plotting.Figure { return e.inner().SurvivalFigure() }

// NetFigure shows net survival. It is nil without a life table.
func (e *Exploration) NetFigure() *plotting.Figure { return e.inner().NetFigure() }

// HistogramFigure shows when the events happen. Like the next two, it is nil for too few.
func (e *Exploration) HistogramFigure() *plotting.Figure { return e.inner().HistogramFigure() }

// TTTFigure is the total time on test plot.
func (e *Exploration) TTTFigure() *plotting.Figure { return e.inner().TTTFigure() }

// HazardFigure is the smoothed hazard.
func (e *Exploration) HazardFigure() *plotting.Figure { return e.inner().HazardFigure() }

// ShorterFollowUp shows the share cured as the check's best model would have found it, had the study ended sooner.
func ShorterFollowUp(ctx context.Context, c *cohort.Cohort, check *followup.Check) document.Section {
	ends, shares := sensitivity.Shorter(ctx, c.Data, check)
	return explore.ShorterFollowUp(c, check, ends, shares)
}
