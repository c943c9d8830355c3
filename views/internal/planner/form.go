package planner

import (
	"cmp"
	"math"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/report/planning"
	"plateau/internal/numeric"
	"plateau/stats/plan"
	"plateau/views/internal/ui"
)

const (
	findPatients = "The patients"
	findPower    = "The power"
)

// number is an entry that edits one of the trial's numbers.
type number struct {
	// name is what an error calls it.
	name  string
	entry *ui.NumberEntry
	value *float64
	// factor is 100 for a share that is typed as a percentage.
	factor float64
}

// form edits a trial.
type form struct {
	content   fyne.CanvasObject
	onChanged func()

	trial      plan.Trial
	patients   float64
	numbers    []number
	targets    [2]number // power and patients, of which one is shown
	target     *fyne.Container
	find, unit *widget.Select
	allocation *widget.Entry
}

func newForm(onChanged func(), actions fyne.CanvasObject) *form {
	f := &form{onChanged: onChanged, target: ui.Stack(), allocation: widget.NewEntry()}
	t, typed := &f.trial, func(string) { f.onChanged() }
	edit := func(name string, value *float64, factor, least, most float64) number {
		entry := ui.NewNumberEntry(math.NaN(), nil).Within(least, most)
		entry.OnChanged = typed
		return number{name, entry, value, factor}
	}
	field := func(label, help string, n number) fyne.CanvasObject {
		f.numbers = append(f.numbers, n)
		return ui.Field(label, help, n.entry)
	}
	pair := func(left, right fyne.CanvasObject) fyne.CanvasObject { return ui.Columns(110, left, right) }
	arm := func(title string, a *plan.Arm, help string) fyne.CanvasObject {
		name := " on " + strings.ToLower(title)
		return ui.StackWithGap(0, ui.WithHelp(ui.Strong(title).Unwrapped(), title, help), pair(
			field("Cured (%)", "", edit("the share cured"+name, &a.Cured, 100, 0, 99)),
			field("Median if not cured", "", edit("the median"+name, &a.Median, 1, 0, math.Inf(1)))))
	}
	f.targets = [2]number{edit("the power", &t.Power, 100, 50, 99.99), edit("the patients", &f.patients, 1, 4, plan.MaxPatients)}
	f.targets[1].entry.WholeNumbers()
	f.find = ui.Choice([]string{findPatients, findPower}, findPatients, func(string) { f.turn() })
	f.unit = ui.Choice([]string{string(cohort.Days), string(cohort.Weeks), string(cohort.Months), string(cohort.Years)}, "", typed)
	f.allocation.OnChanged = typed
	f.content = ui.Card("", ui.StackWithGap(6,
		arm("Control", &t.Control, "The cured never have the event. The median is the time by which half of the others have had it, "+
			"and so is shorter than the median of the whole arm."),
		arm("Treatment", &t.Treated, ""),
		pair(field("Accrual", "The time over which patients enter, at an even rate.", edit("the accrual", &t.Accrual, 1, 0, math.Inf(1))),
			field("Follow-up", "The time from the last patient's entry to the analysis. Earlier patients are followed for longer.",
				edit("the follow-up", &t.FollowUp, 1, 0, math.Inf(1)))),
		ui.Field("Times are in", "", f.unit),
		pair(ui.Field("Work out", "", f.find), f.target),
		ui.Disclosure("More assumptions", false, ui.StackWithGap(6,
			pair(ui.Field("Allocation", "Control to treatment. With 1:2, two patients are treated for each control.", f.allocation),
				field("Dropout (%)", "The share of those still followed who are lost in each unit of time: each year, if the times are in years.",
					edit("the dropout", &t.Dropout, 100, 0, 90))),
			pair(field("Significance (%)", "The level of the two-sided log-rank test.", edit("the significance level", &t.Alpha, 100, 0.1, 50)),
				field("Shape", "The Weibull shape of the time to the event. At 1 the risk of those not cured is constant; above 1 it rises with time.",
					edit("the shape", &t.Shape, 1, 0.2, 10))))),
		actions,
	))
	return f
}

// set shows a trial without calling onChanged.
func (f *form) set(t plan.Trial, unit cohort.Unit) {
	onChanged := f.onChanged
	f.onChanged = func() {}
	defer func() { f.onChanged = onChanged }()
	f.trial, f.patients = t.Filled(), float64(cmp.Or(t.Patients, 300))
	f.trial.Power = cmp.Or(t.Power, 0.8)
	for _, n := range append(f.targets[:], f.numbers...) {
		n.entry.SetValue(numeric.Rounded(*n.value*n.factor, 12))
	}
	f.allocation.SetText(planning.Ratio(f.trial.Allocation))
	f.unit.Selected, f.find.Selected = string(unit), findPatients
	if t.Patients != 0 {
		f.find.Selected = findPower
	}
	f.turn()
	f.content.Refresh()
}

// turn shows the power or the patients, whichever is given.
func (f *form) turn() {
	given := f.find.SelectedIndex()
	ui.Replace(f.target, ui.Field([]string{"Power (%)", "Patients"}[given], "", f.targets[given].entry))
	f.onChanged()
}

// follow keeps the patients that were found, so that turning to the power starts from them.
func (f *form) follow(size plan.Size) {
	if f.find.Selected == findPatients {
		f.targets[1].entry.SetValue(float64(size.Patients()))
	}
}

func (f *form) read() (_ plan.Trial, _ cohort.Unit, err error) {
	f.trial.Power, f.patients = 0, 0
	for _, n := range append([]number{f.targets[f.find.SelectedIndex()]}, f.numbers...) {
		typed, _ := n.entry.Value() // FieldError reports any error.
		*n.value, err = numeric.Rounded(typed/n.factor, 12), cmp.Or(err, ui.FieldError(n.name, n.entry))
	}
	allocation, ratioErr := planning.ParseRatio(f.allocation.Text)
	f.trial.Allocation, f.trial.Patients = allocation, int(f.patients)
	return f.trial, cohort.Unit(f.unit.Selected), cmp.Or(err, ratioErr)
}
