// Package data is the Data page.
package data

import (
	"fmt"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/app/table"
	"plateau/views/internal/forms"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// dataPage has the roles of the columns on the left; on the right, what they
// give, above tabs for checking how the file was read.
type dataPage struct {
	dataEditor
	roles         *rolesForm
	preview       *dataPreview
	body, verdict *fyne.Container
	tabs          *ui.Tabs
	tab           rebuilt
}

// dataEditor is how the parts of the page change the workspace.
type dataEditor struct{ *page.Env }

func (e dataEditor) editRoles(edit func(*cohort.Roles)) {
	roles := e.WS.Roles()
	edit(&roles)
	e.WS.SetRoles(roles)
}

// editOptions calls failed, unless it is nil, if the file cannot be read that way.
func (e dataEditor) editOptions(edit func(*table.Options), failed func()) {
	options := e.WS.Source().Options.Clone()
	edit(&options)
	e.WS.SetOptions(options, func(err error) {
		if err != nil && failed != nil {
			failed()
		}
		e.ShowError("The file cannot be read that way", err)
	})
}

// rebuilt keeps its contents, and so the keyboard's place in them, for as long
// as what they were built from stays the same.
type rebuilt struct {
	box   *fyne.Container
	table *table.Table
	key   string
}

func newRebuilt() rebuilt { return rebuilt{box: ui.Stack()} }

func (r *rebuilt) show(t *table.Table, key string, build func() []fyne.CanvasObject) {
	if r.table != t || r.key != key {
		r.table, r.key = t, key
		objects := build()
		ui.ShowIf(r.box, len(objects) > 0)
		ui.Replace(r.box, objects...)
	}
}

// The tabs of the Data page.
const (
	tabPreview = iota
	tabColumns
	tabFilters
	tabLeftOut
	tabFile
)

// New builds the page.
func New(env *page.Env) page.Page {
	e := dataEditor{env}
	p := &dataPage{dataEditor: e, roles: newRolesForm(e), preview: newDataPreview(env), verdict: ui.Stack(), tab: newRebuilt()}
	p.tabs = ui.NewTabs([]string{"Preview", "Column types", "Filters", "Rows left out", "How it was read"}, func(int) { p.showTab() })
	return p
}

func (p *dataPage) Content() fyne.CanvasObject {
	p.body = ui.Stack(p.verdict, ui.Card("", p.tabs, p.tab.box))
	return ui.Sidebar(320, p.roles.content, p.body)
}

func (p *dataPage) Actions() []fyne.CanvasObject {
	return []fyne.CanvasObject{ui.QuietButton("Paste cells", theme.ContentPasteIcon(), p.PasteCells)}
}

func (p *dataPage) RunDefault() {
	if p.WS.Cohort() != nil {
		p.WS.ConfirmRoles()
		p.GoTo(page.Explore)
	}
}

func (p *dataPage) Refresh(changed app.Change) {
	if changed.Has(app.DataChanged) {
		p.roles.refresh()
		p.showVerdict()
		p.showTab()
		p.body.Refresh()
	}
}

func (p *dataPage) showVerdict() {
	c := p.WS.Cohort()
	if c == nil {
		ui.Replace(p.verdict, p.problemNotice(p.WS.CohortError()))
		return
	}
	detail := report.RowsUsed(c) + " in use. " + report.Detected(c.Table()) + "."
	if p.WS.Source().Synthetic {
		detail = "Synthetic data. " + detail
	}
	summary := ui.Heading(c.Summary()).Sized(ui.SizeHeadline)
	if c.Competing != nil { // Three counts must still fit on one line.
		summary = summary.Sized(19)
	}
	objects := []fyne.CanvasObject{ui.StackWithGap(4,
		ui.Row(summary, widget.NewButton("Compare models", func() {
			p.WS.ConfirmRoles()
			p.FitUsualModels()
		}), ui.PrimaryButton("Explore these data", p.RunDefault)),
		ui.Hint(detail),
	)}
	notices := report.CohortNotices(c)
	if meaning := c.EventMeaning(); meaning != "" {
		objects = append(objects, ui.Paragraph(meaning))
		notices = slices.DeleteFunc(notices, func(n document.Notice) bool { return n.Text == meaning })
	}
	change := p.WS.ReadingChange()
	if change != nil {
		level := map[bool]document.Level{false: document.Info, true: document.Caution}[change.Warning]
		objects = append(objects, ui.Notice(level, change.Text, widget.NewButton("Read afresh", p.ReadAfresh)))
		notices = slices.DeleteFunc(notices, func(n document.Notice) bool { return n.Text == change.Text })
	}
	if p.WS.RolesGuessed() {
		objects = append(objects, ui.Row(ui.Grow(ui.Notice(document.Info, guessInWords(c.Roles, len(p.roles.pairs)))), widget.NewButton("That is right", p.WS.ConfirmRoles)))
	}
	for _, note := range c.Notes {
		if note.Warning && (change == nil || note != *change) {
			objects = append(objects, ui.Notice(document.Caution, note.Text, p.answersTo(note.Doubt)...))
		}
	}
	objects = append(objects, p.noticesView(slices.DeleteFunc(notices, func(n document.Notice) bool { return n.Level != document.Info }), 1)...)
	if offer := forms.BackgroundOffer(p.Env); offer != nil {
		objects = append(objects, offer)
	}
	ui.Replace(p.verdict, ui.Card("", objects...))
}

func guessInWords(r cohort.Roles, endpoints int) string {
	guessed := []string{"the time is “" + r.Time + "”"}
	if r.Time == "" {
		guessed[0] = "the time runs from “" + r.Start + "” to “" + r.End + "”"
	}
	if fallback := r.TimeFallback + r.Fallback; fallback != "" {
		guessed[0] += " or else “" + fallback + "”"
	}
	if r.Event != "" {
		guessed = append(guessed, "the event is “"+r.Event+"”")
	}
	for _, name := range r.Covariates {
		guessed = append(guessed, "the treatment is “"+name+"”")
	}
	words := "Guessed from the columns' names: " + strings.Join(guessed, "; ") + "."
	if endpoints > 1 {
		words += fmt.Sprintf(" The file seems to have %d endpoints: choose one on the left.", endpoints)
	}
	return words
}

// noticesView shows each warning, and lists the other notes, folded away if
// there are more than mostOpen.
func (e dataEditor) noticesView(notices []document.Notice, mostOpen int) (objects []fyne.CanvasObject) {
	const mostShown = 30
	var remarks []string
	for _, notice := range notices {
		if notice.Level == document.Info && len(remarks) < mostShown {
			remarks = append(remarks, notice.Text)
		} else if notice.Level != document.Info && len(objects) < mostShown {
			objects = append(objects, ui.Notice(notice.Level, notice.Text))
		}
	}
	if remarks != nil {
		objects = append(objects, ui.Disclosure(document.Counted(len(remarks), "note")+" on the data", len(remarks) <= mostOpen, ui.Bullets(remarks...)))
	}
	return objects
}

func (p *dataPage) showTab() {
	t, c, tab := p.WS.Table(), p.WS.Cohort(), p.tabs.Current
	key := fmt.Sprint(tab)
	switch tab {
	case tabPreview:
		p.preview.refresh()
	case tabFilters:
		roles := p.WS.Roles()
		key += fmt.Sprint(roles.Filters, roles.OneRowPer, roles.KeepRepeats)
	case tabLeftOut:
		key += fmt.Sprintf("%p", c)
	}
	p.tab.show(t, key, func() []fyne.CanvasObject {
		switch tab {
		case tabColumns:
			return p.columnsTab()
		case tabFilters:
			return p.filtersTab()
		case tabLeftOut:
			return p.leftOutTab()
		case tabFile:
			return p.fileTab(func() {
				p.tab.table = nil
				p.showTab()
			})
		}
		return []fyne.CanvasObject{p.preview.content}
	})
}

func (p *dataPage) leftOutTab() []fyne.CanvasObject {
	switch c := p.WS.Cohort(); {
	case c == nil:
		return []fyne.CanvasObject{ui.Paragraph("The rows left out are listed here once the matter above is settled.")}
	case len(c.Excluded) == 0:
		return []fyne.CanvasObject{ui.Paragraph("No rows are left out. A row is left out only by a filter, as a repeat of a patient, or for a gap in the time, the event or a covariate that you ticked.")}
	default:
		return []fyne.CanvasObject{p.Blocks.View(report.Exclusions(c))}
	}
}
