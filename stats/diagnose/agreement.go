package diagnose

import "plateau/stats/nonparam"

// mostPoints is as many points as the eye can use in a PP or QQ plot.
const mostPoints = 400

// Pairs are what a model expects, each against what was observed.
type Pairs struct {
	Expected, Observed []float64
}

func (p *Pairs) add(expected, observed float64) {
	p.Expected, p.Observed = append(p.Expected, expected), append(p.Observed, observed)
}

// drop is a fall of a Kaplan-Meier curve, with the share that has had the event
// half-way down it. Without censoring or ties that is (i − ½)/n.
type drop struct{ time, middle, end float64 }

func drops(observed nonparam.Curve) []drop {
	var all []drop
	before := 1.0
	for _, step := range observed.Steps {
		if step.Survival < min(before, 1) { // Net survival also rises, and can pass 1.
			all = append(all, drop{step.Time, 1 - (min(before, 1)+step.Survival)/2, 1 - step.Survival})
		}
		before = step.Survival
	}
	if len(all) <= mostPoints {
		return all
	}
	kept := make([]drop, mostPoints)
	for i := range kept {
		kept[i] = all[i*(len(all)-1)/(mostPoints-1)]
	}
	return kept
}

// PP pairs the model's share with the event by each event time with the
// Kaplan-Meier share. With cure the points stop short of 1.
func (p *Population) PP(observed nonparam.Curve) (pairs Pairs) {
	for _, d := range drops(observed) {
		if d.time == 0 { // The model drops there too, so whole drops are compared.
			pairs.add(p.CDF(0), d.end)
		} else {
			pairs.add(p.CDF(d.time), d.middle)
		}
	}
	return pairs
}

// QQ pairs each event time with the time by which the model reaches the same
// Kaplan-Meier share. That is +Inf where the model levels off first.
func (p *Population) QQ(observed nonparam.Curve) (pairs Pairs) {
	for _, d := range drops(observed) {
		guess := d.time
		if guess == 0 {
			guess = observed.LastEvent() / 100
		}
		pairs.add(p.quantile(d.middle, guess), d.time)
	}
	return pairs
}
