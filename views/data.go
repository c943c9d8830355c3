package views

import (
	"fmt"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/app/table"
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
type dataEditor struct{ *shell }

func (e dataEditor) editRoles(edit func(*cohort.Roles)) {
	roles := e.ws.Roles()
	edit(&roles)
	e.ws.SetRoles(roles)
}

// editOptions calls failed, unless it is nil, if the file cannot be read that way.
func (e dataEditor) editOptions(edit func(*table.Options), failed func()) {
	options := e.ws.Source().Options.Clone()
	edit(&options)
	e.ws.SetOptions(options, func(err error) {
		if err != nil && failed != nil {
			failed()
		}
		e.showError("The file cannot be read that way", err)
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

func newDataPage(s *shell) page {
	e := dataEditor{s}
	p := &dataPage{dataEditor: e, roles: newRolesForm(e), preview: newDataPreview(s), verdict: ui.Stack(), tab: newRebuilt()}
	p.tabs = ui.NewTabs([]string{"Preview", "Column types", "Filters", "Rows left out", "How it was read"}, func(int) { p.showTab() })
	return p
}

func (p *dataPage) content() fyne.CanvasObject {
	p.body = ui.Stack(p.verdict, ui.Card("", p.tabs, p.tab.box))
	return ui.Sidebar(320, p.roles.content, p.body)
}

func (p *dataPage) actions() []fyne.CanvasObject {
	return []fyne.CanvasObject{ui.QuietButton("Paste cells", theme.ContentPasteIcon(), p.pasteCells)}
}

func (p *dataPage) runDefault() {
	if p.ws.Cohort() != nil {
		p.goTo(pageExplore)
	}
}

func (p *dataPage) refresh(changed app.Change) {
	if changed.Has(app.DataChanged) {
		p.roles.refresh()
		p.showVerdict()
		p.showTab()
		p.body.Refresh()
	}
}

func (p *dataPage) showVerdict() {
	c := p.ws.Cohort()
	if c == nil {
		ui.Replace(p.verdict, p.problemNotice(p.ws.CohortError()))
		return
	}
	detail := report.RowsUsed(c) + " in use. " + report.Detected(c.Table()) + "."
	if p.ws.Source().Synthetic {
		detail = "Synthetic data. " + detail
	}
	objects := []fyne.CanvasObject{ui.StackWithGap(4,
		ui.Row(ui.Heading(c.Summary()).Sized(ui.SizeHeadline), p.linkTo("Fit models", pageModels), ui.PrimaryButton("Explore these data", p.runDefault)),
		ui.Hint(detail),
	)}
	objects = append(objects, noticesView(report.CohortNotices(c), 1)...)
	ui.Replace(p.verdict, ui.Card("", objects...))
}

// noticesView shows each warning, and lists the other notes, folded away if
// there are more than mostOpen.
func noticesView(notices []document.Notice, mostOpen int) (objects []fyne.CanvasObject) {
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
	t, c, tab := p.ws.Table(), p.ws.Cohort(), p.tabs.Current
	key := fmt.Sprint(tab)
	switch tab {
	case tabPreview:
		p.preview.refresh()
	case tabFilters:
		key += fmt.Sprint(p.ws.Roles().Filters)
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
	switch c := p.ws.Cohort(); {
	case c == nil:
		return []fyne.CanvasObject{ui.Paragraph("The rows left out are listed here once the matter above is settled.")}
	case len(c.Excluded) == 0:
		return []fyne.CanvasObject{ui.Paragraph("No rows are left out. A row is left out only by a filter, or for a gap in the time, the event or a covariate that you ticked.")}
	default:
		return []fyne.CanvasObject{p.blockView(report.Exclusions(c))}
	}
}

// pasteCells opens the cells on the clipboard as the data.
func (s *shell) pasteCells() {
	text := s.program.Clipboard().Content()
	if !strings.ContainsAny(strings.TrimSpace(text), "\r\n") {
		s.ask("There are no cells to paste", "In your spreadsheet, select the table with its row of names and copy it. Then paste it here.", answer{label: "OK"})
		return
	}
	s.replaceWork(func() {
		s.ws.OpenData(app.Source{Name: "Pasted cells", Bytes: []byte(text)}, nil, func(err error) {
			s.showError("The cells could not be read", err)
			if err == nil {
				s.goTo(pageData)
			}
		})
	})
}
