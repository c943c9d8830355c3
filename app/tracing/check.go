package tracing

import (
	"fmt"
	"math"
	"strings"

	"plateau/app/document"
	"plateau/stats/confidence"
	"plateau/stats/cox"
	"plateau/stats/rebuild"
)

// Doubt says in a sentence why an arm may not match its figure. It is empty if nothing suggests that.
func (a Arm) Doubt() string {
	const mostAstray, widestGap = 0.1, 0.02
	switch p := a.Patients; {
	case a.Traced.Astray > mostAstray:
		return fmt.Sprintf("About %.0f%% of the trace lies on no line. Check the ticks, and add a point on the curve where the trace leaves it.", 100*a.Traced.Astray)
	case p == nil:
		return ""
	case p.Gap > max(widestGap, p.Curve.At(p.GapTime).Survival/float64(max(p.Curve.At(p.GapTime).AtRisk, 1))):
		return fmt.Sprintf("The rebuilt curve is %.1f points from the traced one at time %s. Check the trace there, the numbers at risk and the events.", 100*p.Gap, document.Short(p.GapTime))
	case len(a.AtRisk) < 2 || a.AtRisk[1].Patients == 0:
		return "Without numbers at risk after time 0, the curve is right but the follow-up is invented, so Plateau will not say whether anybody is cured."
	}
	return ""
}

// Check gives, in sentences, the figures of a rebuilt arm that can be compared with the paper's.
func (r Rebuilt) Check(arm int) []string {
	a, first := r.Arms[arm], r.Arms[0]
	km, median := a.Patients.Curve, "not reached"
	if m := km.Quantile(0.5); !math.IsNaN(m.Value) {
		median = fmt.Sprintf("%s (95%% CI %s to %s)", strings.TrimSpace(document.Short(m.Value).Text+" "+string(r.Unit)), document.Short(m.Lower), document.Short(m.Upper).Or("not reached"))
	}
	sentences := []string{
		fmt.Sprintf("%s of %s had the event.", document.Count(km.Events), document.Counted(km.N, "patient")),
		fmt.Sprintf("The median is %s.", median),
	}
	if arm > 0 && first.Patients != nil {
		sentences = append(sentences, fmt.Sprintf("The hazard ratio against %s %s.", first.Name, hazardRatio(a, first)))
	}
	return append(sentences, fmt.Sprintf("The largest gap from the traced curve is %.1f percentage points.", 100*a.Patients.Gap))
}

// hazardRatio is that of a Cox model of the two arms alone, as a paper reports it.
func hazardRatio(arm, reference Arm) string {
	data := cox.Data{X: make([][]float64, 1)}
	for x, a := range []Arm{reference, arm} {
		data.Time, data.Event = append(data.Time, a.Patients.Time...), append(data.Event, a.Patients.Event...)
		for range a.Patients.Time {
			data.X[0] = append(data.X[0], float64(x))
		}
	}
	fit, err := cox.Fit(data, cox.Efron)
	if err != nil || fit.Infinite[0] {
		return "cannot be estimated"
	}
	b, margin := fit.Coefficients[0], confidence.Level(0).Z()*fit.SE(0)
	return fmt.Sprintf("is %.2f (95%% CI %.2f to %.2f)", math.Exp(b), math.Exp(b-margin), math.Exp(b+margin))
}

// RebuiltPoints returns the Kaplan-Meier curve of the arm's patients, if it has any.
func (a Arm) RebuiltPoints() []rebuild.Point {
	if a.Patients == nil {
		return nil
	}
	return append([]rebuild.Point{{Survival: 1}}, rebuild.Describe(a.Patients.Time, a.Patients.Event, nil).Points...)
}
