package cli

import (
	"encoding/json"
	"math"
	"strings"
	"testing"
)

type explored struct {
	N, Events, Ungrouped int
	Groups               []struct {
		Name string
		KM   []struct {
			Time, Survival float64
			AtRisk         int `json:"at_risk"`
			Lower, Upper   *float64
		}
	}
	LogRank *struct {
		Statistic, P float64
		DF           int
	}
	FollowUp struct {
		Verdict string
		Count   int `json:"maller_zhou_count"`
	} `json:"follow_up"`
	Notes []string
}

func exploreAsJSON(t *testing.T, args ...string) (out explored) {
	t.Helper()
	stdout, stderr, status := runPlateau(append([]string{"explore", "--json"}, args...)...)
	if err := json.Unmarshal([]byte(stdout), &out); status != 0 || err != nil {
		t.Fatalf("status %d, %v: %s", status, err, stderr)
	}
	return out
}

func TestExploreMelanoma(t *testing.T) {
	data := []string{"../../assets/examples/melanoma.csv", "--time", "years", "--event", "died"}
	all := exploreAsJSON(t, data...)
	if all.N != 205 || all.Events != 57 || all.LogRank != nil || all.FollowUp.Verdict != "short_follow_up" || all.FollowUp.Count != 27 {
		t.Errorf("got %d rows, %d events, %v, %+v", all.N, all.Events, all.LogRank, all.FollowUp)
	}
	for _, s := range all.Groups[0].KM {
		if s.Time >= 10 {
			if s.AtRisk != 23 || math.Abs(s.Survival-0.6449)+math.Abs(*s.Lower-0.5536)+math.Abs(*s.Upper-0.7221) > 1.5e-4 {
				t.Errorf("at 10 years: %+v", s)
			}
			break
		}
	}
	grouped := exploreAsJSON(t, append(data, "--by", "ulcer")...)
	if test := grouped.LogRank; len(grouped.Groups) != 2 || test.DF != 1 || math.Abs(test.Statistic-29.563) > 5e-4 {
		t.Errorf("%d groups, log-rank %+v", len(grouped.Groups), test)
	}
}

func TestExploreOwnsUpToRowsWithoutAGroup(t *testing.T) {
	path := dataFile(t, "study.csv", "t,arm\n1,A\n2,a \n3,\n4,B\n5,B\n")
	got := exploreAsJSON(t, path, "--time", "t", "--by", "arm")
	notes := strings.Join(got.Notes, "\n")
	if got.N != 5 || got.Ungrouped != 1 || len(got.Groups) != 2 || !strings.Contains(notes, "(row 4)") || !strings.Contains(notes, "merged") {
		t.Errorf("got %+v", got)
	}
	if last := got.Groups[1].KM[1]; last.Survival != 0 || last.Lower != nil {
		t.Errorf("the limits of survival 0 should be null: %+v", last)
	}
}

func TestExploreRefusesColumnsThatMakeNoGroups(t *testing.T) {
	content := "t,day,name,age\n1,2020-01-31,first,>60\n"
	for i := range 40 {
		content += "2,2020-01-31,x" + strings.Repeat("y", i) + ",5" + strings.Repeat("1", i%12) + "\n"
	}
	path := dataFile(t, "study.csv", content)
	for by, want := range map[string]string{"day": "holds dates", "name": "at most 30 groups", "age": ">60", "arm": "no column"} {
		if _, stderr, status := runPlateau("explore", path, "--time", "t", "--by", by); status == 0 || !strings.Contains(stderr, want) {
			t.Errorf("by %s: status %d, %q", by, status, stderr)
		}
	}
}

func TestExploreCopesWithDegenerateData(t *testing.T) {
	for _, rows := range []string{
		"1,1,A\n", "0,1,A\n0,1,B\n", "0,1,A\n3,0,B\n", "1e-300,1,A\n1e300,0,B\n",
		strings.Repeat("5,1,A\n5,0,B\n", 20), strings.Repeat("0,1,A\n1,1,A\n2,1,B\n9,0,B\n", 20),
	} {
		stdout, stderr, status := runPlateau("explore", dataFile(t, "study.csv", "t,died,arm\n"+rows), "--time", "t", "--event", "died", "--by", "arm")
		if status != 0 || strings.Contains(stdout, "NaN") || strings.Contains(stdout, "Inf") || strings.Contains(stdout, "%!") {
			t.Errorf("%q: status %d, %s\n%s", rows, status, stderr, stdout)
		}
	}
}
