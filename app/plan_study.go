package app

import (
	"cmp"
	"context"
	"errors"
	"math"
	"slices"

	"plateau/app/internal/analysis"
	"plateau/app/report/planning"
	"plateau/stats/cure"
	"plateau/stats/plan"
)

// ConcludeTrial analyses a simulated trial as any study is analysed.
func ConcludeTrial(ctx context.Context, data cure.Data) (plan.Conclusion, error) {
	a, err := analysis.OfTrial(ctx, data)
	if err != nil {
		return plan.Conclusion{}, err
	}
	return plan.Conclusion{CureSupported: a.Groups[1].Supported(), MoreCured: a.Between[0].Cure > 0}, nil
}

// FillTrial takes the planned trial's arms from the open study's answer, and tells done what it took.
func (w *Workspace) FillTrial(done func(account string, err error)) {
	a, p := w.analysis(), w.TrialPlan()
	if a == nil {
		done("", errors.New("the open study has no answer yet; try again when Results shows one"))
		return
	}
	Start(w, Job{Key: "fill the plan", Label: "Reading the answer"},
		func(context.Context, *Task) (string, error) { return p.fill(a) },
		func(account string, err error) {
			if err == nil {
				w.SetTrial(p.Trial, p.Unit)
			}
			done(account, err)
		})
}

// fill takes the first group as the control, and the one with most cured of the others as the
// treatment. Without groups the study is the control, and the treatment keeps its gain.
func (p *TrialPlan) fill(a *analysis.Analysis) (account string, err error) {
	model, data, t := a.Model, a.Cohort.Data, &p.Trial
	if a.By != nil {
		model, data = a.GroupModel, a.GroupData
	}
	if !model.Usable() {
		return "", errors.New("no model could be fitted to the open study; type in the assumptions instead")
	}
	scale, known := a.Cohort.Unit.In(p.Unit)
	if !known {
		scale = 1
	}
	like := func(g analysis.Group, column string, value float64) (plan.Arm, float64) {
		arm, shape := plan.Like(model.Result.Model, data, column, value)
		if !math.IsNaN(g.Cured.Estimate) {
			arm.Cured = g.Cured.Estimate
		}
		step := math.Pow10(2 - int(math.Floor(math.Log10(arm.Median*scale))))
		return plan.Arm{Cured: min(0.99, math.Round(100*arm.Cured)/100), Median: math.Round(arm.Median*scale*step) / step}, min(10, max(0.2, math.Round(10*shape)/10))
	}
	if a.By == nil {
		gain, ratio := t.Treated.Cured-t.Control.Cured, t.Treated.Median/t.Control.Median
		t.Control, t.Shape = like(a.Whole, "", 0)
		t.Treated = plan.Arm{Cured: min(0.99, max(0, math.Round(100*(t.Control.Cured+gain))/100)), Median: t.Control.Median * ratio}
		return planning.Filled(a, 0, t.Shape, p.Unit), nil
	}
	t.Control, t.Shape = like(a.Groups[0], a.By.Column, a.Between[0].From)
	var arms []plan.Arm
	for i, e := range a.Between {
		arm, _ := like(a.Groups[i+1], a.By.Column, e.To)
		arms = append(arms, arm)
	}
	t.Treated = slices.MaxFunc(arms, func(a, b plan.Arm) int { return cmp.Or(cmp.Compare(a.Cured, b.Cured), cmp.Compare(a.Median, b.Median)) })
	return planning.Filled(a, 1+slices.Index(arms, t.Treated), t.Shape, p.Unit), nil
}
