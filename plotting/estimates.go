package plotting

import (
	"math"

	"plateau/internal/numeric"
	"plateau/stats/confidence"
	"plateau/stats/cure"
)

// CureForest is CureForestAt the usual level.
func CureForest(key, title string, rows []ForestRow) *Figure {
	return CureForestAt(0, key, title, rows)
}

// CureForestAt shows shares cured with their intervals, a row for each model or group.
func CureForestAt(level confidence.Level, key, title string, rows []ForestRow) *Figure {
	f := &Figure{
		Key: key, Title: title,
		X:      Axis{Label: "Share cured", Min: new(0.0), Max: new(1.0), Percent: true},
		Layers: []Layer{Forest{Rows: rows, TextHeading: "Cured (" + level.CI() + ")"}},
	}
	for _, row := range rows {
		if row.Summary && numeric.Finite(row.Estimate) {
			f.Layers = append(f.Layers, Reference{Direction: Vertical, At: row.Estimate})
		}
	}
	return f
}

// CoefficientForest is CoefficientForestAt the usual level.
func CoefficientForest(rows []ForestRow) *Figure { return CoefficientForestAt(0, rows) }

// CoefficientForestAt shows coefficients on their link scales beside the line of no effect.
func CoefficientForestAt(level confidence.Level, rows []ForestRow) *Figure {
	return &Figure{
		Key: "coefficients", Title: "Coefficients and their intervals",
		X:      Axis{Label: "Coefficient on its link scale"},
		Layers: []Layer{Reference{Direction: Vertical}, Forest{Rows: rows, TextHeading: "Estimate (" + level.CI() + ")"}},
	}
}

// ProfileLikelihood is ProfileLikelihoodAt the usual level.
func ProfileLikelihood(name string, points []cure.ProfilePoint, maximum float64) *Figure {
	return ProfileLikelihoodAt(0, name, points, maximum)
}

// ProfileLikelihoodAt shows how far the log-likelihood falls from its maximum along
// one quantity, with the fall that marks the limits.
func ProfileLikelihoodAt(level confidence.Level, name string, points []cure.ProfilePoint, maximum float64) *Figure {
	fall := level.Fall()
	// A side with no limit is followed far along a flat stretch, which would squeeze the rest.
	flat := func(a, b cure.ProfilePoint) bool { return math.Abs(a.LogLik-b.LogLik) < 0.005 }
	for len(points) > 4 && flat(points[0], points[2]) {
		points = points[1:]
	}
	for n := len(points); n > 4 && flat(points[n-1], points[n-3]); n-- {
		points = points[:n-1]
	}
	var line Line
	for _, point := range points {
		line.X, line.Y = append(line.X, point.Value), append(line.Y, point.LogLik-maximum)
	}
	return &Figure{
		Key: "profile " + name, Title: "Profile of " + name,
		X:      Axis{Label: name},
		Y:      Axis{Label: "Log-likelihood less its maximum", Min: new(-1.5 * fall)},
		Layers: []Layer{line, Reference{At: -fall, Label: level.String() + " limits"}},
	}
}

// Estimated is a curve with pointwise limits.
type Estimated struct {
	Group string
	X     []float64
	Y     []cure.Interval
	// Further, if given, estimates the curve at more X.
	Further func(x []float64) []cure.Interval
}

// Predicted shows curves with their bands, unless they are many. Curves over time
// are dashed beyond followUp; give 0 for other curves. The axis of a curve with no
// natural maximum is kept from following a flaring band.
func Predicted(key, title string, x, y Axis, curves []Estimated, followUp float64) *Figure {
	f := &Figure{Key: key, Title: title, X: x, Y: y}
	if lines := estimatedLines(curves, followUp); y.Max == nil {
		f.addRates(lines, 0)
	} else {
		f.addLines(lines)
	}
	return f
}

// Difference is Predicted for curves that may lie on either side of 0.
func Difference(key, title string, x Axis, yLabel string, curves []Estimated, followUp float64) *Figure {
	f := &Figure{Key: key, Title: title, X: x, Y: Axis{Label: yLabel}, Layers: []Layer{Reference{}}}
	f.addLines(estimatedLines(curves, followUp))
	return f
}

func estimatedLines(curves []Estimated, followUp float64) []Line {
	lines := make([]Line, len(curves))
	through := func(estimates []cure.Interval) (line Line) {
		for _, at := range estimates {
			if line.Y = append(line.Y, at.Estimate); len(curves) <= mostBands {
				line.Lower, line.Upper = append(line.Lower, at.Lower), append(line.Upper, at.Upper)
			}
		}
		return line
	}
	for i, curve := range curves {
		line := through(curve.Y)
		line.Group, line.X, line.ExtrapolatedFrom = curve.Group, curve.X, followUp
		if curve.Further != nil {
			line.Further = func(x []float64) Line { return through(curve.Further(x)) }
		}
		lines[i] = line
	}
	return lines
}
