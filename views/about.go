package views

import (
	"fmt"
	"runtime"
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"plateau/app"
	"plateau/assets"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/ui"
)

func (s *shell) showAbout() {
	sheets := []func() fyne.CanvasObject{aboutModels, aboutData, aboutLicences}
	scroll := container.NewVScroll(ui.Stack())
	scroll.SetMinSize(fyne.NewSize(0, 330))
	show := func(i int) {
		scroll.Content = ui.Stack(ui.Gutter(sheets[i]()))
		scroll.ScrollToTop()
		scroll.Refresh()
	}
	show(0)
	s.ShowDialog("About Plateau", 680, ui.Stack(
		ui.Row(logo(48), ui.Grow(ui.StackWithGap(2,
			ui.Strong("A workbench for cure-rate survival models"),
			ui.Hint(fmt.Sprintf("Version %s for %s/%s. Free software under the MIT licence, with no warranty.", app.Version, runtime.GOOS, runtime.GOARCH)),
		))),
		ui.NewTabs([]string{"The models", "Example data", "Licences"}, show),
		scroll,
	), dialogs.Answer{Label: "Close"})
}

func aboutModels() fyne.CanvasObject {
	return ui.Stack(
		ui.Paragraph("Plateau fits the models of three papers, as special cases of one. Please cite those that you use."),
		ui.Bullets(
			"Pescim, Suzuki, Cordeiro and Ortega. The destructive zero-inflated power series cure rate models for carcinogenesis studies.",
			"Louzada, Ramos, de Souza, Oyeneyin and Perdoná. On the unification of zero-adjusted cure survival models.",
			"Nasir, Jamal, Chesneau and Shah (2019). A new compounded four-parameter lifetime model: properties, cure rate model and applications. hal-01902847v2.",
		),
	)
}

func aboutData() fyne.CanvasObject {
	list := ui.Stack()
	for _, example := range app.Examples() {
		list.Objects = append(list.Objects, ui.StackWithGap(2, ui.Strong(example.Title), ui.Paragraph(example.Credit+" "+example.Terms)))
	}
	return list
}

func aboutLicences() fyne.CanvasObject {
	notices := assets.Notices()
	var titles []string
	for _, notice := range notices {
		titles = append(titles, notice.Title)
	}
	text := ui.Hint(notices[0].Text)
	choice := ui.Choice(titles, titles[0], func(title string) { text.SetText(notices[slices.Index(titles, title)].Text) })
	return ui.Stack(ui.Field("Plateau, its fonts and the libraries in it", "", choice), text)
}
