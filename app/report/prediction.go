package report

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
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
	"plateau/stats/predict"
)

// sureOfCure is the chance of being cured, given no event so far, that is taken
// for a cure.
const sureOfCure = 0.95

// nearlySure is the most that a sentence promises, though a chance may round to 1.
const nearlySure = 0.9999

// Prediction is what one fit says of some patients. It does not change.
type Prediction struct {
	Times    []float64
	Outlooks []Outlook

	cohort          *cohort.Cohort
	fit             Fit
	characteristics []Characteristic
	followUp        float64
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

	subject predict.Subject
}

// Quantile is the time by which a share has had the event; +Inf if it never has.
type Quantile struct {
	Share float64
	Time  cure.Interval
}

// Predict follows a plan with a fit. A covariate for which a patient has no value
// takes its typical one, with a notice.
func Predict(c *cohort.Cohort, f Fit, plan PredictionPlan) (*Prediction, error) {
	if !f.Usable() {
		return nil, errors.New("there is no prediction from this model. " + f.Notices()[0].Text)
	}
	if slices.ContainsFunc(plan.Times, func(t float64) bool { return t < 0 }) {
		return nil, errors.New("a time to predict for cannot be negative")
	}
	p := &Prediction{Times: plan.Times, cohort: c, fit: f, characteristics: Characteristics(c, f), followUp: lastTime(c)}
	if len(p.Times) == 0 {
		p.Times = UsualTimes(c)
	}
	if len(plan.Patients) == 0 || len(p.characteristics) == 0 {
		plan.Patients = []Patient{nil}
	}
	for _, patient := range plan.Patients {
		outlook, err := p.outlook(patient)
		if err != nil {
			return nil, err
		}
		p.Outlooks = append(p.Outlooks, outlook)
	}
	p.namePatients()
	return p, nil
}

func (p *Prediction) outlook(patient Patient) (Outlook, error) {
	o := Outlook{subject: predict.Subject{Fit: p.fit.Result}}
	var assumed Patient
	for _, x := range p.characteristics {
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
		o.Patient, o.subject.Values = append(o.Patient, trait), append(o.subject.Values, value)
	}
	if law := p.fit.Result.Model.At(o.subject.Values...); math.IsNaN(law.Baseline().Values()[0]) {
		return o, fmt.Errorf("this model has no survival curve for %s: %w", o.Patient.inWords(p.cohort), law.Check())
	} else if law.Check() != nil {
		return o, fmt.Errorf("this model has no survival curve for %s, as its cure fraction would be below 0; choose values nearer to the data's", o.Patient.inWords(p.cohort))
	}
	if assumed != nil {
		o.Notices = append(o.Notices, document.Notice{Text: fmt.Sprintf("Where no value was given, the median or the commonest level is used: %s.", assumed.inWords(p.cohort))})
	}
	if reasons := unlikeTheData(p.cohort, p.characteristics, o.subject.Values); reasons != nil {
		o.Notices = append(o.Notices, document.Notice{Level: document.Caution,
			Text: fmt.Sprintf("This prediction is an extrapolation: %s.", strings.Join(reasons, "; "))})
	}

	s := o.subject
	o.Cure, o.ZeroShare, o.TimeToCure = s.CureOn(context.Background(), p.cohort.Data), s.ZeroShare(), s.TimeToCure(sureOfCure)
	o.Survival, o.Hazard, o.UncuredSurvival = s.Survival(p.Times), s.Hazard(p.Times), s.UncuredSurvival(p.Times)
	o.RestrictedMean, o.CuredGivenAlive = s.RestrictedMean(p.Times), s.CuredGivenAliveFrom(o.Cure, p.Times)
	for _, share := range []float64{0.1, 0.25, 0.5, 0.75, 0.9} {
		o.Quantiles = append(o.Quantiles, Quantile{share, s.Quantile(share)})
	}
	return o, nil
}

// cures reports whether to speak of cure: the model has it, and the event allows it.
func (p *Prediction) cures() bool { return p.fit.Spec.HasCure() && !words.For(p.cohort).NoCure }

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
		}).inWords(p.cohort)
		if o.Name = fmt.Sprintf("Patient %d", i+1); differences != "" && len(differences) <= longest {
			o.Name = fmt.Sprintf("%d: %s", i+1, differences)
		}
	}
}

// Notices are what the prediction must be read with.
func (p *Prediction) Notices() (notices []document.Notice) {
	if p.cohort.Roles.HasBackground() {
		notices = append(notices, document.Notice{Level: document.Caution, Text: "These predictions leave out the general population's mortality: " +
			"survival is relative survival, the hazard is the excess hazard, and times are to an excess death. A patient's chance of being alive is lower."})
	}
	for i, o := range p.Outlooks {
		for _, notice := range o.Notices {
			if o.Name != "" {
				notice.Text = fmt.Sprintf("Patient %d. %s", i+1, notice.Text)
			}
			notices = append(notices, notice)
		}
	}
	return slices.Concat(notices, words.BeyondFollowUp(p.Times, p.followUp, p.cohort.Unit), p.fit.Notices())
}
