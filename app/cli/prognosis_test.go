package cli

import (
	"encoding/csv"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"plateau/stats/cure"
)

type printedRatios struct{ Alone, Adjusted cure.Interval }

type printedFactors struct {
	N       int
	Factors []struct {
		Column, Level   string
		Hazard          printedRatios  `json:"hazard_ratio"`
		Subdistribution *printedRatios `json:"subdistribution_ratio"`
		Competing       *printedRatios `json:"competing_hazard_ratio"`
		CureOdds        *printedRatios `json:"cure_odds_ratio"`
	}
}

// The figures are those of R's coxph.
func TestFactorsOfTheColonTrial(t *testing.T) {
	const line = "factors " + recurrence + " --covariates rx,node4,age"
	out := printedJSON[printedFactors](t, line)
	if out.N != 929 || out.Factors[0].Level != "Lev+5FU" || out.Factors[0].Subdistribution != nil {
		t.Fatalf("%+v", out)
	}
	agrees(t, "treatment alone", out.Factors[0].Hazard.Alone.Lower, 0.481521, 1e-5)
	agrees(t, "nodes adjusted", out.Factors[2].Hazard.Adjusted.Estimate, 2.4111, 1e-4)
	agrees(t, "a year of age", out.Factors[3].Hazard.Adjusted.Upper, 1.00391, 1e-5)
	if odds := out.Factors[2].CureOdds; odds == nil || !(odds.Adjusted.Upper < 0.5) {
		t.Errorf("more than four nodes should lower the odds of cure: %+v", odds)
	}
	printsText(t, line, "2 of 3 factors are significantly associated", "age per 10 929 468 0.94 (0.87 to 1.01)", "All patients 119 / 304 172 / 310 0.61 (0.48 to 0.77)")
	isRefused(t, line+" --of age", "not a covariate with groups")
	isRefused(t, "factors "+recurrence, "--covariates")
}

// transplants has no spaces in its values, so that a command line can be split.
func transplants(t *testing.T) string {
	text, err := os.ReadFile("../../assets/examples/transplant.csv")
	if err != nil {
		t.Fatal(err)
	}
	return dataFile(t, "transplant.csv", strings.ReplaceAll(string(text), "died in remission", "died")) + " --time days --event outcome --event-value relapse --competing-value died"
}

// The figures are those of R's coxph and cmprsk's crr.
func TestFactorsWithACompetingEvent(t *testing.T) {
	high := printedJSON[printedFactors](t, "factors "+transplants(t)+" --covariates disease,age,fab").Factors[0]
	agrees(t, "cause-specific", high.Hazard.Adjusted.Estimate, 0.691227, 1e-5)
	agrees(t, "Fine-Gray", high.Subdistribution.Adjusted.Upper, 1.84373, 1e-3)
	agrees(t, "the competing event", high.Competing.Alone.Estimate, 1.10241, 1e-5)
}

func TestARatioThatRunsAwayIsNeverPrinted(t *testing.T) {
	file := "t,e,arm,x,y,z\n"
	for i := range 30 {
		file += fmt.Sprintf("%d,%d,%c,%d,%d,%d\n", i+1, max(0, 1-i%3), 'A'+i%3, i*7%11, i*5%13, i*11%17)
	}
	line := "factors " + dataFile(t, "few.csv", file) + " --time t --event e --covariates "
	printsText(t, line+"arm,x", "B 10 0 no estimate", "There is no test of arm", "With only 10 events for 3 terms")
	printsText(t, line+"arm,x,y,z --where t>3", "With 9 events for 5 terms, there are no multivariable ratios")
}

// halves writes the alternate rows of the colon trial.
func halves(t *testing.T) (odd, even string) {
	text, err := os.ReadFile("../../assets/examples/colon.csv")
	if err != nil {
		t.Fatal(err)
	}
	lines := strings.SplitAfter(string(text), "\n")
	files := [2]string{lines[0], lines[0]}
	for i, line := range lines[1:] {
		files[i%2] += line
	}
	return dataFile(t, "odd.csv", files[0]), dataFile(t, "even.csv", files[1])
}

const colonModel = " --time years --event recurred --preset mixture --on cure=rx,node4,age"

type printedScores struct {
	Validation *struct {
		N                int
		Times, Corrected []struct{ Concordance, AUC, Brier float64 }
	}
}

// The figures are those of a separate implementation in R.
func TestValidationOfHalfTheColonTrial(t *testing.T) {
	odd, even := halves(t)
	own := printedJSON[printedScores](t, "score "+odd+colonModel+" --times 5 --bootstrap 60").Validation
	agrees(t, "apparent AUC", own.Times[0].AUC, 0.674539, 1e-3)
	if optimism := own.Times[0].AUC - own.Corrected[0].AUC; own.N != 465 || optimism <= 0 || optimism > 0.04 || own.Corrected[0].Brier <= own.Times[0].Brier {
		t.Errorf("%+v", own)
	}
	other := printedJSON[printedScores](t, "score "+odd+colonModel+" --times 3 --new "+even).Validation
	agrees(t, "external concordance", other.Times[0].Concordance, 0.629156, 1e-3)
	agrees(t, "external Brier score", other.Times[0].Brier, 0.228523, 1e-4)
	if other.N != 464 || len(other.Corrected) > 0 {
		t.Errorf("%+v", other)
	}
	printsText(t, "score "+odd+colonModel+" --times 3,40 --new "+even, "external validation on 464 rows", "The risks by 40 years cannot be judged")
	isRefused(t, "score "+odd+colonModel+" --new "+even+" -o "+even, "would replace")
	isRefused(t, "score "+odd+colonModel+" -o scores.pdf", ".xlsx or .csv")
	isRefused(t, "score "+odd+colonModel+" --new "+dataFile(t, "thin.csv", "rx,age\nObs,50\nLev,60\n"), `needs a column "node4"`)
}

func scored(t *testing.T, line string) [][]string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "scores.csv")
	printsText(t, line+" -o "+path, "Predictions for")
	text, _ := os.ReadFile(path)
	rows, err := csv.NewReader(strings.NewReader(strings.TrimPrefix(string(text), "\ufeff"))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return rows
}

func number(text string) float64 {
	x, err := strconv.ParseFloat(text, 64)
	if err != nil {
		return math.NaN()
	}
	return x
}

func TestEachNewPatientGetsPredictionsOrAReason(t *testing.T) {
	others := dataFile(t, "clinic.csv", "id,RX,node4,age,years,recurred\n007,obs,1,60,2,0\n2,Obs,1,60,2,1\n3,Placebo,1,60,2,0\n4,Obs,2,60,2,0\n"+
		"5,Obs,1,999,2,0\n6,Obs,1,old,2,0\n7,Obs,1,120,2,0\n8,Obs,1,60,2,9\n=1+1,Obs,1,60,,0\n")
	line := "score ../../assets/examples/colon.csv" + colonModel + " --missing age=999 --times 2 --new " + others
	rows := scored(t, line)
	type predicted struct {
		Cure  cure.Interval `json:"cure_fraction"`
		Times []struct{ Survival cure.Interval }
	}
	want := printedJSON[predicted](t, "predict ../../assets/examples/colon.csv"+colonModel+" --times 2 --at rx=Obs --at node4=1 --at age=60")
	agrees(t, "cure", number(rows[1][6]), want.Cure.Estimate, 1e-6)
	agrees(t, "cure given follow-up", number(rows[1][7]), want.Cure.Estimate/want.Times[0].Survival.Estimate, 1e-6)
	agrees(t, "cure after the event", number(rows[2][7]), 0, 0)
	agrees(t, "risk", number(rows[1][8]), 1-want.Times[0].Survival.Estimate, 1e-6)
	for i, note := range []string{"", "", `No prediction: nobody in the study has "Placebo" in "RX".`, `No prediction: nobody in the study has "2" in "node4".`,
		`No prediction: there is no value in "age".`, `No prediction: "old" in "age" is not a number.`, `Predicted, but 120 in "age" is outside the study's range of 18 to 85.`,
		`Predicted, but there is a value in "recurred" that has no meaning in the study.`, `Predicted, but there is no value in "years".`,
	} {
		if row := rows[i+1]; row[9] != note || (row[8] == "") != strings.HasPrefix(note, "No") {
			t.Errorf("got %q, want the note %q", row, note)
		}
	}
	if rows[1][0] != "007" || rows[9][0] != "'=1+1" || rows[8][7] != "" {
		t.Errorf("got %q", rows)
	}

	path := filepath.Join(t.TempDir(), "scores.xlsx")
	printsText(t, line+" -o "+path, "Predictions for 5 of 9 rows")
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	cells, _ := book.GetRows("Patients", excelize.Options{RawCellValue: true})
	if about, _ := book.GetCellValue("About", "A2"); len(cells) != 10 || cells[1][0] != "007" || number(cells[1][8]) != number(rows[1][8]) || !strings.Contains(about, "929 rows") {
		t.Errorf("got %q and %q", cells, about)
	}
}

func TestRisksAllowForACompetingEvent(t *testing.T) {
	model := " --preset mixture --on cure=fab --times 1000 --competing-model none,weibull"
	rows := scored(t, "score "+transplants(t)+model+" --new "+dataFile(t, "alive.csv", "fab,days,outcome\n0,300,alive\n1,400,alive\n"))
	// 20 of the 92 patients with fab = 0 relapsed, nearly all of them followed for 1,000 days. One minus Kaplan-Meier is 0.28.
	agrees(t, "risk", number(rows[1][5]), 20.0/92, 0.02)
	if !(number(rows[1][4]) > number(rows[1][3])) {
		t.Errorf("300 days without relapse should raise the chance of cure: %q", rows)
	}
}

func TestNewPatientsAreReadByTheStudysCutsAndKnots(t *testing.T) {
	const line = "score ../../assets/examples/melanoma.csv --time years --event died --preset mixture --on cure=spline(thickness),age --cut age=50 --times 5 --bootstrap 0"
	own := scored(t, line)
	file := strings.Join(own[0][:8], ",") + "\n"
	for _, row := range own[len(own)-3:] { // All three are censored.
		file += strings.Join(row[:8], ",") + "\n"
	}
	if got, want := fmt.Sprint(scored(t, line+" --new "+dataFile(t, "three.csv", file))[1:]), fmt.Sprint(own[len(own)-3:]); got != want {
		t.Errorf("got %s, want %s", got, want)
	}
	printsText(t, line+" --new "+dataFile(t, "bare.csv", "age,thickness\n40,1\n70,5\n"), "Predictions for 2 patients", "bare.csv has no times and events")
}

// BenchmarkScore reads 100,000 rows, fits, predicts at three times, validates, and writes the file.
func BenchmarkScore(b *testing.B) {
	folder, random := b.TempDir(), rand.New(rand.NewPCG(1, 1))
	var file strings.Builder
	file.WriteString("years,status,arm,age,size\n")
	for range 100_000 {
		arm, age, size := random.IntN(2), 40+random.IntN(40), random.ExpFloat64()
		time, status := 5+10*random.Float64(), "alive"
		if event := random.ExpFloat64(); random.Float64() < 1/(1+math.Exp(float64(arm)-size)) && event < time {
			time, status = event, "relapse"
		}
		if death := 2000 * random.ExpFloat64() / float64(age); death < time {
			time, status = death, "died"
		}
		fmt.Fprintf(&file, "%.4f,%s,%d,%d,%.3f\n", time+1e-4, status, arm, age, size)
	}
	path := filepath.Join(folder, "many.csv")
	if err := os.WriteFile(path, []byte(file.String()), 0o600); err != nil {
		b.Fatal(err)
	}
	for _, variant := range [][2]string{{"csv", "-o " + filepath.Join(folder, "out.csv")}, {"xlsx", "-o " + filepath.Join(folder, "out.xlsx")}, {"competing", "--competing-value died"}} {
		b.Run(variant[0], func(b *testing.B) {
			for b.Loop() {
				line := "score " + path + " --time years --event status --event-value relapse --preset mixture --on cure=arm,age,size --times 1,3,5 " + variant[1]
				if _, stderr, status := runPlateau(strings.Fields(line)...); status != 0 {
					b.Fatal(stderr)
				}
			}
		})
	}
}
