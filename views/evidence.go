package views

import (
	"context"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/stats/followup"
)

// evidence is what the data say without a model. The pages share it, and ask as
// often as they like: it is worked out in the background, once for each cohort
// and grouping.
type evidence struct {
	ws *app.Workspace
	// ready is called when more of it has arrived.
	ready func()

	cohort  *cohort.Cohort
	check   assessment
	by      string
	grouped grouping
}

// assessment is the check of the follow-up, or why there is none. It is zero
// while the work is under way.
type assessment struct {
	check   *followup.Check
	problem error
}

// grouping is the data by the groups of one column, or why they cannot be so
// grouped. It is zero while the work is under way.
type grouping struct {
	exploration *report.Exploration
	problem     error
}

// prune lets go of what no page can show any more, which on large data is much.
func (e *evidence) prune() {
	if c := e.ws.Cohort(); c != e.cohort {
		e.cohort, e.check, e.grouped = c, assessment{}, grouping{}
	}
}

// resume lets a check that was cancelled start again when it is next asked for.
func (e *evidence) resume() { e.check.problem = nil }

func (e *evidence) followUp() assessment {
	const key = "follow-up"
	e.prune()
	if c := e.cohort; e.check == (assessment{}) && !e.ws.Running(key) {
		app.Start(e.ws, app.Job{Key: key, Label: "Checking the follow-up"},
			func(ctx context.Context, _ *app.Task) (*followup.Check, error) { return followup.Assess(ctx, c.Data) },
			func(check *followup.Check, err error) {
				e.check = assessment{check, err}
				e.ready()
			})
	}
	return e.check
}

func (e *evidence) groups() grouping {
	const key = "groups"
	e.prune()
	c, by := e.cohort, e.ws.GroupBy()
	if by != e.by || e.grouped == (grouping{}) && !e.ws.Running(key) {
		e.by, e.grouped = by, grouping{}
		app.Start(e.ws, app.Job{Key: key, Label: "Estimating survival"},
			func(context.Context, *app.Task) (*report.Exploration, error) { return report.Explore(c, by) },
			func(exploration *report.Exploration, err error) {
				e.grouped = grouping{exploration, err}
				e.ready()
			})
	}
	return e.grouped
}
