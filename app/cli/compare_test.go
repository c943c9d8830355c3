package cli

import (
	"math"
	"testing"
)

type printedComparison struct {
	Models []printedFit
	Tests  []struct {
		Simple, General string
		Statistic, P    float64
	}
}

func TestCompareRanksAndTestsThePapersModels(t *testing.T) {
	c := printedJSON[printedComparison](t, "compare "+melanomaData+"--covariates thickness,ulcer --causes poisson,geometric,negbin --baselines weibull --covariates-on cure")
	aic := []float64{2*201.5223 + 12, 2*205.4175 + 10, 2*207.8338 + 10}
	total := 1 + math.Exp((aic[0]-aic[1])/2) + math.Exp((aic[0]-aic[2])/2)
	if len(c.Models) != 4 || len(c.Tests) != 2 {
		t.Fatalf("%+v", c)
	}
	for i, m := range c.Models[:3] { // The default model follows, unranked.
		agrees(t, m.Name+" ΔAIC", m.Delta, aic[i]-aic[0], 1e-3)
		agrees(t, m.Name+" weight", m.Weight, math.Exp((aic[0]-aic[i])/2)/total, 1e-4)
	}
	// From R's pchisq; halved for the Poisson, which is on a boundary.
	for _, test := range c.Tests {
		want := map[string]float64{"Geometric, Weibull": 0.0052525, "Poisson, Weibull": 0.00019051}[test.Simple]
		agrees(t, test.Simple, test.P, want, want/1000)
	}
}

func TestCompareWarnsWhenGoodModelsDisagree(t *testing.T) {
	printsText(t, "compare "+melanomaData+"--covariates thickness,ulcer --covariates-on cure",
		"Negative binomial, Weibull -201.52 6 415.0", "disagree, from", "Models without cure (5,", "On a boundary")
}

// With a Gompertz baseline the negative binomial's density can start abruptly at the first death.
func TestAnEdgeIsListedButNeitherRankedNorTested(t *testing.T) {
	command := "compare " + melanomaData + "--causes poisson,negbin --baselines gompertz,weibull"
	c := printedJSON[struct {
		Models []struct {
			Name   string
			AIC    float64
			Edge   bool
			Weight *float64
		}
		Tests []struct {
			General string
			P       *float64
		}
	}](t, command)
	edge, total := c.Models[3], 0.0
	if !edge.Edge || edge.Name != "Negative binomial, Gompertz" || edge.Weight != nil || edge.AIC > c.Models[0].AIC {
		t.Fatalf("%+v", c.Models)
	}
	for _, m := range c.Models[:3] {
		total += *m.Weight
	}
	agrees(t, "the other weights", total, 1, 1e-12)
	for _, test := range c.Tests {
		if (test.P == nil) != (test.General == edge.Name) {
			t.Errorf("the test of %s has p = %v", test.General, test.P)
		}
	}
	printsText(t, command, "not ranked", "Averaged over the 3 models")
	printsText(t, "compare "+melanomaData+"--causes negbin --baselines gompertz", "best")
}

func TestEveryComparedModelUsesTheSameRows(t *testing.T) {
	c := printedJSON[printedComparison](t, "compare ../../assets/examples/colon.csv --time years --event recurred --covariates rx,nodes --baselines weibull")
	for _, m := range c.Models {
		if m.N != 911 || m.Dropped != 18 {
			t.Errorf("%s: %d rows, %d dropped", m.Name, m.N, m.Dropped)
		}
	}
}

func TestCompareAllowsForEventsAtZero(t *testing.T) {
	printsText(t, "compare "+aidsData+"--baselines weibull --causes none,bernoulli", "Zero-adjusted mixture, Weibull", "Zero-adjusted no cure, Weibull")
	isRefused(t, "compare "+aidsData+"--causes gamma", "no law")
	isRefused(t, "compare "+aidsData+"--baselines poisson", "--baselines")
}
