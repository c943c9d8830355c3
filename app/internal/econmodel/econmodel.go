// Package econmodel lays a fit out as a workbook for an economic model.
package econmodel

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"plateau/app/document"
	"plateau/app/document/export"
	"plateau/stats/cure"
	"plateau/stats/lifetime"
)

// Group is some rows of the data, or all if Rows is nil.
type Group struct {
	Name string
	Rows []int
	// Data are those to average over: the fitted data, or for an arm their standardised copy.
	Data cure.Data
	// Gain is that of an arm over the Input's Reference, and nil for any other group.
	Gain *lifetime.Gain
}

// Input is what a workbook is made from.
type Input struct {
	Result         *cure.Result
	Data           cure.Data
	Groups         []Group
	Reference      int
	Horizon, Cycle float64
	// CuredAfter is 0 for never, and Discount is in percent a year.
	CuredAfter, Discount float64
	// YearsPerUnit is 0 if the unit is unknown, and then nothing is discounted.
	YearsPerUnit float64
	// Unit names the unit of time, if it is known.
	Unit string
	// About is the paragraphs on the model, the data and their cautions.
	About []string
}

// The names of the sheets that formulas refer to.
const (
	assumptionsSheet = "Assumptions"
	survivalSheet    = "Survival"
	parametersSheet  = "Parameters"
	choleskySheet    = "Cholesky"
	patternsSheet    = "Patterns"
	modelSheet       = "Model"
	weightsSheet     = "Weights"
)

// Limits that keep a workbook quick to open and to recalculate.
const mostCycles, mostFormulas, mostPatterns, fewestInGroup = 10_000, 150_000, 1000, 10

// book is an Input with what its sheets share.
type book struct {
	Input
	times  []float64
	groups []group
	// live says that the curves are formulas of the parameters.
	live    bool
	remarks []string
}

type group struct {
	Group
	*lifetime.Projection
	mix *lifetime.Mix
	// first is the place of its first member among all the groups'.
	first int
	// patterns counts its sets of covariates, which may be more than its members.
	patterns int
}

// Sheets returns the workbook.
func Sheets(ctx context.Context, in Input) ([]export.Sheet, error) {
	b := &book{Input: in}
	if err := b.project(ctx); err != nil {
		return nil, err
	}
	b.live = b.canBeLive()
	parameters, survival := b.parameterSheets(), b.survival()
	sheets := append([]export.Sheet{b.assumptions(), b.summary(len(survival.Widths) - 1), survival}, parameters...)
	if b.live {
		sheets = append(sheets, b.patterns())
	}
	sheets = append(sheets, b.curves(), b.weights())
	return append([]export.Sheet{b.about()}, sheets...), ctx.Err()
}

// cycleTimes runs from 0 to the horizon, which may cut the last cycle short.
func cycleTimes(horizon, cycle float64) (times []float64, err error) {
	count := math.Ceil(horizon / cycle * (1 - 1e-5)) // so that 0.083333 counts as a twelfth
	switch {
	case !(cycle > 0) || cycle > horizon:
		return nil, errors.New("a cycle must be longer than 0 and no longer than the horizon")
	case count > mostCycles:
		return nil, fmt.Errorf("that makes over %s; choose a longer cycle or a nearer horizon", document.Counted(mostCycles, "cycle"))
	}
	for k := range int(count) {
		times = append(times, float64(k)*cycle)
	}
	return append(times, horizon), nil
}

func (b *book) project(ctx context.Context) (err error) {
	if b.times, err = cycleTimes(b.Horizon, b.Cycle); err != nil {
		return err
	}
	first, most := 0, max(fewestInGroup, min(mostPatterns, mostFormulas/len(b.times))/len(b.Groups))
	for _, each := range b.Groups {
		g := group{Group: each, first: first}
		q := lifetime.Request{Rows: g.Rows, Horizon: b.Horizon, Times: b.times, CuredAfter: b.CuredAfter, Discount: 1/b.discountFactor(1) - 1}
		if g.Projection, err = lifetime.Project(ctx, b.Result, g.Data, q); err != nil {
			return err
		}
		if math.IsNaN(g.Mean.Estimate) {
			return errors.New("this fit does not identify survival to the horizon; choose a simpler model")
		}
		all := lifetime.NewGroup(b.Result.Model, g.Data, g.Rows)
		if g.mix, err = all.Condense(ctx, most, b.times); err != nil {
			return err
		}
		g.patterns = all.Patterns()
		b.groups, first = append(b.groups, g), first+len(g.mix.Members)
	}
	return nil
}

// eachMember visits the members of every group, with their place among all.
func (b *book) eachMember(visit func(place int, g *group, member lifetime.Member, law *cure.Law)) {
	for i := range b.groups {
		g := &b.groups[i]
		for k, member := range g.mix.Members {
			visit(g.first+k, g, member, b.Result.Model.At(member.Values...))
		}
	}
}

func (b *book) about() export.Sheet {
	paragraphs := append(slices.Clone(b.About), "",
		"Change a value in Assumptions, and the curves, means and gains follow. The columns marked “Plateau” are fixed numbers to check them against.",
		"Model has the model's survival for each set of covariates, or pattern. Weights has the pattern's share of its group, times its expected survival "+
			"if there is a life table. A group's survival is the sum of Model times Weights.")
	if b.live {
		paragraphs = append(paragraphs,
			"The curves are also formulas of the column “Value used” in Parameters.",
			"For a probabilistic analysis, put =NORMSINV(RAND()) in every cell of “Draw”. The Cholesky factor then gives the coefficients their joint uncertainty.",
			"Patterns has each set of covariates in a group, with its parameters; a rare set can reveal a single patient.")
	} else {
		paragraphs = append(paragraphs, "With this model, a cure time takes effect at the nearest end of a cycle.")
	}
	for _, g := range b.groups {
		if len(g.mix.Members) < g.patterns {
			paragraphs = append(paragraphs, fmt.Sprintf("%s has %s of covariates. In the formulas %d of them, spread over the range of risk, stand for all, "+
				"so the curve differs a little from Plateau's.", g.Name, document.Counted(g.patterns, "set"), len(g.mix.Members)))
		}
	}
	const width = 130
	s := export.Sheet{Name: "About", Widths: []float64{width}, Rows: [][]export.SheetCell{headings("Survival for an economic model")}}
	for _, paragraph := range append(paragraphs, b.remarks...) {
		for _, line := range wrap(paragraph, width) {
			s.Rows = append(s.Rows, []export.SheetCell{text(line)})
		}
	}
	return s
}

// inUnit gives "Time (years)".
func (b *book) inUnit(name string) string {
	if b.Unit == "" {
		return name
	}
	return name + " (" + b.Unit + ")"
}
