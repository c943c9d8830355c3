// Package predicted works out what one fit says of patients, of groups and of a lifetime.
package predicted

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/internal/analysis/rank"
	"plateau/stats/competing"
	"plateau/stats/cure"
	"plateau/stats/predict"
)

// SureOfCure is the chance of being cured, given no event so far, that is taken
// for a cure.
const SureOfCure = 0.95

// Prediction is what one fit says of some patients. It does not change.
type Prediction struct {
	Times    []float64
	Outlooks []Outlook
	// Extrapolated is set if, for any of the patients, the follow-up does not show a cured group.
	Extrapolated bool

	Cohort          *cohort.Cohort
	Fit             rank.Fit
	Characteristics []Characteristic
	FollowUp        float64
	// Fits is empty unless an event competes.
	Fits competing.Fits
}

// Outlook is the prediction for one patient.
type Outlook struct {
	// Name tells the patient from the others. It is empty for a lone patient.
	Name string
	// Patient has a value for each of the model's covariates.
	Patient Patient
	// Notices say what was assumed, and how the patient is unlike the data.
	Notices                     []document.Notice
	Cure, ZeroShare, TimeToCure cure.Interval
	// These have an entry for each of the prediction's times.
	Survival, Hazard, UncuredSurvival, RestrictedMean, CuredGivenAlive []cure.Interval
	Quantiles                                                          []Quantile
	// Chances is nil unless an event competes. All the other figures are then net of that event.
	Chances []competing.Chances

	Subject predict.Subject
}

// Quantile is the time by which a share has had the event; +Inf if it never has.
type Quantile struct {
	Share float64
	Time  cure.Interval
}

// Predict follows patients, or a typical one, to some times, or to round ones. A covariate
// for which a patient has no value takes its typical one, with a notice.
func Predict(ctx context.Context, c *cohort.Cohort, f rank.Fit, patients []Patient, times []float64) (*Prediction, error) {
	if err := f.Refusal("prediction"); err != nil {
		return nil, err
	}
	if slices.ContainsFunc(times, func(t float64) bool { return t < 0 }) {
		return nil, errors.New("a time to predict for cannot be negative")
	}
	p := &Prediction{Times: times, Cohort: c, Fit: f, Characteristics: Characteristics(c, f), FollowUp: landmark.Last(c)}
	if len(p.Times) == 0 {
		p.Times = landmark.Usual(c)
	}
	var err error
	if p.Fits, err = outcomes.Join(ctx, c, f.Result); err != nil {
		return nil, err
	}
	if len(patients) == 0 || len(p.Characteristics) == 0 {
		patients = []Patient{nil}
	}
	for _, patient := range patients {
		outlook, err := p.outlook(ctx, patient)
		if err != nil {
			return nil, err
		}
		p.Outlooks = append(p.Outlooks, outlook)
		p.Extrapolated = p.Extrapolated || f.Unseen.For(f.Result.Model, outlook.Subject.Values)
	}
	p.namePatients()
	return p, ctx.Err()
}

func (p *Prediction) outlook(ctx context.Context, patient Patient) (o Outlook, err error) {
	o = Outlook{Subject: predict.Subject{Fit: p.Fit.Result}}
	var assumed Patient
	for _, x := range p.Characteristics {
		trait := Trait{x.Name, cmp.Or(patient.Value(x.Name), x.Typical)}
		value, err := x.read(trait.Value)
		if err != nil {
			return o, err
		}
		if x.Levels != nil {
			trait.Value = x.Levels[int(value)]
		}
		if patient.Value(x.Name) == "" {
			assumed = append(assumed, trait)
		}
		o.Patient, o.Subject.Values = append(o.Patient, trait), append(o.Subject.Values, value)
	}
	if law := p.Fit.Result.Model.At(o.Subject.Values...); math.IsNaN(law.Baseline().Values()[0]) {
		return o, fmt.Errorf("this model has no survival curve for %s: %w", o.Patient.InWords(p.Cohort), law.Check())
	} else if law.Check() != nil {
		return o, fmt.Errorf("this model has no survival curve for %s, as its cure fraction would be below 0; choose values nearer to the data's", o.Patient.InWords(p.Cohort))
	}
	if assumed != nil {
		o.Notices = append(o.Notices, document.Notice{Text: fmt.Sprintf("Where no value was given, the median or the commonest level is used: %s.", assumed.Described(p.Cohort))})
	}
	if reasons := UnlikeTheData(p.Cohort, p.Characteristics, o.Subject.Values); reasons != nil {
		o.Notices = append(o.Notices, document.Notice{Level: document.Caution,
			Text: fmt.Sprintf("This prediction is an extrapolation: %s.", strings.Join(reasons, "; "))})
	}

	s := o.Subject
	o.Cure, o.ZeroShare, o.TimeToCure = s.CureOn(ctx, p.Cohort.Data), s.ZeroShare(), s.TimeToCure(SureOfCure)
	o.Survival, o.Hazard, o.UncuredSurvival = s.Survival(p.Times), s.Hazard(p.Times), s.UncuredSurvival(p.Times)
	o.RestrictedMean, o.CuredGivenAlive = s.RestrictedMean(p.Times), s.CuredGivenAliveFrom(o.Cure, p.Times)
	for _, share := range []float64{0.1, 0.25, 0.5, 0.75, 0.9} {
		o.Quantiles = append(o.Quantiles, Quantile{share, s.Quantile(share)})
	}
	if p.Fits.Competing != nil {
		o.Chances, err = p.Fits.Predict(s.Values, p.Times)
	}
	return o, err
}

// namePatients names each by number, and by what sets them apart if that is short.
func (p *Prediction) namePatients() {
	const longest = 40
	if len(p.Outlooks) == 1 {
		return
	}
	for i := range p.Outlooks {
		o := &p.Outlooks[i]
		differences := slices.DeleteFunc(slices.Clone(o.Patient), func(t Trait) bool {
			return !slices.ContainsFunc(p.Outlooks, func(other Outlook) bool { return other.Patient.Value(t.Column) != t.Value })
		}).InWords(p.Cohort)
		if o.Name = fmt.Sprintf("Patient %d", i+1); differences != "" && len(differences) <= longest {
			o.Name = fmt.Sprintf("%d: %s", i+1, differences)
		}
	}
}
