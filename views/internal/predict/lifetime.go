package predict

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/views/internal/blocks"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/forms"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// hasLifetime keeps the tab folded away unless the study counts every death.
func hasLifetime(c *cohort.Cohort) bool {
	return c != nil && (c.Roles.HasBackground() || c.Roles.EventIs == cohort.AnyDeath)
}

// lifetimeForm edits the workspace's plan for the lifetime view, and exports its workbook.
type lifetimeForm struct {
	*page.Env
	content              *fyne.Container
	madeFor              *cohort.Cohort
	horizon, cycle       *ui.NumberEntry
	curedAfter, discount *ui.NumberEntry
	arms                 *widget.Check
	armsField            fyne.CanvasObject
	times                *widget.Entry
	export               *widget.Button
	// project makes what is shown, and cautions go with it.
	project  func(context.Context) (*report.Lifetime, error)
	cautions []document.Notice
	// invalid is called when an entry changes but the plan cannot follow it.
	invalid func()
}

func newLifetimeForm(env *page.Env, invalid func()) *lifetimeForm {
	f := &lifetimeForm{Env: env, content: ui.Stack(), invalid: invalid}
	f.export = ui.PrimaryButton("Export workbook…", f.saveWorkbook)
	return f
}

func (f *lifetimeForm) build(c *cohort.Cohort) {
	entry := func(value float64) *ui.NumberEntry {
		if value == 0 {
			value = math.NaN()
		}
		e := ui.NewNumberEntry(value, nil)
		e.OnChanged = f.store
		return e
	}
	plan := f.WS.Settings.Lifetime
	f.horizon, f.cycle, f.times = entry(plan.Horizon), entry(plan.Cycle), widget.NewEntry()
	f.times.Text, f.times.OnChanged = forms.JoinTimes(plan.Times), f.store
	f.curedAfter, f.discount = entry(plan.CuredAfter), entry(0).Within(0, 100)
	if plan.Discount != nil {
		f.discount.SetValue(*plan.Discount)
	}
	f.curedAfter.PlaceHolder, f.discount.PlaceHolder = "Not assumed", document.Plain(report.UsualDiscount).Text
	f.arms = ui.Check("Compare the groups as arms", false, func(arms bool) {
		f.WS.Settings.Lifetime.Arms = &arms
		f.WS.Edited(app.SettingsChanged)
	})
	f.armsField = ui.WithHelp(f.arms, "Life years gained", "Gives every patient each treatment in turn, and takes the difference in mean survival. "+
		"Without it, each group is averaged over its own patients, as suits stages or age groups.")
	unit := ""
	if c.Unit != "" {
		unit = " (" + string(c.Unit) + ")"
	}
	ui.Replace(f.content,
		ui.Card("", ui.StackWithGap(8,
			ui.Field("Horizon"+unit, "Means are the area under the curve up to this time. Left empty, it is when under 1% of the general population would be alive.", f.horizon),
			ui.Field("Survival at"+unit, "The times for the table, separated by commas. Leave it empty for round times.", f.times), f.armsField)),
		ui.Card("For an economic model", ui.StackWithGap(8,
			ui.Field("Cured after"+unit, "Assumes that those still alive at this time are cured, and from then on die as the general population does. "+
				"It applies to any model, and is an assumption that the data cannot confirm.", f.curedAfter),
			ui.Field("Discount (% a year)", "Counts each later year for less, as appraisals do. The plain figures are always shown too.", f.discount),
			ui.Field("Cycle"+unit, "The time from one row of the workbook to the next. Left empty, it is a month. "+
				"The workbook has the parameters, their covariance and its Cholesky factor, and survival by cycle.", f.cycle), f.export)))
}

// plan reads the entries, of which an empty one asks for the usual value.
func (f *lifetimeForm) plan() (plan report.LifetimePlan, err error) {
	read := func(name string, entry *ui.NumberEntry) float64 {
		value, problem := entry.Value()
		if problem == nil && value <= 0 {
			problem = errors.New("give a time above 0")
		}
		if problem != nil && !entry.Blank() {
			err = fmt.Errorf("for the %s, %w", name, problem)
		}
		return value
	}
	plan.Times, err = report.ParseTimes(f.times.Text)
	plan.Cycle, plan.Horizon = read("cycle", f.cycle), read("horizon", f.horizon)
	plan.CuredAfter, plan.Arms = read("cure time", f.curedAfter), f.WS.Settings.Lifetime.Arms
	if !f.discount.Blank() {
		percent, _ := f.discount.Value() // FieldError reports any error.
		plan.Discount, err = &percent, cmp.Or(err, ui.FieldError("the discount", f.discount))
	}
	return plan, err
}

func (f *lifetimeForm) store(string) {
	plan, err := f.plan()
	if err != nil {
		f.invalid()
		return
	}
	f.WS.Settings.Lifetime = plan
	f.WS.Edited(app.SettingsChanged)
}

// show follows the form and the selected model.
func (f *lifetimeForm) show(view *blocks.Sections, model app.Model, comparison *report.Comparison, answer *report.Answer) {
	c, fit, data := f.WS.Cohort(), model.Fit(), f.Evidence.Groups()
	if page.Differs(&f.madeFor, c) {
		f.build(c)
	}
	plan, err := f.plan()
	usual := plan.Filled(c)
	f.horizon.SetPlaceHolder(document.Plain(usual.Horizon).Text)
	f.cycle.SetPlaceHolder(document.Short(usual.Cycle).Text)
	f.times.SetPlaceHolder(forms.JoinTimes(usual.Times))
	ui.EnableIf(f.export, err == nil && model.Usable() && data.Exploration != nil)
	if e := data.Exploration; e != nil {
		ui.ShowIf(f.armsField, e.Groups != nil)
		f.arms.Checked = plan.ArmsOf(e.Groups, fit.Spec) != ""
		f.arms.Refresh()
	}
	switch {
	case !model.Usable():
		view.Show(fit.Answer(c))
	case err != nil || data.Problem != nil:
		view.ShowProblem(errors.Join(err, data.Problem))
	case data.Exploration == nil:
		view.ClearIfSlow() // The page is refreshed once the groups are ready.
	default:
		cautions := slices.Concat(f.Unfinished(), answer.LifetimeCautions(), comparison.LifetimeCautions(fit.ID))
		project := func(ctx context.Context) (*report.Lifetime, error) {
			l, err := data.Exploration.Lifetime(ctx, fit, plan)
			if err != nil {
				return nil, err
			}
			return l.Among(ctx, comparison)
		}
		f.project, f.cautions = project, cautions
		view.ClearIfSlow()
		view.Load("Projecting", func(ctx context.Context) ([]document.Section, error) {
			l, err := project(ctx)
			if err != nil {
				return nil, err
			}
			return l.Sections(cautions...), nil
		})
	}
}

func (f *lifetimeForm) saveWorkbook() {
	project, cautions := f.project, f.cautions
	f.ChooseSavePath("Export the workbook", "economic-model.xlsx", dialogs.FileKind{Name: "Excel", Extensions: []string{".xlsx"}}, func(path string) {
		f.WS.SaveFile(path, "Exporting the workbook", func(ctx context.Context) error {
			l, err := project(ctx)
			if err != nil {
				return err
			}
			return app.SaveLifetimeWorkbook(ctx, path, l, cautions...)
		}, f.AnnounceSaved("The workbook could not be exported"))
	})
}
