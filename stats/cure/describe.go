package cure

import (
	"fmt"
	"strings"
)

// Title names the law for people.
func (c Causes) Title() string {
	switch c {
	case None:
		return "no cure"
	case Bernoulli:
		return "mixture"
	case Poisson:
		return "Poisson"
	case NegBin:
		return "negative binomial"
	default:
		return string(c)
	}
}

// Help says what the law assumes.
func (c Causes) Help() string {
	switch c {
	case Bernoulli:
		return "Each person is either cured or not (the mixture model)."
	case Binomial:
		return "Each person has up to m latent causes, and those with none are cured."
	case Poisson:
		return "Each person has a Poisson number of latent causes, and those with none are cured (the promotion time model)."
	case Geometric:
		return "Each person has a geometric number of latent causes, and those with none are cured."
	case NegBin:
		return "Each person has a negative binomial number of latent causes, and those with none are cured."
	default:
		return "There are no latent causes: nobody is cured, unless the baseline itself levels off."
	}
}

// Name is a short title, such as "Zero-adjusted geometric, log-normal". It
// leaves out the covariates.
func (s Spec) Name() string {
	var words []string
	for _, choice := range []struct {
		on   bool
		word string
	}{
		{s.ZeroAdjusted, "zero-adjusted"}, {s.Destructive, "destructive"}, {s.ZeroInflated, "zero-inflated"},
		{s.Causes != None || !s.HasCure(), s.Causes.Title()}, {s.Causes == Binomial, fmt.Sprintf("(m = %d)", s.M)},
	} {
		if choice.on {
			words = append(words, choice.word)
		}
	}
	name := s.traits().Title
	if len(words) > 0 {
		name = strings.Join(words, " ") + ", " + name
	}
	switch c := s.Spline; {
	case c.Knots != nil:
		name += fmt.Sprintf(", %d knots to %s", len(c.Knots), shortTime(c.Knots[len(c.Knots)-1]))
	case c.DF != 0 && c.CureTime != 0:
		name += fmt.Sprintf(", %d df, cure time %s", c.DF, shortTime(c.CureTime))
	case c.DF != 0:
		name += fmt.Sprintf(", %d df", c.DF)
	case c.CureTime != 0:
		name += ", cure time " + shortTime(c.CureTime)
	}
	for _, setting := range s.Settings {
		if setting.Fixed != nil {
			name += fmt.Sprintf(", %s = %g", fixedName(setting.Parameter), *setting.Fixed)
		}
	}
	if name == "" {
		return name
	}
	return strings.ToUpper(name[:1]) + name[1:]
}

// Describe says in a few sentences what the model assumes.
func (s Spec) Describe() string {
	sentences := []string{s.Causes.Help()}
	if s.Causes == None && s.HasCure() {
		sentences[0] = "There are no latent causes: the cured share is the level at which the baseline flattens."
	}
	add := func(on bool, sentence string) {
		if on {
			sentences = append(sentences, sentence)
		}
	}
	follows := " follows the " + s.traits().Title + " distribution."
	switch {
	case s.HasKnots():
		follows = " follows a cubic spline in log time, which ends at a cure time."
	case !s.Ranked():
		follows = " follows no particular distribution, with proportional hazards, and ends at the last event."
	}
	add(s.ZeroInflated, "A share pi has no causes at all.")
	add(s.Destructive, "Each cause survives treatment with probability p.")
	add(s.Causes == None, "The time to the event"+follows)
	add(s.Causes == Bernoulli, "Among those who are not cured, the time to the event"+follows)
	add(s.Causes != None && s.Causes != Bernoulli, "The time that a cause takes to produce the event"+follows)
	add(s.ZeroAdjusted, "Some events happen at time 0.")
	for _, setting := range s.Settings {
		switch {
		case setting.Fixed != nil:
			sentences = append(sentences, fmt.Sprintf("It holds %s at %g.", fixedName(setting.Parameter), *setting.Fixed))
		case len(setting.Covariates) > 0 && setting.NoIntercept:
			sentences = append(sentences, fmt.Sprintf("%s depends on %s, with no intercept.", role(setting.Parameter), setting.inWords()))
		case len(setting.Covariates) > 0:
			sentences = append(sentences, fmt.Sprintf("%s depends on %s.", role(setting.Parameter), setting.inWords()))
		}
	}
	return strings.Join(sentences, " ")
}

func (s Setting) inWords() string {
	var words []string
	for _, p := range s.Products() {
		if words = append(words, p.String()); len(p) > 1 {
			words[len(words)-1] = "the interaction " + p.String()
		}
	}
	return listed(words)
}

// shortTime keeps four digits, and writes a large number in full.
func shortTime(t float64) string {
	if t >= 1000 && t < 1e12 {
		return fmt.Sprintf("%.0f", t)
	}
	return fmt.Sprintf("%.4g", t)
}

// fixedName keeps a fixed log odds from being read as a share.
func fixedName(parameter string) string {
	if parameter == Cure || parameter == Zero {
		return "the log odds " + parameter
	}
	return parameter
}

func role(parameter string) string {
	switch parameter {
	case Theta:
		return "The number of causes (theta)"
	case Cure:
		return "The chance of cure"
	case P:
		return "The chance that a cause survives (p)"
	case Pi:
		return "The share without causes (pi)"
	case Zero:
		return "The chance of an event at time 0"
	case Delay, "scale", "meanlog", "mu":
		return "The timing of events (" + parameter + ")"
	case "shape", "sdlog", "sigma":
		return "The spread of the event times (" + parameter + ")"
	case Hazard:
		return "The hazard of the uncured"
	}
	return "The parameter " + parameter
}
