package factors

import (
	"context"
	"errors"
	"math"
	"slices"
	"testing"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// example is, in R,
//
//	i <- 0:119; arm <- factor(i%%3); b <- (i*7)%%11; s <- as.numeric(i%%4 < 2)
//	time <- 2+((i*13)%%17)%/%(1+(arm==1)*s)+(i*3)%%7; status <- ifelse(i%%7 == 0, 2, i%%5 != 0)
func example() (data cure.Data, competing []bool) {
	data.Covariates = []cure.Covariate{{Column: cure.Column{Name: "arm", Levels: []string{"A", "B", "C"}}}, {Column: cure.Column{Name: "b"}}, {Column: cure.Column{Name: "s"}}}
	for i := range 120 {
		s := 1 - i%4/2
		for j, value := range []int{i % 3, i * 7 % 11, s} {
			data.Covariates[j].Values = append(data.Covariates[j].Values, float64(value))
		}
		data.Time = append(data.Time, float64(2+i*13%17/(1+i%3%2*s)+i*3%7))
		data.Event, competing = append(data.Event, i%7 != 0 && i%5 != 0), append(competing, i%7 == 0)
	}
	return data, competing
}

func tableOf(t *testing.T, data cure.Data, competing []bool) *Table {
	t.Helper()
	table, err := Of(t.Context(), data, competing)
	if err != nil {
		t.Fatal(err)
	}
	return table
}

// perUnit lists the coefficients and then their errors, as R prints them.
func (t *Table) perUnit(ratios []contrast.HazardRatios) []float64 {
	var values, errors []float64
	for i, r := range ratios {
		for k, c := range t.Factors[i].Comparisons {
			step := 1.0
			if c.Kind == contrast.Step {
				step = c.To - c.From
			}
			values, errors = append(values, r.Logs[k].Value/step), append(errors, r.Logs[k].SE/step)
		}
	}
	return append(values, errors...)
}

func TestAgreesWithR(t *testing.T) {
	data, competing := example()
	table := tableOf(t, data, competing)
	hazard := table.Ratios[Hazard]
	for name, pair := range map[string][2][]float64{
		"alone":    {table.perUnit(hazard.Alone[:1]), {0.5574544, 0.10228859, 0.28580714, 0.27992113}},
		"adjusted": {table.perUnit(hazard.Adjusted), {0.69602281, 0.1295818, 0.010450825, 0.50191934, 0.2975105, 0.2835392, 0.035781635, 0.2314429}},
		"Fine-Gray": {table.perUnit(table.Ratios[Subdistribution].Adjusted),
			{0.2989941, 0.087746448, 0.0006452484, 0.28422071, 0.26817956, 0.2545453, 0.032258346, 0.21595182}},
		"competing": {table.perUnit(table.Ratios[CompetingHazard].Adjusted),
			{0.23004494, -0.0508837, 0.021797978, 0.28038501, 0.58954236, 0.57989609, 0.075227513, 0.48044545}},
		"tests": {{hazard.Adjusted[0].Proportionality.P, hazard.Adjusted[2].Proportionality.P, hazard.Proportionality.P, hazard.Adjusted[0].Overall.ChiSquare},
			{0.258335479, 0.064458832, 0.085210568, 6.2958111}},
	} {
		if !floats.EqualApprox(pair[0], pair[1], 1e-5) {
			t.Errorf("%s: got %.7g, want %.7g", name, pair[0], pair[1])
		}
	}
	if got, want := table.Factors[0].Groups, []Count{{40, 28, 6}, {40, 27, 6}, {40, 27, 6}}; !slices.Equal(got, want) || table.Factors[1].Groups != nil || table.Terms != 4 {
		t.Errorf("got %+v", table)
	}
}

// The figures are those of coxph(Surv(time, status == 1) ~ arm * strata(s)).
func TestSubgroupsAgreeWithR(t *testing.T) {
	data, _ := example()
	var index []int
	for _, s := range data.Covariates[2].Values {
		index = append(index, int(s))
	}
	s := Within(data, tableOf(t, data, nil).Factors[0], index, 2)
	got := []float64{s.Groups[0].Logs[0].Value, s.Groups[0].Logs[0].SE, s.Groups[1].Logs[0].Value, s.Interaction[0].P, s.Interaction[1].P}
	if want := []float64{0.35167579, 0.39160247, 0.35167579 + 0.62501160, 0.28767193, 0.80712051}; !floats.EqualApprox(got, want, 1e-5) {
		t.Errorf("got %.7g, want %.7g", got, want)
	}
}

func TestASubgroupWithoutAnArmKeepsTheOtherComparison(t *testing.T) {
	data, _ := example()
	index := make([]int, 120)
	for i := range 60 {
		index[i] = min(1, i%3^1) // the first half, without B
	}
	s := Within(data, tableOf(t, data, nil).Factors[0], index, 2)
	if logs := s.Groups[1].Logs; logs[0].Sound() || !logs[1].Sound() || !math.IsNaN(s.Interaction[0].P) || math.IsNaN(s.Interaction[1].P) {
		t.Errorf("got %+v", s)
	}
}

func TestALevelWithoutEventsHasNoRatio(t *testing.T) {
	data, competing := example()
	for i := 2; i < 120; i += 3 {
		data.Event[i] = false
	}
	for _, r := range tableOf(t, data, competing).Ratios[:2] {
		for _, arm := range []contrast.HazardRatios{r.Alone[0], r.Adjusted[0]} {
			if !arm.Logs[0].Sound() || !math.IsNaN(arm.Logs[1].Value) || !math.IsNaN(arm.Overall.P) {
				t.Errorf("measure %d: got %+v", r.Measure, arm)
			}
		}
	}
}

func TestTooFewEventsLeaveOnlyTheRatiosAlone(t *testing.T) {
	data, _ := example()
	clear(data.Event[10:])
	r := tableOf(t, data, nil).Ratios[Hazard]
	if !errors.Is(r.Unadjusted, errTooFewEvents) || r.Adjusted[1].Logs[0].Sound() || !r.Alone[1].Logs[0].Sound() {
		t.Errorf("got %+v", r)
	}
}

func TestCancelled(t *testing.T) {
	data, _ := example()
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	if _, err := Of(ctx, data, nil); !errors.Is(err, context.Canceled) {
		t.Errorf("got %v", err)
	}
}

// When every censored patient outlasts the events, the odds ratio of cure is that of the two-by-two table, with Woolf's error.
func TestCureOddsWithCompleteFollowUp(t *testing.T) {
	data := cure.Data{Covariates: []cure.Covariate{{Column: cure.Column{Name: "arm", Levels: []string{"A", "B"}}}, {Column: cure.Column{Name: "dose"}}}}
	for i := range 200 {
		arm := i % 2
		event, time := i/2%10 >= 3+3*arm, 1000.0 // 30 and 60 of 100 are cured.
		if event {
			time = 1 + float64(i*7%13)/10
		}
		data.Time, data.Event = append(data.Time, time), append(data.Event, event)
		data.Covariates[0].Values, data.Covariates[1].Values = append(data.Covariates[0].Values, float64(arm)), append(data.Covariates[1].Values, float64(i/20))
	}
	mixture, err := cure.Fit(t.Context(), cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.On("scale", "arm"), data)
	table := tableOf(t, data, nil)
	if err != nil || table.AddCureOdds(t.Context(), data, mixture) != nil {
		t.Fatal(err)
	}
	odds, value, se := table.Ratios[1], math.Log(60.0/40/(30.0/70)), math.Sqrt(1.0/60+1.0/40+1.0/30+1.0/70)
	if got := append(table.perUnit(odds.Alone[:1]), table.perUnit(odds.Adjusted)[:2]...); !floats.EqualApprox(got, []float64{value, se, value, 0}, 1e-3) {
		t.Errorf("got %.5g, want %.5g with the error %.5g, and nothing for the dose", got, value, se)
	}
}
