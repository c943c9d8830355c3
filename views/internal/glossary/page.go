// Package glossary is the Help page: the guide, and the glossary.
package glossary

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/views/internal/blocks"
	"plateau/views/internal/help"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// helpPage shows a page of the manual, the glossary, or what a search finds in both.
type helpPage struct {
	search   *widget.Entry
	contents *fyne.Container
	// entries are by the page's path, which for the glossary is empty.
	entries map[string]*ui.Tile
	body    *fyne.Container
	scroll  *container.Scroll
}

// New builds the page.
func New(*page.Env) page.Page {
	p := &helpPage{search: widget.NewEntry(), body: ui.Stack(), contents: ui.StackWithGap(2), entries: map[string]*ui.Tile{}}
	p.scroll = ui.Scroll(p.body)
	p.search.PlaceHolder = "Search, such as sample size"
	p.search.OnChanged = p.find
	guide := help.Guide()
	for _, entry := range append(guide, help.Page{Title: "Glossary"}, help.Page{Path: "README.md", Title: "The whole manual"}) {
		p.entries[entry.Path] = ui.NewTile(entry.Title, ui.PlainTile(), ui.Inset(8, 6, ui.Paragraph(entry.Title)), func() { p.open(entry.Path, "") })
		p.contents.Add(p.entries[entry.Path])
	}
	p.open(guide[0].Path, "")
	return p
}

func (p *helpPage) Content() fyne.CanvasObject {
	return ui.Beside(ui.Sized(210, 0, container.NewVScroll(ui.Inset(12, 2, p.contents))), p.scroll)
}

func (*helpPage) Refresh(app.Change) {}

func (p *helpPage) Actions() []fyne.CanvasObject {
	return []fyne.CanvasObject{ui.Sized(260, 0, p.search)}
}

func (p *helpPage) open(name, anchor string) {
	p.search.Text = ""
	p.search.Refresh()
	manual, ok := help.Read(name)
	if !ok {
		p.find("")
		return
	}
	view := &pageView{Page: manual, follow: p.open, headings: map[string]fyne.CanvasObject{}}
	p.show(p.entries[name], ui.Card("", view.blocks(manual.Root)))
	if heading := view.headings[anchor]; heading != nil {
		p.scroll.ScrollToOffset(fyne.NewPos(0, heading.Position().Y))
	}
}

func (p *helpPage) show(chosen *ui.Tile, cards ...fyne.CanvasObject) {
	for _, entry := range p.entries {
		entry.SetSelected(entry == chosen)
	}
	ui.Replace(p.body, cards...)
	p.scroll.Refresh()
	p.scroll.ScrollToTop()
}

// find shows the whole glossary for an empty query.
func (p *helpPage) find(query string) {
	var cards []fyne.CanvasObject
	var columns *fyne.Container
	var group string
	for _, topic := range help.Search(query) {
		if topic.Group != group {
			group, columns = topic.Group, ui.Columns(380)
			cards = append(cards, ui.Card(group, columns))
		}
		columns.Objects = append(columns.Objects, ui.Stack(ui.Gutter(blocks.TopicView(topic))))
	}
	if strings.TrimSpace(query) == "" {
		p.show(p.entries[""], cards...)
		return
	}
	passages := ui.StackWithGap(2)
	for _, found := range help.SearchGuide(query) {
		title := strings.TrimSuffix(found.Page.Title+" › "+found.Heading, " › "+found.Page.Title)
		text := ui.StackWithGap(2, ui.Strong(title), ui.Paragraph(found.Text).Coloured(ui.ColourMuted))
		passages.Add(ui.NewTile(title, ui.PlainTile(), ui.Inset(8, 6, text), func() { p.open(found.Page.Path, help.Anchor(found.Heading)) }))
	}
	if len(passages.Objects) > 0 {
		cards = append([]fyne.CanvasObject{ui.Card("In the guide", passages)}, cards...)
	}
	if cards == nil {
		cards = append(cards, ui.Card("", ui.Paragraph("Nothing has those words. Try one word, such as “cure” or “interval”.")))
	}
	p.show(nil, cards...)
}
