package tracing

import (
	"fmt"
	"math"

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

// Check lists, for each arm that has patients, the figures to compare with the paper's.
func (r Rebuilt) Check() *document.Table {
	t := document.NewTable("To check against the paper", "Curve", "Patients", "Events", "Largest gap", "Median (95% CI)")
	t.Note = "The gap is that between the rebuilt and the traced curve, in percentage points."
	if len(r.Arms) > 1 {
		t.Columns = append(t.Columns, "Hazard ratio (95% CI)")
	}
	for i, arm := range r.Arms {
		if arm.Patients == nil {
			continue
		}
		km := arm.Patients.Curve
		median := km.Quantile(0.5)
		row := []document.Cell{
			document.Text(arm.Name), document.Count(km.N), document.Count(km.Events), document.Fixed(100*arm.Patients.Gap, 1),
			document.Interval(document.Short, median.Value, median.Lower, median.Upper).Or("not reached"),
		}
		if i > 0 {
			row = append(row, hazardRatio(arm, r.Arms[0]))
		} else if len(r.Arms) > 1 {
			row = append(row, document.Text("reference"))
		}
		t.AddRow(row...)
	}
	return t
}

// hazardRatio is that of a Cox model of the two arms alone, as a paper reports it.
func hazardRatio(arm, reference Arm) document.Cell {
	if reference.Patients == nil {
		return document.Text(document.Dash)
	}
	data := cox.Data{X: make([][]float64, 1)}
	for x, a := range []Arm{reference, arm} {
		data.Time, data.Event = append(data.Time, a.Patients.Time...), append(data.Event, a.Patients.Event...)
		for range a.Patients.Time {
			data.X[0] = append(data.X[0], float64(x))
		}
	}
	fit, err := cox.Fit(data, cox.Efron)
	if err != nil || fit.Infinite[0] {
		return document.Text(document.Dash)
	}
	b, margin := fit.Coefficients[0], confidence.Level(0).Z()*fit.SE(0)
	return document.Interval(func(x float64) document.Cell { return document.Fixed(x, 2) }, math.Exp(b), math.Exp(b-margin), math.Exp(b+margin))
}

// RebuiltPoints returns the Kaplan-Meier curve of the arm's patients, if it has any.
func (a Arm) RebuiltPoints() []rebuild.Point {
	if a.Patients == nil {
		return nil
	}
	return append([]rebuild.Point{{Survival: 1}}, rebuild.Describe(a.Patients.Time, a.Patients.Event, nil).Points...)
}
