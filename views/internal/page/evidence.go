package page

import (
	"context"
	"sync"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/stats/nonparam"
)

// Evidence is what several pages show and the workspace does not keep. They ask as often as
// they like: it is worked out in the background, once for each cohort and choice.
type Evidence struct {
	ws *app.Workspace
	// ready is called when more of it has arrived.
	ready func()

	cohort *cohort.Cohort
	// survival is shared by the jobs, since on large data one curve takes tens of megabytes.
	survival func() nonparam.Survival
	by       string
	grouped  Grouping
	// effects are those of the answer tested.
	effects *report.Effects
	tested  *report.Answer
}

// NewEvidence calls ready whenever more of the evidence has arrived.
func NewEvidence(ws *app.Workspace, ready func()) *Evidence { return &Evidence{ws: ws, ready: ready} }

// Grouping is the data by the groups of one column, or why they cannot be so
// grouped. It is zero while the work is under way.
type Grouping struct {
	Exploration *report.Exploration
	Problem     error
}

// Prune lets go of what no page can show any more, which on large data is much.
func (e *Evidence) Prune() {
	if c := e.ws.Cohort(); c != e.cohort {
		e.cohort, e.grouped, e.effects, e.tested = c, Grouping{}, nil, nil
		e.survival = sync.OnceValue(func() nonparam.Survival { return nonparam.Of(c.Data) })
	}
}

// Resume lets work that was cancelled start again when it is next asked for.
func (e *Evidence) Resume() {
	if e.ws.RetryAnswer(); e.effects == nil {
		e.tested = nil
	}
}

// Groups is the survival of the groups that the user chose.
func (e *Evidence) Groups() Grouping {
	const key = "groups"
	e.Prune()
	c, by, survival := e.cohort, e.ws.GroupBy(), e.survival
	if by != e.by || e.grouped == (Grouping{}) && !e.ws.Running(key) {
		e.by, e.grouped = by, Grouping{}
		app.Start(e.ws, app.Job{Key: key, Label: "Estimating survival"},
			func(context.Context, *app.Task) (*report.Exploration, error) {
				return report.ExploreWith(c, by, survival())
			},
			func(exploration *report.Exploration, err error) {
				e.grouped = Grouping{exploration, err}
				e.ready()
			})
	}
	return e.grouped
}

// Effects tests the covariates of the answer's model. It is nil until that is done.
func (e *Evidence) Effects() *report.Effects {
	e.Prune()
	if answer, _ := e.ws.Answer(); answer != e.tested {
		if e.effects, e.tested = nil, answer; answer == nil {
			return nil
		}
		app.Start(e.ws, app.Job{Key: "effects", Label: "Testing the covariates"},
			func(ctx context.Context, _ *app.Task) (*report.Effects, error) { return answer.Effects(ctx) },
			func(effects *report.Effects, err error) {
				if err == nil && answer == e.tested {
					e.effects = effects
					e.ready()
				}
			})
	}
	return e.effects
}
