package page

import (
	"context"
	"slices"
	"sync"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/stats/followup"
	"plateau/stats/nonparam"
)

// Evidence is what the data say without a model. The pages share it, and ask as
// often as they like: it is worked out in the background, once for each cohort
// and grouping.
type Evidence struct {
	ws *app.Workspace
	// ready is called when more of it has arrived.
	ready func()

	cohort *cohort.Cohort
	// survival is shared by the jobs, since on large data one curve takes tens of megabytes.
	survival func() nonparam.Survival
	check    Assessment
	by       string
	grouped  Grouping
	// effects were concluded from the results in compared.
	effects  *report.Effects
	compared []*cure.Result
}

// NewEvidence calls ready whenever more of the evidence has arrived.
func NewEvidence(ws *app.Workspace, ready func()) *Evidence { return &Evidence{ws: ws, ready: ready} }

// Assessment is the check of the follow-up, or why there is none. It is zero
// while the work is under way.
type Assessment struct {
	Check   *followup.Check
	Problem error
}

// Grouping is the data by the groups of one column, or why they cannot be so
// grouped. It is zero while the work is under way.
type Grouping struct {
	Exploration *report.Exploration
	Problem     error
}

// Prune lets go of what no page can show any more, which on large data is much.
func (e *Evidence) Prune() {
	if c := e.ws.Cohort(); c != e.cohort {
		e.cohort, e.check, e.grouped, e.effects, e.compared = c, Assessment{}, Grouping{}, nil, nil
		e.survival = sync.OnceValue(func() nonparam.Survival { return nonparam.Of(c.Data) })
	}
}

// Resume lets a check that was cancelled start again when it is next asked for.
func (e *Evidence) Resume() {
	if e.check.Problem = nil; e.effects == nil {
		e.compared = nil
	}
}

// FollowUp is the check of whether the data can support a cure model.
func (e *Evidence) FollowUp() Assessment {
	const key = "follow-up"
	e.Prune()
	if c, survival := e.cohort, e.survival; e.check == (Assessment{}) && !e.ws.Running(key) {
		app.Start(e.ws, app.Job{Key: key, Label: "Checking the follow-up"},
			func(ctx context.Context, _ *app.Task) (*followup.Check, error) {
				return followup.AssessWith(ctx, c.Data, survival())
			},
			func(check *followup.Check, err error) {
				e.check = Assessment{check, err}
				e.ready()
			})
	}
	return e.check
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

// Effects is what the finished models say of the covariates. It is nil until that is known.
func (e *Evidence) Effects() *report.Effects {
	const key = "effects"
	check := e.FollowUp().Check
	if check == nil || e.ws.Fitting() > 0 {
		return nil
	}
	var results []*cure.Result
	for _, m := range e.ws.Models() {
		if m.Usable() {
			results = append(results, m.Result)
		}
	}
	if !slices.Equal(results, e.compared) {
		e.effects, e.compared = nil, results
		comparison := app.Compare(e.cohort, e.ws.Models())
		app.Start(e.ws, app.Job{Key: key, Label: "Weighing the effects"},
			func(ctx context.Context, _ *app.Task) (*report.Effects, error) { return comparison.Effects(ctx, check) },
			func(effects *report.Effects, err error) {
				if err == nil {
					e.effects = effects
					e.ready()
				}
			})
	}
	return e.effects
}
