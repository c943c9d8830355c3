package lifetable

import (
	"encoding/json"
	"errors"
	"math"
	"math/rand/v2"
	"reflect"
	"slices"
	"strings"
	"testing"
)

// small has ages 60 and 61 in 1990 and 1991.
func small() *Table {
	return &Table{FirstAge: 60, FirstYear: 1990, Strata: []Stratum{
		{Sex: Male, Rates: [][]float64{{0.1, 0.2}, {0.3, 0.4}}},
		{Sex: Female, Rates: [][]float64{{0.01, 0.02}, {0.03, 0.04}}},
	}}
}

func TestHazardFollowsBirthdaysAndNewYears(t *testing.T) {
	p := Population{Table: small(), SMR: 2, YearsPerUnit: 1.0 / 12, People: []Person{{Age: 60.5, Year: 1990.25}}}
	for months, rate := range map[float64]float64{0: 0.1, 5.9: 0.1, 6: 0.2, 9: 0.4, 600: 0.4} {
		if got, want := p.Hazard(0, months), 2*rate/12; math.Abs(got-want) > 1e-15 {
			t.Errorf("at %g months: %g, want %g", months, got, want)
		}
	}
	if got, want := p.CumHazard(0, 36), 2*(0.5*0.1+0.25*0.2+2.25*0.4); math.Abs(got-want) > 1e-14 {
		t.Errorf("cumulative hazard %g, want %g", got, want)
	}
	if note := p.Beyond([]float64{17}); note != "" {
		t.Errorf("within the table: %s", note)
	}
	if note := p.Beyond([]float64{19}); !strings.Contains(note, "age 61") || strings.Contains(note, "1991") {
		t.Errorf("past the last age only: %s", note)
	}
}

func TestCumHazardIsTheIntegralOfHazard(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 2))
	for _, name := range BundledNames() {
		table, _ := Bundled(name)
		for range 20 {
			p := Population{Table: table, YearsPerUnit: 1 / 365.25, People: []Person{{100 * random.Float64(), 1930 + 100*random.Float64(), random.IntN(2)}}}
			const steps = 20000
			end, sum := 10000*random.Float64(), 0.0
			for k := range steps {
				sum += p.Hazard(0, (float64(k)+0.5)*end/steps) * end / steps
			}
			if got := -math.Log(p.MeanSurvival([]float64{end / 3, end}, nil)[1]); math.Abs(got-sum) > 1e-3*sum {
				t.Errorf("%s %+v to %g: %g, but the sum is %g", name, p.People[0], end, got, sum)
			}
		}
	}
}

func TestMeanSurvivalIsWeighted(t *testing.T) {
	p := Population{Table: small(), YearsPerUnit: 1, People: []Person{{60, 1990, 0}, {60, 1990, 1}, {60, 1990, 0}}}
	if got, want := p.MeanSurvival([]float64{1}, []float64{1, 2, 3})[0], (4*math.Exp(-0.1)+2*math.Exp(-0.01))/6; math.Abs(got-want) > 1e-15 {
		t.Errorf("got %g, want %g", got, want)
	}
}

func TestImpossiblePeopleAreListed(t *testing.T) {
	p := Population{Table: small(), YearsPerUnit: 1, People: []Person{{-1, 1990, 0}, {60, 1990, 0}, {999, 1990, 0}, {math.NaN(), 1990, 0}}}
	if e, ok := errors.AsType[*PeopleError](p.Check()); !ok || !slices.Equal(e.Rows, []int{0, 2, 3}) {
		t.Errorf("got %v", p.Check())
	}
}

func TestSexesMatchByLabelAndNeverByGuess(t *testing.T) {
	coded := small()
	coded.Strata[0].Code, coded.Strata[1].Code = "1", "2"
	for _, c := range []struct {
		table  *Table
		values string
		given  map[string]string
		want   []int
		noted  bool
		asks   bool
	}{
		{table: small(), values: "F,M", want: []int{1, 0}},
		{table: coded, values: "1 = Women,2 = Men", want: []int{1, 0}},
		{table: coded, values: "1,2", want: []int{0, 1}, noted: true},
		{table: coded, values: "0,1", asks: true},
		{table: small(), values: "1,2", asks: true},
		{table: coded, values: "0,1", given: map[string]string{"0": "m", "1.0": "2"}, want: []int{0, 1}},
		{table: small(), values: "F,M,other"},
	} {
		got, note, err := c.table.MatchSexes(strings.Split(c.values, ","), c.given)
		_, asks := errors.AsType[*SexQuestion](err)
		if !slices.Equal(got, c.want) || (note != "") != c.noted || asks != c.asks || (err == nil) != (c.want != nil) {
			t.Errorf("%s: %v, %q, %v", c.values, got, note, err)
		}
	}
}

func TestJSONKeepsEveryRateAndRefusesRaggedOnes(t *testing.T) {
	text, _ := json.Marshal(small())
	var back Table
	if err := json.Unmarshal(text, &back); err != nil || !reflect.DeepEqual(&back, small()) {
		t.Errorf("got %+v, %v", back, err)
	}
	if json.Unmarshal([]byte(strings.Replace(string(text), ",0.04", "", 1)), &Table{}) == nil {
		t.Error("a table without its last rate was accepted")
	}
}

func TestYearOf(t *testing.T) {
	if got := YearOf((365 + 182.5) * 86400); got != 1971.5 {
		t.Errorf("got %g", got)
	}
}
