package forms

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/views/internal/help"
	"plateau/views/internal/ui"
)

const (
	kindInteraction = "Interaction"
	kindCurve       = "Curve (spline)"
	kindLogarithm   = "Logarithm"
)

// termsForm adds interactions and curved effects to a Model, and lists those that it has.
type termsForm struct {
	model                          *Model
	content                        fyne.CanvasObject
	list                           *fyne.Container
	kind, first, second, parameter *widget.Select
	secondField                    fyne.CanvasObject
	add                            *widget.Button
	problem                        *ui.Text
}

func newTermsForm(model *Model) *termsForm {
	f := &termsForm{model: model, list: ui.StackWithGap(2), problem: ui.Hint("")}
	choice := func(options ...string) *widget.Select {
		list := ui.Choice(options, "", func(string) { f.sync() })
		list.PlaceHolder = "None"
		return list
	}
	f.kind, f.first, f.second, f.parameter = choice(kindInteraction, kindCurve, kindLogarithm), choice(), choice(), choice()
	f.kind.Selected = kindInteraction
	f.secondField, f.add = ui.Field("Within subgroups of", "", f.second), widget.NewButton("Add this term", f.addTerm)
	f.content = ui.StackWithGap(6, f.list, ui.Disclosure("Interactions and curved effects", false, ui.StackWithGap(6,
		ui.Columns(135, ui.Field("Kind of term", help.On("Interactions and curves"), f.kind), ui.Field("Effect of", "", f.first), f.secondField, ui.Field("On parameter", "", f.parameter)),
		ui.Row(f.add, ui.Grow(f.problem)),
	)))
	return f
}

// offer keeps a list's choice if it is still among the options.
func offer(list *widget.Select, options []string) {
	if list.Options = options; !slices.Contains(options, list.Selected) {
		if list.Selected = ""; len(options) > 0 {
			list.Selected = options[0]
		}
	}
	list.Refresh()
}

func (f *termsForm) shape() cure.Shape {
	return map[string]cure.Shape{kindCurve: cure.Curved, kindLogarithm: cure.Logarithm}[f.kind.Selected]
}

func (f *termsForm) sync() {
	var columns, parameters []string
	for _, x := range f.model.Covariates {
		if app.TakesShape(x, f.shape()) {
			columns = append(columns, x.Name)
		}
	}
	for _, row := range f.model.rows {
		if f.model.Current.Setting(row.name).Fixed == nil {
			parameters = append(parameters, row.name)
		}
	}
	offer(f.first, columns)
	offer(f.second, slices.DeleteFunc(slices.Clone(columns), func(name string) bool { return name == f.first.Selected }))
	offer(f.parameter, parameters)
	ui.ShowIf(f.secondField, f.kind.Selected == kindInteraction)

	problem := ""
	switch {
	case f.kind.Selected == kindInteraction && len(columns) < 2:
		problem = "An interaction needs two covariates."
	case f.kind.Selected == kindCurve && columns == nil:
		problem = "A curve needs a numeric covariate with many values."
	case columns == nil:
		problem = "A logarithm needs a numeric covariate that is always above 0."
	}
	f.problem.SetText(problem)
	ui.EnableIf(f.add, problem == "" && parameters != nil)
	ui.ShowIf(f.content, f.model.flexible && len(f.model.Covariates) > 0)
	f.showTerms()
}

func (f *termsForm) showTerms() {
	var rows []fyne.CanvasObject
	for _, setting := range f.model.Current.Settings {
		for _, p := range setting.Products() {
			if !p.Plain() {
				remove := ui.Link("Remove", func() { f.change(app.WithoutTerm(setting, p)) })
				rows = append(rows, ui.Row(ui.Label(ui.Shorten(report.ProductName(nil, p), 50)+" on "+setting.Parameter), remove))
			}
		}
	}
	ui.Replace(f.list, rows...)
	ui.ShowIf(f.list, rows != nil)
}

func (f *termsForm) addTerm() {
	setting := f.model.Current.Setting(f.parameter.Selected)
	if f.kind.Selected == kindInteraction {
		f.change(app.WithInteraction(setting, f.first.Selected, f.second.Selected))
	} else {
		f.change(app.WithShape(setting, f.first.Selected, f.shape()))
	}
}

func (f *termsForm) change(setting cure.Setting) {
	f.model.SetSpec(f.model.Current.With(setting))
	f.model.onChanged()
}
