package views

import (
	"context"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/stats/followup"
)

// evidence is what the data say without a model. A page asks for it as often as
// it likes; it is worked out in the background, once for each cohort and grouping.
type evidence struct {
	ws  *app.Workspace
	key string
	// ready is called when more of it has arrived.
	ready func()

	cohort *cohort.Cohort
	by     string
	// These are nil until they have been worked out.
	exploration *report.Exploration
	check       *followup.Check
	// problem is why there is no exploration.
	problem error
}

func (e *evidence) update() {
	c, by := e.ws.Cohort(), e.ws.FitGroupBy()
	if c != e.cohort {
		e.check = nil
		app.Start(e.ws, app.Job{Key: e.key + " follow-up", Label: "Checking the follow-up"},
			func(ctx context.Context, _ *app.Task) (*followup.Check, error) { return followup.Assess(ctx, c.Data) },
			func(check *followup.Check, _ error) { // Only Cancel stops it, and Explore can run it again.
				e.check = check
				e.arrived()
			})
	}
	if c != e.cohort || by != e.by {
		e.cohort, e.by, e.exploration, e.problem = c, by, nil, nil
		app.Start(e.ws, app.Job{Key: e.key + " groups", Label: "Estimating survival"},
			func(context.Context, *app.Task) (*report.Exploration, error) { return report.Explore(c, by) },
			func(exploration *report.Exploration, err error) {
				e.exploration, e.problem = exploration, err
				e.arrived()
			})
	}
}

// arrived keeps quiet if the page has nothing to work on any more.
func (e *evidence) arrived() {
	if e.ws.Cohort() == e.cohort && len(e.ws.Models()) > 0 {
		e.ready()
	}
}
