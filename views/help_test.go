package views

import (
	"io/fs"
	"testing"

	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"plateau/docs"
	"plateau/views/internal/help"
	"plateau/views/internal/page"
)

func TestHelpShowsEveryPageOfTheGuideWithItsPicture(t *testing.T) {
	u := newTester(t)
	u.visit(page.Help)
	files, _ := fs.Glob(docs.Manual, "guide/*.md")
	if len(help.Guide()) != len(files) {
		t.Errorf("%d pages of %q", len(help.Guide()), files)
	}
	for _, p := range help.Guide() {
		u.tap(p.Title)
		u.seeNo("**")
		u.seeNo("](")
		pictures := 0
		for _, picture := range findAll[*canvas.Image](u) {
			if picture.Size().Width > 400 && picture.Size().Height > 100 {
				pictures++
			}
		}
		if pictures == 0 {
			t.Errorf("%s shows no picture", p.Path)
		}
	}
}

func TestASearchLeadsToTheGuideAndALinkToTheReference(t *testing.T) {
	u := newTester(t)
	u.visit(page.Help)
	u.tap("Glossary")
	u.see("Akaike weight")
	findAll[*widget.Entry](u)[0].SetText("journal BLACK white")
	u.see("In the guide")
	u.tap("How do I make a figure for a journal?")
	u.tap("Figures")
	u.see("Reading a figure")
}
