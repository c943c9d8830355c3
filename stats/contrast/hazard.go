package contrast

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/mat"

	"plateau/stats/cox"
	"plateau/stats/cure"
)

// HazardRatios is what an ordinary Cox model says of comparisons within one column.
type HazardRatios struct {
	// AdjustedFor lists the model's other columns.
	AdjustedFor []string
	// Logs has an entry for each comparison. It is NaN where the ratio is 0 or infinite.
	Logs []Estimate
	// Overall tests whether the column matters at all, and Proportionality whether its ratios stay the same over time.
	Overall, Proportionality cox.Test
}

// Cox fits a Cox model with Efron's ties, in which each number is linear. It
// takes no account of background mortality, so its ratios are of all events. There
// must be at least one comparison.
func Cox(data cure.Data, comparisons []Comparison, adjustFor []string) (HazardRatios, error) {
	model, err := FitHazards(data, nil, append([]string{comparisons[0].Column}, adjustFor...))
	if err != nil {
		return HazardRatios{}, err
	}
	return model.Ratios(comparisons), nil
}

// Hazards is a regression on the hazard, from which every hazard ratio is read.
type Hazards struct {
	*cox.Result
	columns []string
	terms   []hazardTerm
}

// hazardTerm is a number as it is, or with a level above 0 the indicator of that.
type hazardTerm struct {
	column string
	level  float64
}

func (t hazardTerm) of(value float64) float64 {
	switch t.level {
	case 0:
		return value
	case value:
		return 1
	}
	return 0
}

// FitHazards fits Cox's model, or Fine and Gray's if competing marks the rows with a competing event.
func FitHazards(data cure.Data, competing []bool, columns []string) (h *Hazards, err error) {
	if err := data.Only(cure.DelayedEntry|cure.FrequencyWeights|cure.SamplingWeights|cure.BackgroundMortality, "an ordinary Cox model"); err != nil {
		return nil, err
	}
	h = &Hazards{columns: columns}
	rows := cox.Data{Time: data.Time, Event: data.Event, Entry: data.Entry, Weight: data.Weight, SamplingWeights: data.SamplingWeights}
	for _, name := range columns {
		x, _ := data.Covariate(name)
		if x.Levels == nil {
			h.terms, rows.X = append(h.terms, hazardTerm{column: name}), append(rows.X, x.Values)
		}
		for level := 1; level < len(x.Levels); level++ {
			if term := (hazardTerm{name, float64(level)}); slices.Contains(x.Values, term.level) {
				values := make([]float64, len(x.Values))
				for row, value := range x.Values {
					values[row] = term.of(value)
				}
				h.terms, rows.X = append(h.terms, term), append(rows.X, values)
			}
		}
	}
	if competing != nil {
		h.Result, err = cox.FineGray(rows, competing)
	} else {
		h.Result, err = cox.Fit(rows, cox.Efron)
	}
	return h, err
}

// Ratios reads off some comparisons of one column, of which there must be at least one.
func (h *Hazards) Ratios(comparisons []Comparison) (ratios HazardRatios) {
	column := comparisons[0].Column
	var own []int
	for j, term := range h.terms {
		if term.column == column {
			own = append(own, j)
		}
	}
	for _, other := range h.columns {
		if other != column {
			ratios.AdjustedFor = append(ratios.AdjustedFor, other)
		}
	}
	ratios.Overall, ratios.Proportionality = h.Wald(own...), h.Proportionality(own...)
	for _, c := range comparisons {
		ratios.Logs = append(ratios.Logs, h.logRatio(c, own))
	}
	return ratios
}

func (h *Hazards) logRatio(c Comparison, own []int) Estimate {
	lacks := func(level float64) bool {
		return c.Kind == Levels && level > 0 && !slices.Contains(h.terms, hazardTerm{c.Column, level})
	}
	change, unknown := mat.NewVecDense(len(h.terms), nil), lacks(c.To) || lacks(c.From)
	for _, j := range own {
		change.SetVec(j, h.terms[j].of(c.To)-h.terms[j].of(c.From))
		unknown = unknown || change.AtVec(j) != 0 && h.Infinite[j]
	}
	if unknown {
		return Estimate{math.NaN(), math.NaN()}
	}
	return Estimate{mat.Dot(change, mat.NewVecDense(len(h.terms), h.Coefficients)), math.Sqrt(mat.Inner(change, h.Covariance, change))}
}
