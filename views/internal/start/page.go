// Package start is the Start page.
package start

import (
	"path/filepath"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/theme"

	"plateau/app"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// recentOnStart leaves room for all the examples; the File menu lists the rest.
const recentOnStart = 4

// startPage offers a file to open, the recent files and the examples.
type startPage struct {
	env    *page.Env
	recent *fyne.Container
}

// New builds the page.
func New(env *page.Env) page.Page { return &startPage{env: env, recent: ui.StackWithGap(0)} }

func (p *startPage) RunDefault() { p.env.ChooseFileToOpen() }

func (p *startPage) Content() fyne.CanvasObject {
	env := p.env
	open := ui.Card("",
		ui.Row(ui.NewIcon(ui.IconOpen, theme.ColorNamePrimary, 28), ui.Heading("Open your study's data").Sized(18)),
		ui.Paragraph("One row for each patient, with the time followed and whether the event happened. "+
			"Excel, CSV, SPSS, Stata and SAS files are read as they are. Nothing leaves this computer.").Coloured(ui.ColourMuted),
		ui.Row(ui.PrimaryButton("Open a file…", env.ChooseFileToOpen), ui.QuietButton("Paste cells", theme.ContentPasteIcon(), env.PasteCells),
			ui.Hint("or drop a file here")),
		ui.Row(ui.Label("Only a published figure?").Coloured(ui.ColourMuted), ui.Link("Open its picture…", env.ChoosePicture), ui.Link("Paste it", env.PasteFigure)),
	)
	examples := ui.Columns(235)
	for _, example := range app.Examples() {
		examples.Objects = append(examples.Objects, exampleTile(example, func() { env.OpenExample(example) }))
	}
	return ui.Scroll(ui.Stack(
		ui.Columns(360, open, ui.Card("", ui.StackWithGap(6, ui.Heading("Recent"), p.recent))),
		ui.Row(ui.Heading("Examples").Unwrapped(), ui.Hint("One click opens the data and fits the models of its paper.")),
		examples,
	))
}

func exampleTile(example app.Example, open func()) fyne.CanvasObject {
	words := ui.StackWithGap(3,
		ui.Strong(example.Title).Sized(14),
		ui.Hint(example.Shows).Coloured(theme.ColorNamePrimary),
		ui.Paragraph(example.Summary),
	)
	credit := ui.Hint(example.Credit).Sized(11)
	return ui.NewTile(example.Title, ui.CardTile(), ui.Inset(14, 12, ui.Between(words, ui.Sized(0, 6, ui.Stack()), credit)), open)
}

func (p *startPage) Refresh(app.Change) {
	paths := p.env.RecentFiles()
	if len(paths) == 0 {
		ui.Replace(p.recent, ui.Paragraph("The files and projects that you open will be listed here.").Coloured(ui.ColourMuted))
		return
	}
	var tiles []fyne.CanvasObject
	for _, path := range paths[:min(len(paths), recentOnStart)] {
		icon := ui.IconData
		if app.IsProject(path) {
			icon = ui.IconFile
		}
		name := filepath.Base(path)
		row := ui.Row(ui.NewIcon(icon, ui.ColourMuted, 16), ui.Label(ui.Shorten(name, 32)), ui.Hint(ui.Shorten(filepath.Dir(path), 36)))
		tiles = append(tiles, ui.NewTile(name, ui.PlainTile(), ui.Inset(4, 3, row), func() { p.env.OpenPath(path) }))
	}
	ui.Replace(p.recent, tiles...)
}
