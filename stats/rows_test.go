// Package stats_test checks what holds across the packages of stats.
package stats_test

import (
	"bytes"
	"fmt"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"reflect"
	"slices"
	"strings"
	"testing"

	"plateau/stats/competing"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/diagnose"
	"plateau/stats/effects"
	"plateau/stats/factors"
	"plateau/stats/followup"
	"plateau/stats/lifetime"
	"plateau/stats/nonparam"
	"plateau/stats/plan"
	"plateau/stats/validate"
)

const rows = 120

type constantRate float64

func (r constantRate) CumHazard(t float64) float64 { return float64(r) * t }

func byRow[T any](of func(row int) T) (values []T) {
	for row := range rows {
		values = append(values, of(row))
	}
	return values
}

func weigh(d *cure.Data) {
	d.Weight = byRow(func(row int) float64 { return float64(1 + row%3*(row%2)) })
}

// kinds turn plain rows into each other kind, and name the fields of cure.Data that they stand for.
var kinds = map[string]func(d *cure.Data){
	"Entry": func(d *cure.Data) { d.Entry = byRow(func(row int) float64 { return d.Time[row] * float64(row%3) / 3 }) },
	"Upper": func(d *cure.Data) {
		d.Upper = byRow(func(row int) float64 {
			return map[bool]float64{true: d.Time[row] + 0.5, false: math.Inf(1)}[d.Event[row]]
		})
	},
	"Weight":          weigh,
	"SamplingWeights": func(d *cure.Data) { weigh(d); d.SamplingWeights = true },
	"ExpectedHazard ExpectedInInterval Population": func(d *cure.Data) {
		d.ExpectedHazard, d.Population = slices.Repeat([]float64{0.03}, rows), slices.Repeat([]cure.Mortality{constantRate(0.03)}, rows)
	},
}

// method is what a package makes of the rows. It must answer otherwise for each kind, or refuse it.
type method struct {
	answer func(d cure.Data) (any, error)
	// same names the kinds that rightly leave the answer as it is.
	same string
}

func methods(t *testing.T, plain cure.Data) map[string]method {
	spec := cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.On(cure.Cure, "arm")
	fit, err := cure.Fit(t.Context(), spec, plain)
	if err != nil {
		t.Fatal(err)
	}
	arm, died := byRow(func(row int) int { return row % 2 }), byRow(func(row int) bool { return !plain.Event[row] && row%5 == 0 })
	// What takes a fit reads the outcomes through it, and the rows only for their covariates and weights.
	const throughFit, allCauses = "Entry Upper ExpectedHazard", "ExpectedHazard"
	fitted := func(spec cure.Spec) func(cure.Data) (any, error) {
		return func(d cure.Data) (any, error) {
			r, err := cure.Fit(t.Context(), spec, d)
			if err != nil {
				return nil, err
			}
			return r.CureFraction, nil
		}
	}
	return map[string]method{
		"cure.Fit":         {fitted(spec), ""},
		"cure.Fit, Cox":    {fitted(cure.Spec{Baseline: cure.CoxBaseline, Causes: cure.Bernoulli}), ""},
		"cure.Fit, spline": {fitted(cure.Spec{Baseline: cure.SplineBaseline, Causes: cure.Poisson}), ""},
		"nonparam.Of":      {func(d cure.Data) (any, error) { c, _ := nonparam.Of(d).Modelled(); return c.At(1), nil }, ""},
		"nonparam.Compare": {func(d cure.Data) (any, error) { return nonparam.Compare(d, arm, 2), nil }, allCauses},
		"followup.Assess": {func(d cure.Data) (any, error) {
			check, err := followup.Assess(t.Context(), d)
			return []any{check.Late, check.Tail}, err
		}, ""},
		"effects.Test": {func(d cure.Data) (any, error) { return effects.Test(t.Context(), fit, d, "arm"), nil }, ""},
		"contrast.Cox": {func(d cure.Data) (any, error) { return contrast.Cox(d, contrast.Comparisons(d, "arm"), nil) }, allCauses},
		"factors.Of": {func(d cure.Data) (any, error) {
			table, err := factors.Of(t.Context(), d, nil)
			if err != nil {
				return nil, err
			}
			return table.Ratios, nil
		}, allCauses},
		"competing.Incidence": {func(d cure.Data) (any, error) { return competing.Incidence(competing.Data{Data: d, Competing: died}) }, ""},
		"competing.Gray": {func(d cure.Data) (any, error) {
			return competing.Gray(competing.Data{Data: d, Competing: died}, arm, 2)
		}, ""},
		"validate.NewOutcomes": {func(d cure.Data) (any, error) {
			outcomes, err := validate.NewOutcomes(d, nil)
			return outcomes, err
		}, ""},
		"diagnose.Residuals": {func(d cure.Data) (any, error) { return diagnose.Residuals(fit.Model, d, 1), nil }, ""},
		"diagnose.MeanCure":  {func(d cure.Data) (any, error) { return diagnose.MeanCure(fit, d, []int{0, 1, 2, 5}), nil }, throughFit},
		"lifetime.Project": {func(d cure.Data) (any, error) {
			return lifetime.Project(t.Context(), fit, d, lifetime.Request{Horizon: 20, Quick: true})
		}, "Entry"},
		"plan.Like": {func(d cure.Data) (any, error) { like, _ := plan.Like(fit.Model, d, "", 0); return like, nil }, throughFit},
	}
}

func TestNoMethodIgnoresAKindOfRow(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	plain := cure.Data{Time: byRow(func(row int) float64 { return random.ExpFloat64() * float64(1+row%2) })}
	plain.Event = byRow(func(int) bool { return random.IntN(3) > 0 })
	for row, event := range plain.Event {
		if !event {
			plain.Time[row] = 12 * random.Float64()
		}
	}
	plain.Covariates = []cure.Covariate{{Column: cure.Column{Name: "arm", Levels: []string{"a", "b"}}, Values: byRow(func(row int) float64 { return float64(row % 2) })}}
	all, known := methods(t, plain), "Time Event Covariates Confidence"
	for name, m := range all {
		want, err := m.answer(plain)
		if again, _ := m.answer(plain); err != nil || fmt.Sprint(again) != fmt.Sprint(want) {
			t.Fatalf("%s has no one answer for plain rows: %v", name, err)
		}
		for kind, change := range kinds {
			other := plain
			change(&other)
			known += " " + kind
			if got, err := m.answer(other); err == nil && fmt.Sprint(got) == fmt.Sprint(want) && !strings.Contains(m.same, strings.Fields(kind)[0]) {
				t.Errorf("%s ignores %s; honour it, or refuse it with Data.Only", name, kind)
			}
		}
	}
	for field := range reflect.TypeFor[cure.Data]().Fields() {
		if !slices.Contains(strings.Fields(known), field.Name) {
			t.Errorf("cure.Data has the new field %s; give it a Feature, and add it to kinds", field.Name)
		}
	}
	// These only pass the rows on, or make them.
	listed := "coarse. predict. sim. rebuild. " + fmt.Sprint(reflect.ValueOf(all).MapKeys())
	files, _ := filepath.Glob("*/*.go")
	for _, file := range files {
		text, err := os.ReadFile(file)
		if err != nil || bytes.Contains(text, []byte(" cure.Data")) && !strings.HasSuffix(file, "_test.go") && !strings.Contains(listed, filepath.Dir(file)+".") {
			t.Errorf("%s takes rows, but its package is not among the methods (%v)", file, err)
		}
	}
}
