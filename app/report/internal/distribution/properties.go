package distribution

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"plateau/app/document"
	"plateau/app/report/internal/simulation"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
	"plateau/stats/property"
)

// PropertyPoints says where the properties that take an argument are given.
type PropertyPoints struct {
	// Shares are for quantiles and the Lorenz and Bonferroni curves.
	Shares []float64 `json:"shares"`
	// Times are for the curves and the incomplete moments. Without any, the first set's median serves.
	Times []float64 `json:"times"`
	// Tilts are the arguments of the moment generating function.
	Tilts []float64 `json:"tilts"`
	// Order is that of the highest moment.
	Order int `json:"order"`
}

// Filled checks the points, and returns them in order and with a time.
func (p PropertyPoints) Filled(first Distribution) (PropertyPoints, error) {
	switch {
	case slices.ContainsFunc(p.Shares, func(x float64) bool { return !(x > 0 && x < 1) }):
		return p, errors.New("each share must lie between 0 and 1, such as 0.25")
	case slices.ContainsFunc(p.Times, func(t float64) bool { return !(t > 0 && t < math.Inf(1)) }):
		return p, errors.New("each time must be a number above 0")
	case slices.ContainsFunc(p.Tilts, func(s float64) bool { return !(math.Abs(s) < math.Inf(1)) }):
		return p, errors.New("each argument of the generating function must be a finite number")
	case p.Order < 1 || p.Order > 10:
		return p, errors.New("the highest moment must be from 1 to 10")
	}
	p.Shares = slices.Sorted(slices.Values(p.Shares))
	if median := property.EventQuantile(first.Law.Baseline(), 0.5); len(p.Times) == 0 && median > 0 && median < math.Inf(1) {
		p.Times = []float64{median}
	}
	return p, nil
}

// propertyTable has a row for each property and a column for each set.
type propertyTable struct {
	*document.Table
	sets []Distribution
}

func newPropertyTable(title string, sets []Distribution) propertyTable {
	t := propertyTable{document.NewTable(title, "Property"), sets}
	for _, d := range sets {
		t.Columns = append(t.Columns, d.Name)
	}
	return t
}

func (t propertyTable) add(label string, of func(Distribution) document.Cell) {
	row := []document.Cell{document.Text(label)}
	for _, d := range t.sets {
		row = append(row, of(d))
	}
	t.AddRow(row...)
}

func (t propertyTable) addMoment(label string, of func(property.Moments) float64) {
	t.add(label, func(d Distribution) document.Cell { return derived(of(d.Moments)) })
}

func (t propertyTable) addQuantile(label string, p float64) {
	t.add(label, func(d Distribution) document.Cell {
		if p >= d.Law.Baseline().CDF(math.Inf(1)) {
			return document.Number(math.Inf(1)).Or("not reached")
		}
		return document.Number(d.Law.Baseline().Quantile(p)).Or("out of range")
	})
}

// Properties gives the moments and quantiles of each set's baseline, at Filled points.
func Properties(sets []Distribution, at PropertyPoints) []document.Section {
	summary := newPropertyTable("Summary", sets)
	summary.addMoment("Mean", property.Moments.Mean)
	summary.addQuantile("Median", 0.5)
	summary.addMoment("Variance", func(m property.Moments) float64 { return m.Central(2) })
	summary.addMoment("Standard deviation", func(m property.Moments) float64 { return math.Sqrt(m.Central(2)) })
	summary.addMoment("Skewness", func(m property.Moments) float64 { return m.Standardised(3) })
	summary.addMoment("Kurtosis", func(m property.Moments) float64 { return m.Standardised(4) })
	summary.addMoment("Mean deviation about the mean", func(m property.Moments) float64 { return m.MeanDeviation(m.Mean()) })
	summary.add("Mean deviation about the median", func(d Distribution) document.Cell {
		return derived(d.Moments.MeanDeviation(d.Law.Baseline().Quantile(0.5)))
	})
	for _, p := range at.Shares {
		summary.addQuantile(fmt.Sprintf("Quantile at %s", document.Plain(p)), p)
	}
	summary.Note = "Kurtosis is the moment ratio, which is 3 for a normal law."
	return []document.Section{
		{Blocks: append(momentNotices(sets, max(at.Order, 4)), summary.Table)},
		{Blocks: []document.Block{curveTable(sets, at.Times)}},
		{Blocks: []document.Block{momentTable(sets, at)}},
		inequality(sets, at.Shares),
	}
}

func baselineNotice(sets []Distribution) (notices []document.Block) {
	if slices.ContainsFunc(sets, Distribution.layered) {
		notices = append(notices, document.Notice{Text: "For a model with latent causes or events at time 0, the moments, quantiles and orders are those of its baseline: " +
			"the time that one cause takes. The cured have no event time to average."})
	}
	return notices
}

func momentNotices(sets []Distribution, order int) []document.Block {
	notices := baselineNotice(sets)
	for _, d := range sets {
		switch index := d.Law.Baseline().TailIndex(); {
		case index == 0:
			notices = append(notices, document.Notice{Text: d.Name + " levels off above 0, so some never have the event and it has no moments."})
		case !d.Moments.Exists(order):
			notices = append(notices, document.Notice{Text: fmt.Sprintf("%s has so long a tail that moments exist only for orders below %s.", d.Name, simulation.TrueValue(index))})
		}
	}
	return notices
}

func curveTable(sets []Distribution, times []float64) *document.Table {
	t := newPropertyTable("Curves", sets)
	for _, curve := range []struct {
		name string
		at   func(*cure.Law, float64) float64
	}{{"Survival", (*cure.Law).Survival}, {"Density", (*cure.Law).Density}, {"Hazard", (*cure.Law).Hazard}} {
		for _, time := range times {
			t.add(fmt.Sprintf("%s at %s", curve.name, simulation.TrueValue(time)), func(d Distribution) document.Cell { return document.Number(curve.at(d.Law, time)) })
		}
	}
	if slices.ContainsFunc(sets, Distribution.layered) {
		t.Note = "These are the whole model's curves, as drawn."
	}
	return t.Table
}

func momentTable(sets []Distribution, at PropertyPoints) *document.Table {
	t := newPropertyTable("Moments", sets)
	orders := func(from int, label string, of func(property.Moments, int) float64) {
		for r := from; r <= at.Order; r++ {
			t.addMoment(fmt.Sprintf(label, r), func(m property.Moments) float64 { return of(m, r) })
		}
	}
	orders(1, "Raw moment %d", property.Moments.Raw)
	orders(2, "Central moment %d", property.Moments.Central)
	orders(1, "Cumulant %d", property.Moments.Cumulant)
	for _, time := range at.Times {
		orders(1, "Incomplete moment %d, up to "+simulation.TrueValue(time).Text, func(m property.Moments, r int) float64 { return m.Incomplete(r, time) })
	}
	for _, s := range at.Tilts {
		t.addMoment(fmt.Sprintf("Moment generating function M(%s)", document.Plain(s)), func(m property.Moments) float64 { return m.MGF(s) })
	}
	t.Note = "An incomplete moment is the part of a raw moment that comes from times up to the one given. M(s) is the mean of exp(sT)."
	return t.Table
}

func inequality(sets []Distribution, at []float64) (s document.Section) {
	const steps = 100
	var shares []float64
	for i := range steps {
		shares = append(shares, math.Pow(math.Sin(math.Pi/2*float64(i+1)/steps), 2)) // closer at both ends, where the curves bend
	}
	var curves []plotting.Inequality
	for i, d := range sets {
		if d.Moments.Mean() < math.Inf(1) {
			curves = append(curves, plotting.Inequality{Name: legendName(sets, i), Shares: shares, Lorenz: d.Moments.Lorenz(shares...)})
		}
	}
	t := newPropertyTable("Lorenz and Bonferroni curves", sets)
	for _, p := range at {
		t.addMoment(fmt.Sprintf("Lorenz L(%s)", document.Plain(p)), func(m property.Moments) float64 { return m.Lorenz(p)[0] })
	}
	for _, p := range at {
		t.addMoment(fmt.Sprintf("Bonferroni B(%s)", document.Plain(p)), func(m property.Moments) float64 { return m.Lorenz(p)[0] / p })
	}
	t.Note = "L(p) is the share of all the time lived that belongs to the share p with the shortest times, and B(p) is L(p)/p."
	if s.Add(t.Table); curves != nil {
		s.Add(document.Figure{Figure: plotting.Lorenz(curves)}, document.Figure{Figure: plotting.Bonferroni(curves)})
	}
	return s
}

// SampleAgainstFit sets the summaries of uncensored times beside those of the distribution fitted to them.
func SampleAgainstFit(times []float64, fitted Distribution) document.Section {
	x, m := nonparam.Summarise(times), fitted.Moments
	t := document.NewTable("Sample against fit", "Summary", "Sample", "Fitted")
	add := func(label string, sample, model float64) {
		t.AddRow(document.Text(label), document.Number(sample), derived(model))
	}
	add("Mean", x.Mean, m.Mean())
	add("Median", x.Median, fitted.Law.Quantile(0.5))
	add("Variance", x.Variance, m.Central(2))
	add("Standard deviation", math.Sqrt(x.Variance), math.Sqrt(m.Central(2)))
	add("Skewness", x.Skewness, m.Standardised(3))
	add("Kurtosis", x.Kurtosis, m.Standardised(4))
	t.Note = fmt.Sprintf("The sample has %s, from %s to %s. Its variance has the divisor n − 1; skewness and kurtosis are moment ratios.",
		document.Counted(x.N, "time"), simulation.TrueValue(x.Min), simulation.TrueValue(x.Max))
	return document.Section{Blocks: []document.Block{t}}
}
