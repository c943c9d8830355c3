package plan

import "math"

// Answer is a trial's size, with how that depends on the assumptions.
type Answer struct {
	// Trial has its usual values filled in.
	Trial Trial
	Size  Size
	// Gains has the gain that is hoped for, and then smaller ones.
	Gains []Gain
	// ByFollowUp has the size at other lengths of follow-up, shortest first,
	// without those at which over four times as many patients are needed.
	ByFollowUp []FollowUpSize
}

// Gain is what happens if the treatment has only a share of its effect.
type Gain struct {
	Share   float64
	Treated Arm
	// Power is that of the planned patients.
	Power float64
	// Patients would keep the planned power. It is 0 if no trial would.
	Patients int
}

// FollowUpSize is a trial's size at one length of follow-up.
type FollowUpSize struct {
	FollowUp float64
	Size
}

// Answer sizes the trial, and its neighbours.
func (t Trial) Answer() (*Answer, error) {
	size, err := t.Size()
	if err != nil {
		return nil, err
	}
	t = t.Filled()
	a := &Answer{Trial: t, Size: size, Gains: []Gain{{1, t.Treated, size.Power, size.Patients()}}}
	for _, share := range []float64{0.75, 0.5} {
		asPlanned, enlarged := t.WithGain(share), t.WithGain(share)
		asPlanned.Power, asPlanned.Patients = 0, size.Patients()
		if t.Power == 0 {
			enlarged.Power, enlarged.Patients = size.Power, 0
		}
		weaker, _ := asPlanned.Size() // A trial that is refused has no power,
		larger, _ := enlarged.Size()  // and no patients.
		a.Gains = append(a.Gains, Gain{share, asPlanned.Treated, weaker.Power, larger.Patients()})
	}
	const steps = 60
	longest := max(2*t.FollowUp, math.Min(t.timeLeaving(0.1), 4*t.Duration()))
	for step := range steps + 1 {
		t.FollowUp = longest * float64(step) / steps
		if other, err := t.Size(); err == nil && other.Patients() <= 4*size.Patients() {
			a.ByFollowUp = append(a.ByFollowUp, FollowUpSize{t.FollowUp, other})
		}
	}
	return a, nil
}

// FewEvents reports whether there are too few events for the formula, which is for large samples, to be trusted.
func (a *Answer) FewEvents() bool { return a.Size.Events < 30 }
