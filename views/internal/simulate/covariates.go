package simulate

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/stats/cure"
	"plateau/stats/sim"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// covariatesForm edits the covariates of generated data.
type covariatesForm struct {
	env      *page.Env
	content  fyne.CanvasObject
	rows     *fyne.Container
	name     *widget.Entry
	fromData *ui.ColumnPicker
	// onColumns is called when a covariate comes, goes or changes law, and onValue when a number changes.
	onColumns, onValue func()

	current []sim.Covariate
	entries [][]*ui.NumberEntry
}

func newCovariatesForm(env *page.Env, onColumns, onValue func()) *covariatesForm {
	f := &covariatesForm{env: env, rows: ui.StackWithGap(4), name: widget.NewEntry(), onColumns: onColumns, onValue: onValue}
	add := func() {
		name := strings.TrimSpace(f.name.Text)
		f.name.SetText("")
		f.add(name, sim.Bernoulli)
	}
	f.name.PlaceHolder, f.name.OnSubmitted = "Name (optional)", func(string) { add() }
	f.fromData = ui.ColumnChoice(nil, nil, "", func(name string) { f.add(name, sim.Resampled) })
	f.fromData.PlaceHolder = "Add one from the data"
	f.content = ui.Card("", ui.StackWithGap(6,
		ui.WithHelp(ui.Heading("Covariates").Unwrapped(), "Covariates",
			"Each is drawn from its own law, or resampled from the open data. Resampled ones come from whole rows, so they keep their associations.\n\n"+
				"A new covariate acts on the cure part, or without one on the time scale. Move it under “Change the model”."),
		f.rows, ui.Flow(ui.Sized(150, 0, f.name), widget.NewButton("Add a covariate", add), f.fromData),
	))
	return f
}

func (f *covariatesForm) has(name string) bool {
	return slices.ContainsFunc(f.current, func(c sim.Covariate) bool { return strings.EqualFold(c.Name, name) })
}

func (f *covariatesForm) add(name string, law sim.CovariateLaw) {
	if f.has(name) {
		f.env.Ask("That name is taken", fmt.Sprintf("There is already a covariate called “%s”. Give the new one another name.", name), dialogs.Answer{Label: "OK"})
		return
	}
	for i := 1; name == ""; i++ {
		if free := fmt.Sprint("x", i); !f.has(free) {
			name = free
		}
	}
	f.set(append(f.current, f.withLaw(name, law)))
	f.onColumns()
}

func (f *covariatesForm) withLaw(name string, law sim.CovariateLaw) sim.Covariate {
	c := sim.Covariate{Column: cure.Column{Name: name}, Law: law}
	if found := app.Named(f.env.WS.Covariates(), []string{name}); law == sim.Resampled && len(found) > 0 {
		c.Column = found[0].Column
	}
	for _, p := range law.Parameters() {
		c.Parameters = append(c.Parameters, p.Typical)
	}
	return c
}

// set shows covariates without reporting a change.
func (f *covariatesForm) set(covariates []sim.Covariate) {
	f.current, f.entries = slices.Clone(covariates), make([][]*ui.NumberEntry, len(covariates))
	var rows []fyne.CanvasObject
	for i := range f.current {
		rows = append(rows, f.row(i))
	}
	ui.ShowIf(f.rows, rows != nil)
	ui.Replace(f.rows, rows...)

	f.fromData.Options, f.fromData.Selected, f.fromData.Table = nil, "", f.env.WS.Table()
	for _, c := range f.env.WS.Covariates() {
		if !f.has(c.Name) {
			f.fromData.Options = append(f.fromData.Options, c.Name)
		}
	}
	ui.ShowIf(f.fromData, f.fromData.Options != nil)
	f.content.Refresh()
}

func covariateLawLabel(law sim.CovariateLaw) string {
	if law == sim.Resampled {
		return "From the data"
	}
	return ui.Capitalised(cmp.Or(string(law), "unknown"))
}

func (f *covariatesForm) row(i int) fyne.CanvasObject {
	c := f.current[i]
	laws := slices.DeleteFunc(sim.CovariateLaws(), func(law sim.CovariateLaw) bool {
		return law == sim.Resampled && c.Law != law && len(app.Named(f.env.WS.Covariates(), []string{c.Name})) == 0
	})
	law := ui.ChoiceOf(laws, covariateLawLabel, c.Law, func(law sim.CovariateLaw) {
		f.current[i] = f.withLaw(c.Name, law)
		f.set(f.current)
		f.onColumns()
	})
	law.PlaceHolder = covariateLawLabel(sim.Resampled) // Fyne sizes the list by it.
	row := ui.Row(ui.Sized(96, 0, ui.Strong(ui.Shorten(c.Name, 14)).Unwrapped()), law)
	wanted := c.Law.Parameters()
	if len(c.Parameters) != len(wanted) {
		c = f.withLaw(c.Name, c.Law)
		f.current[i] = c
	}
	for j, p := range wanted {
		entry := ui.NewNumberEntry(c.Parameters[j], nil)
		entry.OnChanged = func(string) {
			if number, err := entry.Value(); err == nil {
				f.current[i].Parameters = slices.Clone(f.current[i].Parameters) // The workspace may hold the old ones.
				f.current[i].Parameters[j] = number
			}
			f.onValue()
		}
		f.entries[i] = append(f.entries[i], entry)
		row.Objects = append(row.Objects, ui.Label(p.Name), ui.Sized(78, 0, entry))
	}
	row.Objects = append(row.Objects, ui.Grow(), ui.QuietButton("", theme.DeleteIcon(), func() {
		f.set(slices.Delete(f.current, i, i+1))
		f.onColumns()
	}))
	return row
}

func (f *covariatesForm) columns() []cure.Column { return sim.Design{Covariates: f.current}.Columns() }

func (f *covariatesForm) read() ([]sim.Covariate, error) {
	for i, c := range f.current {
		for j, p := range c.Law.Parameters() {
			if err := ui.FieldError("“"+p.Name+"” of "+c.Name, f.entries[i][j]); err != nil {
				return nil, err
			}
		}
	}
	return append([]sim.Covariate(nil), f.current...), nil
}
