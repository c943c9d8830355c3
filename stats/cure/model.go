package cure

import (
	"errors"
	"fmt"
	"math"
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/dist"
	"plateau/stats/internal/design"
	"plateau/stats/internal/likelihood"
	"plateau/stats/internal/spline"
)

// Intercept is the name of a parameter's constant term.
const Intercept = "(Intercept)"

// Term is one free coefficient of a model.
type Term struct {
	Parameter string `json:"parameter"`
	// Name is Intercept, a numeric column, column=level, log(column), spline(column)1 to 3, or several of those joined by colons.
	Name string    `json:"term"`
	Link dist.Link `json:"link"`
}

const absent = design.Absent

// structure is a valid Spec resolved against its columns.
type structure struct {
	spec   Spec
	layout *design.Layout
	form   likelihood.Form
	// curve is set for the spline baseline, and steps for a Cox baseline once it is fitted.
	curve *spline.Baseline
	steps *coxSteps
}

func newStructure(spec Spec, available []Column) (*structure, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	family, err := spec.family()
	if err != nil {
		return nil, err
	}
	var columns []design.Column
	for _, name := range spec.Covariates() {
		i := slices.IndexFunc(available, func(c Column) bool { return c.Name == name })
		if i < 0 {
			return nil, fmt.Errorf("the model uses %q, which is not among the covariates; add it to them or take it out of the model", name)
		}
		column, err := spec.shaped(available[i])
		if err != nil {
			return nil, err
		}
		columns = append(columns, column)
	}
	var curve *spline.Baseline
	layers := spec.Parameters()[len(family.Parameters):]
	if spec.HasKnots() {
		curve = spec.Spline.baseline()
		family = curve.Family(nil)
	}
	l := design.NewLayout(family, columns)
	phi, known := spec.dispersion()
	for _, p := range slices.Concat(family.Parameters, layers) {
		switch setting := spec.Setting(p.Name); {
		case p.Name == Phi && known:
		case setting.Fixed != nil:
			l.AddFixed(p, *setting.Fixed)
		default:
			l.AddFree(p, !setting.NoIntercept && p.Name != Hazard, factorsOf(setting.Products()))
			l.Blocks[len(l.Blocks)-1].Absorbed = p.Name == Hazard
		}
	}
	return &structure{spec: spec, layout: l, curve: curve, form: likelihood.Form{
		Incidence: l.Find(spec.Form()), P: l.Find(P), Pi: l.Find(Pi), Phi: l.Find(Phi), Zero: l.Find(Zero),
		KnownPhi: phi, CureForm: spec.Form() == Cure, Bounded: spec.bounded(),
	}}, nil
}

func (s *structure) term(t int) Term {
	term := &s.layout.Terms[t]
	block := &s.layout.Blocks[term.Block]
	if term.IsIntercept() {
		return Term{block.Name, Intercept, block.Link}
	}
	return Term{block.Name, s.layout.Label(t), block.Link}
}

func (s *structure) terms() []Term {
	terms := make([]Term, len(s.layout.Terms))
	for t := range terms {
		terms[t] = s.term(t)
	}
	return terms
}

// Terms lists the free coefficients of the model, in the order that NewModel takes them.
func (s Spec) Terms(columns []Column) ([]Term, error) {
	resolved, err := newStructure(s, columns)
	if err != nil {
		return nil, err
	}
	return resolved.terms(), nil
}

// Model is a Spec with a value for every coefficient.
type Model struct {
	*structure
	coefficients []float64
}

// NewModel takes link-scale coefficients in the order of spec.Terms(columns).
// A spline baseline needs its knots in the spec, and a curved column its own. A Cox model comes only from Fit.
func NewModel(spec Spec, columns []Column, coefficients []float64) (*Model, error) {
	return newModel(spec, columns, coefficients, nil)
}

func newModel(spec Spec, columns []Column, coefficients []float64, steps *coxSteps) (*Model, error) {
	s, err := newStructure(spec, columns)
	if err != nil {
		return nil, err
	}
	unplaced := func(c design.Column) bool { return c.Knots == nil && slices.Contains(spec.shapes(c.Name), Curved) }
	if spec.Ranked() != (steps == nil) || s.curve != nil && spec.Spline.Knots == nil || slices.ContainsFunc(s.layout.Columns, unplaced) {
		return nil, errors.New("a spline or a Cox baseline takes its shape from data, so it cannot be set by values alone; choose a distribution and straight effects")
	}
	if steps != nil {
		s = s.withSteps(steps, false)
	}
	if len(coefficients) != len(s.layout.Terms) {
		return nil, fmt.Errorf("the model has %d coefficients, but %d were given", len(s.layout.Terms), len(coefficients))
	}
	if i := slices.IndexFunc(coefficients, func(x float64) bool { return !numeric.Finite(x) }); i >= 0 {
		return nil, fmt.Errorf("the coefficient %s of %s must be a finite number", s.term(i).Name, s.term(i).Parameter)
	}
	return &Model{s, slices.Clone(coefficients)}, nil
}

// Spec returns the model's specification. That of a spline baseline has its knots.
func (m *Model) Spec() Spec { return m.spec }

// Columns lists the covariates that the model uses, in the order that At takes them.
func (m *Model) Columns() (columns []Column) {
	for _, c := range m.layout.Columns {
		columns = append(columns, Column(c))
	}
	return columns
}

// Terms names the coefficients.
func (m *Model) Terms() []Term { return m.terms() }

// Coefficients returns the link-scale values, in the order of Terms.
func (m *Model) Coefficients() []float64 { return slices.Clone(m.coefficients) }

// At returns the law of a subject with one value for each of Columns: a
// number, or the index of a level. Values left out are 0, or 1 under a logarithm.
// Given one that is not
// finite, or is no level, the law's numbers are NaN and its Check says why.
func (m *Model) At(values ...float64) *Law {
	l, law := m.layout, &Law{model: m.structure, unusable: absent}
	for i := len(values); i < len(l.Columns); i++ {
		if values = append(slices.Clip(values), 0); !l.Admits(i, 0) {
			values[i] = 1
		}
	}
	l.Predict(law.eta[:], m.coefficients, values)
	for i := range l.Columns {
		if !l.Admits(i, values[i]) {
			law.unusable = i
		}
	}
	for i := 0; law.unusable != absent && i < len(l.Blocks); i++ {
		law.eta[i] = math.NaN()
	}
	law.baseline, law.subject = l.Family.FromLinks(law.eta[:l.BaselineSize()]), m.form.Subject(law.eta[:])
	return law
}

// TermValues returns what multiplies each coefficient, in the order of Terms, for
// a subject with one value for each of Columns.
func (m *Model) TermValues(values ...float64) []float64 {
	values = append(slices.Clip(values), make([]float64, len(m.layout.Columns))...)
	x := make([]float64, len(m.layout.Terms))
	for i := range x {
		x[i] = m.layout.Terms[i].Value(values)
	}
	return x
}

// AtRow returns the law of one row of data, matching columns and levels by name.
// It is as At says where the data lack a column, or the model the row's level.
func (m *Model) AtRow(data Data, row int) *Law {
	values := make([]float64, 0, 8)
	for _, column := range m.layout.Columns {
		value := math.NaN()
		if i := data.find(column.Name); i >= 0 {
			value = data.Covariates[i].valueAs(column, row)
		}
		values = append(values, value)
	}
	return m.At(values...)
}

// valueAs returns a row's value as another description of the column has it, or NaN.
func (c *Covariate) valueAs(other design.Column, row int) float64 {
	value := c.Values[row]
	switch {
	case (c.Levels == nil) != (other.Levels == nil) || !design.Column(c.Column).Admits(value):
		return math.NaN()
	case c.Levels == nil || other.Admits(value) && other.Levels[int(value)] == c.Levels[int(value)]:
		return value
	}
	return float64(slices.Index(other.Levels, c.Levels[int(value)]))
}

// LogLik returns the model's log-likelihood on the data. It is NaN for data that
// are not valid, or that have a row for which AtRow has no law.
func (m *Model) LogLik(data Data) (sum float64) {
	if data.Validate() != nil {
		return math.NaN()
	}
	rows := data.observations()
	for i := range data.Time {
		if weight := rows.WeightOf(i); weight > 0 {
			sum += weight * m.AtRow(data, i).term(&rows, i, rows.KindOf(i, data.Event[i]))
		}
	}
	return sum
}

// term is what one row adds to the log-likelihood.
func (l *Law) term(rows *design.Observations, i int, kind design.Kind) (term float64) {
	switch t := rows.Time[i]; {
	case l.unusable != absent:
		return math.NaN()
	case kind == design.Exact && rows.Expected != nil && rows.Expected[i] > 0:
		term = l.LogSurvival(t) + math.Log(rows.Expected[i]+l.Hazard(t))
	case kind == design.Exact:
		term = l.LogDensity(t)
	case kind == design.EventAtZero:
		term = math.Log(l.ZeroShare())
	case kind >= design.Interval:
		fall := l.LogSurvival(rows.Upper[i]) - l.LogSurvival(t)
		if rows.ExpectedInInterval != nil {
			fall -= rows.ExpectedInInterval[i]
		}
		term = l.LogSurvival(t) + math.Log(-math.Expm1(fall))
	default:
		term = l.LogSurvival(t)
	}
	if rows.Entry != nil && rows.Entry[i] > 0 {
		term -= l.LogSurvival(rows.Entry[i])
	}
	return term
}

var errOtherLevels = errors.New("the covariates of these data have other levels than the model's; fit the model again")
