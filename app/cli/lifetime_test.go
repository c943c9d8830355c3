package cli

import (
	"encoding/json"
	"math"
	"os"
	"path/filepath"
	"regexp"
	"strconv"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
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

func TestLifetimeRefusesWhatItCannotDo(t *testing.T) {
	melanoma := "lifetime " + melanomaData + "--preset mixture "
	for flags, want := range map[string]string{
		melanoma:                              "say how far",
		melanoma + "--horizon 0":              "above 0",
		melanoma + "--horizon 1e300":          "unit of the times",
		melanoma + "--horizon 9 --cycle 1":    "name that with -o",
		melanoma + "--horizon 9 -o model.csv": ".xlsx",
		colonLifetime + "--horizon 720":       "give it in years",
	} {
		isRefused(t, flags, want)
	}
}

func TestTheReportsLifetimeCommandRepeatsIt(t *testing.T) {
	path := filepath.Join(t.TempDir(), "report.html")
	flags := strings.Replace(colonLifetime, "lifetime", "report", 1) + "--sections lifetime,methods,commands -o"
	if _, stderr, status := runPlateau(append(strings.Fields(flags), path)...); status != 0 {
		t.Fatal(stderr)
	}
	page, _ := os.ReadFile(path)
	command := regexp.MustCompile(`plateau (lifetime [^<]*)`).FindSubmatch(page)
	if command == nil || !strings.Contains(string(page), "Mean survival: 13.8 years") || !strings.Contains(string(page), "was projected to 70 years") {
		t.Fatal("the report lacks the lifetime's answer, methods or command")
	}
	if stdout, stderr, _ := runPlateau(strings.Fields(string(command[1]))...); !strings.Contains(stdout, "Mean survival: 13.8 years") {
		t.Errorf("%s gives %s%s", command[1], stdout, stderr)
	}
}
