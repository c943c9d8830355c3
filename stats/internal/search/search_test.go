package search

import (
	"context"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/gonum/diff/fd"
	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/mat"
	"gonum.org/v1/gonum/optimize/functions"

	"plateau/stats/internal/newton"
)

// known is a function with no model behind it. It is its own objective.
type known struct {
	height     func(x []float64) float64
	regularity func(x []float64) Regularity
	opening    [][]float64
	submodels  []Submodel
	multimodal bool
}

func (k *known) Traits() *Traits {
	return &Traits{Rows: 100, EventRows: 100, Size: 100, Events: 100, Coefficients: len(k.opening[0]), Multimodal: k.multimodal}
}
func (k *known) Objective(context.Context, int) Objective { return k }
func (k *known) Starts() Starts                           { return &scattered{k, rand.New(rand.NewPCG(1, 1))} }
func (k *known) Subsample(int) Problem                    { return k }
func (k *known) Submodels() []Submodel                    { return k.submodels }
func (k *known) SetBarrier(float64)                       {}
func (k *known) Calibrate([]*newton.Point) bool           { return false }
func (k *known) Imprecise() bool                          { return false }

func (k *known) LogLik(p *newton.Point) {
	p.Value = k.height(p.X)
	fd.Gradient(p.Gradient, k.height, p.X, &fd.Settings{Formula: fd.Central})
	var hessian mat.SymDense
	fd.Hessian(&hessian, k.height, p.X, &fd.Settings{Formula: fd.Central, Step: 1e-4})
	mat.NewDense(len(p.X), len(p.X), p.Hessian).Copy(&hessian)
}

func (k *known) Regularity(x []float64) Regularity {
	if k.regularity == nil {
		return Smooth
	}
	return k.regularity(x)
}

func (k *known) SpikeGrowth(x []float64) float64 {
	if k.Regularity(x) == Spike {
		return x[0]
	}
	return 0
}

type scattered struct {
	*known
	random *rand.Rand
}

func (s *scattered) Opening() (starts []Start) {
	for _, x := range s.opening {
		starts = append(starts, Start{X: x})
	}
	return starts
}
func (s *scattered) Further() []Start        { return nil }
func (s *scattered) Mutated([]float64) Start { return s.Random() }

func (s *scattered) Random() (start Start) {
	for range s.opening[0] {
		start.X = append(start.X, 8*s.random.Float64()-4)
	}
	return start
}

func minus(f func([]float64) float64) func([]float64) float64 {
	return func(x []float64) float64 { return -f(x) }
}

// bumps has a peak of height 0 at −2, and one of this height at 2.
func bumps(height float64) func([]float64) float64 {
	return func(x []float64) float64 {
		return math.Log(math.Exp(-8*(x[0]+2)*(x[0]+2)) + math.Exp(height-8*(x[0]-2)*(x[0]-2)))
	}
}

func TestFindsThePeaksOfKnownFunctions(t *testing.T) {
	for name, c := range map[string]struct {
		f           func([]float64) float64
		start, peak []float64
	}{
		"Rosenbrock":     {functions.ExtendedRosenbrock{}.Func, []float64{-1.2, 1}, []float64{1, 1}},
		"Beale":          {functions.Beale{}.Func, []float64{1, 1}, []float64{3, 0.5}},
		"Wood":           {functions.Wood{}.Func, []float64{-3, -1, -3, -1}, []float64{1, 1, 1, 1}},
		"helical valley": {functions.HelicalValley{}.Func, []float64{-1, 0, 0}, []float64{1, 0, 0}},
		// It has six minima, of which the start is in the highest. The last term picks one of the two lowest.
		"six-hump camel": {func(x []float64) float64 {
			return functions.CamelSix{}.Func(x) + math.Pow(max(0, x[1]), 4)
		}, []float64{1.6, 0.57}, []float64{0.08984, -0.71266}},
	} {
		best := Maximise(t.Context(), &known{height: minus(c.f), opening: [][]float64{c.start}, multimodal: true}, &Default).Best
		if best.Ending != newton.Peak || !floats.EqualApprox(best.Point.X, c.peak, 1e-4) {
			t.Errorf("%s: ending %d at %v, want %v", name, best.Ending, best.Point.X, c.peak)
		}
	}
}

func TestASupremumAtInfinityIsFlat(t *testing.T) {
	rising := &known{height: func(x []float64) float64 { return -math.Exp(-x[0]) - x[1]*x[1] }, opening: [][]float64{{0, 1}}}
	if best := Maximise(t.Context(), rising, &Default).Best; best.Ending == newton.Peak || best.LogLik < -1e-6 {
		t.Errorf("ending %d at the height %g", best.Ending, best.LogLik)
	}
}

func TestChoosesBetweenPeaksEdgesAndSpikes(t *testing.T) {
	for _, c := range []struct {
		height   float64
		kind     Regularity
		wantAt   float64
		runnerUp bool
		want     Result
	}{
		{1, Smooth, 2, true, Result{}},
		{9, Smooth, 2, false, Result{}},
		{1, Edge, -2, false, Result{HigherEdge: true}},
		{9, Edge, 2, false, Result{}},
	} {
		k := &known{height: bumps(c.height), opening: [][]float64{{-2.5}, {2.5}}, regularity: func(x []float64) Regularity {
			if x[0] > 0 {
				return c.kind
			}
			return Smooth
		}}
		got := Maximise(t.Context(), k, &Default)
		if math.Abs(got.Best.Point.X[0]-c.wantAt) > 1e-4 || (got.RunnerUp != nil) != c.runnerUp || got.HigherEdge != c.want.HigherEdge {
			t.Errorf("with a second peak of kind %d at the height %g: %+v at %v", c.kind, c.height, got, got.Best.Point.X)
		}
	}
	unbounded := &known{
		height: func(x []float64) float64 { return x[0]*x[0]*x[0]/3 - x[0] }, opening: [][]float64{{2}, {0}},
		regularity: func(x []float64) Regularity { return map[bool]Regularity{true: Spike}[x[0] > 3] },
	}
	if got := Maximise(t.Context(), unbounded, &Default); math.Abs(got.Best.Point.X[0]+1) > 1e-4 || !got.MetSpike {
		t.Errorf("beside a spike: %+v at %v", got, got.Best.Point.X)
	}
}

// The higher peak is a needle on the line x₁ = 0, which only the submodel along that line finds.
func TestAFitIsNeverBelowItsSubmodel(t *testing.T) {
	height := func(x []float64) float64 {
		return -floats.Dot(x, x)/400 + 3*math.Exp(-(x[0]-9)*(x[0]-9)-50*x[1]*x[1]) + math.Exp(-floats.Dot(x, x)/50)
	}
	line := &known{height: func(x []float64) float64 { return height([]float64{x[0], 0}) }, opening: [][]float64{{8.5}}}
	whole := &known{height: height, opening: [][]float64{{1, 1}}, regularity: func(x []float64) Regularity {
		return map[bool]Regularity{true: Edge}[x[0] < 5] // so that the surface is a difficult one
	}}
	if best := Maximise(t.Context(), whole, &Default).Best; best.LogLik > 2 {
		t.Fatal("the search finds the needle alone")
	}
	whole.submodels = []Submodel{{Key: "line", Problem: func() Problem { return line }, Embedding: func(Problem) Embedding {
		return Embedding{Source: []int{0, -1}, Place: func(x []float64, _ float64) []float64 { return []float64{x[0], 0} }}
	}}}
	if best := Maximise(t.Context(), whole, &Default).Best; best.LogLik < height([]float64{9, 0}) {
		t.Errorf("the fit is %g at %v", best.LogLik, best.Point.X)
	}
}

// The maximum of −|x|²/2 − w·(x₀ + x₁ − 2)²/2 has both coordinates at 2w/(1 + 2w).
func TestAPenaltyHoldsAQuantityNearItsTarget(t *testing.T) {
	bowl := &known{height: func(x []float64) float64 { return -floats.Dot(x, x) / 2 }, opening: [][]float64{{0, 0}}}
	penalty := &Penalty{Target: 2, Weight: 50, Quantity: func(x []float64) *newton.Point {
		return &newton.Point{X: x, Value: x[0] + x[1], Gradient: []float64{1, 1}, Hessian: make([]float64, 4)}
	}}
	c := NewClimber(t.Context(), bowl, &Default, 1)
	got := c.Penalised([]float64{3, -3}, penalty, math.Inf(-1))
	if !floats.EqualApprox(got.Point.X, slices.Repeat([]float64{100. / 101}, 2), 1e-3) || math.Abs(got.LogLik+100./101) > 1e-6 {
		t.Errorf("the height %g at %v", got.LogLik, got.Point.X)
	}
	if c.Penalised([]float64{3, -3}, penalty, 0) != nil {
		t.Error("a point below the height to beat was returned")
	}
}

func TestACancelledSearchStops(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	valley := &known{height: minus(functions.ExtendedRosenbrock{}.Func), opening: [][]float64{{-1.2, 1}}, multimodal: true}
	if best := Maximise(ctx, valley, &Default).Best; best.Ending != newton.Stopped {
		t.Errorf("ending %d", best.Ending)
	}
}
