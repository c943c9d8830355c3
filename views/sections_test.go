package views

import (
	"context"
	"errors"
	"testing"

	"plateau/app/document"
	"plateau/views/internal/blocks"
	"plateau/views/internal/ui"
)

func shownSections(t *testing.T) (*tester, *blocks.Sections) {
	t.Helper()
	u := newTester(t)
	view := u.Blocks.NewSections()
	u.display(ui.Scroll(view.Content), nil)
	return u, view
}

func TestSectionsShowEveryBlockAndPageLongTables(t *testing.T) {
	u, view := shownSections(t)
	table := document.NewTable("Powers", "Name", "Value", "Share (95% interval)")
	for i := range 60 {
		table.AddRow(document.Text("row "+document.Count(i+1).Text), document.Number(float64(i*i*i)/7),
			document.Interval(document.Percent, 0.5, 0.4, 0.6))
	}
	view.Show(document.Section{Title: "Answer", Blocks: []document.Block{
		document.Headline{Text: "Cured: 64%", Detail: "of <b>all</b> patients"},
		document.Notice{Level: document.Caution, Text: "Follow-up is short."},
		document.List{"first", "second"}, document.Code("plateau fit"), table,
	}})
	u.see("Answer", "Cured: 64%", "of <b>all</b> patients", "Follow-up is short.", "second", "plateau fit", "row 25", "Rows 1 to 25 of 60")
	u.seeNo("row 26")
	u.screenshot("sections")
	u.tap("Next")
	u.tap("Next")
	u.see("row 60", "Rows 51 to 60 of 60")
}

func TestOnlyTheLatestLoadIsShown(t *testing.T) {
	u, view := shownSections(t)
	view.Load("First", func(ctx context.Context) ([]document.Section, error) {
		<-ctx.Done()
		return []document.Section{{Blocks: []document.Block{document.Paragraph("superseded")}}}, nil
	})
	view.Load("Second", func(context.Context) ([]document.Section, error) { return nil, errors.New("too few events") })
	u.WS.Wait()
	u.see("Too few events.")
	u.seeNo("superseded")
}
