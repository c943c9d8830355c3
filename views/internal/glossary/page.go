// Package glossary is the Help page.
package glossary

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/views/internal/blocks"
	"plateau/views/internal/help"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// helpPage is the glossary, with a search box.
type helpPage struct {
	search *widget.Entry
	groups *fyne.Container
	scroll *container.Scroll
}

// New builds the page.
func New(*page.Env) page.Page {
	p := &helpPage{search: widget.NewEntry(), groups: ui.Stack()}
	p.scroll = ui.Scroll(p.groups)
	p.search.PlaceHolder = "Search, such as AIC"
	p.search.OnChanged = p.show
	p.show("")
	return p
}

func (p *helpPage) Content() fyne.CanvasObject { return p.scroll }
func (*helpPage) Refresh(app.Change)           {}

func (p *helpPage) Actions() []fyne.CanvasObject {
	return []fyne.CanvasObject{ui.Sized(260, 0, p.search)}
}

func (p *helpPage) show(query string) {
	var cards []fyne.CanvasObject
	var columns *fyne.Container
	var group string
	for _, topic := range help.Search(query) {
		if topic.Group != group {
			group, columns = topic.Group, ui.Columns(420)
			cards = append(cards, ui.Card(group, columns))
		}
		columns.Objects = append(columns.Objects, ui.Stack(ui.Gutter(blocks.TopicView(topic))))
	}
	if cards == nil {
		cards = append(cards, ui.Card("", ui.Paragraph("Nothing has those words. Try one word, such as “cure” or “interval”.")))
	}
	ui.Replace(p.groups, cards...)
	p.scroll.ScrollToTop()
}
