package cohort

import (
	"math"
	"strings"
	"testing"

	"plateau/app/table"
	"plateau/stats/lifetable"
)

func TestOneAgeAndAShareOfWomenGiveTheMeanSurvivalOfTheTwoSexes(t *testing.T) {
	us, _ := lifetable.Bundled("us")
	read, err := table.Read(t.Context(), "rows.csv", []byte("years,died,age\n1,1,50\n2,0,60\n3,1,70\n"), table.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	build := func(b Background) (*Cohort, error) {
		b.LifeTable, b.OneYear, b.SMR = us, 1990, 1.5
		return Build(read, Roles{Time: "years", Event: "died", Observation: Observation{Background: b}})
	}
	sexes, _, _ := us.MatchSexes([]string{"female", "male"}, nil)
	apart := lifetable.Population{Table: us, SMR: 1.5, YearsPerUnit: 1, People: []lifetable.Person{{Age: 60, Year: 1990, Sex: sexes[0]}, {Age: 60, Year: 1990, Sex: sexes[1]}}}
	times := []float64{5, 20, 30, 40}
	for _, percent := range []float64{0, 30, 100} {
		c, err := build(Background{OneAge: 60, PercentWomen: &percent})
		if err != nil {
			t.Fatal(err)
		}
		got, want := c.Population().MeanSurvival(times, nil), apart.MeanSurvival(times, []float64{percent, 100 - percent})
		for i := range times {
			if !(math.Abs(got[i]/want[i]-1) < 1e-3) {
				t.Errorf("with %v%% women, survival at %v is %v, want %v", percent, times[i], got[i], want[i])
			}
		}
	}
	for want, b := range map[string]Background{
		"from 0 to 100":         {OneAge: 60, PercentWomen: new(140.0)},
		"at most 110":           {OneAge: 600, PercentWomen: new(40.0)},
		"one age for everyone":  {Age: "age", PercentWomen: new(40.0)},
		"give a share of women": {OneAge: 60},
	} {
		if _, err := build(b); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("want %q, got %v", want, err)
		}
	}
}
