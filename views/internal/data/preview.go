package data

import (
	"fmt"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app/document"
	"plateau/app/report"
	"plateau/app/table"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// The size of a page of the preview.
const previewRows, previewColumns = 10, 40

// dataPreview shows one page of the table at a time, however large that is.
type dataPreview struct {
	env     *page.Env
	content fyne.CanvasObject

	firstRow, firstColumn int
	view                  *ui.Table
	position              *ui.Text
	previous, next, more  *widget.Button
}

func newDataPreview(env *page.Env) *dataPreview {
	p := &dataPreview{env: env, view: ui.NewTable(document.NewTable("")), position: ui.Hint("")}
	p.view.Unwrapped = true
	turn := func(rows, columns int) func() {
		return func() {
			p.firstRow, p.firstColumn = p.firstRow+rows, p.firstColumn+columns
			p.refresh()
		}
	}
	p.previous = ui.QuietButton("Previous", theme.NavigateBackIcon(), turn(-previewRows, 0))
	p.next = ui.QuietButton("Next", theme.NavigateNextIcon(), turn(previewRows, 0))
	p.next.IconPlacement = widget.ButtonIconTrailingText
	p.more = ui.QuietButton("More columns", nil, turn(0, previewColumns))
	jump := widget.NewEntry()
	jump.SetPlaceHolder("Go to row")
	jump.OnChanged = func(text string) {
		if number, err := ui.ParseNumber(text); err == nil {
			p.firstRow = env.WS.Table().RowAt(int(min(number, 1e9)))
			p.refresh()
		}
	}
	p.content = ui.StackWithGap(4, p.view, ui.Row(p.position, p.more, ui.Sized(100, 0, jump), p.previous, p.next))
	return p
}

func (p *dataPreview) refresh() {
	t := p.env.WS.Table()
	p.firstRow = max(0, min(p.firstRow, t.Rows()-1))
	if p.firstColumn >= len(t.Columns) {
		p.firstColumn = 0
	}
	end := min(p.firstRow+previewRows, t.Rows())
	columns := p.columnsInOrder()[p.firstColumn:min(p.firstColumn+previewColumns, len(t.Columns))]
	p.view.SetTable(report.Preview(t, p.env.WS.Cohort(), columns, p.firstRow, end))
	p.position.SetText(fmt.Sprintf("Rows %s to %s, numbered as in the file; the last is %s",
		document.Count(t.RowNumber(p.firstRow)), document.Count(t.RowNumber(end-1)), document.Count(t.RowNumber(t.Rows()-1))))
	ui.EnableIf(p.previous, p.firstRow > 0)
	ui.EnableIf(p.next, end < t.Rows())
	ui.ShowIf(p.more, len(t.Columns) > previewColumns)
}

// columnsInOrder brings the columns in use to the front of a wide table, where they can be seen.
func (p *dataPreview) columnsInOrder() []*table.Column {
	const fitting = 8
	all, r := p.env.WS.Table().Columns, p.env.WS.Roles()
	if len(all) <= fitting {
		return all
	}
	used := r.Columns()
	rank := func(c *table.Column) int {
		if i := slices.Index(used, c.Name); i >= 0 {
			return i
		}
		return len(used)
	}
	return slices.SortedStableFunc(slices.Values(all), func(a, b *table.Column) int { return rank(a) - rank(b) })
}
