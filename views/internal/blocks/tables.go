package blocks

import (
	"cmp"
	"context"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/document/export"
	"plateau/plotting"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/richclip"
	"plateau/views/internal/ui"
)

// CopyRich is a variable so that tests leave the real clipboard alone.
var CopyRich = richclip.Write

// TableActions are the buttons that copy and export whatever a table holds when
// they are pressed.
func (m *Blocks) TableActions(table func() *document.Table) fyne.CanvasObject {
	var exportButton *widget.Button
	exportButton = ui.QuietButton("Export…", theme.DownloadIcon(), func() {
		menu := fyne.NewMenu("")
		for _, format := range export.TableFormats() {
			menu.Items = append(menu.Items, fyne.NewMenuItem(format.Name+" ("+format.Extension+")", func() {
				m.saveTable(table(), format)
			}))
		}
		widget.ShowPopUpMenuAtRelativePosition(menu, m.Window.Canvas(), fyne.NewPos(0, exportButton.Size().Height), exportButton)
	})
	return ui.Row(ui.QuietButton("Copy", theme.ContentCopyIcon(), func() { m.copyTable(table()) }), exportButton)
}

func (m *Blocks) copyTable(table *document.Table) {
	text, html := export.Clipboard(table)
	// The system may take seconds to answer.
	app.Start(m.ws, app.Job{Key: "copy table", Label: "Copying the table", Independent: true},
		func(context.Context, *app.Task) (struct{}, error) { return struct{}{}, CopyRich(text, html) },
		func(_ struct{}, err error) {
			if err == nil {
				m.Announce("Copied the table. Paste it into Word or Excel.")
				return
			}
			m.Program.Clipboard().SetContent(text)
			m.Announce("Copied as text, which Excel pastes as cells. For Word, use Export.")
		})
}

func (m *Blocks) saveTable(table *document.Table, format export.TableFormat) {
	name := app.FigureFileName(plotting.Figure{Key: cmp.Or(table.Title, "table")}) + format.Extension
	m.ChooseSavePath("Export the table", name, dialogs.FileKind{Name: format.Name, Extensions: []string{format.Extension}}, func(path string) {
		m.ws.SaveTable(path, table, format, m.AnnounceSaved("The table could not be exported"))
	})
}
