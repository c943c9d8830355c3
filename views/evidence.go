package views

import (
	"context"
	"maps"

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

	cohort    *cohort.Cohort
	check     assessment
	groupings map[string]grouping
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
		e.cohort, e.check, e.groupings = c, assessment{}, map[string]grouping{}
	}
	maps.DeleteFunc(e.groupings, func(by string, _ grouping) bool { return by != e.ws.GroupBy() && by != e.ws.FitGroupBy() })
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

func (e *evidence) groups(by string) grouping {
	e.prune()
	c, key := e.cohort, "groups of "+by
	if _, known := e.groupings[by]; !known && !e.ws.Running(key) {
		app.Start(e.ws, app.Job{Key: key, Label: "Estimating survival"},
			func(context.Context, *app.Task) (*report.Exploration, error) { return report.Explore(c, by) },
			func(exploration *report.Exploration, err error) {
				e.groupings[by] = grouping{exploration, err}
				e.ready()
			})
	}
	return e.groupings[by]
}
