package cure

import (
	"fmt"
	"math"
	"slices"

	"plateau/stats/dist"
)

func failureNote(spike bool) string {
	if spike {
		return "The likelihood has no maximum: it grows without limit as the distribution collapses onto single event times. " +
			"There are too few distinct event times for this model, overall or in some group. Choose a simpler baseline, or take covariates off its shape."
	}
	return "The model gives these data a likelihood of 0 wherever the search looked. Check any fixed values, and that they suit the time unit."
}

func (d *design) edgeNote() string {
	note := "The fitted density jumps abruptly at one event time, so the fit leans on that time alone. Its AIC is too flattering and its intervals are unreliable."
	if d.tiesInviteEdge() {
		note += " Tied first events invite this, as when times are rounded: use more exact times, or a simpler model."
	}
	return note
}

// notes tell of what the search found besides the fit.
func (f finding) notes(o *objective, r *Result) (notes []string) {
	if f.stranded {
		notes = append(notes, "This is the fit of a simpler model contained in this one. Beyond it the likelihood rises only by leaning on single event times, so use the simpler model.")
	} else if f.higherEdge {
		notes = append(notes, "The likelihood is higher still at a limit where the density jumps at a single event time. That is no usable estimate, so this is the best smooth fit.")
	}
	if f.runnerUp != nil && r.Spec.HasCure() {
		if cure := o.meanProbability(f.runnerUp.X, neverEvent).Value; math.Abs(cure-r.CureFraction.Estimate) > 0.05 {
			notes = append(notes, fmt.Sprintf("This model can also explain the data almost as well with %.0f%% cured (log-likelihood %.2f). The interval does not allow for that.", 100*cure, f.runnerUp.height))
		}
	}
	return notes
}

// Past this standard error of the log odds, a Wald interval says little about a share.
const vagueLogOdds = 1.5

// caveats are true of the fit whatever its status.
func (r *Result) caveats(data Data) (notes []string) {
	l := r.Model.layout
	if l.family.UnitDependent {
		notes = append(notes, fmt.Sprintf("The %s distribution has no free scale, so this fit holds for the data's time unit and would differ in another.", l.family.Title))
	}
	if l.family.Defective && r.CureFraction.Estimate == 0 {
		notes = append(notes, "The fitted curve falls to 0, so nobody is cured in this fit and the cure fraction has no interval.")
	}
	if cure := r.CureFraction; dist.Logit.Apply(cure.Upper)-dist.Logit.Apply(cure.Lower) > 2*r.Confidence.Z()*vagueLogOdds {
		notes = append(notes, "The data barely pin down the cure fraction, and its usual interval is then much too wide. A bootstrap interval is a better guide.")
	}
	if r.CureFraction.Estimate > 0.001 {
		const rowsToAverage = 24
		last, step := slices.Max(data.Time), max(1, len(data.Time)/rowsToAverage)
		var late, uncured float64
		for row := 0; row < len(data.Time); row += step {
			law := r.Model.AtRow(data, row)
			cure := law.Cure()
			late, uncured = late+law.Survival(last)-cure, uncured+1-cure
		}
		if late > 0.15*uncured {
			notes = append(notes, fmt.Sprintf("This fit puts about %.0f%% of all events after the longest follow-up, so its cure fraction rests on extrapolation.", 5*math.Round(20*late/uncured)))
		}
	}
	return notes
}
