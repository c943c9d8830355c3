package report

import (
	"fmt"
	"testing"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/table"
)

func TestCharacteristicsCountWeightsAndGaps(t *testing.T) {
	text := "id,months,died,arm,risk,age,n\n"
	for i := range 12 {
		text += fmt.Sprintf("%d,%d,1,%s,%s,%d,%d\n", i, i+1, []string{"A", "B"}[i/6], []string{"High", "Low", ""}[i%3], 10*(i+1), 1+2*(i/11))
	}
	data, err := table.Read(t.Context(), "a.csv", []byte(text), table.Options{}, nil)
	if err != nil {
		t.Fatal(err)
	}
	roles := cohort.Roles{Time: "months", Event: "died"}
	roles.Weight = "n"
	c, err := cohort.Build(data, roles)
	if err != nil {
		t.Fatal(err)
	}
	e, err := Explore(c, "arm")
	if err != nil {
		t.Fatal(err)
	}
	// The ages are 10, 20, ... 120, and 120 twice more: of 14 values the quartiles lie at places 4.25, 7.5 and 10.75.
	want := "[[Patients n 14 6 8] [risk Low 4 (50.0%) 2 (50.0%) 2 (50.0%)] [ High 4 (50.0%) 2 (50.0%) 2 (50.0%)] [ missing 6 2 4] " +
		"[age median (IQR) 75 (42.5 to 107.5) 35 (22.5 to 47.5) 105 (87.5 to 120)]]"
	if got := fmt.Sprint(e.Characteristics(nil).Blocks[0].(*document.Table).Rows); got != want {
		t.Errorf("got  %s\nwant %s", got, want)
	}
}
