package cure

import (
	"math"
	"math/rand/v2"
	"runtime"
	"slices"
	"strings"
	"testing"

	"plateau/stats/internal/newton"
	"plateau/stats/internal/search"
)

func TestEverySubmodelEmbedsWithItsOwnLikelihood(t *testing.T) {
	random, baselines := rand.New(rand.NewPCG(7, 7)), map[[2]string]bool{}
	specs := append(everyModel(), Spec{Baseline: "owb", Causes: None}.Fix("c", 2.5), Spec{Baseline: "weibull", Causes: NegBin}.Fix(Phi, -1))
	data := drawCovariates(random, 40, 0.3)
	drawOutcomes(random, drawModel(random, Spec{Baseline: "weibull", Causes: Poisson}, 0.3), data, 0.9, 1)
	for i := range data.Time {
		data.Event[i] = i%4 > 0
	}
	for _, spec := range specs {
		for _, p := range spec.Parameters() {
			if spec.Setting(p.Name).Fixed == nil && random.IntN(3) == 0 {
				spec = spec.On(p.Name, testColumns[random.IntN(3)].Name)
			}
		}
		general, err := newFitting(spec, data)
		if err != nil {
			t.Fatal(err)
		}
		for i, sub := range spec.submodels() {
			simpler := mustProblem(t, sub.spec, data).Design
			model := drawModel(random, sub.spec, 0.2)
			want := model.LogLik(data)
			if !(want > -1e4) { // beyond the wall, or too steep for an absolute tolerance
				continue
			}
			fit := &search.Optimum{Point: &newton.Point{X: simpler.FromUser(model.coefficients)}, LogLik: want}
			embedded := search.NewClimber(t.Context(), general.problem, &search.Default, 1).Embed(general.problem.Embedding(general.submodels()[i], simpler), fit)
			if !(math.Abs(embedded.LogLik-want) < 1e-6) || len(embedded.Held) != len(general.model.layout.Terms)-len(simpler.Terms) && sub.spec.Baseline != "gamma" {
				t.Errorf("%s in %s: %g, want %g, holding %v", sub.spec.identity(), spec.identity(), embedded.LogLik, want, embedded.Held)
			}
			baselines[[2]string{spec.Baseline, sub.spec.Baseline}] = true
		}
	}
	if !baselines[[2]string{"minwb", "burr"}] || !baselines[[2]string{"gengamma", "gamma"}] {
		t.Errorf("only %v were tried", baselines)
	}
}

func TestASimplerBaselineKeepsTheCovariates(t *testing.T) {
	subs := Spec{Baseline: "ew", Causes: None}.On("a", "x", "z").On("b", "x").submodels()
	i := slices.IndexFunc(subs, func(sub submodel) bool { return sub.spec.Baseline == "weibull" })
	if i < 0 || !slices.Equal(subs[i].spec.Setting("scale").Covariates, []string{"x", "z"}) || !subs[i].spec.Setting("shape").plain() {
		t.Errorf("the submodels are %+v", subs)
	}
}

// On each of these a search of the model alone ends below a nested fit.
func TestNestedFitsLiftAFit(t *testing.T) {
	for kind, seed := range map[string]int{
		"a step in a covariate":                          700,
		"a maximum two steps down":                       1512,
		"every way up is a spike":                        1910,
		"an edge at tied first events":                   4376,
		"an edge among spikes":                           271,
		"an edge":                                        1654,
		"an edge beyond the reach of any climb":          2859,
		"an edge below a model with only spikes":         10104,
		"an edge two steps below a smooth fit":           11542,
		"an edge at ties beside a calm peak":             12183,
		"another account of the cured share":             14176,
		"a limit that hides a layer's maximum":           16382,
		"a calm peak of a layered model with few events": 20030,
		"binomial causes that become certain":            31242,
	} {
		if faults := judge(t, drawProblem(seed), -math.MaxFloat64).faults; faults != nil {
			t.Errorf("%s: %v", kind, faults)
		}
	}
}

func TestAModelWithOnlySpikesFallsBackOnItsBoundary(t *testing.T) {
	p := drawProblem(3224)
	if r := mustFit(t, p.spec, p.data); r.Status == Failed || !strings.Contains(strings.Join(r.Notes, ""), "fit of a simpler model") {
		t.Errorf("%s: %v", r.Status, r.Notes)
	}
}

func TestALatticeIsTheSameOnAnyNumberOfCores(t *testing.T) {
	defer runtime.GOMAXPROCS(runtime.GOMAXPROCS(1))
	p := drawProblem(1654)
	alone := mustFit(t, p.spec, p.data)
	runtime.GOMAXPROCS(5)
	if together := mustFit(t, p.spec, p.data); !slices.Equal(alone.Model.coefficients, together.Model.coefficients) {
		t.Errorf("%v on one core, %v on five", alone.Model.coefficients, together.Model.coefficients)
	}
}

// The stress run trusts submodels to list what is nested; nest judges pairs on its own.
func TestSubmodelsLeadToEveryNestedModel(t *testing.T) {
	specs := slices.DeleteFunc(everyModel(), func(s Spec) bool { return s.Setting(Phi).Fixed != nil })
	// Without covariates theta and cure are two forms of one model.
	name := Spec.Name
	pairs := 0
	for _, general := range specs {
		reached := map[string]bool{name(general): true}
		for waiting := []Spec{general}; len(waiting) > 0; waiting = waiting[1:] {
			for _, sub := range waiting[0].submodels() {
				if !reached[name(sub.spec)] {
					reached[name(sub.spec)], waiting = true, append(waiting, sub.spec)
				}
			}
		}
		for _, simple := range specs {
			if _, nested := nest(simple, general); nested {
				if pairs++; !reached[name(simple)] {
					t.Errorf("%s is not reached from %s", name(simple), name(general))
				}
			}
		}
	}
	if pairs <= len(specs) {
		t.Errorf("only %d pairs were nested", pairs)
	}
}
