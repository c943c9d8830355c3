package cohort_test

import (
	"reflect"
	"slices"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/stats/cure"
)

func TestPreparedColumns(t *testing.T) {
	const text = "months,e,age,stage\n6,1,49.9,I\n12,0,50,II\n36,1,65,III\n48,0,70,IV\n"
	roles := cohort.Roles{Time: "months", Event: "e", ConvertTo: cohort.Years, Covariates: []string{"age", "stage"}}
	roles.Prepare("age", cohort.Preparation{Name: "Age", Cuts: []float64{50, 65}})
	roles.Prepare("stage", cohort.Preparation{Merged: [][]string{{"I", "II"}}, Order: []string{"IV", "gone"}, LevelNames: map[string]string{"I or II": "Early"}})
	c := build(t, text, roles)
	want := []cure.Covariate{
		{Column: cure.Column{Name: "age", Levels: []string{"<50", "50 to <65", "≥65"}}, Values: []float64{0, 1, 2, 2}},
		{Column: cure.Column{Name: "stage", Levels: []string{"IV", "I or II", "III"}}, Values: []float64{1, 1, 2, 0}},
	}
	if !reflect.DeepEqual(c.Data.Covariates, want) || !slices.Equal(c.Data.Time, []float64{0.5, 1, 3, 4}) || c.TimeLabel() != "Time (years)" {
		t.Errorf("got %v in %s", c.Data, c.Unit)
	}
	g, err := c.GroupBy("stage")
	if err != nil || g.Label(1) != "stage Early" || c.TermName("age=≥65") != "Age ≥65" || g.Names[1] != "I or II" {
		t.Errorf("got %v, %v", g, err)
	}
	roles.Prepare("age", cohort.Preparation{Cuts: []float64{50, 65}, AtMost: true})
	roles.Prepare("months", cohort.Preparation{Name: "Time since surgery"})
	if got := build(t, text, roles).TimeLabel(); got != "Time since surgery (years)" {
		t.Errorf("the axis reads %q", got)
	}
	if got := build(t, text, roles).Data.Covariates[0]; !slices.Equal(got.Values, []float64{0, 0, 1, 2}) || got.Levels[1] != ">50 to 65" {
		t.Errorf("got %v", got)
	}
}

func TestNamedLevelsMergeOrderAndComeBack(t *testing.T) {
	stage := read(t, "t,stage\n1,I\n2,II\n3,III\n").Columns[1]
	roles := cohort.Roles{Reference: map[string]string{"stage": "I"}}
	levels, _ := roles.NamedLevels(stage)
	levels[0].ShownAs, levels[1].ShownAs = "Early", "Early"
	roles.SetNamedLevels(stage, levels)
	if p := roles.Prepared["stage"]; p.Order != nil || p.LevelNames["I or II"] != "Early" || roles.Reference["stage"] != "I or II" {
		t.Errorf("merging gave %+v", roles)
	}
	levels = append(levels[2:], levels[:2]...)
	roles.SetNamedLevels(stage, levels)
	if again, _ := roles.NamedLevels(stage); !slices.Equal(again, levels) || roles.Reference["stage"] != "III" {
		t.Errorf("ordering gave %v, with %+v", again, roles)
	}
}

func TestNaturalOrder(t *testing.T) {
	for _, want := range []string{
		"Low|Intermediate|High|Very high|Unknown", "Placebo|Aspirin", "Obs|Lev|Lev+5FU", "Control|Low dose|High dose", "<=20|20-50|>50",
		"under 40|40-59|60+", "Never|Former|Current", "Localized|Regional|Distant|Unstaged", "Stage IA|Stage IB|Stage IV|Stage V|Stage IX",
		"Well differentiated|Moderately differentiated|Poorly differentiated|Undifferentiated", "Mild|Moderate|Severe", "Asian|White|Other", "female|male",
	} {
		c := read(t, "t,x\n1,"+strings.ReplaceAll(want, "|", "\n1,")+"\n").Columns[1]
		if got := strings.Join(cohort.NaturalOrder(c.Factor().Levels), "|"); got != want {
			t.Errorf("got %s, want %s", got, want)
		}
	}
	if got := cohort.NaturalOrder([]table.Level{{Name: "Chemotherapy", Code: "2"}, {Name: "Surgery", Code: "1"}}); got[0] != "Surgery" {
		t.Errorf("labels came as %q, not in the order of their codes", got)
	}
}

func TestProposalTakesTheTreatmentWithItsControlFirst(t *testing.T) {
	r := cohort.Propose(read(t, "months,died,age group,arm\n1,1,a,Active\n2,0,b,Placebo\n"))
	if !slices.Equal(r.Covariates, []string{"arm"}) || r.Reference["arm"] != "Placebo" {
		t.Errorf("got %+v", r)
	}
	if r := cohort.Propose(read(t, "months,died,arm\n1,1,A\n2,0,B\n3,1,\n")); r.Covariates != nil {
		t.Errorf("an arm with gaps would cost rows, but got %q", r.Covariates)
	}
}
