// Package factors makes the table of prognostic factors: each one's ratio alone and
// adjusted for all the others, on the same rows. It also compares treatments within subgroups.
package factors

import (
	"context"
	"errors"
	"math"
	"slices"

	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/contrast"
	"plateau/stats/cox"
	"plateau/stats/cure"
)

// Measure is a kind of ratio.
type Measure int

// The measures. With a competing event, Hazard is cause-specific and Subdistribution is Fine and Gray's.
const (
	Hazard Measure = iota
	Subdistribution
	CompetingHazard
	CureOdds
)

// Ample is the events for each term below which adjusted ratios tend to be too extreme (Peduzzi
// and others, 1995). With fewer than fewest they are not given.
const Ample, fewest = 10, 2

// errTooFewEvents is why an adjusted model was not fitted.
var errTooFewEvents = errors.New("there are too few events for so many terms; use fewer factors, or merge levels")

// Count is some patients. Frequency weights count, and sampling weights do not.
type Count struct{ Patients, Events, Competing float64 }

func (c *Count) add(data cure.Data, competing []bool, row int) {
	weight := 1.0
	if data.Weight != nil && (!data.SamplingWeights || data.Weight[row] == 0) {
		weight = data.Weight[row]
	}
	if c.Patients += weight; data.Event[row] {
		c.Events += weight
	} else if competing != nil && competing[row] {
		c.Competing += weight
	}
}

// Factor is one covariate.
type Factor struct {
	Column      string
	Comparisons []contrast.Comparison
	// Groups has the reference and then the other side of each comparison. It is nil for a measurement.
	Groups []Count
}

// Ratios are those of one measure. Alone and Adjusted have an entry for each factor, in which a ratio that has run away is NaN.
type Ratios struct {
	Measure         Measure
	Alone, Adjusted []contrast.HazardRatios
	// Events is the number that the ratios rest on.
	Events float64
	// Unadjusted says why every adjusted ratio is NaN, if so.
	Unadjusted error
	// Proportionality is the test of all the adjusted model's terms together.
	Proportionality cox.Test
}

// Table is the prognostic factors of a study.
type Table struct {
	Count
	Factors []Factor
	// Terms counts the adjusted model's coefficients.
	Terms  int
	Ratios []Ratios
}

// Of takes every covariate of the data as a factor. Competing marks the rows with a competing event, and may be nil.
func Of(ctx context.Context, data cure.Data, competing []bool) (*Table, error) {
	if err := data.Only(cure.DelayedEntry|cure.FrequencyWeights|cure.SamplingWeights|cure.BackgroundMortality, "the table of prognostic factors"); err != nil {
		return nil, err
	}
	t := &Table{}
	for row := range data.Time {
		t.add(data, competing, row)
	}
	for _, x := range data.Covariates {
		if f := (Factor{Column: x.Name, Comparisons: contrast.Comparisons(data, x.Name)}); f.Comparisons != nil {
			f.Groups = f.count(data, competing, x.Values)
			t.Factors, t.Terms = append(t.Factors, f), t.Terms+len(f.Comparisons)
		}
	}
	if t.Factors == nil {
		return nil, errors.New("a table of prognostic factors needs covariates; choose some")
	}
	t.Ratios = []Ratios{t.blank(Hazard, t.Events)}
	if competing != nil {
		t.Ratios = append(t.Ratios, t.blank(Subdistribution, t.Events), t.blank(CompetingHazard, t.Competing))
	}
	models := len(t.Factors) + 1
	parallel.For(len(t.Ratios)*models, coarse.Workers(data), func(_, i int) {
		if ctx.Err() == nil {
			t.fit(&t.Ratios[i/models], i%models-1, data, competing)
		}
	})
	return t, ctx.Err()
}

func (f Factor) count(data cure.Data, competing []bool, values []float64) []Count {
	if !f.Comparisons[0].Groups() {
		return nil
	}
	groups := make([]Count, len(f.Comparisons)+1)
	for row, value := range values {
		groups[1+slices.IndexFunc(f.Comparisons, func(c contrast.Comparison) bool { return c.To == value })].add(data, competing, row)
	}
	return groups
}

var (
	noEstimate = contrast.Estimate{Value: math.NaN(), SE: math.NaN()}
	noTest     = cox.Test{ChiSquare: math.NaN(), P: math.NaN()}
)

// blank has no estimates yet.
func (f Factor) blank() contrast.HazardRatios {
	return contrast.HazardRatios{Logs: slices.Repeat([]contrast.Estimate{noEstimate}, len(f.Comparisons)), Overall: noTest, Proportionality: noTest}
}

func (t *Table) blank(measure Measure, events float64) Ratios {
	r := Ratios{Measure: measure, Events: events, Proportionality: noTest}
	for _, f := range t.Factors {
		r.Alone, r.Adjusted = append(r.Alone, f.blank()), append(r.Adjusted, f.blank())
	}
	if len(t.Factors) > 1 && events < fewest*float64(t.Terms) {
		r.Unadjusted = errTooFewEvents
	}
	return r
}

// Columns names the factors.
func (t *Table) Columns() (names []string) {
	for _, f := range t.Factors {
		names = append(names, f.Column)
	}
	return names
}

// fit fills in one factor's ratios alone, or for the index −1 the adjusted ratios of all.
func (t *Table) fit(r *Ratios, factor int, data cure.Data, competing []bool) {
	if r.Measure == CompetingHazard {
		data.Event = competing
	}
	if r.Measure != Subdistribution {
		competing = nil
	}
	if factor >= 0 {
		if model, err := contrast.FitHazards(data, competing, []string{t.Factors[factor].Column}); err == nil {
			r.Alone[factor] = tamed(model.Ratios(t.Factors[factor].Comparisons))
		}
		return
	}
	if r.Unadjusted != nil {
		return
	}
	model, err := contrast.FitHazards(data, competing, t.Columns())
	if r.Unadjusted = err; err == nil {
		r.Proportionality = model.Proportionality()
		for i, f := range t.Factors {
			r.Adjusted[i] = tamed(model.Ratios(f.Comparisons))
		}
	}
}

// tamed takes out a ratio that is finite, but beyond a thousand or uncertain by a hundredfold either way.
func tamed(ratios contrast.HazardRatios) contrast.HazardRatios {
	for i, log := range ratios.Logs {
		if !(math.Abs(log.Value) < math.Log(1000) && 1.96*log.SE < math.Log(100)) {
			ratios.Logs[i], ratios.Overall = noEstimate, noTest
		}
	}
	return ratios
}

// Stated returns the adjusted ratios or, where there are none, those alone.
func (r Ratios) Stated() []contrast.HazardRatios {
	if r.Unadjusted != nil {
		return r.Alone
	}
	return r.Adjusted
}

// Sparse reports whether there are adjusted ratios, but fewer than Ample events for each of their terms.
func (t *Table) Sparse(r Ratios) bool {
	return r.Unadjusted == nil && len(t.Factors) > 1 && r.Events < Ample*float64(t.Terms)
}
