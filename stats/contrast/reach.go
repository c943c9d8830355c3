package contrast

import (
	"slices"

	"plateau/stats/cure"
	"plateau/stats/dist"
)

// Reach says through which parts of a model a column acts.
type Reach struct {
	// Cure is the part that sets how many are cured, and Timing the baseline.
	// Outside a mixture the cure part moves timing too, but in a fixed way.
	Cure, Timing bool
	// Zero is the share with the event at time 0.
	Zero bool
}

// Separates reports whether the model can tell cure from delay. Otherwise a
// difference in the share cured is partly its assumption.
func (r Reach) Separates() bool { return r.Cure && r.Timing }

// ReachOf looks up where a model uses a column.
func ReachOf(spec cure.Spec, column string) (r Reach) {
	inBaseline := 0
	for _, setting := range spec.Settings {
		if !slices.Contains(setting.Covariates, column) {
			continue
		}
		switch setting.Parameter {
		case cure.Cure, cure.Theta, cure.P, cure.Pi, cure.Phi:
			r.Cure = true
		case cure.Zero:
			r.Zero = true
		default:
			inBaseline++
		}
	}
	r.Timing = inBaseline > 0
	// Each parameter of a defective baseline moves both; it takes two to part them.
	if family, err := dist.Lookup(spec.Baseline); err == nil && family.Defective {
		r.Cure, r.Timing = r.Cure || inBaseline > 0, inBaseline > 1
	}
	return r
}
