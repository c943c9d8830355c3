package plotting

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"gonum.org/v1/gonum/floats"

	"plateau/internal/numeric"
)

// scene is a figure with the user's options applied and its layers in one form.
type scene struct {
	title  string
	x, y   Axis
	square bool
	traces []trace
	forest Forest
	risk   []RiskRow
	// until is the user's end of the X axis, if any.
	until *float64
}

type traceKind int

const (
	curveTrace traceKind = iota
	stepTrace
	bandTrace
	pointsTrace
	barsTrace // x holds the edges
	errorBarsTrace
	horizontalTrace // at y[0]
	verticalTrace   // at x[0]
	diagonalTrace
)

// trace is the data of any layer but a forest.
type trace struct {
	Series
	kind               traceKind
	x, y, lower, upper samples
	labels             []string
	marker             Marker
	extrapolatedFrom   float64
}

// samples are numbers of which any beyond the end are missing.
type samples []float64

func (s samples) at(i int) float64 {
	if i >= 0 && i < len(s) {
		return s[i]
	}
	return math.NaN()
}

func (s samples) between(from, to int) samples { return s[min(from, len(s)):min(to, len(s))] }

func (t trace) label(i int) string {
	if i < len(t.labels) {
		return t.labels[i]
	}
	return ""
}

func (t trace) isReference() bool { return t.kind >= horizontalTrace }

func (t trace) hasBand() bool { return t.kind != errorBarsTrace && len(t.lower) > 0 }

func (t trace) extrapolates(x float64) bool { return t.extrapolatedFrom > 0 && x > t.extrapolatedFrom }

func (l Line) addTo(s *scene) {
	kind := curveTrace
	if l.Step {
		kind = stepTrace
	}
	if s.until != nil {
		l = l.reaching(*s.until)
	}
	s.add(trace{Series: l.Series, kind: kind, x: l.X, y: l.Y, lower: l.Lower, upper: l.Upper, extrapolatedFrom: l.ExtrapolatedFrom})
}

// reaching continues the line as far as end, if it can.
func (l Line) reaching(end float64) Line {
	if l.Further == nil || len(l.X) == 0 || !numeric.Finite(end) || end <= l.X[len(l.X)-1] {
		return l
	}
	last := l.X[len(l.X)-1]
	x := CurveTimes(end - last)[1:]
	floats.AddConst(last, x)
	more := l.Further(x)
	l.X, l.Y = slices.Concat(l.X, x), slices.Concat(l.Y, more.Y)
	l.Lower, l.Upper = slices.Concat(l.Lower, more.Lower), slices.Concat(l.Upper, more.Upper)
	return l
}

// following is a Line's Further for a curve without a band.
func following(curve func(x float64) float64) func([]float64) Line {
	return func(x []float64) (l Line) {
		for _, at := range x {
			l.Y = append(l.Y, curve(at))
		}
		return l
	}
}

func (b Band) addTo(s *scene) {
	s.add(trace{Series: b.Series, kind: bandTrace, x: b.X, lower: b.Lower, upper: b.Upper})
}

func (p Points) addTo(s *scene) {
	s.add(trace{Series: p.Series, kind: pointsTrace, x: p.X, y: p.Y, marker: p.Marker, labels: p.Labels})
}

func (b Bars) addTo(s *scene) {
	s.add(trace{Series: b.Series, kind: barsTrace, x: b.Edges, y: b.Heights})
}

func (e ErrorBars) addTo(s *scene) {
	s.add(trace{Series: e.Series, kind: errorBarsTrace, x: e.X, y: e.Y, lower: e.Lower, upper: e.Upper})
}

func (r Reference) addTo(s *scene) {
	t := trace{Series: r.Series, kind: diagonalTrace, labels: []string{r.Label}}
	switch r.Direction {
	case Horizontal:
		t.kind, t.y = horizontalTrace, samples{r.At}
	case Vertical:
		t.kind, t.x = verticalTrace, samples{r.At}
	case Diagonal:
	}
	s.traces = append(s.traces, t)
}

func (f Forest) addTo(s *scene) {
	if !s.isForest() {
		s.forest.Before, s.forest.After, s.forest.Indented = f.Before, f.After, f.Indented
	}
	s.forest.Rows = append(s.forest.Rows, f.Rows...)
	s.forest.TextHeading = cmp.Or(s.forest.TextHeading, f.TextHeading)
}

// add leaves out a layer with no data, so that it takes no place in the legend.
func (s *scene) add(t trace) {
	if len(t.x) > 0 {
		s.traces = append(s.traces, t)
	}
}

func (s *scene) has(kind traceKind) bool {
	return slices.ContainsFunc(s.traces, func(t trace) bool { return t.kind == kind })
}

func (s *scene) isForest() bool { return len(s.forest.Rows) > 0 }

// HasBands reports whether there is anything for Options.HideBands to hide.
func (f Figure) HasBands() bool {
	return slices.ContainsFunc(newScene(f, Options{}).traces, trace.hasBand)
}

// IsForest reports whether rows take the place of the Y axis.
func (f Figure) IsForest() bool { return newScene(f, Options{}).isForest() }

func newScene(f Figure, o Options) *scene {
	s := &scene{x: f.X, y: f.Y, square: f.Square, until: o.X.Max}
	for _, layer := range f.Layers {
		if layer != nil {
			layer.addTo(s)
		}
	}
	if !o.HideTitle {
		s.title = cmp.Or(o.Title, f.Title)
	}
	if !o.HideRisk {
		s.risk = slices.DeleteFunc(slices.Clone(f.Risk), func(r RiskRow) bool { return r.At == nil })
	}
	if o.HideBands {
		s.hideBands()
	}
	if o.Complement && f.Survival {
		s.complement()
	}
	s.x, s.y = s.x.with(o.X), s.y.with(o.Y)
	return s
}

func (a Axis) with(o AxisOptions) Axis {
	a.Label = cmp.Or(o.Label, a.Label)
	// The user's limit wins over one of the figure's that contradicts it.
	if o.Max != nil && a.Min != nil && *a.Min >= *o.Max {
		a.Min = nil
	}
	a.Min, a.Max = cmp.Or(o.Min, a.Min), cmp.Or(o.Max, a.Max)
	if len(o.Ticks) > 0 {
		a.Ticks = o.Ticks
	}
	return a
}

func (s *scene) hideBands() {
	s.traces = slices.DeleteFunc(s.traces, func(t trace) bool { return t.kind == bandTrace })
	for i, t := range s.traces {
		if t.hasBand() {
			s.traces[i].lower, s.traces[i].upper = nil, nil
		}
	}
}

func (s *scene) complement() {
	for i, t := range s.traces {
		s.traces[i].y, s.traces[i].lower, s.traces[i].upper = t.y.fromOne(), t.upper.fromOne(), t.lower.fromOne()
		if t.kind == horizontalTrace && t.label(0) != "" { // Its own label gives the level of survival.
			s.traces[i].labels = []string{fmt.Sprintf("levels off at %.1f%%", 100*(1-t.y[0]))}
		}
	}
	limit := func(v *float64) *float64 {
		if v == nil {
			return nil
		}
		return new(1 - *v)
	}
	s.y.Min, s.y.Max, s.y.Ticks = limit(s.y.Max), limit(s.y.Min), samples(s.y.Ticks).fromOne()
	s.y.Label = "1 − " + midSentence(cmp.Or(s.y.Label, "survival"))
}

func (s samples) fromOne() samples {
	flipped := make(samples, len(s))
	for i, v := range s {
		flipped[i] = 1 - v
	}
	return flipped
}

// midSentence lowers the capital of an ordinary word, but not that of "S(t)".
func midSentence(label string) string {
	first, size := utf8.DecodeRuneInString(label)
	if second, _ := utf8.DecodeRuneInString(label[size:]); unicode.IsLower(second) {
		return strings.ToLower(string(first)) + label[size:]
	}
	return label
}
