package distributions

import (
	"cmp"
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/plotting"
	"plateau/views/internal/blocks"
	"plateau/views/internal/ui"
)

// distributionTab is what one tab shows: figures with a few words, or sections.
type distributionTab struct {
	figures  []*plotting.Figure
	words    []document.Block
	sections []document.Section
}

// tabBuilder reads the controls, and returns the work that may then be done in the background.
func (p *distributionsPage) tabBuilder() func([]report.Distribution) (distributionTab, error) {
	tab, samples := p.tabs.Current, make([][]float64, len(p.sets))
	for i, set := range p.sets {
		if m, _ := p.env.WS.Model(set.Fit); m.Usable() && app.FitsOneSample(m.Result) {
			if _, found := p.source(set); found {
				samples[i] = p.env.WS.Cohort().Data.Time
			}
		}
	}
	span, _ := p.span.Value() // Anything but a number leaves the choice to the figures.
	points, pointsErr := p.points.read()
	first, second, formErr := p.pair[0].SelectedIndex(), p.pair[1].SelectedIndex(), p.form.check()
	return func(ds []report.Distribution) (t distributionTab, err error) {
		list := document.Section{Blocks: []document.Block{report.DistributionList(ds)}}
		switch {
		case formErr != nil:
			return t, formErr
		case tab == tabCurves:
			t.figures, t.words = report.DistributionFigures(ds, span), report.DistributionShapes(ds)
			if len(ds) > 1 {
				t.sections = []document.Section{list}
			}
		case tab == tabProperties:
			if points, err = points.Filled(ds[0]); cmp.Or(pointsErr, err) != nil {
				return t, cmp.Or(pointsErr, err)
			}
			t.sections = []document.Section{list}
			for i, sample := range samples {
				if sample != nil {
					t.sections = append(t.sections, report.SampleAgainstFit(sample, ds[i]))
				}
			}
			t.sections = append(t.sections, report.DistributionProperties(ds, points)...)
		case len(ds) > 1:
			t.sections = []document.Section{report.DistributionPair(ds[first], ds[second]), list}
		}
		return t, nil
	}
}

func (p *distributionsPage) tabView(tab distributionTab, err error) (cards []fyne.CanvasObject) {
	env := p.env
	switch {
	case err != nil:
		return []fyne.CanvasObject{ui.Notice(document.Problem, ui.ErrorSentence(err))}
	case tab.figures == nil && tab.sections == nil:
		return []fyne.CanvasObject{ui.Card("Two distributions are needed",
			ui.Paragraph("Add a second one to see how often one outlasts the other and whether they are stochastically ordered."),
			ui.Row(ui.PrimaryButton("Add a second distribution", p.addSet)))}
	case tab.figures != nil:
		grid, words := ui.ColumnsWithGap(300, blocks.FigureGap), ui.StackWithGap(4)
		for _, figure := range tab.figures {
			grid.Objects = append(grid.Objects, env.Figures.Block(document.Figure{Figure: figure}))
		}
		for _, block := range tab.words {
			words.Objects = append(words.Objects, env.Blocks.View(block))
		}
		grid.Objects = append(grid.Objects, ui.Inset(8, 8, words))
		cards = append(cards, ui.Card("", grid))
	}
	for _, section := range tab.sections {
		cards = append(cards, env.Blocks.Card(section))
	}
	return cards
}

// pointsForm edits where the properties that take an argument are given.
type pointsForm struct {
	content              fyne.CanvasObject
	shares, times, tilts *widget.Entry
	order                *ui.NumberEntry
}

func newPointsForm(at report.PropertyPoints, onChanged func()) *pointsForm {
	list := func(numbers []float64) *widget.Entry {
		entry := widget.NewEntry()
		entry.Text, entry.OnChanged = strings.ReplaceAll(strings.Trim(fmt.Sprint(numbers), "[]"), " ", ", "), func(string) { onChanged() }
		return entry
	}
	f := &pointsForm{shares: list(at.Shares), times: list(at.Times), tilts: list(at.Tilts)}
	f.times.PlaceHolder = "The median"
	f.order = ui.NewNumberEntry(float64(at.Order), nil).WholeNumbers()
	f.order.OnChanged = func(string) { onChanged() }
	f.content = ui.StackWithGap(6,
		ui.Field("Quantiles and Lorenz curve at", "", f.shares),
		ui.Columns(130,
			ui.Field("Highest moment", "", f.order),
			ui.Field("M(s) at", "The arguments s of the moment generating function, the mean of exp(sT).", f.tilts),
		),
		ui.Field("Curves and incomplete moments at", "", f.times),
	)
	return f
}

func (f *pointsForm) read() (at report.PropertyPoints, err error) {
	numbers := func(entry *widget.Entry) []float64 {
		list, listErr := ui.ParseNumbers(entry.Text, 1)
		err = cmp.Or(err, listErr)
		return list
	}
	order, _ := f.order.Value() // fieldError reports any error.
	at = report.PropertyPoints{Shares: numbers(f.shares), Times: numbers(f.times), Tilts: numbers(f.tilts), Order: int(max(0, min(order, 100)))}
	return at, cmp.Or(err, ui.FieldError("the highest moment", f.order))
}
