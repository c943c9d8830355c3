package simulate

import (
	"context"
	"fmt"
	"math"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/cure"
	"plateau/stats/sim"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const sampleJob = "generated sample"

// samplePanel shows one data set from the design as it is edited, to open or save.
type samplePanel struct {
	env        *page.Env
	content    fyne.CanvasObject
	rows       *ui.NumberEntry
	open, save *widget.Button
	picture    *fyne.Container
	data       cure.Data
}

func newSamplePanel(env *page.Env, onChanged func()) *samplePanel {
	p := &samplePanel{env: env, picture: ui.StackWithGap(4)}
	p.rows = ui.NewNumberEntry(math.NaN(), nil).Within(2, sim.MaxRows).WholeNumbers()
	p.rows.OnChanged = func(string) { onChanged() }
	p.open, p.save = widget.NewButton("Open as data", p.openAsData), widget.NewButton("Save CSV…", p.saveAsCSV)
	p.content = ui.Card("", ui.StackWithGap(6,
		ui.Field("One data set of this many rows", "", ui.Row(ui.Grow(p.rows), p.open, p.save)), p.picture))
	return p
}

func (p *samplePanel) size() (int, error) {
	rows, _ := p.rows.Value() // fieldError reports any error.
	return int(rows), ui.FieldError("the number of rows", p.rows)
}

// clear withdraws the data set, which no longer matches the design.
func (p *samplePanel) clear(instead ...fyne.CanvasObject) {
	p.env.WS.Drop(sampleJob)
	p.offer(cure.Data{})
	ui.Replace(p.picture, instead...)
}

func (p *samplePanel) offer(data cure.Data) {
	p.data = data
	ui.EnableIf(p.open, data.Time != nil)
	ui.EnableIf(p.save, data.Time != nil)
}

// generate makes the data set in the background, then tells done what the design amounts to.
func (p *samplePanel) generate(design sim.Design, done func(sim.Expected, error)) {
	type generated struct {
		expected sim.Expected
		data     cure.Data
		figure   document.Figure
	}
	pool := p.env.WS.Covariates()
	rows, sizeErr := p.size()
	rows = max(rows, 2)  // A slip in this number must not hide what the design amounts to.
	p.data = cure.Data{} // The buttons stay as they are, so that they do not blink at each key.
	app.Start(p.env.WS, app.Job{Key: sampleJob, Label: "Generating data", Independent: true},
		func(context.Context, *app.Task) (g generated, err error) {
			population, err := design.Population(pool)
			if err != nil {
				return g, err
			}
			g.expected = population.Expected
			if g.data, err = population.Sample(rows); err == nil {
				g.figure = report.GeneratedSample(population, g.data)
			}
			return g, err
		},
		func(g generated, err error) {
			switch {
			case err != nil:
				p.clear()
			case sizeErr != nil:
				p.clear(ui.Notice(document.Problem, ui.ErrorSentence(sizeErr)))
			default:
				p.offer(g.data)
				view := p.env.Figures.NewView(*g.figure.Figure)
				view.SetMinSize(fyne.NewSize(280, 166)) // Low enough to be seen whole beside the forms.
				ui.Replace(p.picture, p.env.Figures.Header(g.figure.Figure), view, ui.Hint(g.figure.Caption))
			}
			done(g.expected, err)
		})
}

func (p *samplePanel) openAsData() {
	env, data := p.env, p.data
	if data.Time == nil {
		return
	}
	open := func() {
		env.WS.OpenSample(data, func(err error) {
			if env.ShowError("The data could not be opened", err); err == nil {
				env.GoTo(page.Explore)
			}
		})
	}
	// The simulation is kept, so without data there is nothing to lose.
	if env.WS.Table() == nil {
		open()
	} else {
		env.ReplaceWork(open)
	}
}

func (p *samplePanel) saveAsCSV() {
	env, data := p.env, p.data
	if data.Time == nil {
		return
	}
	env.ChooseSavePath("Save the generated data", "simulated.csv", dialogs.FileKind{Name: "CSV files", Extensions: []string{".csv"}}, func(path string) {
		env.WS.SaveSample(path, data, func(err error) {
			if env.ShowError("The data were not saved", err); err == nil {
				env.Announce(fmt.Sprintf("Saved %s to %s", document.Counted(len(data.Time), "row"), filepath.Base(path)))
			}
		})
	})
}
