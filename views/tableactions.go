package views

import (
	"cmp"
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/document/export"
	"plateau/plotting"
	"plateau/views/internal/richclip"
	"plateau/views/internal/ui"
)

// copyRich is a variable so that tests leave the real clipboard alone.
var copyRich = richclip.Write

// tableActions are the buttons that copy and export whatever a table holds when
// they are pressed.
func (s *shell) tableActions(table func() *document.Table) fyne.CanvasObject {
	var exportButton *widget.Button
	exportButton = ui.QuietButton("Export…", theme.DownloadIcon(), func() {
		menu := fyne.NewMenu("")
		for _, format := range export.TableFormats() {
			menu.Items = append(menu.Items, fyne.NewMenuItem(format.Name+" ("+format.Extension+")", func() {
				s.saveTable(table(), format)
			}))
		}
		widget.ShowPopUpMenuAtRelativePosition(menu, s.window.Canvas(), fyne.NewPos(0, exportButton.Size().Height), exportButton)
	})
	return ui.Row(ui.QuietButton("Copy", theme.ContentCopyIcon(), func() { s.copyTable(table()) }), exportButton)
}

func (s *shell) copyTable(table *document.Table) {
	text, html := export.Clipboard(table)
	if copyRich(text, html) == nil {
		s.announce("Copied the table. Paste it into Word or Excel.")
		return
	}
	s.program.Clipboard().SetContent(text)
	s.announce("Copied as text, which Excel pastes as cells. For Word, use Export.")
}

func (s *shell) saveTable(table *document.Table, format export.TableFormat) {
	name := app.FigureFileName(plotting.Figure{Key: cmp.Or(table.Title, "table")}) + format.Extension
	s.chooseSavePath("Export the table", name, fileKind{format.Name, []string{format.Extension}}, func(path string) {
		s.ws.SaveTable(path, table, format, s.announceSaved("The table could not be exported"))
	})
}

// announceSaved ends a job that writes a file.
func (s *shell) announceSaved(failure string) func(path string, err error) {
	return func(path string, err error) {
		if s.showError(failure, err); err == nil {
			s.announce("Saved " + filepath.Base(path) + " in " + filepath.Dir(path))
		}
	}
}
