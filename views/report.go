package views

import (
	"context"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/document/export"
)

const reportFailed = "The report could not be written"

func (s *shell) wordReportItem() *fyne.MenuItem {
	return s.shortcutItem("Write a Word report…", fyne.KeyR, 0, func() { s.writeReport(".docx") })
}

func (s *shell) webReportItem() *fyne.MenuItem {
	return s.shortcutItem("Write an HTML report…", fyne.KeyR, fyne.KeyModifierShift, func() { s.writeReport(".html") })
}

// writeReport asks where to write the report, suggesting this extension.
func (s *shell) writeReport(extension string) {
	if _, err := s.ws.Report(); err != nil {
		s.showError(reportFailed, err)
		return
	}
	if waiting := s.ws.Fitting(); waiting > 0 {
		s.ask("Fitting is not finished", "A report written now may lack "+document.Counted(waiting, "model")+".",
			answer{"Write it now", func() { s.chooseReportPath(extension) }}, answer{label: "Wait"})
		return
	}
	s.chooseReportPath(extension)
}

func (s *shell) chooseReportPath(extension string) {
	kind := fileKind{name: "Reports"}
	for _, format := range export.ReportFormats() {
		kind.extensions = append(kind.extensions, format.Extension)
	}
	data := s.ws.Source().Name
	name := strings.TrimSpace(strings.TrimSuffix(data, filepath.Ext(data)) + " report" + extension)
	s.chooseSavePath("Write the report", name, kind, func(path string) {
		report, err := s.ws.Report()
		if s.showError(reportFailed, err); err != nil {
			return
		}
		app.Start(s.ws, app.Job{Key: "save " + path, Label: "Writing the report", Lasting: true},
			func(ctx context.Context, task *app.Task) (string, error) {
				return path, report.Save(ctx, path, func(done float64) { task.Progress(done, "") })
			}, s.announceSaved(reportFailed))
	})
}
