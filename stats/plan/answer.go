package plan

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

// FollowUpSize is the patients who keep the planned power at one length of follow-up.
type FollowUpSize struct {
	FollowUp float64
	Patients int
}

// Answer sizes the trial, and its neighbours.
func (t Trial) Answer() (*Answer, error) {
	size, err := t.Size()
	if err != nil {
		return nil, err
	}
	t = t.Filled()
	a := &Answer{Trial: t, Size: size, Gains: []Gain{{1, t.Treated, size.Power, size.Patients()}}}
	if t.Power == 0 {
		t.Power, t.Patients = min(size.Power, mostPower), 0
	}
	for _, share := range []float64{0.75, 0.5} {
		asPlanned := t.withGain(share)
		asPlanned.Power, asPlanned.Patients = 0, size.Patients()
		weaker, _ := asPlanned.Size() // Only the gain differs from a trial that was accepted.
		a.Gains = append(a.Gains, Gain{share, asPlanned.Treated, weaker.Power, t.withGain(share).needed()})
	}
	const steps = 60
	longest := max(2*t.FollowUp, min(t.timeLeaving(0.1), 4*t.Duration()))
	for step := range steps + 1 {
		t.FollowUp = longest * float64(step) / steps
		if patients := t.needed(); patients > 0 && patients <= 4*size.Patients() {
			a.ByFollowUp = append(a.ByFollowUp, FollowUpSize{t.FollowUp, patients})
		}
	}
	return a, nil
}

// needed is the patients for any power, even one too low to be asked for, or 0 if no trial would do.
func (t Trial) needed() int {
	size, _ := t.size()
	return size.Patients()
}

// FewEvents reports whether there are too few events for the formula, which is for large samples, to be trusted.
func (a *Answer) FewEvents() bool { return a.Size.Events < 30 }
