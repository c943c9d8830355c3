package plan

import (
	"errors"
	"math"

	"gonum.org/v1/gonum/integrate/quad"
	"gonum.org/v1/gonum/stat/distuv"
)

const fewestInArm, mostPower = 2, 0.9999

// Size is a trial's patients, with what they give.
type Size struct {
	Control, Treated int
	// Events is the number expected by the trial's end.
	Events float64
	// Power is that of these patients, and so a little above any that was asked for.
	Power float64
	// Harm says that the difference which the test would find is against the treatment.
	Harm bool
}

// Patients counts both arms.
func (s Size) Patients() int { return s.Control + s.Treated }

// Size returns the patients that give the trial's power, each arm rounded up, or
// the power of its patients. With μ and V the mean and variance of the log-rank
// score for one patient, n = (z₁₋α/₂ + z_power)²·V/μ².
func (t Trial) Size() (Size, error) {
	t = t.Filled()
	if err := t.check(); err != nil {
		return Size{}, err
	}
	return t.size()
}

func (t Trial) size() (Size, error) {
	m, treated := t.moments(), t.Allocation/(1+t.Allocation)
	drift, critical := math.Abs(m.mean)/math.Sqrt(m.variance), distuv.UnitNormal.Quantile(1-t.Alpha/2)
	s := Size{Harm: m.mean > 0}
	switch n := math.Pow((critical+distuv.UnitNormal.Quantile(t.Power))/drift, 2); {
	case !(m.variance > 1e-7):
		return Size{}, errors.New("hardly anybody would have the event during the trial; lengthen the follow-up, and check that all the times are in one unit")
	case t.Patients != 0:
		s.Treated = min(max(fewestInArm, int(math.Round(treated*float64(t.Patients)))), t.Patients-fewestInArm)
		s.Control = t.Patients - s.Treated
	case n <= MaxPatients-2:
		s.Control, s.Treated = max(fewestInArm, int(math.Ceil((1-treated)*n))), max(fewestInArm, int(math.Ceil(treated*n)))
	default:
		return Size{}, t.tooLarge()
	}
	s.Events = float64(s.Control)*m.controlEvents + float64(s.Treated)*m.treatedEvents
	s.Power = distuv.UnitNormal.CDF(drift*math.Sqrt(float64(s.Patients())) - critical)
	return s, nil
}

func (t Trial) tooLarge() error {
	const refusal = "not even a million patients would give this power: "
	if time, crosses := t.Crossing(); crosses && time < t.Duration() {
		return errors.New(refusal + "the curves cross, and in the log-rank test the early and late differences cancel; change the medians or the follow-up")
	}
	return errors.New(refusal + "the arms differ too little during the trial; assume a larger gain, or lengthen the follow-up")
}

// moments are per patient: those of the treated arm's observed less expected
// events, and each arm's chance of an event during the trial.
type moments struct{ mean, variance, controlEvents, treatedEvents float64 }

// moments integrates over log time, where a density has no pole at 0. With a share
// p treated, G the chance of still being followed, and q the treated share of those at risk,
//
//	μ = ∫ G·((1 − q)·p·f₁ − q·(1 − p)·f₀)    V = ∫ G·q·(1 − q)·(p·f₁ + (1 − p)·f₀)
func (t Trial) moments() (m moments) {
	p := t.Allocation / (1 + t.Allocation)
	add := func(time, weight float64) {
		weight *= math.Pow(1-t.Dropout, time)
		if time > t.FollowUp {
			weight *= (t.Duration() - time) / t.Accrual
		}
		events := func(arm Arm) float64 {
			h := t.cumHazard(arm, time)
			return weight * (1 - arm.Cured) * t.Shape * h * math.Exp(-h)
		}
		f0, f1 := events(t.Control), events(t.Treated)
		m.controlEvents, m.treatedEvents = m.controlEvents+f0, m.treatedEvents+f1
		if s0, s1 := (1-p)*t.Survival(t.Control, time), p*t.Survival(t.Treated, time); s0+s1 > 0 {
			q := s1 / (s0 + s1)
			m.mean += (1-q)*p*f1 - q*(1-p)*f0
			m.variance += q * (1 - q) * (p*f1 + (1-p)*f0)
		}
	}
	const depth = 20 // Under e⁻²⁰ of the events come before the start.
	from, width := math.Log(min(t.Control.Median, t.Treated.Median, t.Duration()))-depth/t.Shape, 0.4/max(1, t.Shape)
	var nodes, weights [8]float64
	quad.Legendre{}.FixedLocations(nodes[:], weights[:], 0, 1)
	for _, corner := range []float64{math.Log(t.FollowUp), math.Log(t.Duration())} {
		for from < corner {
			to := min(corner, from+width)
			for i, node := range nodes {
				add(math.Exp(from+node*(to-from)), weights[i]*(to-from))
			}
			from = to
		}
	}
	return m
}
