package cure

import (
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strings"
	"testing"

	"plateau/stats/dist"
	"plateau/stats/internal/parallel"
)

var (
	stressCount = flag.Int("stress", 24, "how many simulated problems TestStress fits")
	stressFirst = flag.Int("stress.first", 0, "the seed of the first problem")
	stressCache = flag.String("stress.cache", "", "a file that keeps the wide searches' maxima between runs")
)

// problem is a simulated data set, and the model that it came from.
type problem struct {
	seed  int
	truth *Model // in the data's units; nil where ties or a change of unit took the data out of the model
	spec  Spec
	data  Data
	kind  []string
}

func drawSpec(random *rand.Rand, seed int) Spec {
	families, all := dist.Families(), forms()
	family := families[seed%len(families)]
	spec := all[random.IntN(len(all))]
	if family.Defective || random.IntN(6) == 0 {
		spec = Spec{Causes: None, ZeroAdjusted: spec.ZeroAdjusted}
	}
	spec.Baseline = family.Name
	var covariates []Covariate
	for _, c := range drawCovariates(random, 9, 0.3).Covariates {
		if random.IntN(2) == 0 {
			covariates = append(covariates, c)
		}
	}
	spec = spec.WithCovariates(covariates)
	if parameters := spec.Parameters(); random.IntN(4) == 0 {
		if p := parameters[random.IntN(len(parameters))].Name; spec.Setting(p).Fixed == nil && len(spec.Setting(p).Covariates) == 0 {
			spec = spec.On(p, testColumns[random.IntN(2)].Name)
		}
	}
	return spec
}

// drawProblem redraws until Fit would accept the problem.
func drawProblem(seed int) problem {
	random := rand.New(rand.NewPCG(uint64(seed), 2026))
	for {
		p := problem{seed: seed, spec: drawSpec(random, seed)}
		is := func(kind string, oneIn int) bool {
			if random.IntN(oneIn) > 0 {
				return false
			}
			p.kind = append(p.kind, kind)
			return true
		}
		lastLevel, slope, quantile, multiple := 0.3, 0.6, 0.95, 1+4*random.Float64()
		if is("rare level", 6) {
			lastLevel = 0.01
		}
		if is("separation", 10) {
			slope = 4
		}
		if is("heavy censoring", 5) {
			quantile, multiple = 0.15+0.5*random.Float64(), 1
		}
		// Small samples are the hard ones, and large ones the slow ones to check.
		n := 20 * math.Pow(25, random.Float64())
		if is("large", 12) {
			n = 500 * math.Pow(10, random.Float64())
		}
		p.data = drawCovariates(random, int(n+0.5), lastLevel)
		p.truth = drawModel(random, p.spec, slope)
		if is("boundary", 5) {
			pushToLimit(random, p.truth)
		}
		drawOutcomes(random, p.truth, p.data, quantile, multiple)
		if is("ties", 6) {
			roundTimes(p.data, 4+random.IntN(12))
		}
		if is("time unit", 2) {
			p.rescaleTime(math.Pow(10, -6+15*random.Float64()))
		}
		if is("covariate scale", 3) {
			p.rescaleCovariate(math.Pow(10, -6+12*random.Float64()), 1000*random.Float64())
		}
		if d, err := newDesign(p.spec, p.data); err == nil && 20*d.events() >= d.rows() && slices.Max(p.data.Time) < 1e30 {
			return p
		}
	}
}

func pushToLimit(random *rand.Rand, m *Model) {
	var limits []int
	for _, b := range m.layout.blocks {
		if b.intercept && slices.Contains([]string{Pi, P, Phi, Cure, Zero, "lambda"}, b.Name) || m.layout.family == mustFamily("minwb") && (b.Name == "a" || b.Name == "k") {
			limits = append(limits, b.from)
		}
	}
	if len(limits) > 0 {
		i := limits[random.IntN(len(limits))]
		if m.coefficients[i] = -25; m.layout.terms[i].Parameter == P {
			m.coefficients[i] = 25
		}
	}
}

func mustFamily(name string) *dist.Family {
	family, err := dist.Lookup(name)
	if err != nil {
		panic(err)
	}
	return family
}

// roundTimes rounds up to a grid with this many steps below the upper decile.
func roundTimes(data Data, steps int) {
	grid := slices.Sorted(slices.Values(data.Time))[len(data.Time)*9/10] / float64(steps)
	for i, t := range data.Time {
		data.Time[i] = math.Ceil(t/grid) * grid
	}
}

// rescaleTime carries the truth along, exactly where the family has a free scale.
func (p *problem) rescaleTime(factor float64) {
	before, err := newDesign(p.spec, p.data)
	for i := range p.data.Time {
		p.data.Time[i] *= factor
	}
	if after, err2 := newDesign(p.spec, p.data); err == nil && err2 == nil {
		p.truth.coefficients, _ = after.toUser(before.fromUser(p.truth.coefficients))
	}
}

func (p *problem) rescaleCovariate(factor, shift float64) {
	for i, v := range p.data.Covariates[0].Values {
		p.data.Covariates[0].Values[i] = (v + shift) * factor
	}
	for i, t := range p.truth.layout.terms {
		if t.Name == "x" {
			p.truth.coefficients[p.truth.layout.blocks[t.block].from] -= shift * p.truth.coefficients[i]
			p.truth.coefficients[i] /= factor
		}
	}
}

// wideSearch is the best of 200 starts drawn blindly around the origin of the
// working coordinates, with none of Fit's reading of the data. Spikes are left out.
func wideSearch(t *testing.T, p problem) float64 {
	t.Helper()
	if best := wideSummit(t, p); best != nil {
		return best.height
	}
	return -math.MaxFloat64
}

func wideSummit(t *testing.T, p problem) *summit {
	t.Helper()
	d, _ := newDesign(p.spec, p.data)
	random, s := rand.New(rand.NewPCG(uint64(p.seed), 200)), newSearch(t.Context(), d)
	s.climbers = s.climbers[:1]
	for range 20 {
		starts := make([]start, 10)
		for i := range starts {
			starts[i].x = make([]float64, len(d.terms))
			for j, term := range d.terms {
				if starts[i].x[j] = random.NormFloat64(); term.block >= d.baselineSize() {
					starts[i].x[j] *= 2
				} else if term.column != absent {
					starts[i].x[j] /= 2
				}
			}
		}
		s.round(starts)
	}
	return s.finish().best
}

// simpler lists models that are nested in spec by one step.
func simpler(spec Spec) (specs []Spec) {
	without := func(s Spec, parameters ...string) Spec {
		s.Settings = slices.DeleteFunc(slices.Clone(s.Settings), func(t Setting) bool { return slices.Contains(parameters, t.Parameter) })
		return s
	}
	add := func(s Spec, change func(*Spec)) {
		change(&s)
		if _, nested := nest(s, spec); nested && s.Validate() == nil && s.Name() != spec.Name() {
			specs = append(specs, s)
		}
	}
	add(without(spec, Theta, Cure), func(s *Spec) { s.Causes = None })
	for _, r := range mustFamily(spec.Baseline).Kernel().Reductions {
		var names []string
		for _, p := range mustFamily(spec.Baseline).Parameters {
			names = append(names, p.Name)
		}
		add(without(spec, names...), func(s *Spec) { s.Baseline = r.To })
	}
	for _, sub := range spec.submodels() {
		specs = append(specs, sub.spec)
	}
	return specs
}

// stressTolerance is the difference in log-likelihood that counts as another maximum.
const stressTolerance = 0.01

// The faults that are counted; any other fails the test at once. A nested fit
// that is an edge is, like a spike, no estimate for a smooth fit to match.
const (
	belowWide = "below the wide search"
	belowEdge = "below a nested edge"
)

type verdict struct {
	status Status
	wide   float64
	faults []string
}

func judge(t *testing.T, p problem, wide float64) (v verdict) {
	t.Helper()
	r, err := Fit(t.Context(), p.spec, p.data)
	if err != nil {
		return verdict{faults: []string{"refused: " + err.Error()}}
	}
	if v.status, v.wide = r.Status, wide; wide == 0 {
		v.wide = wideSearch(t, p)
	}
	fault := func(kind string, by float64) {
		v.faults = append(v.faults, fmt.Sprintf("%s: by %.3f, seed %d, %s, n %d, events %d, %d parameters, %s %v", kind, by, p.seed, p.spec.Name(), r.N, r.Events, r.NPar, r.Status, p.kind))
	}
	height := r.LogLik
	if r.Status == Failed {
		height = -math.MaxFloat64
	} else if !presentable(r) || !consistent(r, p.data) || !(math.Abs(r.Model.LogLik(p.data)-height) < 1e-3) {
		fault("bad number", r.Model.LogLik(p.data)-height)
	}
	if by := v.wide - height; by > stressTolerance {
		fault(belowWide, min(by, 999))
	}
	if r.Status == Failed {
		return v
	}
	if by := p.truth.LogLik(p.data) - height; by > stressTolerance {
		fault("below the truth", by)
	}
	for _, spec := range simpler(p.spec) {
		if nested, err := Fit(t.Context(), spec, p.data); err == nil && nested.LogLik-height > stressTolerance {
			if hasEdge(nested) {
				fault(belowEdge, nested.LogLik-height)
			} else {
				fault("below a nested fit", nested.LogLik-height)
			}
			break
		}
	}
	return v
}

func hasEdge(r *Result) bool { return strings.Contains(strings.Join(r.Notes, ""), "jumps abruptly") }

// consistent reports whether the fitted hazard is the slope of the fitted
// survival at the events, which it is not if a climb has fed on rounding error.
func consistent(r *Result, data Data) bool {
	const step = 1e-6
	if hasEdge(r) {
		return true
	}
	for row, t := range data.Time[:min(len(data.Time), 100)] {
		law := r.Model.AtRow(data, row)
		slope := (law.CumHazard(t*(1+step)) - law.CumHazard(t*(1-step))) / (2 * step)
		if data.Event[row] && t > 0 && !(math.Abs(t*law.Hazard(t)-slope) < 0.01*slope+1e-6) {
			return false
		}
	}
	return true
}

// presentable reports whether every number is finite or has its absence explained.
func presentable(r *Result) bool {
	ok := finite(r.LogLik) && (r.Status == Converged || len(r.Notes) > 0) && !strings.Contains(strings.Join(r.Notes, ""), "NaN")
	for _, c := range r.Coefficients() {
		ok = ok && (c.Remark != "" && r.Status != Converged || finite(c.Estimate+c.SE+c.P))
	}
	for _, share := range []Interval{r.CureFraction, r.ZeroFraction} {
		ok = ok && (r.Status == Unidentified || share.Estimate >= 0 && share.Estimate <= 1) && !(share.Lower < 0 || share.Upper > 1)
	}
	_, err := json.Marshal(r)
	return ok && err == nil
}

func TestStress(t *testing.T) {
	wide := map[int]float64{}
	if text, err := os.ReadFile(*stressCache); err == nil {
		if err := json.Unmarshal(text, &wide); err != nil {
			t.Fatal(err)
		}
	}
	verdicts := make([]verdict, *stressCount)
	parallel.For(len(verdicts), parallel.Workers(), func(_, i int) {
		verdicts[i] = judge(t, drawProblem(*stressFirst+i), wide[*stressFirst+i])
	})
	statuses, faults := map[Status]int{}, map[string]int{}
	for i, v := range verdicts {
		statuses[v.status]++
		wide[*stressFirst+i] = v.wide
		for _, fault := range v.faults {
			kind, _, _ := strings.Cut(fault, ":")
			faults[kind]++
			if kind == belowWide || kind == belowEdge {
				t.Log(fault)
			} else {
				t.Error(fault)
			}
		}
	}
	t.Logf("%d problems: statuses %v, faults %v", len(verdicts), statuses, faults)
	if misses := faults[belowWide]; 100*misses > len(verdicts) {
		t.Errorf("%d of %d fits are below the wide search; at most 1%% may be", misses, len(verdicts))
	}
	if text, err := json.Marshal(wide); *stressCache != "" && (err != nil || os.WriteFile(*stressCache, text, 0o600) != nil) {
		t.Error("the cache could not be written")
	}
}
