package plotting

import (
	"math"
	"slices"

	"plateau/stats/property"
)

// Lifetime is a named distribution, with the turning points of its curves.
type Lifetime struct {
	Name string
	property.Lifetime
	DensityTurns, HazardTurns []property.Turn
}

// LifetimeSpan is a time by which most events of every lifetime have happened.
// It is a round number, so that it stays put while a parameter changes a little.
func LifetimeSpan(lifetimes []Lifetime) float64 {
	span := 0.0
	for _, l := range lifetimes {
		// A long tail must not squeeze the body of the curve against the axis.
		if t := min(property.EventQuantile(l.Lifetime, 0.99), 2.5*property.EventQuantile(l.Lifetime, 0.85)); t < 1e300 {
			span = max(span, t)
		}
	}
	return roundedUp(span)
}

func roundedUp(x float64) float64 {
	if !(x > 1e-300 && x < 1e300) {
		return 1
	}
	unit := math.Pow(10, math.Floor(math.Log10(x)))
	for _, step := range []float64{1, 1.5, 2, 3, 4, 6, 8} {
		if step*unit >= x {
			return step * unit
		}
	}
	return 10 * unit
}

// LifetimeDensity shows each density up to a time, with its modes and troughs marked.
func LifetimeDensity(lifetimes []Lifetime, span float64) *Figure {
	return lifetimeCurves("density", "Density", lifetimes, span, func(l Lifetime) (func(float64) float64, []property.Turn) {
		return func(t float64) float64 { return math.Exp(l.LogDensity(t)) }, l.DensityTurns
	})
}

// LifetimeHazard shows each hazard, with its turning points marked.
func LifetimeHazard(lifetimes []Lifetime, span float64) *Figure {
	return lifetimeCurves("hazard", "Hazard", lifetimes, span, func(l Lifetime) (func(float64) float64, []property.Turn) {
		return l.Hazard, l.HazardTurns
	})
}

// LifetimeSurvival shows each survival function, with any level at which it flattens.
func LifetimeSurvival(lifetimes []Lifetime, span float64) *Figure {
	f := lifetimeCurves("survival", "Survival", lifetimes, span, func(l Lifetime) (func(float64) float64, []property.Turn) {
		return func(t float64) float64 { return math.Exp(-l.CumHazard(t)) }, nil
	})
	f.Survival, f.Y.Max = true, new(1.0)
	for _, l := range lifetimes {
		if cured := math.Exp(-l.CumHazard(math.Inf(1))); cured > 0 {
			f.Layers = append(f.Layers, Reference{Series: Series{Group: l.Name}, At: cured})
		}
	}
	return f
}

func lifetimeCurves(key, title string, lifetimes []Lifetime, span float64, of func(Lifetime) (func(float64) float64, []property.Turn)) *Figure {
	f := &Figure{
		Key: "distribution-" + key, Title: title,
		X: Axis{Label: "Time", Min: new(0.0), Max: &span}, Y: Axis{Label: title, Min: new(0.0)},
	}
	top := 0.0
	for _, l := range lifetimes {
		curve, turns := of(l)
		series := Series{Group: l.Name}
		line, marks := Line{Series: series, X: timesToDraw(l, span), Further: following(curve)}, Points{Series: series, Marker: Diamond}
		late := property.EventQuantile(l.Lifetime, 0.99)
		for _, t := range line.X {
			y := curve(t)
			// Neither a pole at 0 nor a hazard that soars once nobody is left may set the scale.
			if line.Y = append(line.Y, y); y < math.Inf(1) && t >= min(span, late)/50 && t <= late {
				top = max(top, y)
			}
		}
		for _, turn := range turns {
			if turn.Time <= span {
				marks.X, marks.Y = append(marks.X, turn.Time), append(marks.Y, turn.Height)
			}
		}
		if f.Layers = append(f.Layers, line); len(marks.X) > 0 {
			f.Layers = append(f.Layers, marks)
		}
	}
	f.Y.Max = new(roundedUp(1.05 * top))
	return f
}

// timesToDraw adds quantiles to even steps, so that a narrow peak is not stepped over.
func timesToDraw(l Lifetime, span float64) []float64 {
	const even, quantiles = 300, 100
	times := []float64{span * 1e-6}
	for i := range even {
		times = append(times, span*float64(i+1)/even)
	}
	for i := range quantiles {
		if t := property.EventQuantile(l.Lifetime, (float64(i)+0.5)/quantiles); t > times[0] && t < span {
			times = append(times, t)
		}
	}
	slices.Sort(times)
	return times
}
