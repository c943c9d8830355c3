package cohort

import (
	"slices"
	"strconv"
	"testing"

	"plateau/app/table"
)

func TestGroups(t *testing.T) {
	text := "t,arm,dose,score,same\n"
	for i := range 24 {
		arm := []string{"B", "A", ""}[i%3]
		if i == 23 {
			arm = "filtered out"
		}
		text += strconv.Itoa(i+1) + "," + arm + "," + strconv.Itoa(i) + "," + strconv.Itoa(min(i, 11)) + ",x\n"
	}
	file, err := table.Read(t.Context(), "study.csv", []byte(text), table.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	filter, err := ParseFilter(file, "dose<23")
	if err != nil {
		t.Fatal(err)
	}
	c, err := Build(file, Roles{Time: "t", Filters: []Filter{filter}})
	if err != nil {
		t.Fatal(err)
	}
	if got := c.GroupColumns(); !slices.Equal(got, []string{"arm", "dose", "score"}) {
		t.Errorf("columns on offer: %q", got)
	}
	for column, want := range map[string]map[string]int{
		"arm":   {"arm A": 8, "arm B": 8, "": 7},
		"dose":  {"dose ≤ 11": 12, "dose > 11": 11},
		"score": {"score < 11": 11, "score = 11": 12}, // its median is its maximum
	} {
		g, err := c.GroupBy(column)
		if err != nil {
			t.Fatal(err)
		}
		got := map[string]int{"": len(g.Gaps)}
		for _, group := range g.Index {
			if group >= 0 {
				got[g.Label(group)]++
			}
		}
		for label, n := range got {
			if want[label] != n || len(g.Names) != 2 {
				t.Errorf("by %s: %v in groups %q, want %v", column, got, g.Names, want)
			}
		}
	}
}

func TestALevelStandsAloneOnlyWhereItExplainsItself(t *testing.T) {
	for _, c := range [][3]string{
		{"rx", "Lev+5FU", "Lev+5FU"}, {"Sex", "female", "female"}, {"arm", "A", "arm A"}, {"KRAS", "mutant", "KRAS mutant"},
		{"Treatment", "Yes", "Treatment: Yes"}, {"Treatment", "none", "Treatment none"}, {"node4", "1", "node4: 1"},
		{"age", ">50 to 60", "age >50 to 60"}, {"Stage", "Stage III", "Stage III"},
	} {
		if got := (*Cohort)(nil).GroupName(c[0], c[1]); got != c[2] {
			t.Errorf("%s of %s is called %q, want %q", c[1], c[0], got, c[2])
		}
	}
}
