package app

import (
	"cmp"
	"fmt"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

// leastEventsPerParameter is where estimates start to be unsteady.
const leastEventsPerParameter = 5

// EventsAtZero returns the rows of the cohort's Data with an event at time 0.
func EventsAtZero(c *cohort.Cohort) (rows []int) {
	for i, t := range c.Data.Time {
		if t == 0 && c.Data.Event[i] && (c.Data.Upper == nil || c.Data.Upper[i] == 0) {
			rows = append(rows, i)
		}
	}
	return rows
}

// citeTimes gives `in column "days", rows 4, 9 and 11`.
func citeTimes(c *cohort.Cohort, rows []int) string {
	return fmt.Sprintf("in column %s, %s", phrase.Quote(cmp.Or(c.Roles.Time, c.Roles.End)), c.CiteRows(rows))
}

// Advice is what can be said of a model before it is fitted.
type Advice struct {
	// Obstacle is why the model cannot be fitted, if it cannot.
	Obstacle error
	// NeedsZeroAdjustment says that turning that on removes the obstacle.
	NeedsZeroAdjustment bool
	Notices             []document.Notice
	// Parameters counts those that would be estimated.
	Parameters int
}

// Advise checks a model against a cohort without fitting it.
func Advise(c *cohort.Cohort, spec cure.Spec) (a Advice) {
	terms, err := spec.Terms(c.Data.Columns())
	if err != nil {
		return Advice{Obstacle: err}
	}
	a.Parameters = len(terms)
	note := func(level document.Level, text string) {
		a.Notices = append(a.Notices, document.Notice{Level: level, Text: text})
	}

	switch atZero := EventsAtZero(c); {
	case len(atZero) > 0 && !spec.ZeroAdjusted:
		a.NeedsZeroAdjustment = true
		a.Obstacle = fmt.Errorf("this model cannot explain the %s at time 0 (%s); allow for that, or correct the times if they are mistakes",
			document.Counted(len(atZero), "event"), citeTimes(c, atZero))
	case len(atZero) == 0 && spec.ZeroAdjusted:
		note(document.Caution, "No event happens at time 0 in these data, so allowing for them adds a parameter for nothing.")
	}
	switch events := c.EventsCounted(); {
	case a.Parameters > events:
		a.NeedsZeroAdjustment = false
		a.Obstacle = fmt.Errorf("the model has %d parameters but the data have only %s; use fewer covariates or a simpler model",
			a.Parameters, document.Counted(events, "event"))
	case a.Parameters*leastEventsPerParameter > events:
		note(document.Caution, fmt.Sprintf("The data have %s, which is few for %s. Expect wide intervals, or choose a simpler model.",
			document.Counted(events, "event"), document.Counted(a.Parameters, "parameter")))
	}
	if c.Censored == 0 && spec.HasCure() {
		note(document.Caution, "Everyone in these data had the event, so there is no cured share to find. Choose no cure.")
	}
	for _, warning := range spec.Warnings(c.Data.Covariates...) {
		note(document.Caution, warning)
	}
	if spec.AssumesPlateau() {
		if err := spec.Refuses(c.Data); err != nil && (a.Obstacle == nil || !spec.Ranked()) {
			a.Obstacle, a.NeedsZeroAdjustment = err, false
		}
	}
	if family, err := dist.Lookup(spec.Baseline); err == nil && family.UnitDependent {
		note(document.Info, fmt.Sprintf("The %s baseline has no free scale, so its fit depends on the unit of time.", family.Title))
	}
	return a
}
