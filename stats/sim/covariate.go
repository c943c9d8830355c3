package sim

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"gonum.org/v1/gonum/mathext"

	"plateau/stats/cure"
	"plateau/stats/dist"
)

// CovariateLaw says where a covariate's values come from.
type CovariateLaw string

// The laws of a covariate.
const (
	Bernoulli   CovariateLaw = "bernoulli"
	Exponential CovariateLaw = "exponential"
	Normal      CovariateLaw = "normal"
	Uniform     CovariateLaw = "uniform"
	// Resampled covariates come from whole rows of other data, drawn with
	// replacement, and so keep their joint distribution.
	Resampled CovariateLaw = "data"
)

// CovariateLaws lists the laws.
func CovariateLaws() []CovariateLaw {
	return []CovariateLaw{Bernoulli, Exponential, Normal, Uniform, Resampled}
}

// Parameters describes the numbers that the law takes.
func (l CovariateLaw) Parameters() []dist.Parameter {
	switch l {
	case Bernoulli:
		return []dist.Parameter{{Name: "probability", Link: dist.Logit, Typical: 0.5}}
	case Exponential:
		return []dist.Parameter{{Name: "mean", Link: dist.Log, Typical: 1}}
	case Normal:
		return []dist.Parameter{{Name: "mean", Link: dist.Identity}, {Name: "SD", Link: dist.Log, Typical: 1}}
	case Uniform:
		return []dist.Parameter{{Name: "from", Link: dist.Identity}, {Name: "to", Link: dist.Identity, Typical: 1}}
	default:
		return nil
	}
}

// Covariate is a column of the generated data. Only a resampled one has levels.
type Covariate struct {
	cure.Column
	Law        CovariateLaw `json:"law"`
	Parameters []float64    `json:"parameters,omitempty"`
}

func (c Covariate) check() error {
	wanted := c.Law.Parameters()
	switch {
	case !slices.Contains(CovariateLaws(), c.Law):
		return fmt.Errorf("there is no law called %q; choose bernoulli, exponential, normal, uniform or data", c.Law)
	case c.Law != Resampled && c.Levels != nil:
		return errors.New("only a covariate from the data can have categories")
	case c.Law == Resampled && len(c.Parameters) > 0:
		return errors.New("a covariate from the data takes no numbers")
	case len(c.Parameters) != len(wanted):
		var names []string
		for _, p := range wanted {
			names = append(names, p.Name)
		}
		return fmt.Errorf("the %s law takes these numbers: %s", c.Law, strings.Join(names, ", "))
	}
	for i, p := range wanted {
		if err := p.Check(c.Parameters[i]); err != nil {
			return err
		}
	}
	if c.Law == Uniform && c.Parameters[0] >= c.Parameters[1] {
		return errors.New("the uniform law must start below its end")
	}
	return nil
}

// quantile turns a uniform number into a value of the covariate.
func (c *Covariate) quantile(u float64) float64 {
	switch p := c.Parameters; c.Law {
	case Bernoulli:
		if u < p[0] {
			return 1
		}
		return 0
	case Exponential:
		return -p[0] * math.Log(1-u)
	case Normal:
		return p[0] + p[1]*mathext.NormalQuantile(u)
	default:
		return p[0] + u*(p[1]-p[0])
	}
}

// sources checks the covariates, and returns the values that each resampled one draws from.
func sources(covariates []Covariate, pool []cure.Covariate) ([][]float64, error) {
	values := make([][]float64, len(covariates))
	for i, c := range covariates {
		if strings.TrimSpace(c.Name) == "" {
			return nil, errors.New("a covariate has no name; give it one")
		}
		if slices.ContainsFunc(covariates[:i], func(other Covariate) bool { return strings.EqualFold(other.Name, c.Name) }) {
			return nil, fmt.Errorf("two covariates are called %q; rename one", c.Name)
		}
		if err := c.check(); err != nil {
			return nil, fmt.Errorf("for the covariate %q, %w", c.Name, err)
		}
		if c.Law != Resampled {
			continue
		}
		j := slices.IndexFunc(pool, func(x cure.Covariate) bool { return x.Name == c.Name })
		if j < 0 || len(pool[j].Values) == 0 {
			return nil, fmt.Errorf("%q is to be resampled, but the data have no such covariate; choose it in the data, or give it another law", c.Name)
		}
		if !slices.Equal(pool[j].Levels, c.Levels) {
			return nil, fmt.Errorf("the categories of %q in the data have changed; remove it and add it again", c.Name)
		}
		values[i] = pool[j].Values
	}
	return values, nil
}
