package cure

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"plateau/internal/lists"
)

// shortStudy has 30% cured and Weibull times, and ends before the curve levels off.
func shortStudy(seed uint64, rows int) (data Data) {
	random := rand.New(rand.NewPCG(seed, 5))
	data.Covariates = []Covariate{{Column: Column{Name: "arm"}}}
	for row := range rows {
		time, followed := 2*math.Pow(random.ExpFloat64(), 1/1.2), 1+1.5*random.Float64()
		if random.Float64() < 0.3 {
			time = math.Inf(1)
		}
		data.Time, data.Event = append(data.Time, min(time, followed)), append(data.Event, time <= followed)
		data.Covariates[0].Values = append(data.Covariates[0].Values, float64(row%2))
	}
	return data
}

// A fit with the share held fixed is the profile by another road, with a search of its own.
func checkLimit(t *testing.T, r *Result, data Data, limit float64) {
	t.Helper()
	const least = 1e-4 // The profile follows a share no nearer to 0.
	if limit < least && r.CureFraction.Estimate < 10*least {
		return
	}
	held := max(limit, least)
	fixed, err := Fit(t.Context(), r.Spec.Fix(Cure, math.Log(held/(1-held))), data)
	if err != nil {
		t.Fatal(err)
	}
	if fall := r.LogLik - fixed.LogLik; !(fall < r.Confidence.Fall()+0.03) || limit > 0 && fall < r.Confidence.Fall()-0.03 {
		t.Errorf("%s: at the limit %.4f of %v the log-likelihood has fallen by %.3f", r.Spec.Name(), limit, r.CureFraction, fall)
	}
}

func TestProfileLimitsOfTheShareCuredAreWhereTheLikelihoodHasFallen(t *testing.T) {
	atZero := 0
	for seed := range uint64(16) {
		data := shortStudy(seed, 150)
		if seed%2 == 1 {
			data.Confidence = 0.8
		}
		for _, causes := range []Causes{Bernoulli, Poisson, Geometric} {
			for _, baseline := range []string{"weibull", "lognormal"} {
				r, err := Fit(t.Context(), Spec{Baseline: baseline, Causes: causes}, data)
				if err != nil {
					t.Fatal(err)
				}
				profile, err := r.CureProfile(t.Context(), data)
				if err != nil {
					t.Fatal(err)
				}
				checkLimit(t, r, data, profile.Lower)
				checkLimit(t, r, data, profile.Upper)
				if r.CureFraction.Estimate == 0 {
					atZero++
					if r.CureFraction != profile || !slices.Contains(r.kinds, ProfiledShare) || slices.Contains(r.kinds, VagueShare) {
						t.Errorf("%s gives %v at the boundary, not its profile %v", r.Spec.Name(), r.CureFraction, profile)
					}
				}
			}
		}
	}
	if atZero == 0 {
		t.Error("no fit was at the boundary")
	}
}

// Wald's interval on the logit scale never reaches 0, however well the model without cure fits.
func TestAnExtrapolatedShareDoesNotRuleOutWhatTheLikelihoodAllows(t *testing.T) {
	allowed := 0
	for seed := range uint64(60) {
		data := shortStudy(seed, 400)
		cured, none := mustFit(t, Spec{Baseline: "weibull", Causes: Bernoulli}, data), mustFit(t, Spec{Baseline: "weibull", Causes: None}, data)
		if cured.LogLik-none.LogLik < cured.Confidence.Fall()-0.03 {
			if allowed++; cured.CureFraction.Lower != 0 {
				t.Errorf("seed %d: %v, though no cure is only %.2f lower", seed, cured.CureFraction, cured.LogLik-none.LogLik)
			}
		}
	}
	if allowed == 0 {
		t.Error("every study ruled out no cure")
	}
}

// With the arm on every parameter, one arm's profile is that of its rows alone.
func TestOneSubjectsShareHasItsOwnProfile(t *testing.T) {
	data := shortStudy(3, 200)
	var treated []int
	for row := 1; row < 200; row += 2 {
		treated = append(treated, row)
	}
	spec := Spec{Baseline: "weibull", Causes: Bernoulli}
	both, err := Fit(t.Context(), spec.On(Cure, "arm").On("scale", "arm").On("shape", "arm"), data)
	if err != nil {
		t.Fatal(err)
	}
	alone, err := Fit(t.Context(), spec, data.Rows(treated))
	if err != nil {
		t.Fatal(err)
	}
	got := both.Cured(t.Context(), data, func(m *Model) float64 { return m.At(1).Cure() })
	checkLimit(t, alone, data.Rows(treated), got.Lower)
	checkLimit(t, alone, data.Rows(treated), got.Upper)
}

func TestADefectiveFitWithNobodyCuredHasAnUpperLimit(t *testing.T) {
	data := shortStudy(1, 60)
	for _, baseline := range []string{"defective-gompertz", "defective-invgauss"} {
		r, err := Fit(t.Context(), Spec{Baseline: baseline, Causes: None}, data)
		if err != nil {
			t.Fatal(err)
		}
		if share := r.CureFraction; !(share.Lower == 0 && share.Upper < 0.7) {
			t.Errorf("%s: %v", baseline, share)
		}
	}
}

// A dozen covariates of noise separate these rows in many ways, each with a narrow profile of its own.
func TestAnOverfittedShareHasNoInterval(t *testing.T) {
	data, random := shortStudy(1, 60), rand.New(rand.NewPCG(1, 1))
	for i := range 12 {
		noise := lists.Map(data.Time, func(float64) float64 { return random.NormFloat64() })
		data.Covariates = append(data.Covariates, Covariate{Column{Name: string(rune('a' + i))}, noise})
	}
	r := mustFit(t, weibullMixture.WithCovariates(data.Covariates), data)
	one := r.Cured(t.Context(), data, func(m *Model) float64 { return m.At().Cure() })
	if r.Status != Boundary || !math.IsNaN(r.CureFraction.Upper) || !math.IsNaN(one.Upper) || !slices.Contains(r.kinds, VagueShare) {
		t.Errorf("%s with %d events, curing %v and %v: %q", r.Status, r.Events, r.CureFraction, one, r.Notes)
	}
}
