// Package analysis decides, once, what a study shows: the chosen model, a verdict and a share
// cured for each compared group, the effects, the times quoted, and whether each may be stated.
// The window, the commands and the report only show its claims. A number that may not be stated is NaN.
package analysis

import (
	"context"
	"math"
	"slices"
	"sync"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/rank"
	"plateau/stats/competing"
	"plateau/stats/contrast"
	"plateau/stats/cure"
	"plateau/stats/followup"
)

// Choices are the user's. The zero value asks for no groups, one round time and the plain model.
type Choices struct {
	// By names the column whose groups are compared.
	By    string
	Times []float64
	// Model is the user's own, fitted to the same cohort. One without estimates is passed over.
	Model *rank.Fit
}

// Analysis is what is claimed of a cohort. It does not change.
type Analysis struct {
	Cohort  *cohort.Cohort
	Choices Choices
	// Model is the one that every share and effect comes from. It is not usable if nothing could be fitted.
	Model rank.Fit
	// ByUser is set unless Model is the plain one.
	ByUser bool
	// LeftOut lists the covariates that the plain model could not carry.
	LeftOut []string
	// Times are those at which survival is quoted. A sentence quotes the one with the index Quoted.
	Times  []float64
	Quoted int
	// Given is the first entry. Every share is of those who were event-free then.
	Given float64

	// Whole is all the rows together.
	Whole Group
	// By is nil unless groups are compared. Groups are in its order.
	By     *cohort.Groups
	Groups []Group
	// Between sets each group against the first. AdjustedFor lists the columns that it and the groups' shares are standardised over.
	Between     []Effect
	AdjustedFor []string
	// GroupModel is Model if that has the groups as a covariate, and otherwise a plain model of the groups alone.
	GroupModel rank.Fit
	// GroupData is what GroupModel was fitted to.
	GroupData cure.Data
	// Others are the effects of the model's other columns.
	Others []Effect
	// Gray compares the groups' whole curves of the event and of any competing event, unadjusted.
	Gray [2]competing.Test
	// Cautions are in order of gravity.
	Cautions []Caution

	study *study
}

// study holds what the analyses of one cohort share, so that a change of choice repeats little.
type study struct {
	cohort *cohort.Cohort
	turn   sync.Mutex
	whole  *sample
	groups map[string]*grouping
	plain  map[string]plainModel
	// recensored are the data with any reconstructed rows censored early, and late.
	recensored []cure.Data
}

// Of analyses a cohort. Progress, unless nil, is told the share done. The errors
// are the context's, and a refusal to group the rows by the chosen column.
func Of(ctx context.Context, c *cohort.Cohort, choices Choices, progress func(done float64)) (*Analysis, error) {
	return Unmade(c).With(ctx, choices, progress)
}

// Unmade returns an analysis that claims nothing yet, from which With makes others.
func Unmade(c *cohort.Cohort) *Analysis {
	return &Analysis{Cohort: c, study: &study{cohort: c, groups: map[string]*grouping{}, plain: map[string]plainModel{}}}
}

// OfTrial analyses data that come from no file, such as a simulated trial. Its first covariate is the arm.
func OfTrial(ctx context.Context, data cure.Data) (*Analysis, error) {
	return Of(ctx, &cohort.Cohort{Data: data}, Choices{By: data.Covariates[0].Name}, nil)
}

// UsualGroups names the column whose groups are compared until the user chooses: the
// first covariate if it makes groups, or else the first that makes a few.
func UsualGroups(c *cohort.Cohort) string {
	const few, most = 4, 12
	for i, x := range c.Data.Covariates {
		if groups := contrast.GroupsIn(x); groups > 1 && (groups <= few || i == 0 && groups <= most) {
			return x.Name
		}
	}
	return ""
}

// With analyses the same cohort under other choices. It reuses the verdicts and the plain model.
func (a *Analysis) With(ctx context.Context, choices Choices, progress func(done float64)) (*Analysis, error) {
	a, err := a.Begun(ctx, choices, progress)
	if err != nil {
		return nil, err
	}
	return a.Completed(ctx)
}

// Completed returns a copy of a Begun analysis, with the effects of the other columns.
func (a Analysis) Completed(ctx context.Context) (*Analysis, error) {
	a.study.turn.Lock()
	defer a.study.turn.Unlock()
	if err := a.compareOthers(ctx); err != nil {
		return nil, err
	}
	for i := 0; a.Competes() && i < len(a.Others); i++ {
		a.compareOutcomes(ctx, &a.Others[i])
	}
	return &a, ctx.Err()
}

// Begun is With but for Others, which take longest on large data and on which no other claim rests.
func (a *Analysis) Begun(ctx context.Context, choices Choices, progress func(done float64)) (*Analysis, error) {
	s := a.study
	s.turn.Lock()
	defer s.turn.Unlock()
	a = &Analysis{Cohort: s.cohort, Choices: choices, Given: s.cohort.Data.FirstEntry(), study: s}
	var by *grouping
	steps := []func() error{
		func() error { return s.assessWhole(ctx) },
		func() (err error) { by, err = s.groupedBy(ctx, choices.By); return err },
		func() error { a.chooseTimes(by); return a.chooseModel(ctx, by) },
		func() error { return a.compareGroups(ctx, by) },
		func() error { return a.addOutcomes(ctx) },
	}
	for i, step := range steps {
		if err := step(); err != nil {
			return nil, err
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		if progress != nil {
			progress(float64(i+1) / float64(len(steps)+1))
		}
	}
	a.findCautions()
	return a, nil
}

// chooseTimes quotes a time that every group's well-observed follow-up reaches.
func (a *Analysis) chooseTimes(by *grouping) {
	horizon := a.study.whole.horizon()
	if by != nil {
		for _, each := range by.samples {
			if each.check.Late.Horizon > 0 { // A handful of rows may not pull the time forward for all.
				horizon = min(horizon, each.check.Late.Horizon)
			}
		}
	}
	if a.Times = slices.Clone(a.Choices.Times); len(a.Times) == 0 {
		a.Times = []float64{landmark.Round(a.Given, horizon, a.Cohort.Unit)}
	}
	a.Quoted = landmark.Quoted(a.Times, horizon)
}

func (a *Analysis) chooseModel(ctx context.Context, by *grouping) error {
	if own := a.Choices.Model; own != nil && own.Usable() {
		a.Model, a.ByUser = *own, true
	} else {
		plain, err := a.study.plainOfCohort(ctx, by)
		if err != nil {
			return err
		}
		a.Model, a.LeftOut = plain.fit, plain.leftOut
	}
	a.Whole = a.study.whole.at(a.Times)
	if a.Whole.Supported() {
		if a.Whole.Cured = cure.NoEstimate(); a.Model.Usable() && a.Model.Spec.HasCure() {
			a.Whole.Cured = contrast.MeanCured(ctx, a.Model.Result, a.Cohort.Data)
		}
	}
	return nil
}

// GroupsInModel reports whether the groups' shares come from the chosen model, and not from one of their own.
func (a *Analysis) GroupsInModel() bool { return a.GroupModel.Result == a.Model.Result }

// Effects lists those between the groups, and then the others.
func (a *Analysis) Effects() []Effect { return slices.Concat(a.Between, a.Others) }

// Compared lists the groups, or without any the whole.
func (a *Analysis) Compared() []Group {
	if a.By == nil {
		return []Group{a.Whole}
	}
	return a.Groups
}

// CureSupported reports whether the follow-up shows a cured group anywhere.
func (a *Analysis) CureSupported() bool { return slices.ContainsFunc(a.Compared(), Group.Supported) }

// Uncensored reports whether everybody had the event.
func (a *Analysis) Uncensored() bool { return a.Whole.Check.Verdict == followup.Uncensored }

// Among returns fits with the chosen model among them, and that model as it is listed there.
func (a *Analysis) Among(fits []rank.Fit) (all []rank.Fit, chosen rank.Fit) {
	if !a.Model.Usable() {
		return fits, a.Model
	}
	i := slices.IndexFunc(fits, func(f rank.Fit) bool { return f.Usable() && Same(f.Result, a.Model.Result) })
	if i < 0 {
		return append(slices.Clone(fits), a.Model), a.Model
	}
	return fits, fits[i]
}

// Same reports whether two results are one model, fitted to the same data.
func Same(a, b *cure.Result) bool {
	return a == b || a.Spec.Name() == b.Spec.Name() && a.NPar == b.NPar && math.Abs(a.LogLik-b.LogLik) < 1e-5 &&
		!slices.ContainsFunc(a.Model.Terms(), func(t cure.Term) bool { return !slices.Contains(b.Model.Terms(), t) })
}

// Plain returns the model that is chosen unless the user chooses. Its only error is that of the context.
func (a *Analysis) Plain(ctx context.Context) (rank.Fit, error) {
	a.study.turn.Lock()
	defer a.study.turn.Unlock()
	plain, err := a.study.plainOfCohort(ctx, a.study.groups[a.Choices.By])
	return plain.fit, err
}

// OfCheck claims no more than a verdict on all the rows does, with no groups and no chosen model.
func OfCheck(c *cohort.Cohort, check *followup.Check) *Analysis {
	a := Unmade(c)
	a.Given, a.study.whole = check.FirstEntry, &sample{curve: landmark.Observed(c), check: check}
	a.chooseTimes(nil)
	a.Whole = a.study.whole.at(a.Times)
	return a
}
