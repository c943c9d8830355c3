package report

import (
	"math"
	"testing"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/internal/analysis/rank"
	"plateau/app/report/internal/comparison"
	"plateau/app/report/internal/prediction"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
)

// The tests of this file word values that are made by hand. They fit nothing.

func interval(estimate, lower, upper float64) cure.Interval {
	return cure.Interval{Estimate: estimate, Lower: lower, Upper: upper}
}

// madeFit has an AIC of 2·(parameters − logLik).
func madeFit(id int, name string, causes cure.Causes, logLik float64, parameters int, cured float64) rank.Fit {
	spec := cure.Spec{Baseline: "weibull", Causes: causes}
	return rank.Fit{ID: id, Name: name, Spec: spec, Result: &cure.Result{
		Spec: spec, Status: cure.Converged, LogLik: logLik, NPar: parameters, N: 100, CureFraction: interval(cured, 0.9*cured, 1.1*cured),
	}}
}

func inSection[B document.Block](blocks ...B) []document.Section {
	var section document.Section
	for _, block := range blocks {
		section.Add(block)
	}
	return []document.Section{section}
}

func TestADifferenceIsWordedByWhereItsIntervalLies(t *testing.T) {
	c := sevenRowCohort(t, nil)
	for want, difference := range map[string]cure.Interval{
		"17 points more (95% CI 9 to 25)":          interval(0.171, 0.088, 0.253),
		"17 points fewer (95% CI 9 to 25)":         interval(-0.171, -0.253, -0.088),
		"unclear (+2 points, 95% CI -7 to +11)":    interval(0.02, -0.07, 0.11),
		"8.0 points more (95% CI 0.2 to 15.8)":     interval(0.08, 0.002, 0.158), // a limit is never rounded to 0
		"unclear (+8.0 points, 95% CI -0.2 to +16": interval(0.08, -0.002, 0.162),
		"unclear": interval(0.08, math.NaN(), math.NaN()),
	} {
		shows(t, inSection(document.Paragraph(words.ShareFinding(c, difference, "%s more", "%s fewer", "unclear"))), want)
	}
}

func TestModelsThatFitAlikeButDisagreeAreSaidTo(t *testing.T) {
	c := sevenRowCohort(t, nil)
	cautions := func(rival rank.Fit, of int) []document.Notice {
		return (&comparison.Comparison{Comparison: rank.Compare(c, []rank.Fit{madeFit(1, "Best", cure.Bernoulli, -100, 3, 0.4), rival})}).Cautions(of)
	}
	shows(t, inSection(cautions(madeFit(2, "Rival", cure.Poisson, -101, 3, 0.25), 1)...), "disagree, from 25.0% to 40.0% cured")
	shows(t, inSection(cautions(madeFit(2, "Rival", cure.None, -102, 2, 0), 1)...), "from none at all to 40.0% cured")
	shows(t, inSection(cautions(madeFit(2, "Rival", cure.Poisson, -105, 3, 0.25), 2)...), "“Best” fits these data better, by 10.0 in AIC")
	for _, rival := range []rank.Fit{madeFit(2, "Poor", cure.Poisson, -105, 3, 0.25), madeFit(2, "Close", cure.Poisson, -100.5, 3, 0.38)} {
		if notices := cautions(rival, 1); notices != nil {
			t.Errorf("a rival that is %s gives %v", rival.Name, notices)
		}
	}
}

func TestAnAbbreviationIsSpelledOut(t *testing.T) {
	for name, want := range map[string]string{
		"PRB": "PRB (Poisson Rayleigh-Burr)", "DZIG; ulcer on cure": "DZIG (Destructive zero-inflated geometric); ulcer on cure",
		"Mixture, Weibull": "Mixture, Weibull", "Weibull": "Weibull", "Poisson, Weibull": "Poisson, Weibull", "Negative binomial, gamma": "Negative binomial, gamma",
	} {
		if got := words.SpelledOut(name); got != want {
			t.Errorf("%q is spelled %q", name, got)
		}
	}
}

func TestAPatientIsToldOfCureOnlyWhereTheEventAllowsIt(t *testing.T) {
	at := func(i cure.Interval) []cure.Interval { return []cure.Interval{i} }
	headline := func(event cohort.EventKind) []document.Section {
		c := sevenRowCohort(t, func(r *cohort.Roles) { r.EventIs = event })
		return inSection((&prediction.Prediction{Prediction: &predicted.Prediction{
			Cohort: c, Fit: madeFit(1, "Mixture", cure.Bernoulli, -100, 3, 0.4), Times: []float64{5}, FollowUp: 9,
			Outlooks: []predicted.Outlook{{
				Patient: predicted.Patient{{Column: "arm", Value: "B"}}, Cure: interval(0.4, 0.3, 0.5), TimeToCure: interval(12, 8, 20),
				Survival: at(interval(0.5, 0.45, 0.55)), CuredGivenAlive: at(interval(0.8, 0.7, 0.9)),
			}},
		}}).Headline())
	}
	shows(t, headline(cohort.Relapse), "Chance of cure: 40.0%", "whose arm is B", "still event-free at 5 years, the chance of cure is 80.0%", "does not pass 95% within the follow-up")
	shows(t, headline(cohort.AnyDeath), "Alive at 5 years: 50.0%, by the model", "45.0% to 55.0%")
}
