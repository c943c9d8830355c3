package dist

import (
	"fmt"
	"math"

	"plateau/internal/numeric"
	"plateau/stats/internal/fast"
)

// Link maps a parameter to the whole real line, where covariates act on it.
type Link string

// The links: log for a positive parameter, logit for a share, identity otherwise.
const (
	Identity Link = "identity"
	Log      Link = "log"
	Logit    Link = "logit"
)

// Apply takes a value to the link scale.
func (l Link) Apply(value float64) float64 {
	switch l {
	case Log:
		return math.Log(value)
	case Logit:
		return math.Log(value) - math.Log1p(-value)
	default:
		return value
	}
}

// Invert takes a value back from the link scale.
func (l Link) Invert(eta float64) float64 {
	switch l {
	case Log:
		return fast.Exp(eta)
	case Logit:
		return 1 / (1 + math.Exp(-eta))
	default:
		return eta
	}
}

// Parameter describes one parameter of a distribution or a model.
type Parameter struct {
	Name string
	Link Link
	Help string
	// Typical is a value to show before the user has chosen one.
	Typical float64
	// Delays is +1 where a larger value raises survival at every time, −1
	// where it lowers it, and 0 where that depends on the time.
	Delays int
}

// Check reports a value outside the parameter's range.
func (p Parameter) Check(value float64) error {
	switch {
	case !numeric.Finite(value):
		return fmt.Errorf("%s must be a finite number", p.Name)
	case p.Link == Log && value <= 0:
		return fmt.Errorf("%s must be greater than 0, but is %g", p.Name, value)
	case p.Link == Logit && (value <= 0 || value >= 1):
		return fmt.Errorf("%s must lie between 0 and 1, but is %g", p.Name, value)
	}
	return nil
}

func shapeParameter(name string, typical float64, help string) Parameter {
	return Parameter{Name: name, Link: Log, Typical: typical, Help: help}
}

func rateParameter(name string, typical float64, help string) Parameter {
	return Parameter{Name: name, Link: Log, Typical: typical, Help: help, Delays: -1}
}

var scaleParameter = Parameter{Name: "scale", Link: Log, Typical: 1, Delays: 1, Help: "Stretches time: larger means later events."}
