package analysis

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/rank"
	"plateau/internal/lists"
	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/competing"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/followup"
	"plateau/stats/nonparam"
)

// Group is what is claimed of one compared group, or of all the rows.
type Group struct {
	// Patients counts each row as often as any frequency weight.
	Patients int
	// Check holds the verdict, which rests on the group's own rows and on no chosen model.
	Check *followup.Check
	// TurnsOnCensoring is set if, for reconstructed rows, whether cure is supported changes with censoring placed early or late.
	TurnsOnCensoring bool
	// EventFree is observed, at each of the analysis's times. It is NaN beyond the group's follow-up.
	EventFree []cure.Interval
	// Cured is the chosen model's if cure is supported, and unknown if that model cannot give it.
	// Otherwise it has no estimate, and its upper limit is the most that can be cured.
	Cured cure.Interval
	// Outcomes is nil unless an event competes. It is observed at each of the times, and EventFree is its part that is free of both events.
	Outcomes []competing.Chances
	// CuredBounds hold the share cured whatever would have become of those with the competing event, if cure is supported.
	CuredBounds cure.Interval
}

// Supported reports whether the group's follow-up shows that some are cured.
func (g Group) Supported() bool { return g.Check.Verdict == followup.Supported }

// sample is some rows with their verdict.
type sample struct {
	curve            nonparam.Curve
	check            *followup.Check
	turnsOnCensoring bool
}

// assess gives every verdict of an analysis.
func (s *study) assess(ctx context.Context, data cure.Data) (*sample, error) {
	data.Covariates = nil
	survival := nonparam.Of(data)
	check, err := followup.AssessWith(ctx, data, survival)
	return &sample{curve: survival.Observed, check: check}, err
}

func (s *study) assessWhole(ctx context.Context) error {
	if s.whole != nil {
		return nil
	}
	s.recensor(ctx)
	whole, err := s.assessRows(ctx, coarse.Times(s.cohort.Data), nil)
	if err == nil {
		s.whole = whole
	}
	return err
}

// horizon ends well-observed follow-up, or all follow-up where too few were followed to have any.
func (s *sample) horizon() float64 { return cmp.Or(s.check.Late.Horizon, s.check.LastTime) }

func (s *sample) at(times []float64) Group {
	g := Group{Patients: s.curve.N, Check: s.check, Cured: s.check.CureFraction, TurnsOnCensoring: s.turnsOnCensoring}
	for _, t := range times {
		step := s.curve.At(t)
		free := cure.Interval{Estimate: step.Survival, Lower: step.Lower, Upper: step.Upper}
		// Greenwood's variance vanishes where none or all have had the event, so those limits are exact binomial ones.
		exact := func(n int) float64 { return math.Pow(s.curve.Confidence.Tail(), 1/float64(max(1, n))) }
		switch {
		case step.Survival == 0:
			free.Lower, free.Upper = 0, 1-exact(s.curve.Events)
		case t > s.check.LastTime:
			free = cure.NoEstimate()
		case step.Survival == 1:
			free.Lower, free.Upper = exact(step.AtRisk), 1
		}
		g.EventFree = append(g.EventFree, free)
	}
	return g
}

// grouping is the rows divided by a column.
type grouping struct {
	*cohort.Groups
	samples []*sample
	// values has each group's value of the column as a covariate. It is nil unless the groups are that covariate's own.
	values []float64
}

// groupedBy is nil for no column, and for one that has one value.
func (s *study) groupedBy(ctx context.Context, column string) (*grouping, error) {
	if g, known := s.groups[column]; known || column == "" {
		return g, nil
	}
	g, err := s.divide(column)
	if err != nil || len(g.Names) < 2 {
		return nil, err
	}
	rows := lists.Members(g.Index, len(g.Names))
	if x, found := s.cohort.Data.Covariate(g.Column); found && contrast.GroupsIn(x) == len(rows) && !g.AtMedian {
		g.Column = x.Name
		for _, own := range rows {
			g.values = append(g.values, x.Values[own[0]])
		}
	}
	data := coarse.Times(s.cohort.Data)
	data.Covariates = nil
	g.samples = make([]*sample, len(rows))
	parallel.For(len(rows), coarse.Workers(data), func(_, i int) { g.samples[i], _ = s.assessRows(ctx, data, rows[i]) })
	if ctx.Err() != nil {
		return nil, ctx.Err()
	}
	s.groups[column] = g
	return g, nil
}

func (s *study) divide(column string) (*grouping, error) {
	if s.cohort.Table() != nil {
		groups, err := s.cohort.GroupBy(column)
		if err != nil {
			return nil, fmt.Errorf("the rows cannot be grouped: %w", err)
		}
		return &grouping{Groups: groups.ReferenceFirst()}, nil
	}
	x, _ := s.cohort.Data.Covariate(column)
	groups, values := &cohort.Groups{Column: column, Names: x.Levels}, slices.Compact(slices.Sorted(slices.Values(x.Values)))
	for _, value := range values[min(len(x.Levels), len(values)):] {
		groups.Names = append(groups.Names, strconv.FormatFloat(value, 'f', -1, 64))
	}
	for _, value := range x.Values {
		groups.Index = append(groups.Index, slices.Index(values, value))
	}
	return &grouping{Groups: groups}, nil
}

// alone returns the rows that are in a group, with the groups as their one covariate.
func (g *grouping) alone(data cure.Data) (cure.Data, *grouping) {
	x, own := cure.Covariate{Column: cure.Column{Name: g.Column, Levels: g.Names}}, *g
	var rows []int
	for row, group := range g.Index {
		if group >= 0 {
			rows, x.Values = append(rows, row), append(x.Values, float64(group))
		}
	}
	if data.Covariates = nil; g.Gaps != nil {
		data = data.Rows(rows)
	}
	data.Covariates, own.values = []cure.Covariate{x}, nil
	for group := range g.Names {
		own.values = append(own.values, float64(group))
	}
	return data, &own
}

// compareGroups takes the groups' shares from the chosen model if it has them. Otherwise that
// model would force them to be equal, so they get a plain model of their own.
func (a *Analysis) compareGroups(ctx context.Context, by *grouping) error {
	if by == nil {
		return nil
	}
	a.By, a.GroupModel = by.Groups, a.Model
	data := a.Cohort.Data
	if by.values == nil || !a.Model.Usable() || !slices.Contains(a.Model.Spec.Covariates(), by.Column) {
		data, by = by.alone(data)
		plain, err := a.study.plainOf(ctx, "alone: "+by.Column, data, by)
		if err != nil {
			return err
		}
		a.GroupModel = plain.fit
	}
	a.GroupData, a.AdjustedFor = data, othersThan(by.Column, a.GroupModel)
	for _, each := range by.samples {
		a.Groups = append(a.Groups, each.at(a.Times))
	}
	a.Between = make([]Effect, len(a.Groups)-1)
	parallel.For(len(a.Between), coarse.Workers(data), func(_, i int) {
		a.Between[i] = a.judge(ctx, a.GroupModel, data, contrast.Between(data, by.Column, by.values[i+1], by.values[0]), by)
	})
	for i, e := range a.Between {
		a.Groups[i+1].Cured, a.Groups[0].Cured = e.Cured.To, e.Cured.From
	}
	return nil
}

func othersThan(column string, f rank.Fit) (others []string) {
	for _, name := range f.Spec.Covariates() {
		if name != column {
			others = append(others, name)
		}
	}
	return others
}
