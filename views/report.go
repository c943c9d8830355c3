package views

import (
	"context"
	"path/filepath"
	"strings"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/document/export"
	"plateau/views/internal/dialogs"
)

const reportFailed = "The report could not be written"

func (s *shell) wordReportItem() *fyne.MenuItem {
	return s.shortcutItem("Write a Word report…", fyne.KeyR, 0, func() { s.WriteReport(".docx") })
}

func (s *shell) webReportItem() *fyne.MenuItem {
	return s.shortcutItem("Write an HTML report…", fyne.KeyR, fyne.KeyModifierShift, func() { s.WriteReport(".html") })
}

// WriteReport asks where to write the report, suggesting this extension.
func (s *shell) WriteReport(extension string) {
	if _, err := s.WS.Report(); err != nil {
		s.ShowError(reportFailed, err)
		return
	}
	if waiting := s.WS.Fitting(); waiting > 0 {
		s.Ask("Fitting is not finished", "A report written now may lack "+document.Counted(waiting, "model")+".",
			dialogs.Answer{Label: "Write it now", Action: func() { s.chooseReportPath(extension) }}, dialogs.Answer{Label: "Wait"})
		return
	}
	s.chooseReportPath(extension)
}

func (s *shell) chooseReportPath(extension string) {
	kind := dialogs.FileKind{Name: "Reports"}
	for _, format := range export.ReportFormats() {
		kind.Extensions = append(kind.Extensions, format.Extension)
	}
	data := s.WS.Source().Name
	name := strings.TrimSpace(strings.TrimSuffix(data, filepath.Ext(data)) + " report" + extension)
	s.ChooseSavePath("Write the report", name, kind, func(path string) {
		report, err := s.WS.Report()
		if s.ShowError(reportFailed, err); err != nil {
			return
		}
		report.Explored = s.Evidence.Groups().Exploration
		app.Start(s.WS, app.Job{Key: "save " + path, Label: "Writing the report", Lasting: true},
			func(ctx context.Context, task *app.Task) (string, error) {
				return path, report.Save(ctx, path, func(done float64) { task.Progress(done, "") })
			}, s.AnnounceSaved(reportFailed))
	})
}
