package views

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2/widget"

	"plateau/app/document"
	"plateau/views/internal/blocks"
)

func (u *tester) showGroupsTable() {
	table := document.NewTable("Events by group", "Group", "Cured")
	table.AddRow(document.Text("=1+1"), document.Percent(0.64486))
	u.Window.SetContent(u.Blocks.View(table))
}

func TestCopyingATableOffersCellsOrElseText(t *testing.T) {
	u := newTester(t)
	u.showGroupsTable()
	system := blocks.CopyRich
	t.Cleanup(func() { blocks.CopyRich = system })
	var offered string
	blocks.CopyRich = func(_, html string) error {
		offered = html
		return errors.New("no clipboard")
	}
	u.tap("Copy")
	if !strings.Contains(offered, ">64.5%</td>") {
		t.Errorf("offered %q", offered)
	}
	if got, want := u.Program.Clipboard().Content(), "Group\tCured\n'=1+1\t64.5%\n"; got != want {
		t.Errorf("copied %q, want %q", got, want)
	}
}

func TestExportingATable(t *testing.T) {
	u := newTester(t)
	u.showGroupsTable()
	u.tap("Export…")
	menu := findAll[*widget.PopUpMenu](u)[0]
	for range 3 { // CSV is third
		menu.ActivateNext()
	}
	menu.TriggerLast()
	path := filepath.Join(t.TempDir(), "groups")
	u.saveAs(path)
	if got, err := os.ReadFile(path + ".csv"); err != nil || string(got) != "Group,Cured\n'=1+1,0.64486\n" {
		t.Errorf("wrote %q, %v", got, err)
	}
}
