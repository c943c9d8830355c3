package cure

import (
	"encoding/json"
	"flag"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"strings"
	"testing"

	"plateau/internal/numeric"
	"plateau/internal/parallel"
	"plateau/stats/internal/search"
)

var (
	stressCount = flag.Int("stress", 24, "how many simulated problems TestStress fits")
	stressFirst = flag.Int("stress.first", 0, "the seed of the first problem")
	stressRows  = flag.Int("stress.rows", 0, "give every problem from this many rows to four times as many")
	stressCache = flag.String("stress.cache", "", "a file that keeps the wide searches' maxima between runs")
)

// wideSearch is the best of 200 starts drawn blindly around the origin of the
// working coordinates, with none of Fit's reading of the data. Spikes are left out.
func wideSearch(t *testing.T, p simulated) float64 {
	t.Helper()
	posed, random := mustProblem(t, p.spec, p.data), rand.New(rand.NewPCG(uint64(p.seed), 200))
	rounds := make([][]search.Start, 20)
	for i := range 200 {
		x := make([]float64, len(posed.Design.Terms))
		for j, term := range posed.Design.Terms {
			if x[j] = random.NormFloat64(); term.Block >= posed.Design.BaselineSize() {
				x[j] *= 2
			} else if !term.IsIntercept() {
				x[j] /= 2
			}
		}
		rounds[i/10] = append(rounds[i/10], search.Start{X: x})
	}
	if best := search.From(t.Context(), posed, &search.Default, rounds...).Best; best != nil {
		return best.LogLik
	}
	return -math.MaxFloat64
}

// simpler lists the models that are nested in the problem's by one step, and one that is several steps down.
func simpler(p simulated) (specs []Spec) {
	for _, sub := range p.spec.submodels() {
		specs = append(specs, sub.spec)
	}
	random, deep, steps := rand.New(rand.NewPCG(uint64(p.seed), 3)), p.spec, 0
	for wanted := 2 + random.IntN(3); steps < wanted && deep.submodels() != nil; steps++ {
		subs := deep.submodels()
		deep = subs[random.IntN(len(subs))].spec
	}
	if steps > 1 {
		specs = append(specs, deep)
	}
	return specs
}

// stressTolerance is the difference in log-likelihood that counts as another maximum.
const stressTolerance = 0.01

// belowWide is the one fault that is counted; any other fails the test at once.
const belowWide = "below the wide search"

type verdict struct {
	status Status
	wide   float64
	faults []string
}

func judge(t *testing.T, p simulated, wide float64) (v verdict) {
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
	for _, spec := range simpler(p) {
		if nested, err := Fit(t.Context(), spec, p.data); err == nil && nested.LogLik-height > stressTolerance {
			fault("below a nested fit", nested.LogLik-height)
			break
		}
	}
	return v
}

// consistent reports whether the fitted hazard is the slope of the fitted
// survival at the events, which it is not if a climb has fed on rounding error.
func consistent(r *Result, data Data) bool {
	const step = 1e-6
	if r.Edge {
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

// presentable reports whether every number is finite or has its absence explained, and no interval is falsely tight.
func presentable(r *Result) bool {
	ok := numeric.Finite(r.LogLik) && (r.Status == Converged || len(r.Notes) > 0) && !strings.Contains(strings.Join(r.Notes, ""), "NaN")
	for _, c := range r.Coefficients() {
		ok = ok && (c.Remark != "" && r.Status != Converged || numeric.Finite(c.Estimate+c.SE+c.P) && c.SE > 0)
	}
	for _, share := range []Interval{r.CureFraction, r.ZeroFraction} {
		ok = ok && (r.Status == Unidentified || share.Estimate >= 0 && share.Estimate <= 1) && !(share.Lower < 0 || share.Upper > 1)
		ok = ok && !(share.Estimate > 0.01 && share.Estimate < 0.99 && share.Upper-share.Lower < 1e-4)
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
		for _, fault := range verdicts[i].faults {
			if t.Log(fault); !strings.HasPrefix(fault, belowWide) {
				t.Fail()
			}
		}
		if i%250 == 249 {
			t.Logf("about %d problems done", i+1)
		}
	})
	statuses, faults := map[Status]int{}, map[string]int{}
	for i, v := range verdicts {
		statuses[v.status]++
		wide[*stressFirst+i] = v.wide
		for _, fault := range v.faults {
			kind, _, _ := strings.Cut(fault, ":")
			faults[kind]++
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
