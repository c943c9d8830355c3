package app

import (
	"slices"
	"strings"
	"testing"

	"plateau/stats/cure"
)

func TestGeneratedLevelsAreNoFormulasInAFileAndUnchangedWhenOpened(t *testing.T) {
	levels := []string{"=1+1", "-1"}
	data := cure.Data{Time: []float64{1, 2}, Event: []bool{true, false},
		Covariates: []cure.Covariate{{Column: cure.Column{Name: "@arm", Levels: levels}, Values: []float64{0, 1}}}}
	var file strings.Builder
	if err := WriteSample(&file, data); err != nil || file.String() != "time,event,'@arm\n1,1,'=1+1\n2,0,-1\n" {
		t.Errorf("wrote %q, %v", file.String(), err)
	}
	w := NewWorkspace(nil)
	if err := await(w, func(done func(error)) { w.OpenSample(data, done) }); err != nil || w.CohortError() != nil {
		t.Fatal(err, w.CohortError())
	}
	if got := w.Cohort().Data.Covariates[0].Levels; !slices.Equal(got, levels) {
		t.Errorf("opened with the levels %q", got)
	}
}
