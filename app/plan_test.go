package app

import (
	"math"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/stats/plan"
)

// In R, Kaplan-Meier ends at 41% with observation and 60% with Lev+5FU, and
// the median time of the relapses seen is a little over a year in both.
func TestAPlanIsFilledFromTheAnswerInItsOwnUnit(t *testing.T) {
	w := openedExample(t, "colon.csv")
	w.SetTrial(w.TrialPlan().Trial, cohort.Months)
	w.analysis()
	w.Wait()
	var account string
	if err := await(w, func(done func(error)) { w.FillTrial(func(text string, err error) { account = text; done(err) }) }); err != nil {
		t.Fatal(err)
	}
	trial := w.TrialPlan().Trial
	if math.Abs(trial.Control.Cured-0.41) > 0.035 || math.Abs(trial.Treated.Cured-0.6) > 0.035 || math.Abs(trial.Control.Median-14) > 3 || !strings.Contains(account, "Lev+5FU") {
		t.Errorf("%+v: %s", trial, account)
	}
}

// In R, Kaplan-Meier ends at 56% with up to four nodes and 28% with more.
func TestAPlanIsFilledFromGroupsThatAreNoCovariate(t *testing.T) {
	w := openedExample(t, "colon.csv")
	roles := w.Roles()
	roles.Covariates = []string{"rx"}
	w.SetRoles(roles)
	w.Wait()
	w.SetGroupBy("node4")
	w.analysis()
	w.Wait()
	if err := await(w, func(done func(error)) { w.FillTrial(func(_ string, err error) { done(err) }) }); err != nil {
		t.Fatal(err)
	}
	if trial := w.TrialPlan().Trial; math.Abs(trial.Control.Cured-0.56) > 0.035 || math.Abs(trial.Treated.Cured-0.28) > 0.035 {
		t.Errorf("%+v", trial)
	}
}

func TestASimulationIsShownOnlyForItsOwnTrial(t *testing.T) {
	w := NewWorkspace(nil)
	if err := await(w, func(done func(error)) { w.SimulateTrials(1, done) }); err != nil {
		t.Fatal(err)
	}
	first := w.TrialPlan()
	other := first.Trial
	other.Accrual++
	for _, trial := range []plan.Trial{other, first.Trial} {
		w.SetTrial(trial, first.Unit)
		if sized, err := w.TrialPlan().Sized(); err != nil || (sized.Outlook != nil) != (trial == first.Trial) {
			t.Errorf("with accrual %v the simulation is %+v (error %v)", trial.Accrual, sized.Outlook, err)
		}
	}
}

func BenchmarkTrialsWithTheWholeConclusion(b *testing.B) {
	trial := plan.Trial{Control: plan.Arm{Cured: 0.3, Median: 1}, Treated: plan.Arm{Cured: 0.45, Median: 1}, Accrual: 3, FollowUp: 6, Patients: 400}
	for b.Loop() {
		if _, err := trial.Simulate(b.Context(), plan.Simulation{Trials: 500, Conclude: ConcludeTrial}); err != nil {
			b.Fatal(err)
		}
	}
}
