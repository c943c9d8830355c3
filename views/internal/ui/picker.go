package ui

import (
	"slices"
	"strings"
	"unicode"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"
	"golang.org/x/text/unicode/norm"

	"plateau/app/table"
)

// ColumnPicker is a drop-down list of columns that shows their types, and filters
// as one types. Options that name no column, such as "(none)", are listed as they are.
type ColumnPicker struct {
	widget.Select
	// Table holds the columns. It may be nil.
	Table *table.Table
}

// ColumnChoice is Choice for columns.
func ColumnChoice(t *table.Table, options []string, selected string, onChanged func(string)) *ColumnPicker {
	p := &ColumnPicker{Table: t}
	p.Options, p.Selected, p.OnChanged, p.PlaceHolder = options, selected, onChanged, "Choose…"
	p.ExtendBaseWidget(p)
	return p
}

// Tapped implements fyne.Tappable.
func (p *ColumnPicker) Tapped(*fyne.PointEvent) { p.open("") }

// TypedRune starts a search with the letter.
func (p *ColumnPicker) TypedRune(r rune) { p.open(strings.TrimSpace(string(r))) }

// TypedKey implements fyne.Focusable. The space bar comes as a rune.
func (p *ColumnPicker) TypedKey(event *fyne.KeyEvent) {
	switch event.Name {
	case fyne.KeyUp, fyne.KeyDown, fyne.KeyReturn, fyne.KeyEnter:
		p.open("")
	case fyne.KeyLeft, fyne.KeyRight:
		p.Select.TypedKey(event)
	default:
	}
}

// option is one line of an open picker.
type option struct {
	name, label, kind string
	key, text         string // the name, and all three, as a search sees them
}

func (p *ColumnPicker) options() []option {
	columns := map[string]*table.Column{}
	if p.Table != nil {
		for _, c := range p.Table.Columns {
			columns[c.Name] = c
		}
	}
	options := make([]option, len(p.Options))
	for i, name := range p.Options {
		o := option{name: name, key: searchable(name)}
		if c := columns[name]; c != nil {
			if o.kind = string(c.Kind); c.Label != name {
				o.label = c.Label
			}
		}
		o.text = o.key + " " + searchable(o.label)
		options[i] = o
	}
	return options
}

// searchable drops case and accents, and parts words by spaces.
func searchable(text string) string {
	return strings.Map(func(r rune) rune {
		switch {
		case unicode.Is(unicode.Mn, r):
			return -1
		case r == '_' || r == '.':
			return ' '
		}
		return unicode.ToLower(r)
	}, norm.NFD.String(text))
}

// matching keeps the options whose name or label holds every word typed, or whose
// type is that word. The very name comes first, and then the names that start with it.
func matching(options []option, typed string) []option {
	wanted := strings.TrimSpace(searchable(typed))
	words := strings.Fields(wanted)
	found := slices.DeleteFunc(slices.Clone(options), func(o option) bool {
		return slices.ContainsFunc(words, func(word string) bool { return !strings.Contains(o.text, word) && word != o.kind })
	})
	rank := func(o option) int {
		return slices.Index([]bool{o.key == wanted, strings.HasPrefix(o.key, wanted), strings.Contains(o.key, wanted), true}, true)
	}
	slices.SortStableFunc(found, func(a, b option) int { return rank(a) - rank(b) })
	return found
}
