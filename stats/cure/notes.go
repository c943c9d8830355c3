package cure

import (
	"fmt"
	"math"
	"slices"

	"plateau/stats/dist"
	"plateau/stats/internal/design"
	"plateau/stats/internal/infer"
)

// Every sentence of Result.Notes is worded here.

func failureNote(spike bool) string {
	if spike {
		return "The likelihood has no maximum: it grows without limit as the distribution collapses onto single event times. " +
			"There are too few distinct event times for this model, overall or in some group. Choose a simpler baseline, or take covariates off its shape."
	}
	return "The model gives these data a likelihood of 0 wherever the search looked. Check any fixed values, and that they suit the time unit."
}

// explain adds the notes on the maximum itself.
func (r *Result) explain(c *infer.Conclusion) {
	for _, finding := range c.Findings {
		r.note(r.Model.word(finding))
	}
	if other := c.RunnerUp; other != nil && math.Abs(other.Cure-r.CureFraction.Estimate) > 0.05 {
		r.note(SecondMaximum, fmt.Sprintf("This model can also explain the data almost as well with %.0f%% cured (log-likelihood %.2f). The interval does not allow for that.", 100*other.Cure, other.LogLik))
	}
}

func (m *Model) word(f infer.Finding) (NoteKind, string) {
	var labels, names []string
	for _, t := range f.Terms {
		term := m.term(t)
		if labels, names = append(labels, term.Name), append(names, term.Parameter); !m.layout.Terms[t].IsIntercept() {
			names[len(names)-1] = fmt.Sprintf("the effect of %s on %s", term.Name, term.Parameter)
		}
	}
	switch f.Kind {
	case infer.Limit:
		return AtBoundary, m.limitNote(m.layout.Blocks[f.Block].Parameter, f.Up, !f.Compensated)
	case infer.Separation:
		return AtBoundary, separationNote(m.layout.Blocks[f.Block].Name, labels)
	case infer.Constraint:
		if time, flat := m.flatAt(); flat {
			return AtBoundary, fmt.Sprintf("The spline's hazard is at its limit of 0 near time %s: a better fit would need a negative one. The intervals take that limit as known; fewer degrees of freedom may avoid it.", shortTime(time))
		}
		return AtBoundary, "For some rows the cure fraction is at its limit of 0, where 1 + phi·u = 0. The intervals take that limit as known; the cure form avoids it."
	case infer.Confounded:
		return NotEstimable, m.confoundedNote(f.Terms, names)
	case infer.Undetermined:
		return NotEstimable, fmt.Sprintf("These data do not determine %s: quite different values fit equally well. Choose a simpler model or fix a parameter.", listed(names))
	case infer.LostAtLimit:
		return NotEstimable, fmt.Sprintf("At that limit %s cannot be estimated either.", listed(names))
	case infer.NoExcess:
		return NoExcessHazard, "Background mortality explains every death: these patients die no faster than the general population. " +
			"The excess hazard is at its limit of 0, so the model's parameters have no estimate, and the fitted overall survival can lie below the observed. Check the life table, the time unit and any SMR."
	case infer.Edge:
		return Irregular, edgeNote(f.Tied)
	case infer.OnlyNested:
		return Irregular, "This is the fit of a simpler model contained in this one. Beyond it the likelihood rises only by leaning on single event times, so use the simpler model."
	default:
		return Irregular, "The likelihood is higher still at a limit where the density jumps at a single event time. That is no usable estimate, so this is the best smooth fit."
	}
}

func edgeNote(tied bool) string {
	note := "The fitted density jumps abruptly at one event time, so the fit leans on that time alone. Its AIC is too flattering and its intervals are unreliable."
	if tied {
		note += " Tied first events invite this, as when times are rounded: use more exact times, or a simpler model."
	}
	return note
}

func (s *structure) limitNote(b dist.Parameter, up, simplifies bool) string {
	limit := "grows without limit"
	switch {
	case b.Link == dist.Logit && up:
		limit = "is at its limit of 1"
	case b.Link == dist.Identity && !up:
		limit = "falls without limit"
	case !up:
		limit = "is at its limit of 0"
	}
	meaning := limitingCase
	if simplifies {
		meaning = s.limitMeaning(b.Name, up)
	}
	return fmt.Sprintf("The best value of %s %s, so it has no interval. %s", b.Name, limit, meaning)
}

const amounts = "This amounts to the same model "

func (s *structure) limitMeaning(parameter string, up bool) string {
	layered := s.spec.Destructive || s.spec.ZeroInflated
	switch {
	case parameter == P && up:
		return amounts + "without destruction."
	case parameter == Theta && up && layered && s.form.Bounded:
		return "Every possible cause is then present, and the other parameters alone set the cure fraction."
	case parameter == Theta && up && layered:
		return "The data do not bound the number of causes; a simpler model fits as well."
	case parameter == Theta && up:
		return withoutCure
	case up:
		return limitingCase
	}
	return s.lowerLimitMeaning(parameter)
}

const (
	withoutCure  = "The cure fraction is then 0: this amounts to a model without cure."
	limitingCase = "The model is then a limiting case of itself; a simpler model or another baseline may fit as well."
)

func (s *structure) lowerLimitMeaning(parameter string) string {
	switch parameter {
	case Pi:
		return amounts + "without zero inflation."
	case P:
		return "Only its product with theta matters there, which amounts to a model without destruction that has all the covariates on theta."
	case Phi:
		return amounts + "with Poisson causes."
	case Zero:
		return amounts + "without events at time 0."
	case Cure:
		return withoutCure
	}
	for _, r := range s.layout.Kernel.Reductions {
		if simpler, err := dist.Lookup(r.To); err == nil && r.AtLimit && r.Parameter == parameter {
			return amounts + "with the " + simpler.Title + " baseline."
		}
	}
	return limitingCase
}

func separationNote(parameter string, terms []string) string {
	return fmt.Sprintf("The effect of %s on %s grows without limit (separation): the best fit makes %s as extreme as it can be for some rows, as when a group has no events or only events. "+
		"That effect has no estimate or interval. Merge small groups, or take the covariate off %s.", listed(terms), parameter, parameter, parameter)
}

func (s *structure) confoundedNote(terms []int, names []string) string {
	if len(names) == 1 {
		return fmt.Sprintf("This model cannot estimate %s: other parameters can make up for any value of it. Fix it, or choose a simpler model. AIC and BIC still count it.", names[0])
	}
	onP := func(t int) bool { return s.layout.Terms[t].Block == s.form.P && s.layout.Terms[t].IsIntercept() }
	onTheta := func(t int) bool { return s.layout.Terms[t].Block == s.form.Incidence }
	remedy := "Fix one of them, or choose a simpler model."
	if slices.ContainsFunc(terms, onP) && slices.ContainsFunc(terms, onTheta) {
		remedy = "Give p a numeric covariate that theta does not have, remove the intercept of theta, fix p, or turn off destruction."
	}
	return fmt.Sprintf("This model cannot tell %s apart: several combinations fit equally well. %s AIC and BIC still count them all.", listed(names), remedy)
}

// Past this standard error of the log odds, a Wald interval says little about a share.
const vagueLogOdds = 1.5

// addCaveats adds the notes that hold whatever the status, once the cure fraction has its final interval.
func (r *Result) addCaveats(s *design.Sample, profiled bool) {
	family, cure := r.Model.layout.Family, r.CureFraction
	if r.Model.steps != nil {
		r.note(AssumedPlateau, r.Model.coxNote(s))
	} else if r.Model.curve != nil {
		r.note(AssumedPlateau, fmt.Sprintf("The spline ends the risk at time %s. That cure time is an assumption, not an estimate, so the fit is no evidence that a plateau exists.", shortTime(r.Model.CureTime())))
	}
	for _, setting := range r.Spec.Settings {
		if warning := setting.marginWarning(); warning != "" {
			r.note(CodingDependent, warning)
		}
	}
	if family.UnitDependent {
		r.note(CodingDependent, fmt.Sprintf("The %s distribution has no free scale, so this fit holds for the data's time unit and would differ in another.", family.Title))
	}
	switch {
	case profiled:
		r.note(ProfiledShare, "The cure fraction itself has a profile-likelihood interval, as it is near a limit or loosely pinned down.")
	case r.overfitted():
		r.note(VagueShare, "With so many effects for so few events, the cure fraction has no dependable interval. Use fewer covariates.")
	case family.Defective && cure.Estimate == 0:
		r.note(VagueShare, "The fitted curve falls to 0, so nobody is cured in this fit and the cure fraction has no interval.")
	case r.logOddsError(cure) > vagueLogOdds:
		r.note(VagueShare, "The data barely pin down the cure fraction, and its usual interval is then much too wide. A bootstrap interval is a better guide.")
	}
	if late := r.Model.shareAfterFollowUp(s); cure.Estimate > 0.001 && late > 0.15 {
		r.note(Extrapolated, fmt.Sprintf("This fit puts about %.0f%% of all events after the longest follow-up, so its cure fraction rests on extrapolation.", 5*math.Round(20*late)))
	}
}

// coxNote says how much the cure fraction leans on the end of follow-up.
func (m *Model) coxNote(s *design.Sample) string {
	last, beyond := m.CureTime(), 0.0
	for i, t := range s.Time {
		if t > last {
			beyond += s.WeightOf(i)
		}
	}
	note := fmt.Sprintf("The cure fraction of a Cox model rests on the last event, at time %s: ", shortTime(last))
	if beyond == 0 {
		return note + "it takes everybody who is free of the event then to be cured, although nobody was followed for longer. Do not report it."
	}
	return note + fmt.Sprintf("it takes the %s followed for longer to be cured. So the fit is no evidence that a plateau exists.",
		counted(int(math.Round(beyond)), "subject", "subjects"))
}

// shareAfterFollowUp is the share of all events that come after the longest time, from evenly spaced subjects.
func (m *Model) shareAfterFollowUp(s *design.Sample) float64 {
	const subjects = 48
	_, censored := s.Span(design.Censored)
	last, step, values := max(s.Time[max(censored-1, 0)], s.LastEvent()), s.Size()/subjects, make([]float64, len(s.Values))
	late, uncured, passed, next := 0.0, 0.0, 0.0, step/2+1e-6
	for row := range s.Rows() {
		for passed += s.WeightOf(row); next < passed; next += step {
			for i := range values {
				values[i] = s.Values[i][row]
			}
			law := m.At(values...)
			late, uncured = late+law.Survival(last)-law.Cure(), uncured+1-law.Cure()
		}
	}
	return late / uncured
}
