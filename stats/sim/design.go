// Package sim generates survival data from any model of package cure, and
// runs Monte Carlo studies of its estimates and of model choice.
//
// A [Design] is plain data. Its [Population] draws samples, and a [Study]
// runs any analysis on them; [Run] is the study that fits the design's models.
// Every sample follows from the seed, its size and its number alone.
package sim

import (
	"errors"
	"fmt"
	"reflect"
	"slices"

	"plateau/stats/confidence"
	"plateau/stats/cure"
)

// Limits far above real use, so that a slip of the keyboard is refused at once.
const (
	MaxRows       = 1_000_000
	MaxReplicates = 1_000_000
	maxSizes      = 20
)

// Design says how data arise and what a study does with them.
type Design struct {
	Truth      Truth       `json:"truth"`
	Covariates []Covariate `json:"covariates,omitempty"`
	Censoring  Censoring   `json:"censoring"`
	Sizes      []int       `json:"sizes"`
	Replicates int         `json:"replicates"`
	Seed       uint64      `json:"seed"`
	// Hint gives fits of the true model the true values as one more start.
	Hint bool `json:"hint,omitempty"`
	// Rivals make the study one of model choice: they are fitted beside the
	// true model, or without it if OmitTrue is set.
	Rivals   []cure.Spec `json:"rivals,omitempty"`
	OmitTrue bool        `json:"omit_true,omitempty"`
	// Confidence is the level of the intervals whose coverage is studied.
	Confidence confidence.Level `json:"confidence,omitempty"`
}

// Columns describes the covariates.
func (d Design) Columns() []cure.Column {
	columns := make([]cure.Column, len(d.Covariates))
	for i, c := range d.Covariates {
		columns[i] = c.Column
	}
	return columns
}

// Fitted lists the models that a study fits to each sample, the true one first.
func (d Design) Fitted() []cure.Spec {
	if !d.FitsTruth() {
		return d.Rivals
	}
	return append([]cure.Spec{d.Truth.Spec}, d.Rivals...)
}

// FitsTruth reports whether the true model is among those fitted.
func (d Design) FitsTruth() bool { return !d.OmitTrue || len(d.Rivals) == 0 }

// CheckStudy reports what is wrong with the sizes, replicates or rivals.
func (d Design) CheckStudy() error {
	switch {
	case d.Confidence.Check() != nil:
		return d.Confidence.Check()
	case len(d.Sizes) == 0:
		return errors.New("give at least one sample size, such as 100")
	case len(d.Sizes) > maxSizes:
		return fmt.Errorf("give at most %d sample sizes", maxSizes)
	case d.Replicates < 1 || d.Replicates > MaxReplicates:
		return errors.New("the number of replicates must be from 1 to 1,000,000")
	case len(d.Rivals) == 1 && d.OmitTrue:
		return errors.New("a choice needs two models; add another rival, or fit the true model too")
	}
	for i, n := range d.Sizes {
		if err := checkSize(n); err != nil {
			return err
		}
		if slices.Contains(d.Sizes[:i], n) {
			return fmt.Errorf("the sample size %d is given twice; give it once", n)
		}
	}
	fitted := d.Fitted()
	for i, spec := range fitted {
		if slices.ContainsFunc(fitted[:i], func(other cure.Spec) bool { return reflect.DeepEqual(other, spec) }) {
			return fmt.Errorf("the rival %q is already among the models fitted; remove it, and add one that differs", spec.Name())
		}
	}
	for _, rival := range d.Rivals {
		if _, err := rival.Terms(d.Columns()); err != nil {
			return fmt.Errorf("in the rival %q, %w", rival.Name(), err)
		}
		if d.Truth.Spec.ZeroAdjusted && !rival.ZeroAdjusted {
			return fmt.Errorf("the data will have events at time 0, which the rival %q cannot explain; give it zero adjustment too", rival.Name())
		}
	}
	return nil
}

func checkSize(n int) error {
	if n < 2 || n > MaxRows {
		return fmt.Errorf("a sample size must be from 2 to 1,000,000, but one is %d", n)
	}
	return nil
}
