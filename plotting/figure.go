// Package plotting describes figures as plain values and draws them, in one
// style, to the screen and to PNG, TIFF, SVG and PDF files.
//
// A figure's constructor says only what is shown. Colours, line styles, ticks,
// the legend, the layout, the thinning of large data and the CSV of the numbers
// all follow from that. Values that are not finite leave a gap.
package plotting

// Figure is one plot. Drawing never changes it or the slices that it holds.
type Figure struct {
	// Key names the kind of figure, such as "kaplan-meier". Export settings are
	// kept under it, and it is the default file name.
	Key   string
	Title string
	X, Y  Axis
	// Layers are drawn in order, except that bands and bars go underneath.
	Layers []Layer
	// Risk is the table of numbers at risk below the X axis, one row per group.
	Risk []RiskRow
	// Survival marks Y as a survival probability, which the user may turn into
	// 1 − survival.
	Survival bool
	// Square asks for a square plotting area, and for the same limits on both
	// axes where none are given, as in PP and QQ plots.
	Square bool
	// Comparison, if there is one, is printed where the Style asks for it.
	Comparison *Comparison
}

// Axis describes a scale. Where a limit is nil it is taken from the data; write
// new(0.0) to set one. Whatever lies beyond the limits is cut off.
type Axis struct {
	Label    string
	Min, Max *float64
	// Ticks replaces the round numbers that are chosen by default. A limit that
	// is nil moves out to reach them.
	Ticks []float64
	// Log gives a logarithmic scale, on which values of 0 or less leave a gap.
	Log bool
	// Percent labels 0.25 as 25%.
	Percent bool
}

// Series says whose data a layer shows. Both names appear in the legend and in
// the CSV, and either may be empty.
type Series struct {
	// Group chooses the colour, in order of first appearance.
	Group string
	// Name tells apart the layers of a group, such as "Kaplan-Meier" and each
	// model, by line style or marker. In a figure with no groups it chooses the
	// colour too.
	Name string
}

// RiskRow is one group's line in the table of numbers at risk.
type RiskRow struct {
	Group string
	// At gives the counts at any time, since the user chooses the ticks.
	At func(t float64) RiskCounts
}

// RiskCounts are the number at risk at a time, and the numbers censored and
// with the event until then.
type RiskCounts struct {
	AtRisk, Censored, Events int
}
