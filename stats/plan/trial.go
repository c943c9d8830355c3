// Package plan sizes a two-arm trial in which some patients are cured, and
// simulates how long it must run before cure can be shown.
//
// Each arm is a Weibull mixture, S(t) = c + (1 − c)·exp(−log 2·(t/median)^shape).
// Patients enter evenly over the accrual, the trial ends a fixed time after the
// last has entered, and the arms are compared by the two-sided log-rank test.
package plan

import (
	"cmp"
	"errors"
	"fmt"
	"math"

	"plateau/stats/sim"
)

// MaxPatients is the size of the largest trial that is planned.
const MaxPatients = sim.MaxRows

// Arm is what is assumed of one arm's patients.
type Arm struct {
	// Cured is the share that never has the event, from 0 to 0.99.
	Cured float64 `json:"cured"`
	// Median is the median time to the event of those who are not cured.
	Median float64 `json:"median"`
}

// Trial is a design, with all its times in one unit. Give Power or Patients.
// Shape, Allocation and Alpha take their usual values when they are 0.
type Trial struct {
	Control Arm `json:"control"`
	Treated Arm `json:"treated"`
	// Shape is the Weibull shape in both arms, from 0.2 to 10. It is usually 1, a constant hazard.
	Shape float64 `json:"shape,omitempty"`
	// Accrual is how long entry lasts, and FollowUp how long the trial goes on after that.
	Accrual  float64 `json:"accrual"`
	FollowUp float64 `json:"follow_up"`
	// Dropout is the chance of being lost in each unit of time.
	Dropout float64 `json:"dropout,omitempty"`
	// Allocation is the number treated for each control, from 0.1 to 10. It is usually 1.
	Allocation float64 `json:"allocation,omitempty"`
	// Alpha is the two-sided significance level, usually 0.05.
	Alpha float64 `json:"alpha,omitempty"`

	Power    float64 `json:"power,omitempty"`
	Patients int     `json:"patients,omitempty"`
}

// Filled returns the trial with the usual values in place of any that are 0.
func (t Trial) Filled() Trial {
	t.Shape, t.Allocation, t.Alpha = cmp.Or(t.Shape, 1), cmp.Or(t.Allocation, 1), cmp.Or(t.Alpha, 0.05)
	return t
}

// Duration is the time from the first patient's entry to the analysis.
func (t Trial) Duration() float64 { return t.Accrual + t.FollowUp }

// Survival is the share of an arm that is event-free at a time after entry.
func (t Trial) Survival(arm Arm, time float64) float64 {
	return arm.Cured + (1-arm.Cured)*math.Exp(-t.Filled().cumHazard(arm, time))
}

// cumHazard is that of the uncured. As in every unexported method, the trial must be filled.
func (t Trial) cumHazard(arm Arm, time float64) float64 {
	return math.Ln2 * math.Pow(time/arm.Median, t.Shape)
}

// timeLeaving returns when only this share of the slower arm's uncured are event-free.
func (t Trial) timeLeaving(share float64) float64 {
	return max(t.Control.Median, t.Treated.Median) * math.Pow(-math.Log2(share), 1/t.Shape)
}

func within(x, least, most float64) bool { return x >= least && x <= most }

func (t Trial) check() error {
	const shortest, longest = 1e-3, 1e5
	for _, arm := range []Arm{t.Control, t.Treated} {
		switch {
		case !within(arm.Cured, 0, 0.99):
			return errors.New("the share cured in each arm must be from 0% to 99%")
		case !within(arm.Median, shortest, longest):
			return errors.New("the median time to the event in each arm must be from 0.001 to 100,000")
		}
	}
	switch {
	case !within(t.Shape, 0.2, 10):
		return errors.New("the shape must be from 0.2 to 10; 1 is a constant hazard")
	case !within(t.Accrual, 0, longest) || !within(t.FollowUp, 0, longest):
		return errors.New("accrual and follow-up must each be from 0 to 100,000")
	case t.Duration() < shortest:
		return errors.New("the trial takes no time; give it some accrual or follow-up")
	case !within(t.Dropout, 0, 0.9):
		return errors.New("dropout must be from 0% to 90% in each unit of time")
	case !within(t.Allocation, 0.1, 10):
		return errors.New("the allocation must be from 10:1 to 1:10")
	case !within(t.Alpha, 0.001, 0.5):
		return errors.New("the significance level must be from 0.1% to 50%")
	case t.Power != 0 && t.Patients != 0:
		return errors.New("give the power or the number of patients, not both")
	case t.Patients != 0 && (t.Patients < 2*fewestInArm || t.Patients > MaxPatients):
		return fmt.Errorf("the number of patients must be from %d to 1,000,000", 2*fewestInArm)
	case t.Patients == 0 && !within(t.Power, 0.5, mostPower):
		return errors.New("the power must be from 50% to 99.99%, unless a number of patients is given")
	case t.Control == t.Treated:
		return errors.New("the two arms are the same, so no trial can tell them apart; give the treatment a larger share cured or a longer median")
	}
	return nil
}

// Crossing returns the time at which the arms' curves cross, which they do at most
// once. It may be after the trial's end. A lead of under 0.1 point does not count.
func (t Trial) Crossing() (time float64, crosses bool) {
	const steps, least = 4000, 0.001
	t = t.Filled()
	first := math.Log(min(t.Control.Median, t.Treated.Median)) + math.Log(least)/t.Shape
	last := math.Log(t.timeLeaving(1e-9))
	var ahead, behind, before float64
	for step := range steps {
		at := math.Exp(first + (last-first)*float64(step)/steps)
		gap := t.Survival(t.Treated, at) - t.Survival(t.Control, at)
		if gap*before < 0 {
			time = at
		}
		ahead, behind, before = max(ahead, gap), max(behind, -gap), cmp.Or(gap, before)
	}
	return time, min(ahead, behind) > least
}

// withGain returns the trial in which the treatment has only this share of its
// effect, on the share cured and on the median alike.
func (t Trial) withGain(share float64) Trial {
	t.Treated.Cured -= (1 - share) * (t.Treated.Cured - t.Control.Cured)
	t.Treated.Median -= (1 - share) * (t.Treated.Median - t.Control.Median)
	return t
}
