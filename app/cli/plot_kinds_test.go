package cli

import (
	"cmp"
	"encoding/csv"
	"math"
	"slices"
	"strconv"
	"strings"
	"testing"

	"gonum.org/v1/gonum/integrate"
	"gonum.org/v1/gonum/stat/distuv"
)

// mark is a row of a figure's CSV. A blank is NaN.
type mark struct {
	element, group, series string
	x, y, lower, upper     float64
}

type marks []mark

func marksOf(t *testing.T, flags string) (all marks) {
	t.Helper()
	rows, err := csv.NewReader(strings.NewReader(plotted(t, "figure.csv", flags))).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, row := range rows[1:] {
		var numbers [4]float64
		for i := range numbers {
			if numbers[i], err = strconv.ParseFloat(cmp.Or(row[3+i], "NaN"), 64); err != nil {
				t.Fatal(err)
			}
		}
		all = append(all, mark{row[0], row[1], row[2], numbers[0], numbers[1], numbers[2], numbers[3]})
	}
	return all
}

func (all marks) only(element string) marks {
	return slices.DeleteFunc(slices.Clone(all), func(m mark) bool { return m.element != element })
}

func (all marks) named(words string) mark {
	return all[max(0, slices.IndexFunc(all, func(m mark) bool { return strings.Contains(m.series, words) }))]
}

// Half are cured and the rest have the event at a rate of 0.2, so that every curve has a closed form.
const halfCured = "--causes bernoulli --baseline exponential --fix rate=0.2 --fix cure=0 "

func halfCuredSurvival(t float64) float64 { return (1 + math.Exp(-0.2*t)) / 2 }
func halfCuredDensity(t float64) float64  { return 0.1 * math.Exp(-0.2*t) }
func halfCuredHazard(t float64) float64   { return halfCuredDensity(t) / halfCuredSurvival(t) }

// From R: the first death from melanoma, and the height at which Kaplan-Meier ends.
const firstDeath, lastHeight = 185.0 / 365, 0.6448585

// figureCheck gives how far a figure of a model is from the truth.
type figureCheck struct {
	model     string
	tolerance float64
	miss      func(marks) float64
}

func curveIs(f func(t float64) float64) figureCheck {
	return figureCheck{halfCured, 1e-7, func(all marks) (miss float64) {
		curve := all.only("curve")
		for _, m := range curve {
			miss = max(miss, math.Abs(m.y-f(m.x)))
		}
		if len(curve) < 20 || curve[len(curve)-1].x < 15 { // the whole of follow-up
			return math.Inf(1)
		}
		return miss
	}}
}

func figureChecks(t *testing.T) map[string]figureCheck {
	// With one background rate for all, expected survival is exp(−0.01·t).
	table := "--life-table " + dataFile(t, "rates.csv", "age,rate\n0,0.01\n1,0.01\n") + " --age age "
	overall := curveIs(func(t float64) float64 { return math.Exp(-0.01*t) * halfCuredSurvival(t) })
	overall.model += table
	last := func(all marks) mark { return all[len(all)-1] }
	firstCDF := 1 - halfCuredSurvival(firstDeath)
	// From R: where the incidences of melanoma death and of other death end. With no cure and constant rates, each is a share of 1 − S.
	const others, melanoma, other = "--competing status --competing-value other~death ", 0.33871751, 0.10594706
	endsAt := func(height float64) figureCheck {
		return figureCheck{others, 1e-6, func(all marks) float64 { return last(all.only("step")).y - height }}
	}
	fittedShare := func(events float64) figureCheck {
		check := curveIs(func(t float64) float64 { return events / 71 * -math.Expm1(-71*t/(441324.0/365)) })
		check.model, check.tolerance = others+"--causes none --baseline exponential --competing-model none,exponential ", 1e-4
		return check
	}
	return map[string]figureCheck{
		"incidence": endsAt(melanoma), "competing-incidence": endsAt(other), "fitted-incidence": fittedShare(57), "fitted-competing": fittedShare(14),
		"stacked": {others, 1e-6, func(all marks) float64 { return last(all.only("step")).lower - melanoma - other }},
		"km":      {"", 1e-6, func(all marks) float64 { return last(all.only("step")).y - lastHeight }},
		"ttt":     {"", 1e-9, func(all marks) float64 { return last(all.only("curve")).y - 1 }},
		"histogram": {"", 1e-6, func(all marks) float64 {
			area := 0.0
			for _, bar := range all.only("bar") {
				area += bar.y * (bar.upper - bar.lower)
			}
			return area - (1 - lastHeight)
		}},
		"smoothed-hazard": {"", 0.05, func(all marks) float64 { // Its area is nearly the cumulative hazard.
			var x, y []float64
			for _, m := range all.only("curve") {
				x, y = append(x, m.x), append(y, m.y)
			}
			return integrate.Trapezoidal(x, y) + math.Log(lastHeight)
		}},

		"survival": curveIs(halfCuredSurvival), "predicted-survival": curveIs(halfCuredSurvival),
		"hazard": curveIs(halfCuredHazard), "predicted-hazard": curveIs(halfCuredHazard),
		"density":           curveIs(halfCuredDensity),
		"cdf":               curveIs(func(t float64) float64 { return 1 - halfCuredSurvival(t) }),
		"cumulative-hazard": curveIs(func(t float64) float64 { return -math.Log(halfCuredSurvival(t)) }),
		"uncured-survival":  curveIs(func(t float64) float64 { return math.Exp(-0.2 * t) }),
		"cured-given-alive": curveIs(func(t float64) float64 { return 0.5 / halfCuredSurvival(t) }),
		"restricted-mean":   curveIs(func(t float64) float64 { return t/2 - 2.5*math.Expm1(-0.2*t) }),
		"lifetime":          curveIs(halfCuredSurvival),
		"overall-survival":  overall,
		"net-survival": {table, 1e-6, func(all marks) float64 {
			expected := last(slices.DeleteFunc(all, func(m mark) bool { return !strings.Contains(m.series+m.group, "Expected") }))
			return expected.y - math.Exp(-0.01*expected.x)
		}},
		// An exponential's rate is the deaths over the years at risk, which R sums.
		"survival-difference": {"--causes none --baseline exponential --on rate=ulcer --of ulcer ", 1e-4, func(all marks) float64 {
			end := last(all.only("curve"))
			return end.y/100 - (math.Exp(-41/448.2274*end.x) - math.Exp(-16/760.8795*end.x))
		}},

		"pp":        {halfCured, 1e-5, func(all marks) float64 { return all.only("point")[0].x - firstCDF }},
		"cox-snell": {halfCured, 1e-5, func(all marks) float64 { return all.only("point")[0].x + math.Log(1-firstCDF) }},
		// The first point is half-way down a step among the 201 then at risk.
		"qq": {halfCured, 1e-5, func(all marks) float64 { return all.only("point")[0].x + 5*math.Log(1-1.0/201) }},
		"residuals": {halfCured, 1e-5, func(all marks) float64 {
			miss := math.Inf(1)
			for _, m := range all.only("point") {
				miss = min(miss, math.Abs(m.y-distuv.UnitNormal.Quantile(firstCDF)))
			}
			return miss
		}},
		"quantiles":        {halfCured, 1e-6, func(all marks) float64 { return all.named("25%").x - 5*math.Ln2 }},
		"predicted-shares": {halfCured, 1e-9, func(all marks) float64 { return all.only("interval")[0].x - 0.5 }},
		"cure-by-group":    {halfCured, 1e-9, func(all marks) float64 { return all.only("interval")[0].x - 0.5 }},

		// The paper's estimates are 2.59 for log θ and 3.76 with ulceration, and 0.3895 for π.
		"coefficients": {dzigModel, 0.01, func(all marks) float64 { return all.named("ulcer").x - (3.76 - 2.59) }},
		"profile": {dzigModel + "--profile theta:ulcer ", 0.01, func(all marks) float64 {
			return slices.MaxFunc(all.only("curve"), func(a, b mark) int { return cmp.Compare(a.y, b.y) }).x - (3.76 - 2.59)
		}},
		// In the thickest tumours every cause survives treatment.
		cureAgainstKind: {dzigModel, 0.001, func(all marks) float64 { return last(all.only("curve")).y - (0.3895 + 0.6105/(1+math.Exp(2.59))) }},
		// From R's glm(died ~ ... + offset(log(years)), poisson), which is the exponential model.
		"subgroups": {"--causes none --baseline exponential --on rate=ulcer,thickness,ulcer:thickness ", 1e-5,
			func(all marks) float64 { return all.named("All patients").x - 0.2930205 }},
		"curved-effect": {"--causes none --baseline exponential --on rate=log(thickness) ", 1e-5, func(all marks) float64 {
			thickest := last(all.only("curve"))
			return thickest.y - math.Exp(-10*math.Exp(-3.7374865+0.79512981*math.Log(thickest.x)))
		}},
		// Nearly everybody is followed to the end of the risk, so the earliest cure time gives the plateau.
		"cure-time":     {"--baseline spline ", 0.03, func(all marks) float64 { return all.only("curve")[0].y - lastHeight }},
		"cure-by-model": {"", 0, func(all marks) float64 { return all.named("No cure").x }},
	}
}

func TestEveryKindOfFigureIsDrawn(t *testing.T) {
	checks := figureChecks(t)
	for _, kind := range figureKinds() {
		t.Run(kind.name, func(t *testing.T) {
			check, known := checks[kind.name]
			if !known {
				t.Fatal("add a number that this figure must show to figureChecks")
			}
			flags := melanomaData + check.model + "--kind " + kind.name
			all := marksOf(t, flags)
			if miss := check.miss(all); !(math.Abs(miss) <= check.tolerance) {
				t.Errorf("the figure is out by %g", miss)
			}
			if slices.Contains(kind.flags, "by") && kind.name != cureAgainstKind {
				flags += " --by ulcer"
				if grouped := marksOf(t, flags); len(grouped) == 0 || !strings.Contains(plotted(t, "figure.svg", flags), "ulcer 1") {
					t.Error("the groups are not shown")
				}
			}
			if svg := plotted(t, "figure.svg", flags+" --title Shown"); !strings.Contains(svg, "Shown") || strings.Contains(svg, "NaN") {
				t.Error("there is no title, or a NaN")
			}
		})
	}
}
