package cli

import (
	"cmp"
	"errors"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report/planning"
)

// addTrialFlags gives cmd the flags that describe a trial.
func addTrialFlags(cmd *cobra.Command) *app.TrialPlan {
	p, flags := &app.TrialPlan{Unit: cohort.Years}, cmd.Flags()
	t := &p.Trial
	flags.SortFlags = false
	flags.Func("cured", "the shares cured on control and on treatment, as `C0,C1`, such as 0.3,0.45 or 30%,45%", func(text string) error {
		control, treated, both := strings.Cut(text, ",")
		if !both {
			return errors.New("give a share for each arm, such as 30%,45%")
		}
		return cmp.Or(readShare(&t.Control.Cured)(control), readShare(&t.Treated.Cured)(treated))
	})
	flags.Func("median", "the median time to the event of those not cured, in both arms or in each, as `M0[,M1]`", func(text string) error {
		control, treated, both := strings.Cut(text, ",")
		if !both {
			treated = control
		}
		return cmp.Or(readPositive(&t.Control.Median)(control), readPositive(&t.Treated.Median)(treated))
	})
	flags.Float64Var(&t.Accrual, "accrual", 0, "the `TIME` over which patients enter")
	flags.Float64Var(&t.FollowUp, "follow-up", 0, "the `TIME` from the last patient's entry to the analysis")
	flags.Func("power", "the `SHARE` of such trials that should succeed, such as 0.9 or 90%", readShare(&t.Power))
	flags.IntVar(&t.Patients, "patients", 0, "the `NUMBER` in both arms together, to find the power")
	flags.Func("shape", "the Weibull shape `K` of the time to the event (default 1, a constant hazard)", readPositive(&t.Shape))
	flags.Func("dropout", "the `SHARE` lost to follow-up in each unit of time (default 0)", readShare(&t.Dropout))
	flags.Func("allocation", "the `RATIO` of control to treatment, such as 1:2 (default 1:1)", func(text string) (err error) {
		t.Allocation, err = planning.ParseRatio(text)
		return err
	})
	flags.Func("alpha", "the two-sided significance `LEVEL` (default 0.05)", func(text string) error {
		if readShare(&t.Alpha)(text) != nil || t.Alpha == 0 {
			return errors.New("give a level such as 0.05 or 5%")
		}
		return nil
	})
	flags.Func("unit", "the `UNIT` of all the times: days, weeks, months or years (default years)", func(text string) error {
		if p.Unit = cohort.UnitOf(text); !slices.Contains(cohort.Units(), p.Unit) {
			return errors.New("choose days, weeks, months or years")
		}
		return nil
	})
	return p
}

// readShare takes 0.35 or 35%.
func readShare(share *float64) func(text string) error {
	return func(text string) (err error) {
		number, percent := strings.CutSuffix(strings.TrimSpace(text), "%")
		if *share, err = strconv.ParseFloat(number, 64); percent {
			*share /= 100
		}
		if err != nil || !(*share >= 0 && *share <= 1) {
			return errors.New("give a share between 0 and 1, such as 0.35 or 35%")
		}
		return nil
	}
}

func readPositive(number *float64) func(text string) error {
	return func(text string) (err error) {
		if *number, err = strconv.ParseFloat(strings.TrimSpace(text), 64); err != nil || !(*number > 0) {
			return errors.New("give a number above 0, such as 1.5")
		}
		return nil
	}
}
