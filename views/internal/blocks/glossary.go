package blocks

import (
	"fyne.io/fyne/v2"

	"plateau/views/internal/help"
	"plateau/views/internal/ui"
)

// TopicView shows an entry of the glossary.
func TopicView(topic help.Topic) fyne.CanvasObject {
	return ui.StackWithGap(2, ui.Strong(topic.Title), ui.Paragraph(topic.Text).Coloured(ui.ColourMuted))
}

// ColumnHelp is a button that explains those of a table's columns that the
// glossary knows. It is hidden if there are none.
func ColumnHelp(table *ui.Table) fyne.CanvasObject {
	button := ui.HelpButtonFor("these columns", func() fyne.CanvasObject {
		list := ui.Stack()
		for _, topic := range help.ForHeadings(table.Data().Columns) {
			list.Objects = append(list.Objects, TopicView(topic))
		}
		return list
	})
	update := func() { ui.ShowIf(button, len(help.ForHeadings(table.Data().Columns)) > 0) }
	table.OnTableSet = update
	update()
	return button
}
