package report

import (
	"math"
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/stats/lifetable"
)

func lifetimeOf(t *testing.T, c *cohort.Cohort, plan LifetimePlan, specs ...cure.Spec) *Lifetime {
	t.Helper()
	var fits []Fit
	for i, spec := range specs {
		fits = append(fits, fitOf(t, c, i+1, spec))
	}
	e, err := Explore(c, "arm")
	if err != nil {
		t.Fatal(err)
	}
	l, err := e.Lifetime(t.Context(), fits[0], plan)
	if err == nil {
		l, err = l.Among(t.Context(), Compare(c, fits))
	}
	if err != nil {
		t.Fatal(err)
	}
	return l
}

// withFlatTable gives everybody a yearly background rate of 0.025, times an SMR of 2.
func withFlatTable(r *cohort.Roles) {
	r.LifeTable = &lifetable.Table{Title: "Flat", Strata: []lifetable.Stratum{{Sex: lifetable.Everyone, Rates: [][]float64{{0.025}}}}}
	r.Age, r.SMR = "age", 2
}

// With constant hazards, the fitted and the background rate add up to 0.3 in arm A and 0.1 in B.
func TestALifetimeHasItsClosedForm(t *testing.T) {
	l := lifetimeOf(t, sevenRowCohort(t, withFlatTable), LifetimePlan{}, twoRates, oneRate)
	if l.Horizon != 100 { // exp(−0.05·t) passes 1% at 92 years.
		t.Fatalf("the usual horizon is %g", l.Horizon)
	}
	area := func(rate float64) float64 { return -math.Expm1(-100*rate) / rate }
	isNear(t, "arm A's mean", l.Groups[0].Mean.Estimate, area(0.3))
	isNear(t, "arm B's loss", l.Groups[1].Lost.Estimate, area(0.05)-area(0.1))
	shows(t, l.Sections(), "Mean survival: 6.19 years", "It is 19.9 years for people of the same age and sex who die at 2 times",
		"loses 13.7 life years", "Model 2 0.0 6.00 6.00 6.00", "Model 1 0.5 3.33 10.0 6.19")
}

func TestLifeLostIsInYearsWhateverTheUnit(t *testing.T) {
	c := sevenRowCohort(t, func(r *cohort.Roles) { withFlatTable(r); r.Unit = cohort.Months })
	l := lifetimeOf(t, c, LifetimePlan{Horizon: 12}, oneRate)
	lost := -240*math.Expm1(-0.05) + 6*math.Expm1(-2) // 6.52 months
	isNear(t, "the loss in months", l.Groups[len(l.Groups)-1].Lost.Estimate, lost)
	shows(t, l.Sections(), "loses 0.543 life years", "13.5% are still alive")
}

func TestWithoutALifeTableNoLifeIsSaidToBeLost(t *testing.T) {
	l := lifetimeOf(t, sevenRowCohort(t, nil), LifetimePlan{Horizon: 60}, oneRate)
	if all := l.Groups[len(l.Groups)-1]; !math.IsNaN(all.Lost.Estimate) || !math.IsNaN(all.Expected[0]) {
		t.Errorf("got %+v", all)
	}
	shows(t, l.Sections(), "Mean event-free time: 6.00 years", "There is no life table")
}
