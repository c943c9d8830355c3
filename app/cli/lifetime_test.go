package cli

import (
	"encoding/json"
	"html"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"gonum.org/v1/gonum/floats"

	"plateau/app/internal/analysis/predicted"
)

const colonLifetime = "lifetime ../../assets/examples/colon_deaths.csv --time years --event died --life-table us --age age --sex sex --year 1986 " +
	"--preset mixture --on cure=rx,node4 --on scale=node4 "

// The figures wanted are those of a separate implementation in R.
func TestTheColonTrialOverALifetime(t *testing.T) {
	path := filepath.Join(t.TempDir(), "model.xlsx")
	stdout, stderr, _ := runPlateau(append(strings.Fields(colonLifetime+"--json --horizon 60 --times 10,40 --by rx --cycle 0.5 -o"), path)...)
	var got lifetimeJSON
	if err := json.Unmarshal([]byte(stdout), &got); err != nil || len(got.Groups) != 3 {
		t.Fatalf("%v: %s%s", err, stderr, stdout)
	}
	book, err := excelize.OpenFile(path)
	if err != nil {
		t.Fatal(err)
	}
	defer book.Close()
	text, _ := book.CalcCellValue("Survival", "F22", excelize.Options{RawCellValue: true}) // all the rows, after 20 cycles
	recalculated, _ := strconv.ParseFloat(text, 64)
	for name, pair := range map[string][2]float64{
		"mean": {got.Mean.Estimate, 13.7884}, "expected mean": {float64(got.ExpectedMean), 22.4223}, "loss": {got.Lost.Estimate, 22.4223 - 13.7884},
		"survival at 40": {got.Times[1].Overall.Estimate, 0.0727069}, "expected at 40": {float64(got.Times[1].Expected), 0.131727},
		"the workbook at 10": {recalculated, 0.443644},
	} {
		if !(math.Abs(pair[0]/pair[1]-1) < 1e-4) {
			t.Errorf("%s is %g, want %g", name, pair[0], pair[1])
		}
	}
}

// The figures wanted are those of a separate implementation in R.
func TestLifeYearsGainedInTheColonTrial(t *testing.T) {
	data, _, _ := strings.Cut(colonLifetime, "--preset")
	run := func(flags string) (got lifetimeJSON) {
		stdout, stderr, _ := runPlateau(strings.Fields(data + "--json --of rx --reference rx=Obs --horizon 60 " + flags)...)
		if err := json.Unmarshal([]byte(stdout), &got); err != nil || len(got.Contrasts) != 2 {
			t.Fatalf("%v: %s%s", err, stderr, stdout)
		}
		return got
	}
	const mixture = "--preset mixture --on cure=rx --on scale=rx "
	base := run(mixture)
	for want, got := range map[[4]float64]gainJSON{
		{2.99964, 1.19506, 1.72756, 2.77557}:  base.Contrasts[1],
		{2.46984, 0.935185, 1.46876, 2.38152}: run("--preset weibull --on scale=rx --cured-after 5 --scenarios=false").Contrasts[1],
	} {
		if !floats.EqualApprox(want[:], []float64{got.Plain.Estimate, got.Plain.Lower, got.Discounted.Estimate, got.Discounted.Upper}, 2e-3) || got.Level != "Lev+5FU" || got.Reference != "Obs" {
			t.Errorf("got %+v, want %v", got, want)
		}
	}
	changes := map[predicted.Change]int{}
	for _, s := range base.Scenarios {
		changes[s.Change]++
	}
	if changes[predicted.OtherModel] < 2 || changes[predicted.WithoutCure] != 1 || changes[predicted.OtherCureTime] != 3 || changes[predicted.OtherMortality] != 2 {
		t.Errorf("the scenarios are %v", changes)
	}
	if scenario, asked := base.Scenarios[len(base.Scenarios)-1], run(mixture+"--smr 2 --scenarios=false"); scenario.Contrasts[1] != asked.Contrasts[1] {
		t.Errorf("the scenario gives %+v, and --smr 2 gives %+v", scenario.Contrasts[1], asked.Contrasts[1])
	}
}

func TestLifetimeRefusesWhatItCannotDo(t *testing.T) {
	melanoma := "lifetime " + melanomaData + "--preset mixture "
	for flags, want := range map[string]string{
		melanoma:                                 "say how far",
		melanoma + "--horizon 0":                 "above 0",
		melanoma + "--horizon 1e300":             "unit of the times",
		melanoma + "--horizon 9 --cycle 1":       "name that with -o",
		melanoma + "--horizon 9 -o model.csv":    ".xlsx",
		colonLifetime + "--horizon 720":          "give it in years",
		colonLifetime + "--of sex":               "add it with --on",
		colonLifetime + "--of rx --by sex":       "leave out --by",
		colonLifetime + "--on cure=age --of age": "is a measurement",
		colonLifetime + "--cured-after 0":        "above 0",
		colonLifetime + "--cured-after 1826":     "not before the horizon",
		colonLifetime + "--discount 0.035":       "give a percentage",
		colonLifetime + "--discount=-1":          "from 0 to 100",
	} {
		isRefused(t, flags, want)
	}
}

func TestTheReportsLifetimeCommandRepeatsIt(t *testing.T) {
	path := filepath.Join(t.TempDir(), "report.html")
	flags := strings.Replace(colonLifetime, "lifetime", "report", 1) + "--by rx --sections lifetime,methods,commands -o"
	if _, stderr, status := runPlateau(append(strings.Fields(flags), path)...); status != 0 {
		t.Fatal(stderr)
	}
	page, _ := os.ReadFile(path)
	command := regexp.MustCompile(`plateau (lifetime [^<]*)`).FindSubmatch(page)
	answer := regexp.MustCompile(`Life years gained over [^<]*?\)`).FindString(html.UnescapeString(string(page)))
	if command == nil || answer == "" || !strings.Contains(string(page), "was projected to 70 years") {
		t.Fatal("the report lacks the lifetime's answer, methods or command")
	}
	if stdout, stderr, _ := runPlateau(strings.Fields(string(command[1]))...); !strings.Contains(stdout, answer) {
		t.Errorf("%s gives %s%s", command[1], stdout, stderr)
	}
}
