package views

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/views/internal/help"
	"plateau/views/internal/ui"
)

// helpPage is the glossary, with a search box.
type helpPage struct {
	search *widget.Entry
	groups *fyne.Container
	scroll *container.Scroll
}

func newHelpPage(*shell) page {
	p := &helpPage{search: widget.NewEntry(), groups: ui.Stack()}
	p.scroll = ui.Scroll(p.groups)
	p.search.PlaceHolder = "Search, such as AIC"
	p.search.OnChanged = p.show
	p.show("")
	return p
}

func (p *helpPage) content() fyne.CanvasObject { return p.scroll }
func (*helpPage) refresh(app.Change)           {}

func (p *helpPage) actions() []fyne.CanvasObject {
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
		columns.Objects = append(columns.Objects, ui.Stack(gutter(topicView(topic))))
	}
	if cards == nil {
		cards = append(cards, ui.Card("", ui.Paragraph("Nothing has those words. Try one word, such as “cure” or “interval”.")))
	}
	ui.Replace(p.groups, cards...)
	p.scroll.ScrollToTop()
}

// gutter keeps running text clear of whatever is on its right.
func gutter(text fyne.CanvasObject) fyne.CanvasObject {
	return ui.Row(ui.Grow(text), ui.Sized(ui.Gap, 0, ui.Stack()))
}

func topicView(topic help.Topic) fyne.CanvasObject {
	return ui.StackWithGap(2, ui.Strong(topic.Title), ui.Paragraph(topic.Text).Coloured(ui.ColourMuted))
}

// columnHelp is a button that explains those of a table's columns that the
// glossary knows. It is hidden if there are none.
func columnHelp(table *ui.Table) fyne.CanvasObject {
	button := ui.HelpButtonFor("these columns", func() fyne.CanvasObject {
		list := ui.Stack()
		for _, topic := range help.ForHeadings(table.Data().Columns) {
			list.Objects = append(list.Objects, topicView(topic))
		}
		return list
	})
	update := func() { ui.ShowIf(button, len(help.ForHeadings(table.Data().Columns)) > 0) }
	table.OnTableSet = update
	update()
	return button
}
