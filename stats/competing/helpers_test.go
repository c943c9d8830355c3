package competing

import (
	"encoding/csv"
	"math"
	"math/rand/v2"
	"os"
	"slices"
	"strconv"
	"testing"

	"plateau/stats/cure"
)

// example reads a bundled data set by the names of its columns.
func example(t *testing.T, name string) map[string][]string {
	t.Helper()
	f, err := os.Open("../../assets/examples/" + name + ".csv")
	if err != nil {
		t.Fatal(err)
	}
	defer f.Close()
	rows, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	columns := map[string][]string{}
	for _, row := range rows[1:] {
		for i, cell := range row {
			columns[rows[0][i]] = append(columns[rows[0][i]], cell)
		}
	}
	return columns
}

func number(cell string) float64 {
	x, _ := strconv.ParseFloat(cell, 64)
	return x
}

// transplant returns the transplant study, with each row's disease group.
func transplant(t *testing.T) (d Data, group []int) {
	columns := example(t, "transplant")
	disease := cure.Covariate{Column: cure.Column{Name: "disease", Levels: []string{"ALL", "AML high", "AML low"}}}
	for i, outcome := range columns["outcome"] {
		d.Time = append(d.Time, number(columns["days"][i]))
		d.Event, d.Competing = append(d.Event, outcome == "relapse"), append(d.Competing, outcome == "died in remission")
		group = append(group, slices.Index(disease.Levels, columns["disease"][i]))
		disease.Values = append(disease.Values, float64(group[i]))
	}
	d.Covariates = []cure.Covariate{disease}
	return d, group
}

// enteredLate and weighted change the study as testdata/reference.R does.
func enteredLate(d Data) Data {
	d.Entry = make([]float64, len(d.Time))
	for i := 2; i < len(d.Time); i += 3 {
		d.Entry[i] = math.Floor(d.Time[i] / 2)
	}
	return d
}

func weighted(d Data, sampling bool) Data {
	d.Weight, d.SamplingWeights = make([]float64, len(d.Time)), sampling
	for i := range d.Weight {
		d.Weight[i] = float64(1 + (i+1)%4)
	}
	return d
}

func near(t *testing.T, what string, got, want, within float64) {
	t.Helper()
	if !(math.Abs(got-want) <= within) {
		t.Errorf("%s: %.8g, want %.8g", what, got, want)
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

// study is a truth with closed forms: 4 in 10 are cured, the others relapse at the
// rate 1, and everyone dies at a constant rate. Follow-up ends between 1 and 9.
type study struct {
	deathRate float64
	// late has half of the patients enter during the first unit of time.
	late bool
	// sampled keeps only half of those without a relapse, at twice the weight.
	sampled bool
}

func (s study) truth(t float64) [outcomes]float64 {
	relapsed := 0.6 / (1 + s.deathRate) * -math.Expm1(-(1+s.deathRate)*t)
	neither := (0.4 + 0.6*math.Exp(-t)) * math.Exp(-s.deathRate*t)
	return [outcomes]float64{relapsed, 1 - relapsed - neither, neither}
}

func (s study) draw(n int, random *rand.Rand) (d Data) {
	for d.SamplingWeights = s.sampled; len(d.Time) < n; {
		relapse, death, end, entry, weight := random.ExpFloat64(), random.ExpFloat64()/s.deathRate, 1+8*random.Float64(), 0.0, 1.0
		if random.Float64() < 0.4 {
			relapse = math.Inf(1)
		}
		exit := min(relapse, death, end)
		if s.late {
			entry = max(0, 2*random.Float64()-1)
		}
		if s.sampled && exit != relapse {
			weight = 2 * float64(random.IntN(2))
		}
		if entry >= exit || weight == 0 {
			continue
		}
		d.Time, d.Event, d.Competing = append(d.Time, exit), append(d.Event, exit == relapse), append(d.Competing, exit == death)
		if s.late {
			d.Entry = append(d.Entry, entry)
		}
		if s.sampled {
			d.Weight = append(d.Weight, weight)
		}
	}
	return d
}

// covers checks that each of the three intervals at time 3 holds the truth in 95% of studies, within three standard errors.
func (s study) covers(t *testing.T, studies int, estimate func(Data) Chances) {
	t.Helper()
	random := rand.New(rand.NewPCG(25, 14))
	var covered [outcomes]float64
	for range studies {
		at := estimate(s.draw(200, random))
		for outcome, truth := range s.truth(3) {
			if i := at.of(outcome); i.Lower <= truth && truth <= i.Upper {
				covered[outcome]++
			}
		}
	}
	for outcome, name := range []string{"event", "competing", "free"} {
		share := covered[outcome] / float64(studies)
		t.Logf("%+v, %s: %.3f", s, name, share)
		near(t, "coverage of "+name, share, 0.95, 3*math.Sqrt(0.95*0.05/float64(studies)))
	}
}
