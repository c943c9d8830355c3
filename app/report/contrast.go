package report

import (
	"context"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/report/internal/contrasts"
	"plateau/internal/lists"
	"plateau/plotting"
	"plateau/stats/competing"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// ContrastPlan says what to compare. The zero value asks for the model's first
// column that makes groups, or else its first.
type ContrastPlan predicted.ContrastPlan

// Choose finds the plan's column among a model's.
func (p ContrastPlan) Choose(list []Characteristic) (Characteristic, error) {
	x, err := predicted.ContrastPlan(p).Choose(lists.Map(list, Characteristic.inner))
	return Characteristic(x), err
}

// Contrasts is what one fit says of the values of a column. It does not change.
type Contrasts struct {
	Times   []float64
	Effects []contrast.Effect
	// Cox has the unadjusted hazard ratios, then those adjusted for the model's other columns.
	Cox []contrast.HazardRatios
	// Chances has each effect on the three outcomes. It is nil unless an event competes.
	Chances []competing.Contrast

	contrastChapter
	inner *contrasts.Contrasts
}

type contrastChapter interface {
	Section(cautions ...document.Notice) document.Section
	Notices() []document.Notice
	Figure() *plotting.Figure
}

// Contrast standardises a fit over its cohort, at round times unless some are given.
//
// Deprecated: It cannot be cancelled; use the Contrast of a workspace's Answer.
func Contrast(c *cohort.Cohort, f Fit, plan ContrastPlan, times []float64) (*Contrasts, error) {
	ctx := context.Background()
	if err := f.inner().Refusal("comparison"); err != nil {
		return nil, err
	}
	a, err := analysis.Of(ctx, c, analysis.Choices{Model: new(f.inner())}, nil)
	if err != nil {
		return nil, err
	}
	return AnswerOf(a).Contrast(ctx, plan, times)
}

// Of returns the same contrasts.
//
// Deprecated: They allow for the follow-up already.
func (k Contrasts) Of(Fit) *Contrasts { return &k }

func publicContrasts(k *predicted.Contrasts) *Contrasts {
	inner := &contrasts.Contrasts{Contrasts: k}
	return &Contrasts{k.Times, k.Effects, k.Cox, k.Chances, inner, inner}
}

// Evidence is the Section without its answer.
func (k *Contrasts) Evidence() document.Section { return k.inner.Evidence(nil) }

// Cured gives the difference in the share cured of one of the Effects, as far as the follow-up allows it to be shown.
func (k *Contrasts) Cured(effect int) cure.Interval { return k.inner.Claims[effect].Cured.Difference }
