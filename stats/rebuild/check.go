package rebuild

import (
	"errors"
	"fmt"
	"math"
)

// mostPatients bounds the first number at risk.
const mostPatients = 1_000_000

// checkTable refuses numbers at risk that cannot be true of the curve.
func checkTable(c curve, table []AtRisk) error {
	if len(table) == 0 || table[0].Patients < 1 {
		return errors.New("the number of patients is needed; give the numbers at risk, starting with that at time 0")
	}
	if table[0].Patients > mostPatients {
		return errors.New("at most 1,000,000 patients can be rebuilt; check the first number at risk")
	}
	for i, now := range table {
		before := table[max(i-1, 0)]
		switch {
		case !(now.Time >= 0 && now.Time < 1e12) || now.Patients < 0:
			return fmt.Errorf("%d patients cannot be at risk at time %g; check the numbers at risk", now.Patients, now.Time)
		case i > 0 && now.Time < before.Time+c.end()/1000:
			return fmt.Errorf("the times of the numbers at risk must increase, but %g follows %g", now.Time, before.Time)
		case now.Patients > before.Patients:
			return fmt.Errorf("the number at risk rises from %d at time %g to %d at time %g, which it cannot do; "+
				"check both, as patients who entered late cannot be rebuilt", before.Patients, before.Time, now.Patients, now.Time)
		}
	}
	if high, _ := c.around(table[0].Time); high < 1-wobble {
		return fmt.Errorf("the curve has already fallen by time %g, where the numbers at risk start; add the number at time 0", table[0].Time)
	}
	for i, now := range table {
		if err := checkAgainstCurve(c, table[:i], now); err != nil {
			return err
		}
	}
	return nil
}

func checkAgainstCurve(c curve, earlier []AtRisk, now AtRisk) error {
	switch {
	case now.Patients > 0 && now.Time > c.end()*(1+wobble):
		return fmt.Errorf("the curve ends at time %.4g, so %d cannot be at risk at time %g; follow the curve to its end, or check the time axis", c.end(), now.Patients, now.Time)
	case now.Patients == 0 && now.Time < c.end()*(1-wobble) && c.at(now.Time) > wobble:
		return fmt.Errorf("the curve goes on to time %.4g, so the number at risk at time %g cannot be 0; check that number, and where the curve ends", c.end(), now.Time)
	}
	// Even if nobody is censored, those at risk dwindle as fast as the curve falls.
	to, _ := c.around(now.Time)
	for i := len(earlier) - 1; i >= 0; i-- {
		then := earlier[i]
		_, from := c.around(then.Time)
		if float64(now.Patients-1)*from > float64(then.Patients)*(to+wobble) {
			return fmt.Errorf("%d at risk at time %g and %d at time %g cannot both be true: the curve falls from %.0f%% to %.0f%%, which leaves at most about %.0f; "+
				"check both numbers, and that they belong to this curve", then.Patients, then.Time, now.Patients, now.Time, 100*from, 100*to, float64(then.Patients)*to/from)
		}
	}
	return nil
}

// checkEvents refuses a number of events that no censoring could reconcile with the curve.
// The earlier patients are censored, the fewer events it takes to bring the curve down.
func (s *search) checkEvents(events int) error {
	fewest, most, room := 0, 0, 0
	for _, in := range s.intervals {
		from := s.curve.at(in.start - 1/s.perUnit)
		fewest, most, room = fewest+s.eventsFor(in, from, -1), most+s.eventsFor(in, from, 1), room+in.mostEvents
	}
	slack := 1 + int(math.Ceil(wobble*float64(s.intervals[0].atRisk)))
	if events < max(fewest-slack, 0) || events > min(most+slack, room) {
		return fmt.Errorf("the number of events cannot be %d: this curve and its numbers at risk allow about %d to %d; "+
			"check that the number belongs to this curve and outcome, or leave it out", events, fewest, most)
	}
	return nil
}
