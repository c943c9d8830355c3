package plotting

// Layer is a Line, Band, Points, Bars, ErrorBars, Reference or Forest.
type Layer interface {
	addTo(*scene)
}

// Line is a curve through the points (X, Y), in their order.
type Line struct {
	Series
	X, Y []float64
	// Lower and Upper, if given, shade a confidence band around the curve.
	Lower, Upper []float64
	// Step holds each Y until the next X, as in a Kaplan-Meier curve. Include
	// the starting point, such as (0, 1); repeat an X for a drop at that time.
	Step bool
	// ExtrapolatedFrom, if above 0, is the X beyond which the curve is dashed.
	ExtrapolatedFrom float64
	// Further, if given, works out the curve at more X, so that it reaches the
	// end of an axis that the user has widened.
	Further func(x []float64) Line
}

// Band is a shaded region with no curve of its own, such as an envelope.
type Band struct {
	Series
	X, Lower, Upper []float64
}

// Marker is the symbol of a point.
type Marker int

// The markers.
const (
	Dot     Marker = iota
	Ring           // an open circle, such as a censored residual
	Censor         // the small upright stroke on a Kaplan-Meier curve
	Diamond        // a point of interest, such as a mode
)

// Points is a scatter, censoring marks, or a few marked points.
type Points struct {
	Series
	X, Y   []float64
	Marker Marker
	// Labels, if given, are written beside the points.
	Labels []string
}

// Bars is a histogram: bar i runs from Edges[i] to Edges[i+1].
type Bars struct {
	Series
	Edges, Heights []float64
}

// ErrorBars are estimates joined by a line, each with a whisker from Lower to
// Upper if those are given. Several such layers are set slightly apart.
type ErrorBars struct {
	Series
	X, Y, Lower, Upper []float64
}

// Direction is the way that a Reference runs.
type Direction int

// The directions.
const (
	Horizontal Direction = iota // y = At
	Vertical                    // x = At
	Diagonal                    // y = x
)

// Reference is a thin line across the plot, such as a cure level or the line of
// no effect. It takes its group's colour, or grey.
type Reference struct {
	Series
	Direction Direction
	At        float64
	// Label is written beside the line.
	Label string
}

// Forest is a list of intervals along the X axis, first row at the top. It takes
// the place of the Y axis, and can be combined with vertical References.
type Forest struct {
	Rows []ForestRow
	// TextHeading stands above the rows' Text, such as "Estimate (95% CI)".
	TextHeading string
	// Before stand between the labels and the intervals, and After to the right of the rows' Text.
	// A figure under 40 times as wide as its text is high leaves out Before.
	Before, After []ForestColumn
	// Indented marks the rows that belong under one above, as levels do under their factor.
	// It and the columns are taken from a figure's first Forest.
	Indented []bool
}

// ForestColumn is a column of numbers in a Forest, such as the events or the p-values.
type ForestColumn struct {
	Heading string
	// Cells has a text for each row.
	Cells []string
}

// ForestRow is one interval. A bound that is infinite or beyond the axis ends in
// an arrow; a NaN bound or estimate is left out.
type ForestRow struct {
	Label                  string
	Estimate, Lower, Upper float64
	// Text is written to the right, such as "0.64 (0.55 to 0.72)".
	Text string
	// Group chooses the colour, as in Series.
	Group string
	// Summary draws a diamond, as for an average of the rows above.
	Summary bool
}
