package cure

import (
	"encoding/csv"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"testing"

	"plateau/stats/internal/problem"
)

const z95 = 1.959963984540054

// atHand finds an example, or a file that may not be bundled; "" where there is neither.
func atHand(file string) string {
	for _, folder := range []string{"../../assets/examples", "testdata", "../../../shared/data"} {
		path := filepath.Join(folder, file)
		if _, err := os.Stat(path); err == nil {
			return path
		}
	}
	return ""
}

// load drops the rows with a gap in the named columns.
func load(t testing.TB, file, time, event string, covariates ...string) Data {
	t.Helper()
	f, err := os.Open(atHand(file))
	if err != nil {
		t.Skipf("%s is not at hand", file)
	}
	defer func() { _ = f.Close() }()
	records, err := csv.NewReader(f).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	header := records[0]
	rows := slices.DeleteFunc(records[1:], func(row []string) bool {
		return slices.ContainsFunc(covariates, func(name string) bool { cell := row[slices.Index(header, name)]; return cell == "" || cell == "NA" })
	})
	read := func(name string) Covariate {
		c, at := Covariate{Column: Column{Name: name}}, slices.Index(header, name)
		if _, err := strconv.ParseFloat(rows[0][at], 64); err != nil {
			for _, row := range rows {
				c.Levels = append(c.Levels, row[at])
			}
			slices.Sort(c.Levels)
			c.Levels = slices.Compact(c.Levels)
		}
		for _, row := range rows {
			value, err := strconv.ParseFloat(row[at], 64)
			if err != nil {
				value = float64(slices.Index(c.Levels, row[at]))
			}
			c.Values = append(c.Values, value)
		}
		return c
	}
	data := Data{Time: read(time).Values, Event: slices.Repeat([]bool{true}, len(rows))}
	if event != "" {
		for i, value := range read(event).Values {
			data.Event[i] = value == 1
		}
	}
	for _, name := range covariates {
		data.Covariates = append(data.Covariates, read(name))
	}
	return data
}

func melanoma(t testing.TB) Data {
	t.Helper()
	return load(t, "melanoma.csv", "years", "died", "thickness", "ulcer")
}

func preset(t testing.TB, name string, data Data) Spec {
	t.Helper()
	p, err := LookupPreset(name)
	if err != nil {
		t.Fatal(err)
	}
	return p.Spec.WithCovariates(data.Covariates)
}

func mustFit(t testing.TB, spec Spec, data Data) *Result {
	t.Helper()
	r, err := Fit(t.Context(), spec, data)
	if err != nil {
		t.Fatal(err)
	}
	return r
}

func mustModel(t testing.TB, spec Spec, columns []Column, coefficients ...float64) *Model {
	t.Helper()
	m, err := NewModel(spec, columns, coefficients)
	if err != nil {
		t.Fatal(err)
	}
	return m
}

func coefficientOf(r *Result, parameter, term string) Coefficient {
	all := r.Coefficients()
	return all[slices.IndexFunc(all, func(c Coefficient) bool { return c.Parameter == parameter && c.Name == term })]
}

func near(t testing.TB, what string, got, want, tolerance float64) {
	t.Helper()
	if got != want && !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s = %.10g, want %.10g ± %.2g", what, got, want, tolerance)
	}
}

// problemOf is what the search is given.
func problemOf(spec Spec, data Data) (*problem.Problem, error) {
	f, err := newFitting(spec, data)
	if err != nil {
		return nil, err
	}
	return f.problem, nil
}

func mustProblem(t testing.TB, spec Spec, data Data) *problem.Problem {
	t.Helper()
	p, err := problemOf(spec, data)
	if err != nil {
		t.Fatal(err)
	}
	return p
}
