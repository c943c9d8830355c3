package app

import (
	"math/rand/v2"
	"slices"
	"testing"

	"plateau/app/cohort"
	"plateau/stats/cure"
	"plateau/stats/dist"
)

func TestTheUsualGridSuitsTheData(t *testing.T) {
	for file, want := range map[string]struct{ models, cured, adjusted, covariates int }{
		"melanoma.csv": {65, 60, 0, 2},
		"aids.csv":     {25, 20, 25, 0},
		"kevlar.csv":   {13, 0, 0, 0},
	} {
		c := exampleCohort(t, file)
		got := want
		got.models, got.cured, got.adjusted = 0, 0, 0
		for _, spec := range UsualGrid(c).Specs(c) {
			if err := Advise(c, spec).Obstacle; err != nil || len(spec.Covariates()) != want.covariates {
				t.Errorf("%s, %s: %v, covariates %q", file, spec.Name(), err, spec.Covariates())
			}
			if got.models++; spec.HasCure() {
				got.cured++
			}
			if spec.ZeroAdjusted {
				got.adjusted++
			}
		}
		if got != want {
			t.Errorf("%s: got %+v, want %+v", file, got, want)
		}
	}
}

func TestEveryTickGivesValidModelsWithTheirOwnNames(t *testing.T) {
	c := exampleCohort(t, "melanoma.csv")
	choices := GridChoices{Causes: cure.AllCauses(), Covariates: []string{"ulcer"}, Destructive: true, ZeroInflated: true}
	for _, family := range dist.Families() {
		choices.Baselines = append(choices.Baselines, family.Name)
	}
	names := map[string]bool{}
	for _, spec := range choices.Specs(c) {
		if err := spec.Validate(); err != nil || len(spec.Covariates()) != 1 {
			t.Errorf("%s: %v, covariates %q", spec.Name(), err, spec.Covariates())
		}
		names[ModelName(spec)] = true
	}
	// 17 proper baselines with no cure or one of 5 laws in 4 versions, and 2 defective ones.
	if want := 17*(1+5*4) + 2; len(names) != want {
		t.Errorf("%d names, want %d", len(names), want)
	}
}

func TestNoRunOfChoicesContradictsItselfOrLosesACovariate(t *testing.T) {
	covariates := exampleCohort(t, "melanoma.csv").Data.Covariates
	random := rand.New(rand.NewPCG(3, 4))
	spec := plainMixture.WithCovariates(covariates)
	for range 5000 {
		after, form := spec, ""
		switch random.IntN(6) {
		case 0:
			after.Causes = cure.AllCauses()[random.IntN(len(cure.AllCauses()))]
		case 1:
			after.Baseline = dist.Families()[random.IntN(len(dist.Families()))].Name
		case 2:
			after.Destructive = !after.Destructive
		case 3:
			after.ZeroInflated = !after.ZeroInflated
		case 4:
			after.ZeroAdjusted = !after.ZeroAdjusted
		default:
			form = []string{cure.Cure, cure.Theta}[random.IntN(2)]
		}
		next := Reshape(spec, after, form, covariates)
		used := next.Covariates()
		if slices.Sort(used); next.Validate() != nil || !slices.Equal(used, []string{"thickness", "ulcer"}) {
			t.Fatalf("%+v became %+v: %v", spec, next, next.Validate())
		}
		if next.Causes != after.Causes && after.Causes != spec.Causes || next.Baseline != after.Baseline && after.Baseline != spec.Baseline {
			t.Fatalf("the choice %+v was overruled: %+v", after, next)
		}
		spec = next
	}
}

func TestTheGridLeavesTheExponentialUntilLast(t *testing.T) {
	grid := GridChoices{Causes: []cure.Causes{cure.None, cure.Poisson}, Baselines: []string{"exponential", "weibull"}}
	specs := grid.Specs(&cohort.Cohort{})
	if len(specs) != 4 || specs[1].Baseline != "weibull" || specs[2].Baseline != "exponential" {
		t.Errorf("got %v", specs)
	}
}
