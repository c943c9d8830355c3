package report

import (
	"context"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/report/internal/prediction"
	"plateau/internal/lists"
	"plateau/plotting"
	"plateau/stats/competing"
	"plateau/stats/cure"
)

// Prediction is what one fit says of some patients. It does not change.
type Prediction struct {
	Times    []float64
	Outlooks []Outlook
	// CompetingModel names the model of the competing event, if there is one.
	CompetingModel string

	predictionChapter
}

type predictionChapter interface {
	Sections() []document.Section
	Summary(cautions ...document.Notice) document.Section
	Caveats(cautions ...document.Notice) document.Section
	Notices() []document.Notice
	Course() document.Section
	CureByCovariate() document.Section
	Measurements() []string
	CureAgainst(column string) *plotting.Figure
	SurvivalFigure() *plotting.Figure
	UncuredFigure() *plotting.Figure
	CuredGivenAliveFigure() *plotting.Figure
	HazardFigure() *plotting.Figure
	RestrictedMeanFigure() *plotting.Figure
	MilestoneFigure() *plotting.Figure
	ShareFigure() *plotting.Figure
}

// Outlook is the prediction for one patient. Its curves have an entry for each of the prediction's times.
type Outlook struct {
	Name                                                               string
	Patient                                                            Patient
	Notices                                                            []document.Notice
	Cure, ZeroShare, TimeToCure                                        cure.Interval
	Survival, Hazard, UncuredSurvival, RestrictedMean, CuredGivenAlive []cure.Interval
	Quantiles                                                          []Quantile
	// Chances is nil unless an event competes. The other figures are then net of that event.
	Chances []competing.Chances
}

// Quantile is the time by which a share has had the event; +Inf if it never has.
type Quantile predicted.Quantile

// Predict follows a plan with a fit.
//
// Deprecated: It cannot be cancelled; use PredictContext.
func Predict(c *cohort.Cohort, f Fit, plan PredictionPlan) (*Prediction, error) {
	return PredictContext(context.Background(), c, f, plan)
}

// PredictContext follows a plan with a fit. A covariate without a value takes its typical one, with a notice.
func PredictContext(ctx context.Context, c *cohort.Cohort, f Fit, plan PredictionPlan) (*Prediction, error) {
	p, err := predicted.Predict(ctx, c, f.inner(), lists.Map(plan.Patients, Patient.inner), plan.Times)
	if err != nil {
		return nil, err
	}
	model := ""
	if p.Fits.Competing != nil {
		model = p.Fits.Competing.Spec.Name()
	}
	return &Prediction{p.Times, lists.Map(p.Outlooks, publicOutlook), model, &prediction.Prediction{Prediction: p}}, nil
}

func publicOutlook(o predicted.Outlook) Outlook {
	return Outlook{o.Name, lists.Map(o.Patient, func(t predicted.Trait) Trait { return Trait(t) }), o.Notices, o.Cure, o.ZeroShare, o.TimeToCure,
		o.Survival, o.Hazard, o.UncuredSurvival, o.RestrictedMean, o.CuredGivenAlive, lists.Map(o.Quantiles, func(q predicted.Quantile) Quantile { return Quantile(q) }), o.Chances}
}
