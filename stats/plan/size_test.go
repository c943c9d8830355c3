package plan

import (
	"math"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"plateau/internal/seeded"
)

// The sizes are those of R's npsurvSS, with each arm rounded up.
var designs = []struct {
	Trial
	patients int
	events   float64
}{
	{Trial{Control: Arm{0.1, 1.3862944}, Treated: Arm{0.2, 1.732868}, Accrual: 3, FollowUp: 4, Power: 0.9}, 370, 285.429},
	{Trial{Control: Arm{0.4, math.Ln2}, Treated: Arm{0.6, math.Ln2}, Accrual: 2, FollowUp: 3, Power: 0.8}, 212, 103.718},
	{Trial{Control: Arm{0.3, 1}, Treated: Arm{0.45, 1.3}, Shape: 1.5, Accrual: 2, FollowUp: 5, Dropout: 0.05, Allocation: 2, Power: 0.8}, 237, 132.642},
	{Trial{Control: Arm{0, 1}, Treated: Arm{0, 1.5}, Accrual: 2, FollowUp: 2, Power: 0.9}, 320, 256.921},
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func TestSizesMatchR(t *testing.T) {
	for _, d := range designs {
		if s := must(d.Size()); s.Patients() != d.patients || math.Abs(s.Events-d.events) > 0.005 || s.Harm {
			t.Errorf("%+v gives %+v", d, s)
		}
	}
}

// With all entering at once and none lost, an arm's events are its patients times 1 − S at the end.
func TestEventsWithoutAccrualForAnyShape(t *testing.T) {
	for _, shape := range []float64{0.2, 0.5, 1, 3, 10} {
		trial := Trial{Control: Arm{0.2, 2}, Treated: Arm{0.5, 2}, Shape: shape, FollowUp: 2, Patients: 1000}
		if s := must(trial.Size()); math.Abs(s.Events-(500*0.4+500*0.25)) > 1e-4 {
			t.Errorf("shape %g gives %v events", shape, s.Events)
		}
	}
}

func anyTrial(t *rapid.T) Trial {
	draw := func(name string, least, most float64) float64 { return rapid.Float64Range(least, most).Draw(t, name) }
	control := Arm{draw("cured", 0, 0.6), draw("median", 0.5, 3)}
	return Trial{
		Control: control, Treated: Arm{control.Cured + draw("more cured", 0.03, 0.3), control.Median * draw("delay", 1, 2)},
		Shape: draw("shape", 0.3, 3), Accrual: draw("accrual", 0, 4), FollowUp: draw("follow-up", 2, 8), Dropout: draw("dropout", 0, 0.1),
		Allocation: draw("allocation", 0.5, 3), Alpha: draw("alpha", 0.01, 0.2), Power: draw("power", 0.6, 0.99),
	}
}

func TestSizeAndPowerAreInverse(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		trial := anyTrial(t)
		wanted, size := trial.Power, must(trial.Size())
		trial.Power, trial.Patients = 0, size.Patients()
		if back := must(trial.Size()); back.Power != size.Power || back.Power < wanted {
			t.Fatalf("%+v, and backwards %+v", size, back)
		}
		if trial.Patients -= 2; trial.Patients > 20 && must(trial.Size()).Power >= wanted {
			t.Fatalf("fewer than %d would do", size.Patients())
		}
	})
}

func TestTheUnitOfTimeAndTheOrderOfTheArmsChangeNothing(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		years := anyTrial(t)
		months := years
		months.Control, months.Treated = Arm{years.Treated.Cured, 12 * years.Treated.Median}, Arm{years.Control.Cured, 12 * years.Control.Median}
		months.Accrual, months.FollowUp, months.Allocation = 12*years.Accrual, 12*years.FollowUp, 1/years.Allocation
		months.Dropout = 1 - math.Pow(1-years.Dropout, 1.0/12)
		a, b := must(years.Size()), must(months.Size())
		if a.Control != b.Treated || a.Treated != b.Control || math.Abs(a.Events/b.Events-1) > 1e-6 || a.Harm || !b.Harm {
			t.Fatalf("%+v and %+v", a, b)
		}
		if _, crosses := years.Crossing(); crosses {
			t.Fatal("a treatment that is better in both ways crosses the control")
		}
	})
}

// With x = 2^(−t/2), the curves are x and 0.25 + 0.75·x², which meet at x = 1/3.
func TestCrossing(t *testing.T) {
	trial := Trial{Control: Arm{0, 2}, Treated: Arm{0.25, 1}}
	if time, crosses := trial.Crossing(); !crosses || math.Abs(time/(2*math.Log2(3))-1) > 0.005 {
		t.Errorf("crosses %t, at %v", crosses, time)
	}
}

func TestRefusalsNameTheirCause(t *testing.T) {
	for want, change := range map[string]func(*Trial){
		"the two arms are the same": func(t *Trial) { t.Treated = t.Control },
		"differ too little":         func(t *Trial) { t.Treated = Arm{t.Control.Cured + 1e-4, t.Control.Median} },
		"hardly anybody":            func(t *Trial) { t.Shape, t.Control.Median, t.Treated.Median = 5, 365, 400 },
		"share cured":               func(t *Trial) { t.Treated.Cured = 20 },
		"median":                    func(t *Trial) { t.Control.Median = math.NaN() },
		"takes no time":             func(t *Trial) { t.Accrual, t.FollowUp = 0, 0 },
		"follow-up must":            func(t *Trial) { t.FollowUp = math.Inf(1) },
		"power must":                func(t *Trial) { t.Power = 90 },
		"not both":                  func(t *Trial) { t.Patients = 100 },
		"number of patients":        func(t *Trial) { t.Power, t.Patients = 0, -3 },
	} {
		trial := designs[0].Trial
		change(&trial)
		if _, err := trial.Answer(); err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

func TestASmallerGainNeedsMorePatients(t *testing.T) {
	a := must(designs[1].Answer())
	// Size goes about as the inverse square of the gain.
	if half := a.Gains[2]; half.Treated.Cured != 0.5 || math.Abs(float64(half.Patients)/float64(a.Size.Patients())-4) > 0.2 || math.Abs(half.Power-0.29) > 0.02 {
		t.Errorf("%+v", half)
	}
	if first, last := a.ByFollowUp[0], a.ByFollowUp[len(a.ByFollowUp)-1]; first.Patients <= 212 || last.Patients >= 212 {
		t.Errorf("from %+v to %+v", first, last)
	}
}
