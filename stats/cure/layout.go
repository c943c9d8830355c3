package cure

import (
	"fmt"
	"math"
	"slices"

	"plateau/stats/dist"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// Intercept is the name of a parameter's constant term.
const Intercept = "(Intercept)"

// Term is one free coefficient of a model.
type Term struct {
	Parameter string `json:"parameter"`
	// Name is Intercept, a numeric column, or column=level.
	Name string    `json:"term"`
	Link dist.Link `json:"link"`
}

const (
	absent = -1
	// A baseline's parameters, and theta or cure, p, pi, phi and zero.
	maxPredictors = jet.Variables + 5
)

// predictors holds the linear predictor of every parameter for one row.
type predictors = [maxPredictors]float64

// layout is a valid Spec resolved against its columns.
type layout struct {
	spec    Spec
	family  *dist.Family
	base    *kernel.Baseline
	columns []Column
	blocks  []block // one per parameter, the baseline's first
	terms   []term
	// Indices into blocks, or absent. level is theta or cure; phi is absent when known.
	level, p, pi, phi, zero int
	knownPhi                float64
	cureForm, bounded       bool
}

// block is a parameter and its terms, which are terms[from:to].
type block struct {
	dist.Parameter
	from, to  int
	intercept bool    // the first term
	offset    float64 // the link-scale value when fixed
}

func (b *block) free() bool { return b.to > b.from }

// slopes is the index of the first term that is not the intercept.
func (b *block) slopes() int {
	if b.intercept {
		return b.from + 1
	}
	return b.from
}

func (b *block) varies() bool { return b.slopes() < b.to }

type term struct {
	Term
	block  int
	column int // absent for an intercept
	level  int // absent unless the column is categorical
}

// of returns the term's design value, given its column's.
func (t *term) of(value float64) float64 {
	switch {
	case t.level == absent:
		return value
	case value == float64(t.level):
		return 1
	}
	return 0
}

func newLayout(spec Spec, available []Column) (*layout, error) {
	if err := spec.Validate(); err != nil {
		return nil, err
	}
	family, err := dist.Lookup(spec.Baseline)
	if err != nil {
		return nil, err
	}
	l := &layout{spec: spec, family: family, base: family.Kernel(), cureForm: spec.Form() == Cure, bounded: spec.bounded()}
	used := spec.Covariates()
	for _, name := range used {
		i := slices.IndexFunc(available, func(c Column) bool { return c.Name == name })
		if i < 0 {
			return nil, fmt.Errorf("the model uses %q, which is not among the covariates; add it to them or take it out of the model", name)
		}
		l.columns = append(l.columns, available[i])
	}
	phi, known := spec.dispersion()
	l.knownPhi = phi
	for _, p := range spec.Parameters() {
		if p.Name != Phi || !known {
			l.addBlock(p, used)
		}
	}
	l.level, l.p, l.pi, l.phi, l.zero = l.find(spec.Form()), l.find(P), l.find(Pi), l.find(Phi), l.find(Zero)
	return l, nil
}

func (l *layout) addBlock(p dist.Parameter, used []string) {
	setting := l.spec.Setting(p.Name)
	b := block{Parameter: p, from: len(l.terms), intercept: setting.Fixed == nil && !setting.NoIntercept}
	add := func(name string, column, level int) {
		l.terms = append(l.terms, term{Term{p.Name, name, p.Link}, len(l.blocks), column, level})
	}
	if setting.Fixed != nil {
		if b.offset = p.Link.Apply(*setting.Fixed); math.IsInf(b.offset, 0) {
			b.offset = math.Copysign(700, b.offset) // pi = 0 or p = 1, to every digit
		}
	}
	if b.intercept {
		add(Intercept, absent, absent)
	}
	for _, name := range setting.Covariates {
		column := slices.Index(used, name)
		levels := l.columns[column].Levels
		if levels == nil {
			add(name, column, absent)
		}
		for level := 1; level < len(levels); level++ {
			add(name+"="+levels[level], column, level)
		}
	}
	b.to = len(l.terms)
	l.blocks = append(l.blocks, b)
}

func (l *layout) find(parameter string) int {
	return slices.IndexFunc(l.blocks, func(b block) bool { return b.Name == parameter })
}

// hasWall reports whether some coefficients make 1 + φu negative, and so are no model.
func (l *layout) hasWall() bool { return l.knownPhi < 0 && !l.cureForm && !l.bounded }

func (l *layout) baselineSize() int { return len(l.family.Parameters) }

// Terms lists the free coefficients of the model, in the order that NewModel takes them.
func (s Spec) Terms(columns []Column) ([]Term, error) {
	l, err := newLayout(s, columns)
	if err != nil {
		return nil, err
	}
	return l.publicTerms(), nil
}

func (l *layout) publicTerms() []Term {
	terms := make([]Term, len(l.terms))
	for i := range l.terms {
		terms[i] = l.terms[i].Term
	}
	return terms
}
