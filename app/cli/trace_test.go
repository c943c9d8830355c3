package cli

import (
	"path/filepath"
	"strings"
	"testing"
)

// The figure was drawn by R from two arms of colon.csv.
const (
	colonFigure = "../../docs/images/colon-figure.png"
	colonAxes   = " --x-axis 240.8=0,1026.2=8 --y-axis 637.4=0,57.4=1"
	leviAtRisk  = " --at-risk 0=304,1=251,2=209,3=194,4=186,5=174,6=117,7=50,8=12"
)

// tracedArm returns the file of points of the upper curve.
func tracedArm(t *testing.T) string {
	t.Helper()
	points := filepath.Join(t.TempDir(), "points.csv")
	printsText(t, "trace "+colonFigure+colonAxes+" --through 348,157 --through 686,272 --through 1130,290 -o "+points, "")
	return points
}

func TestRebuiltRowsSayWhereTheyComeFromAndTakeALifeTable(t *testing.T) {
	rows := filepath.Join(t.TempDir(), "rows.csv")
	printsText(t, "rebuild "+tracedArm(t)+leviAtRisk+" --events 119 --source Moertel -o "+rows, "119 of 304 patients", "median is not reached", "largest gap")
	data := "explore " + rows + " --time time --event event --unit years"
	printsText(t, data, "119 events, 185 censored", "reconstructed from Moertel")
	printsText(t, data+" --life-table us --age 61 --women 54 --year 1986", "61 for everyone", "54% women")
}

func TestTraceAndRebuildRefuseWhatCannotBeUsed(t *testing.T) {
	out, points := " -o "+filepath.Join(t.TempDir(), "out.csv"), tracedArm(t)
	isRefused(t, "trace "+points+colonAxes+" --through 348,157"+out, "not a PNG or JPEG")
	isRefused(t, "trace "+colonFigure+" --x-axis 240=0,240=8 --y-axis 637=0,57=1 --through 348,157"+out, "time axis coincide")
	isRefused(t, "trace "+colonFigure+" --x-axis 240=0"+out, "--x-axis needs two ticks")
	isRefused(t, "trace "+colonFigure+colonAxes+" --through 348"+out, "--through cannot be")
	isRefused(t, "rebuild "+points+" --at-risk 0=304,1=251,2=260"+out, "rises from 251 at time 1 to 260 at time 2")
	isRefused(t, "rebuild "+points+leviAtRisk+" --events 177"+out, "events cannot be 177")
	isRefused(t, "rebuild "+points+out, "--at-risk 0=315")
	isRefused(t, "rebuild "+points+leviAtRisk+" -o "+points, "would replace")
}

type verdicts struct {
	Conclusion struct {
		Verdict      string
		Sentence     string
		CureFraction struct{ Estimate *float64 } `json:"cure_fraction"`
	}
}

func TestAVerdictOnRebuiltRowsNeedsTheirNumbersAtRisk(t *testing.T) {
	points, rows := tracedArm(t), filepath.Join(t.TempDir(), "rows.csv")
	answer := func(flags string) verdicts {
		printsText(t, "rebuild "+points+flags+" --events 119 -o "+rows, "")
		return printedJSON[verdicts](t, "explore "+rows+" --time time --event event")
	}
	truth := printedJSON[verdicts](t, "explore ../../assets/examples/colon.csv --time years --event recurred --where rx=Lev+5FU").Conclusion
	got := answer(leviAtRisk).Conclusion
	if got.Verdict != "supported" || truth.Verdict != "supported" || !strings.Contains(got.Sentence, "does not change with censoring placed early or late") {
		t.Fatalf("got %+v, and from the true rows %+v", got, truth)
	}
	agrees(t, "the share cured", *got.CureFraction.Estimate, *truth.CureFraction.Estimate, 0.005)
	if got := answer(" --at-risk 0=304").Conclusion; got.Verdict != "undecided" || got.CureFraction.Estimate != nil || !strings.Contains(got.Sentence, "no numbers at risk") {
		t.Errorf("without numbers at risk, got %+v", got)
	}
	if got := answer(" --at-risk 0=304,1=251").Conclusion; !strings.Contains(got.Sentence, "claimed changes with censoring") {
		t.Errorf("with numbers at risk for one year of nine, got %+v", got)
	}
}

func TestRowsFromTwoSourcesAreNotRandomised(t *testing.T) {
	file := "time,event,arm,reconstructed_from\n1,1,own,\n2,0,own,\n1.5,1,paper,Figure 2 [B] without numbers at risk\n3,0,paper,Figure 2 [B] without numbers at risk\n"
	printsText(t, "explore "+dataFile(t, "joined.csv", file)+" --time time --event event --by arm", "partly reconstructed from Figure 2", "no comparison between those is randomised")
}
