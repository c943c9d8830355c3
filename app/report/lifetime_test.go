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
	l := lifetimeOf(t, sevenRowCohort(t, withFlatTable), LifetimePlan{Arms: new(false)}, twoRates, oneRate)
	if l.Horizon != 100 { // exp(−0.05·t) passes 1% at 92 years.
		t.Fatalf("the usual horizon is %g", l.Horizon)
	}
	area := func(rate float64) float64 { return -math.Expm1(-100*rate) / rate }
	isNear(t, "arm A's mean", l.Groups[0].Mean.Estimate, area(0.3))
	isNear(t, "arm B's loss", l.Groups[1].Lost.Estimate, area(0.05)-area(0.1))
	shows(t, l.Sections(), "Mean survival: 6.19 years", "It is 19.9 years for people of the same age and sex who die at 2 times",
		"loses 13.7 life years", "Model 2 0.0 6.00 6.00 6.00", "Base case: Model 1 0.5 3.33 10.0 6.19")
}

// The arms' hazards are as above. A mortality ratio only moves hazard between the background and the excess.
func TestLifeYearsGainedHaveTheirClosedForm(t *testing.T) {
	area := func(rate, to float64) float64 { return -math.Expm1(-to*rate) / rate }
	l := lifetimeOf(t, sevenRowCohort(t, withFlatTable), LifetimePlan{Discount: new(5.0)}, twoRates, oneRate)
	gain, force := l.Groups[1].Gain, math.Log(1.05)
	isNear(t, "the gain", gain.Plain.Estimate, area(0.1, 100)-area(0.3, 100))
	isNear(t, "the discounted gain", gain.Discounted.Estimate, area(0.1+force, 100)-area(0.3+force, 100))
	shows(t, l.Sections(), "Life years gained over arm A: 6.67 with arm B", "Discounted at 5% a year", "mortality ratio 1.5 – 3.33 10.00 6.67 3.85")

	l = lifetimeOf(t, sevenRowCohort(t, withFlatTable), LifetimePlan{CuredAfter: 5}, twoRates)
	held := func(rate float64) float64 { return area(rate, 5) + math.Exp(-5*rate)*area(0.05, 95) }
	isNear(t, "the gain with a cure time", l.Groups[1].Gain.Plain.Estimate, held(0.1)-held(0.3))
	shows(t, l.Sections(), "those still alive at 5 years are cured", "an assumption, not a finding", "Model 1, cured after 10 years")
}

func TestAGainIsInYearsWhateverTheUnit(t *testing.T) {
	c := sevenRowCohort(t, func(r *cohort.Roles) { withFlatTable(r); r.Unit = cohort.Months })
	l := lifetimeOf(t, c, LifetimePlan{Horizon: 1200}, twoRates)
	force := math.Log(1.035) / 12
	isNear(t, "the discounted gain in months", l.Groups[1].Gain.Discounted.Estimate, 1/(0.1+force)-1/(0.3+force))
	shows(t, l.Sections(), "Life years gained over arm A: 0.556 with arm B", "cured after 60 months")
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
