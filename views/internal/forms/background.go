package forms

import (
	"cmp"
	"context"
	"math"
	"slices"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/stats/lifetable"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// The choices that are neither tables nor columns.
const (
	noBackground = "None"
	fromFile     = "A life table from a file…"
	otherSex     = "Add the file for the other sex…"
	fromRates    = "A column of expected rates"
	oneAge       = "One age for everyone"
	oneYear      = "One year for everyone"
)

// BackgroundForm chooses where background mortality comes from.
type BackgroundForm struct {
	Content *fyne.Container

	env       *page.Env
	value     cohort.Background
	onChanged func(cohort.Background)
	// rates stays set while the user has asked for a column of rates but not yet chosen it.
	rates bool
	// oneAge is the same for one age and a share of women.
	oneAge bool
}

// NewBackgroundForm starts with a value, and reports each change that the user makes.
func NewBackgroundForm(env *page.Env, value cohort.Background, onChanged func(cohort.Background)) *BackgroundForm {
	f := &BackgroundForm{Content: ui.Stack(), env: env, value: value, onChanged: onChanged}
	f.oneAge = value.OneAge > 0 || value.Age == "" && slices.Contains(env.WS.Table().Names(), cohort.ReconstructedColumn)
	f.build()
	return f
}

func (f *BackgroundForm) build() {
	fields, t, b := []fyne.CanvasObject{f.sourceField()}, f.env.WS.Table(), &f.value
	switch {
	case b.LifeTable != nil:
		fields = append(append(fields, f.ageAndSexFields()...), f.yearField())
	case b.ExpectedRate != "" || f.rates:
		fields = append(fields, ui.Field("Expected rate", "The general population's hazard at the end of each row's follow-up, per unit of the data's time.",
			ui.ColumnChoice(t, t.Names(), b.ExpectedRate, func(name string) { f.edit(func() { b.ExpectedRate = name }) })))
	}
	if len(fields) > 1 {
		fields = append(fields, ui.Field("Mortality ratio (SMR)", "Multiplies the population's rates. Use 2 if the cured die twice as fast as people of their age and sex.",
			ui.NewNumberEntry(cmp.Or(b.SMR, 1), func(ratio float64) {
				f.edit(func() {
					if b.SMR = ratio; ratio == 1 {
						b.SMR = 0
					}
				})
			}).Within(0.01, 1000)))
	}
	ui.Replace(f.Content, fields...)
}

func (f *BackgroundForm) edit(change func()) {
	change()
	f.onChanged(f.value)
}

func (f *BackgroundForm) sourceField() fyne.CanvasObject {
	tables, names, shown := bundledTables(), []string{noBackground}, noBackground
	if own := f.value.LifeTable; own != nil && !slices.ContainsFunc(tables, func(t *lifetable.Table) bool { return t.Title == own.Title }) {
		tables = append(tables, own)
	}
	for _, t := range tables {
		names = append(names, t.Title)
	}
	if f.value.LifeTable != nil {
		shown = f.value.LifeTable.Title
	} else if f.rates || f.value.ExpectedRate != "" {
		shown = fromRates
	}
	if t := f.value.LifeTable; t != nil && len(t.Strata) == 1 {
		names = append(names, otherSex)
	}
	return ui.Field("Background mortality", "When the event is death from any cause, everybody has it in the end. With the general population's death rates, "+
		"models describe only the deaths in excess of those, and the cured are those who die no faster than the population.",
		ui.Choice(append(names, fromFile, fromRates), shown, func(name string) {
			switch i := slices.Index(names, name); {
			case name == shown:
			case name == fromFile:
				f.build() // It shows the old choice until a file has been read.
				ChooseLifeTable(f.env, nil, f.useTable)
			case name == otherSex:
				f.build()
				ChooseLifeTable(f.env, f.value.LifeTable, f.useTable)
			case i > 0:
				f.useTable(tables[i-1])
			default:
				f.rates = name == fromRates
				f.edit(func() { f.value = cohort.Background{} })
				f.build()
			}
		}))
}

func (f *BackgroundForm) useTable(t *lifetable.Table) {
	f.edit(func() {
		if f.value.LifeTable == nil {
			f.value = cohort.GuessBackground(f.env.WS.Table(), f.env.WS.Roles())
		}
		f.value.LifeTable, f.value.SexCodes, f.rates = t, "", false
	})
	f.build()
}

func (f *BackgroundForm) ageAndSexFields() []fyne.CanvasObject {
	t, b, shown := f.env.WS.Table(), &f.value, f.value.Age
	if f.oneAge {
		shown = oneAge
	}
	list := ui.ColumnChoice(t, append(t.Names(), oneAge), shown, func(name string) {
		f.edit(func() {
			if f.oneAge = name == oneAge; f.oneAge {
				b.Age, b.Sex, b.SexCodes = "", "", ""
			} else {
				b.Age, b.OneAge, b.PercentWomen = name, 0, nil
			}
		})
		f.build()
	})
	age := ui.Field("Age at time 0", "In years, with fractions if you have them. A date of birth will do if the year below is a date.", list)
	if !f.oneAge {
		return []fyne.CanvasObject{age, ui.Field("Sex", "", ui.ColumnChoice(t, t.Names(), b.Sex, func(name string) { f.edit(func() { b.Sex, b.SexCodes = name, "" }) }))}
	}
	mean := ui.NewNumberEntry(cmp.Or(b.OneAge, math.NaN()), func(years float64) { f.edit(func() { b.OneAge = years }) }).Within(0.01, 110)
	women := ui.NewNumberEntry(*cmp.Or(b.PercentWomen, new(math.NaN())), func(percent float64) { f.edit(func() { b.PercentWomen = &percent }) }).Within(0, 100)
	return []fyne.CanvasObject{age, ui.Columns(90, ui.Field("Mean age", "", mean), ui.Field("Women (%)", "", women))}
}

func (f *BackgroundForm) yearField() fyne.CanvasObject {
	b := &f.value
	figure := ui.NewNumberEntry(cmp.Or(b.OneYear, math.NaN()), func(year float64) { f.edit(func() { b.OneYear = year }) }).Within(1700, 2200)
	figure.SetPlaceHolder("For example: 2005")
	ui.ShowIf(figure, b.Year == "")
	list := ui.ColumnChoice(f.env.WS.Table(), append([]string{oneYear}, f.env.WS.Table().Names()...), cmp.Or(b.Year, oneYear), func(name string) {
		f.edit(func() {
			if b.Year, b.OneYear = name, 0; name == oneYear {
				b.Year = ""
			}
		})
		f.build()
	})
	return ui.Field("Year at time 0", "A column of dates or of calendar years. Without one, give the year in the middle of recruitment.", ui.StackWithGap(4, list, figure))
}

func bundledTables() (tables []*lifetable.Table) {
	for _, name := range lifetable.BundledNames() {
		t, _ := lifetable.Bundled(name)
		tables = append(tables, t)
	}
	return tables
}

// ChooseLifeTable asks for a file and reads it. Given the table of one sex, it adds that of the other.
func ChooseLifeTable(env *page.Env, oneSex *lifetable.Table, chosen func(*lifetable.Table)) {
	env.ChooseFile("Open a life table", dialogs.FileKind{Name: "Life tables", Extensions: table.Extensions()}, func(path string) {
		app.Start(env.WS, app.Job{Key: "life table", Label: "Reading the life table"},
			func(ctx context.Context, _ *app.Task) (*lifetable.Table, error) {
				if oneSex != nil {
					return app.AddLifeTable(ctx, oneSex, path)
				}
				return app.ReadLifeTable(ctx, path)
			},
			func(t *lifetable.Table, err error) {
				if env.ShowError("The life table cannot be read", err); err == nil {
					chosen(t)
				}
			})
	})
}
