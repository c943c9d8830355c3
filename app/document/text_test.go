package document

import (
	"strings"
	"testing"
)

func TestWriteText(t *testing.T) {
	table := NewTable("Groups", "Group", "Events")
	table.AddRow(Text("男性"), Count(41))
	table.AddRow(Text("a\nb\x1b[2J"), Count(6))
	table.AddRow(Text("short"))
	table.Note = "Small print."
	var out strings.Builder
	err := WriteText(&out, Section{Title: "Only figures"}, Section{Title: "Result", Blocks: []Block{
		Headline{Text: "Cured: 64.5%"}, table, Notice{Caution, "Mind."}, List{"one", "two"}, Code("plateau fit"),
	}})
	want := `Result
======

Cured: 64.5%

Groups
Group    Events
-------  ------
男性         41
a b�[2J       6
short
Small print.

Caution: Mind.

- one
- two

    plateau fit
`
	if err != nil || out.String() != want {
		t.Errorf("got %v\n%s\nwant\n%s", err, &out, want)
	}
}
