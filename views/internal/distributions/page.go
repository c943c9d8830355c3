// Package distributions is the Distributions page.
package distributions

import (
	"cmp"
	"context"
	"fmt"
	"math"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/report"
	"plateau/stats/sim"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const (
	tabCurves = iota
	tabProperties
	tabPair
)

// setNames are the names of the parameter sets, and so also their greatest number.
var setNames = []string{"A", "B", "C", "D", "E", "F"}

// distributionsPage shows the curves and properties of distributions as their sliders move.
type distributionsPage struct {
	env  *page.Env
	root fyne.CanvasObject
	tabs *ui.Tabs
	sets []app.DistributionSet
	// editing is the index of the set in the form.
	editing int

	chooser     *fyne.Container
	add, useFit *widget.Button
	origin      *ui.Text
	form        *distributionForm
	points      *pointsForm
	span        *ui.NumberEntry
	pair        [2]*widget.Select
	options     *fyne.Container
	view        *fyne.Container
	// behind says that the sets have changed since the work under way began.
	behind bool
}

// New builds the page.
func New(env *page.Env) page.Page {
	p := &distributionsPage{env: env, chooser: ui.Row(), origin: ui.Hint(""), options: ui.Stack(), view: ui.Stack()}
	saved := env.WS.Distributions()
	p.sets = slices.Clone(saved.Sets)
	p.tabs = ui.NewTabs([]string{"Curves", "Properties", "Compare two"}, func(int) {
		p.showOptions()
		if panes := ui.ScrollsIn(p.root); len(panes) > 0 {
			panes[len(panes)-1].ScrollToTop()
		}
		p.update()
	})
	p.add = widget.NewButtonWithIcon("Overlay another", theme.ContentAddIcon(), p.addSet)
	p.useFit = widget.NewButton("Use the selected fit", p.takeFit)
	p.form = newDistributionForm(func(truth sim.Truth) {
		p.sets[p.editing] = app.DistributionSet{Name: p.sets[p.editing].Name, Truth: truth}
		p.showOrigin()
		p.update()
	})
	p.points = newPointsForm(saved.Points, p.update)
	p.span = ui.NewNumberEntry(cmp.Or(saved.Span, math.NaN()), nil).Within(1e-300, 1e300)
	p.span.PlaceHolder, p.span.OnChanged = "Automatic", func(string) { p.update() }
	for i := range p.pair {
		p.pair[i] = ui.Choice(nil, "", func(string) { p.update() })
	}
	p.root = ui.Sidebar(340, ui.Stack(ui.Card("", ui.StackWithGap(8, p.chooser, ui.Flow(p.add, p.useFit), p.origin, p.form.content)), p.options), p.view)
	p.edit(0)
	p.showOptions()
	return p
}

func (p *distributionsPage) Content() fyne.CanvasObject { return p.root }

func (p *distributionsPage) Actions() []fyne.CanvasObject { return []fyne.CanvasObject{p.tabs} }

func (p *distributionsPage) Refresh(changed app.Change) {
	selected, _ := p.env.WS.Selected()
	ui.EnableIf(p.useFit, selected.Usable())
	if changed.Has(app.DataChanged | app.ModelsChanged) {
		p.showOrigin()
		p.draw()
	}
}

// edit puts a set in the form.
func (p *distributionsPage) edit(i int) {
	p.editing = i
	var names []string
	for _, set := range p.sets {
		names = append(names, set.Name)
	}
	tabs := ui.NewTabs(names, func(chosen int) {
		if chosen != p.editing {
			p.editing = chosen
			p.form.set(p.sets[chosen].Truth)
			p.showOrigin()
		}
	})
	tabs.Select(i)
	ui.ShowIf(p.chooser, len(names) > 1)
	ui.Replace(p.chooser, tabs, ui.Grow(), ui.QuietButton("", theme.DeleteIcon(), p.removeSet))
	ui.EnableIf(p.add, len(names) < len(setNames))
	for j, list := range p.pair {
		if list.Options = names; !slices.Contains(names, list.Selected) || len(names) <= len(p.pair) {
			list.Selected = names[min(j, len(names)-1)]
		}
		list.Refresh()
	}
	p.form.set(p.sets[i].Truth)
	p.showOrigin()
}

// addSet adds a variant of the set in the form.
func (p *distributionsPage) addSet() {
	for _, name := range setNames {
		if !slices.ContainsFunc(p.sets, func(set app.DistributionSet) bool { return set.Name == name }) {
			p.sets = append(p.sets, app.DistributionSet{Name: name, Truth: app.Variant(p.sets[p.editing].Truth, p.sets)})
			p.edit(len(p.sets) - 1)
			p.showOptions()
			p.update()
			return
		}
	}
}

func (p *distributionsPage) removeSet() {
	p.sets = slices.Delete(p.sets, p.editing, p.editing+1)
	p.edit(max(p.editing-1, 0))
	p.showOptions()
	p.update()
}

// keep stores the choices, but for a box that holds a mistake.
func (p *distributionsPage) keep() {
	d := p.env.WS.Distributions()
	d.Sets, d.Span = slices.Clone(p.sets), 0
	if span, err := p.span.Value(); err == nil {
		d.Span = span
	}
	if points, err := p.points.read(); err == nil {
		d.Points = points
	}
	p.env.WS.SetDistributions(d)
}

// showOptions shows the controls that belong to the current tab.
func (p *distributionsPage) showOptions() {
	options := map[int]fyne.CanvasObject{
		tabCurves:     ui.Field("Show times up to", "", p.span),
		tabProperties: p.points.content,
		tabPair:       ui.Columns(100, ui.Field("Compare", "", p.pair[0]), ui.Field("With", "", p.pair[1])),
	}[p.tabs.Current]
	ui.ShowIf(p.options, p.tabs.Current != tabPair || len(p.sets) > 1)
	ui.Replace(p.options, ui.Card("", options))
}

func (p *distributionsPage) jobKey() string { return fmt.Sprintf("distributions %p", p) }

// update follows a change that the user has made.
func (p *distributionsPage) update() {
	p.keep()
	p.draw()
}

// draw works out the current tab in the background. While a slider moves, one
// job follows another; cancelling each for the next would show nothing until it stopped.
func (p *distributionsPage) draw() {
	ws := p.env.WS
	if p.behind = ws.Running(p.jobKey()); p.behind {
		return
	}
	sets, build := slices.Clone(p.sets), p.tabBuilder()
	app.Start(ws, app.Job{Key: p.jobKey(), Label: "Working out the distribution", Independent: true},
		func(context.Context, *app.Task) (distributionTab, error) {
			var distributions []report.Distribution
			for _, set := range sets {
				d, err := report.NewDistribution(set.Name, set.Truth)
				if err != nil && len(sets) > 1 {
					err = fmt.Errorf("in %s, %w", set.Name, err)
				}
				if err != nil {
					return distributionTab{}, err
				}
				distributions = append(distributions, d)
			}
			return build(distributions)
		},
		func(tab distributionTab, err error) {
			if ui.Replace(p.view, p.tabView(tab, err)...); p.behind {
				p.draw()
			}
		})
}
