package cli

import (
	"os"
	"strings"
	"testing"

	"plateau/stats/competing"
	"plateau/stats/cure"
)

// transplantData is the example with one word for each outcome, since these tests part a command at its spaces.
func transplantData(t *testing.T) string {
	t.Helper()
	text, err := os.ReadFile("../../assets/examples/transplant.csv")
	if err != nil {
		t.Fatal(err)
	}
	path := dataFile(t, "transplant.csv", strings.NewReplacer("died in remission", "died", "AML ", "AML-").Replace(string(text)))
	return path + " --time days --event outcome --event-value relapse "
}

const byDisease = "--competing-value died --preset mixture --on cure=disease --on scale=disease "

func TestADeathAmongTheCensoredGetsACautionThatNamesTheFlag(t *testing.T) {
	printsText(t, "explore "+transplantData(t), `Caution: In column "outcome", "died" counts as censored`, "--competing-value died")
	neverPrints(t, "explore "+transplantData(t)+"--competing-as censoring", "Caution")
}

// The figures are those of R's survfit and cmprsk.
func TestIncidencesAndGraysTestAgreeWithR(t *testing.T) {
	out := printedJSON[struct {
		Competing struct {
			Gray   map[string]struct{ Statistic float64 }
			Groups []groupChancesJSON
		}
	}](t, "explore "+transplantData(t)+"--competing-value died --by disease --times 365").Competing
	agrees(t, "Gray's test of relapse", out.Gray["event"].Statistic, 11.92288, 1e-4)
	agrees(t, "Gray's test of death", out.Gray["competing"].Statistic, 0.1374108, 1e-6)
	at := out.Groups[0].Times[0]
	agrees(t, "relapse", at.Event.Estimate, 0.237986, 1e-6)
	agrees(t, "its upper limit", at.Event.Upper, 0.381129, 1e-6)
	agrees(t, "death", at.Competing.Estimate, 0.212815, 1e-6)
	agrees(t, "neither", at.Free.Estimate, 0.549199, 1e-6)
}

func TestTheAnswerHasThreePartsAndThenTheNetShare(t *testing.T) {
	data := transplantData(t) + "--competing-value died --times 1825"
	printsText(t, "explore "+data, "39% were alive and free of relapse at 1825 days", "relapse was 31% (23 to 39), and that of death was 30% (22 to 37)",
		"The net share cured is 62%", "assumes that death is unrelated to the risk of relapse", "between 39% and 69%", "Relapses have nearly stopped")
	neverPrints(t, "explore "+data, "About 62% are cured", "log-rank")
	printsText(t, "explore "+data+" --by disease", "The incidence of relapse differs by disease (Gray's test, p = 0.003)", "Cured (net) Bounds", "55% to 83%")
	for _, more := range []string{" --covariates disease", " --covariates disease,age"} {
		for _, g := range printedJSON[struct {
			Conclusion struct {
				Groups []struct {
					Verdict  string
					Outcomes []competing.Chances
					Bounds   cure.Interval `json:"cure_bounds"`
				}
			}
		}](t, "compare --baselines weibull "+data+more).Conclusion.Groups {
			at := g.Outcomes[0]
			agrees(t, "the sum", at.Event.Estimate+at.Competing.Estimate+at.Free.Estimate, 1, 1e-9)
			if g.Verdict == "supported" {
				agrees(t, "the room between the bounds", g.Bounds.Upper-g.Bounds.Lower, at.Competing.Estimate, 1e-9)
			}
		}
	}
}

// The figures are from a separate fit and integration in R.
func TestPredictionsAndContrastsGiveThreeChances(t *testing.T) {
	line := transplantData(t) + byDisease + "--competing-model none,weibull --times 365 "
	predicted := printedJSON[struct{ Times []competing.Chances }](t, "predict "+line+"--at disease=AML-high").Times[0]
	contrasted := printedJSON[struct {
		Contrasts []struct{ Times []differenceJSON }
	}](t, "contrast "+line+"--of disease").Contrasts[0].Times[0]
	for name, got := range map[string]chancesJSON{"predict": {predicted.Event, predicted.Competing, predicted.Free}, "contrast": *contrasted.Level} {
		agrees(t, name+": relapse", got.Event.Estimate, 0.414404, 1e-4)
		agrees(t, name+": death", got.Competing.Estimate, 0.192116, 1e-4)
		agrees(t, name+": neither", got.Free.Estimate, 0.39348, 1e-4)
	}
	agrees(t, "difference", contrasted.Difference.Free.Estimate, contrasted.Level.Free.Estimate-contrasted.Reference.Free.Estimate, 1e-9)
	printsText(t, "contrast "+line+"--of disease", "Alive and free of relapse at 365 days, fitted", "cause-specific")
}

// The figures are from a separate fit and integration in R.
func TestALifeTableGivesTheCrudeChancesOfDeath(t *testing.T) {
	line := "predict ../../assets/examples/colon_deaths.csv --time years --event died --life-table us --age age --sex sex --year 1986 --preset mixture --times 10"
	at := printedJSON[struct{ Crude []groupChancesJSON }](t, line).Crude[0].Times[0]
	agrees(t, "of the disease", at.Event.Estimate, 0.3993, 1e-4)
	agrees(t, "of other causes", at.Competing.Estimate, 0.1510, 1e-4)
	printsText(t, line, "Died of the disease", "39.9%", "15.1%")
}

func TestWhatWouldIgnoreACompetingEventIsRefused(t *testing.T) {
	data, figure := transplantData(t), " -o "+t.TempDir()+"/figure.svg"
	isRefused(t, "lifetime "+data+byDisease+"--horizon 9000", "a lifetime projection cannot allow for the competing event")
	isRefused(t, "plot "+data+"--competing-value died --kind km --complement"+figure, "--complement", "--kind incidence")
	isRefused(t, "plot "+data+byDisease+"--kind cdf"+figure, "--kind cdf cannot allow")
	isRefused(t, "plot "+data+"--kind incidence"+figure, "needs a competing event")
	isRefused(t, "predict "+data+byDisease+"--competing-model weibull", "CAUSES,BASELINE")
	isRefused(t, "predict "+data+"--preset mixture --competing-model none,weibull", "no competing event is chosen")
}

func TestTheReportAllowsForACompetingEvent(t *testing.T) {
	page := writtenReport(t, strings.Fields(transplantData(t)+"--competing-value died --covariates disease")...)
	reportHas(t, page, "Alive and free of relapse", "Aalen-Johansen method", "Gray's test (Gray, 1988)", "cause-specific hazard was modelled", "should follow the steps")
	if strings.Contains(page, "log-rank") {
		t.Error("the report speaks of the log-rank test")
	}
}
