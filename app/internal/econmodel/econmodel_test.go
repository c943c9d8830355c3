package econmodel

import (
	"bytes"
	"errors"
	"math"
	"math/rand/v2"
	"slices"
	"strconv"
	"testing"

	"github.com/xuri/excelize/v2"
	"gonum.org/v1/gonum/floats"

	"plateau/app/document/export"
	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

type constant float64

func (c constant) CumHazard(t float64) float64 { return float64(c) * t }

// study has a cured group, an arm whose name looks like a formula, and a dose.
func study(eventsAtZero bool) (d cure.Data) {
	random := rand.New(rand.NewPCG(1, 2))
	arm, dose := cure.Covariate{Column: cure.Column{Name: "arm", Levels: []string{"A", "=1+1"}}}, cure.Covariate{Column: cure.Column{Name: "dose"}}
	for i := range 400 {
		arm.Values, dose.Values = append(arm.Values, float64(i%2)), append(dose.Values, float64(i%3))
		t := math.Pow(random.ExpFloat64(), 0.7) * (1 + dose.Values[i]/4)
		switch u := random.Float64(); {
		case u < 0.3+0.2*arm.Values[i]:
			t = 9
		case u > 0.93 && eventsAtZero:
			t = 0
		}
		d.Time, d.Event = append(d.Time, min(t, 6)), append(d.Event, t < 6)
	}
	d.Covariates = []cure.Covariate{arm, dose}
	return d
}

func workbook(t *testing.T, spec cure.Spec) (*excelize.File, *cure.Result, cure.Data) {
	t.Helper()
	d := study(spec.ZeroAdjusted)
	r, err := cure.Fit(t.Context(), spec, d)
	if err != nil {
		t.Fatal(err)
	}
	for i := range d.Time {
		d.Population = append(d.Population, constant(0.01*float64(i%5)))
	}
	sheets, err := Sheets(t.Context(), Input{Result: r, Data: d, Horizon: 3.5, Cycle: 1, YearsPerUnit: 0.5,
		Groups: []Group{{Name: "=2+2", Rows: []int{1, 3, 5}, Data: d}, {Name: "All", Data: d, Gain: &lifetime.Gain{}}}})
	if err != nil {
		t.Fatal(err)
	}
	var file bytes.Buffer
	if err := export.WriteWorkbook(&file, sheets...); err != nil {
		t.Fatal(err)
	}
	book, err := excelize.OpenReader(&file)
	if err != nil {
		t.Fatal(err)
	}
	return book, r, d
}

func calculate(t *testing.T, book *excelize.File, sheet string, row, column int) float64 {
	t.Helper()
	text, err := book.CalcCellValue(sheet, export.CellName(row, column), excelize.Options{RawCellValue: true})
	x, notNumber := strconv.ParseFloat(text, 64)
	if err != nil || notNumber != nil {
		t.Fatalf("%s!%s is %q: %v", sheet, export.CellName(row, column), text, err)
	}
	return x
}

// Another program recalculates the workbook with a draw, which no stored value can pass for.
func TestTheFormulasFollowTheParameters(t *testing.T) {
	var specs []cure.Spec
	for baseline := range baselineSurvival {
		// Excelize, unlike LibreOffice, goes wrong where these two are nested; see TestBaselineFormulas.
		if baseline != "lognormal" && baseline != "gengamma" {
			specs = append(specs, cure.Spec{Baseline: baseline, Causes: cure.Bernoulli}.On("cure", "arm"), cure.Spec{Baseline: baseline, Causes: cure.Poisson}.On("theta", "arm"))
		}
	}
	for _, causes := range cure.AllCauses() {
		spec := cure.Spec{Baseline: "weibull", Causes: causes}.On("scale", "dose")
		if causes == cure.Binomial {
			spec.M = 3
		}
		zero, layered := spec, spec
		zero.ZeroAdjusted, layered.Destructive, layered.ZeroInflated = true, true, true
		if specs = append(specs, spec, zero); causes != cure.None {
			specs = append(specs, layered.Fix("p", 0.6).Fix("pi", 0.1))
		}
	}
	for _, spec := range specs {
		t.Run(spec.Name(), func(t *testing.T) {
			book, r, d := workbook(t, spec)
			// The first column of a Cholesky factor is that of the covariance over the first standard error.
			const draw = 0.5
			if err := book.SetCellValue(parametersSheet, export.CellName(1, drawColumn), draw); err != nil {
				t.Fatal(err)
			}
			drawn, covariance := r.Model.Coefficients(), r.Covariance()
			for i, c := range covariance[0] {
				if !math.IsNaN(c) {
					drawn[i] += draw * c / math.Sqrt(covariance[0][0])
				}
			}
			m, err := cure.NewModel(spec, r.Model.Columns(), drawn)
			if err != nil {
				t.Fatal(err)
			}
			for k, time := range []float64{0, 1, 2, 3, 3.5} {
				var want float64
				for i := range d.Time {
					want += m.AtRow(d, i).Survival(time) * math.Exp(-d.Population[i].CumHazard(time)) / float64(len(d.Time))
				}
				if got := calculate(t, book, survivalSheet, k+1, firstCurveColumn+1); math.Abs(got-want) > 1e-6 {
					t.Errorf("at %g: %g, want %g", time, got, want)
				}
			}
		})
	}
}

func TestTheCureTimeAndTheDiscountAreLive(t *testing.T) {
	for baseline, curedAfter := range map[string]float64{"weibull": 1.4, "invgauss": 2} {
		book, r, d := workbook(t, cure.Spec{Baseline: baseline, Causes: cure.None}.On(map[string]string{"weibull": "scale", "invgauss": "mean"}[baseline], "arm"))
		if err := errors.Join(book.SetCellValue(assumptionsSheet, "B2", curedAfter), book.SetCellValue(assumptionsSheet, "B3", 21)); err != nil {
			t.Fatal(err)
		}
		times, curve := []float64{0, 1, 2, 3, 3.5}, make([]float64, 5)
		for k, time := range times {
			for i := range d.Time {
				curve[k] += r.Model.AtRow(d, i).Survival(min(time, curedAfter)) * math.Exp(-d.Population[i].CumHazard(time)) / float64(len(d.Time))
			}
			if got := calculate(t, book, survivalSheet, k+1, firstCurveColumn+1); math.Abs(got-curve[k]) > 1e-6 {
				t.Errorf("%s at %g: %g, want %g", baseline, time, got, curve[k])
			}
			// A unit of time is half a year, so 21% a year is 10% a unit.
			if got, want := calculate(t, book, survivalSheet, k+1, 14), math.Pow(1.1, -time); math.Abs(got-want) > 1e-9 {
				t.Errorf("the discount factor at %g is %g, want %g", time, got, want)
			}
		}
	}
}

// The values wanted are R's, at t = 2.
func TestBaselineFormulas(t *testing.T) {
	for _, c := range []struct {
		baseline string
		values   map[string]float64
		want     float64
	}{
		{"lognormal", map[string]float64{"meanlog": 0.3, "sdlog": 1.5}, 0.3966228979},
		{"gengamma", map[string]float64{"mu": 0.3, "sigma": 1.5, "q": 0.0001}, 0.3966228979},
		{"gengamma", map[string]float64{"mu": 0.3, "sigma": 1.5, "q": 0.5}, 0.3322586427},
		{"gengamma", map[string]float64{"mu": 0.3, "sigma": 1.5, "q": -0.5}, 0.4652432687},
	} {
		book, cells := excelize.NewFile(), map[string]string{"t": "2"}
		for name, value := range c.values {
			cells[name] = export.CellName(len(cells), 0)
			if err := book.SetCellValue("Sheet1", cells[name], value); err != nil {
				t.Fatal(err)
			}
		}
		if err := book.SetCellFormula("Sheet1", "A1", fill(baselineSurvival[c.baseline], func(name string) string { return cells[name] })); err != nil {
			t.Fatal(err)
		}
		if got := calculate(t, book, "Sheet1", 0, 0); math.Abs(got-c.want) > 1e-8 {
			t.Errorf("%s %v: %g, want %g", c.baseline, c.values, got, c.want)
		}
	}
}

func TestOtherBaselinesGiveNumbersAndAFactor(t *testing.T) {
	book, r, _ := workbook(t, cure.Spec{Baseline: "invgauss", Causes: cure.Bernoulli}.On("cure", "arm"))
	if formula, _ := book.GetCellFormula(modelSheet, "B3"); formula != "" || slices.Contains(book.GetSheetList(), patternsSheet) {
		t.Errorf("the curve is %q, among the sheets %v", formula, book.GetSheetList())
	}
	if name, _ := book.CalcCellValue("Means", "A2"); name != "=2+2" {
		t.Errorf("a group's name became %q", name)
	}
	row := func(i int) (values []float64) {
		for j := range r.NPar {
			values = append(values, calculate(t, book, choleskySheet, i+1, j+1))
		}
		return values
	}
	for i, covariances := range r.Covariance() {
		for j, want := range covariances {
			if got := floats.Dot(row(i), row(j)); math.Abs(got-want) > 1e-10 || j > i && row(i)[j] != 0 {
				t.Errorf("element %d, %d of the factor times its transpose is %g, want %g", i, j, got, want)
			}
		}
	}
}

func TestCycles(t *testing.T) {
	for cycle, want := range map[float64]int{1: 61, 0.083333: 721, 7: 10, 0: 0, 61: 0, 0.001: 0} {
		if times, err := cycleTimes(60, cycle); len(times) != want || (err != nil) != (want == 0) {
			t.Errorf("a cycle of %g gives %d times and the error %v", cycle, len(times), err)
		}
	}
}
