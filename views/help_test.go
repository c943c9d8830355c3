package views

import (
	"io/fs"
	"slices"
	"strings"
	"testing"

	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/widget"

	"plateau/docs"
	"plateau/views/internal/help"
	"plateau/views/internal/page"
)

func TestHelpShowsEveryPageOfTheGuideWithItsPictures(t *testing.T) {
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
		if want := strings.Count(string(p.Source), "!["); pictures != want {
			t.Errorf("%s shows %d of its %d pictures", p.Path, pictures, want)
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

func TestHelpFindsTheWordsThatPeopleSearchFor(t *testing.T) {
	u := newTester(t)
	u.visit(page.Help)
	for query, title := range map[string]string{
		"univariable": "Which factors", "multivariable": "Which factors", "forest": "Which factors", "competing": "remission", "sample size": "How many patients",
	} {
		findAll[*widget.Entry](u)[0].SetText(query)
		u.see("In the guide")
		if !slices.ContainsFunc(help.SearchGuide(query), func(p help.Passage) bool { return strings.Contains(p.Page.Title, title) }) {
			t.Errorf("%q does not find the page on %q", query, title)
		}
	}
}
