package cure

import (
	"errors"
	"fmt"
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"plateau/internal/lists"
	"plateau/internal/numeric"
	"plateau/internal/parallel"
	"plateau/stats/dist"
)

// drawFlexible takes the data of an ordinary problem, or of one with other kinds
// of row, and fits a spline, a Cox model or its own baseline with terms added.
func drawFlexible(seed int) (Spec, Data) {
	p, random := drawProblem(seed), rand.New(rand.NewPCG(uint64(seed), 16))
	spec, data := p.spec, p.data
	switch seed % 4 {
	case 0:
		spec = coxMixture
		data = data.Rows(slices.DeleteFunc(random.Perm(len(data.Time)), func(row int) bool { return data.Time[row] == 0 }))
	case 1:
		data = drawObserved(random, drawModel(random, weibullMixture.On(Cure, "z"), 1), len(data.Time)+30, 1+5*random.Float64(), Features(random.IntN(32)))
		fallthrough
	case 2:
		all := splineModels()
		spec = all[random.IntN(len(all))]
		spec.Spline, spec.ZeroAdjusted = SplineChoices{DF: []int{0, 0, 2, 3, 5, 7, 10}[random.IntN(7)]}, p.spec.ZeroAdjusted && seed%4 == 2
	}
	data.Covariates = append(slices.Clone(data.Covariates), Covariate{Column{Name: "size"}, lists.Map(data.Covariates[0].Values, func(float64) float64 { return random.ExpFloat64() })})
	choices := [][]string{{"z"}, {"x", "z", "z:x"}, {"group", "z", "group:z"}, {"spline(x)"}, {"log(size)"}, {"z", "spline(size)", "z:spline(size)"}}
	for _, parameter := range []string{spec.Form(), spec.Parameters()[0].Name} {
		if parameter != "" && random.IntN(3) > 0 {
			spec = with(spec, parameter, choices[random.IntN(len(choices))]...)
		}
	}
	return spec, data
}

// flexibleFault is empty for a clear refusal, and for a fit whose numbers hold together.
func flexibleFault(t *testing.T, spec Spec, data Data) (status Status, fault string) {
	t.Helper()
	r, err := Fit(t.Context(), spec, data)
	if _, refused := errors.AsType[*RefusalError](err); refused {
		return "refused", ""
	} else if err != nil {
		return "", err.Error()
	}
	if r.Status == Failed {
		return r.Status, ""
	}
	shown := *r
	if shown.LogLik = r.scaledLogLik(); !presentable(&shown) {
		return r.Status, fmt.Sprintf("not presentable: %v %+v", r.CureFraction, r.Coefficients())
	}
	if own := r.Model.LogLik(data); spec.Ranked() && !(math.Abs(own-r.LogLik) < 1e-2) {
		return r.Status, fmt.Sprintf("log-likelihood %g, but the model's own is %g", r.LogLik, own)
	}
	law, last := r.Model.AtRow(data, 0), slices.Max(data.Time)
	for at, before := last/1000, 1.0; at < 2*last; at *= 1.1 {
		if s := law.Survival(at); !(s >= 0 && s <= before+1e-9) || spec.AssumesPlateau() && law.Cure() > 0 && !(law.Hazard(at) >= 0) {
			return r.Status, fmt.Sprintf("at %g survival is %g and the hazard %g", at, s, law.Hazard(at))
		}
		before = law.Survival(at)
	}
	if mean := r.Estimate(dist.Identity, func(m *Model) float64 { return m.AtRow(data, 0).RestrictedMean(last) }); r.Status == Converged && !numeric.Finite(mean.Upper) {
		return r.Status, fmt.Sprintf("the restricted mean is %v", mean)
	}
	return r.Status, ""
}

func TestStressOfFlexibleModels(t *testing.T) {
	statuses := make([]string, *stressCount)
	parallel.For(len(statuses), parallel.Workers(), func(_, i int) {
		spec, data := drawFlexible(*stressFirst + i)
		status, fault := flexibleFault(t, spec, data)
		if statuses[i] = fmt.Sprint(map[bool]string{true: spec.Baseline, false: "other"}[spec.AssumesPlateau()], " ", status); fault != "" || status == Failed {
			t.Logf("seed %d, %d rows with %s, %s: %s %s", *stressFirst+i, len(data.Time), data.Features(), spec.identity(), status, fault)
		}
		if fault != "" {
			t.Fail()
		}
	})
	counts := map[string]int{}
	for _, status := range statuses {
		counts[status]++
	}
	t.Log(counts)
}
