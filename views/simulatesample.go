package views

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
	"plateau/views/internal/ui"
)

const sampleJob = "generated sample"

// samplePanel shows one data set from the design as it is edited, to open or save.
type samplePanel struct {
	shell      *shell
	content    fyne.CanvasObject
	rows       *ui.NumberEntry
	open, save *widget.Button
	picture    *fyne.Container
	data       cure.Data
}

func newSamplePanel(s *shell, onChanged func()) *samplePanel {
	p := &samplePanel{shell: s, picture: ui.StackWithGap(4)}
	p.rows = ui.NewNumberEntry(math.NaN(), nil).Within(2, sim.MaxRows).WholeNumbers()
	p.rows.OnChanged = func(string) { onChanged() }
	p.open, p.save = widget.NewButton("Open as data", p.openAsData), widget.NewButton("Save CSV…", p.saveAsCSV)
	p.content = ui.Card("", ui.StackWithGap(6,
		ui.Field("One data set of this many rows", "", ui.Row(ui.Grow(p.rows), p.open, p.save)), p.picture))
	return p
}

func (p *samplePanel) size() (int, error) {
	rows, _ := p.rows.Value() // fieldError reports any error.
	return int(rows), fieldError("the number of rows", p.rows)
}

// clear withdraws the data set, which no longer matches the design.
func (p *samplePanel) clear(instead ...fyne.CanvasObject) {
	p.shell.ws.Drop(sampleJob)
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
	pool := p.shell.ws.Covariates()
	rows, sizeErr := p.size()
	rows = max(rows, 2)  // A slip in this number must not hide what the design amounts to.
	p.data = cure.Data{} // The buttons stay as they are, so that they do not blink at each key.
	app.Start(p.shell.ws, app.Job{Key: sampleJob, Label: "Generating data", Independent: true},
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
				p.clear(ui.Notice(document.Problem, errorSentence(sizeErr)))
			default:
				p.offer(g.data)
				view := newFigureView(p.shell, *g.figure.Figure)
				view.SetMinSize(fyne.NewSize(280, 166)) // Low enough to be seen whole beside the forms.
				ui.Replace(p.picture, p.shell.figureHeader(*g.figure.Figure), view, ui.Hint(g.figure.Caption))
			}
			done(g.expected, err)
		})
}

func (p *samplePanel) openAsData() {
	s, data := p.shell, p.data
	if data.Time == nil {
		return
	}
	open := func() {
		s.ws.OpenSample(data, func(err error) {
			if s.showError("The data could not be opened", err); err == nil {
				s.goTo(pageExplore)
			}
		})
	}
	// The simulation is kept, so without data there is nothing to lose.
	if s.ws.Table() == nil {
		open()
	} else {
		s.replaceWork(open)
	}
}

func (p *samplePanel) saveAsCSV() {
	s, data := p.shell, p.data
	if data.Time == nil {
		return
	}
	s.chooseSavePath("Save the generated data", "simulated.csv", fileKind{"CSV files", []string{".csv"}}, func(path string) {
		s.ws.SaveSample(path, data, func(err error) {
			if s.showError("The data were not saved", err); err == nil {
				s.announce(fmt.Sprintf("Saved %s to %s", document.Counted(len(data.Time), "row"), filepath.Base(path)))
			}
		})
	})
}
