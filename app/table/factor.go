package table

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"plateau/app/table/internal/cell"
	"plateau/app/table/internal/grid"
)

// Factor is a column seen as categories.
type Factor struct {
	// Levels are sorted: numbers by value, then text without regard to case.
	Levels []Level
	// Index holds each row's level, or -1 for a gap.
	Index []int32
	// Notes tell which spellings were merged.
	Notes []Note
}

// Level is one distinct value of a column.
type Level struct {
	Name string
	// Code is the value that the file stores, when Name is its label.
	Code  string
	Count int
}

// Unknown reports whether the level's name, such as "unknown", says that there
// is no value, although it can also serve as a category.
func (l Level) Unknown() bool { return cell.GapOf(l.Name) != cell.Present }

// Find returns the level that the user means by text, or -1.
func (f *Factor) Find(text string) int {
	if i := slices.IndexFunc(f.Levels, func(l Level) bool { return l.Name == tidy(text) }); i >= 0 {
		return i
	}
	wanted := levelKey(text)
	if i := slices.IndexFunc(f.Levels, func(l Level) bool { return levelKey(l.Name) == wanted }); i >= 0 {
		return i
	}
	typed, _, isNumber := cell.Plain(wanted, '.')
	return slices.IndexFunc(f.Levels, func(l Level) bool {
		v, ok := cell.Number(l.Name, '.')
		return l.Code != "" && levelKey(l.Code) == wanted || isNumber && ok && isWidened(v, typed)
	})
}

// Names lists the levels' names.
func (f *Factor) Names() []string {
	names := make([]string, len(f.Levels))
	for i, level := range f.Levels {
		names[i] = level.Name
	}
	return names
}

// levelKey is equal for spellings of one level, such as "Male" and "male ", or 1 and 1.0.
func levelKey(text string) string {
	if v, _, ok := cell.Plain(grid.Trim(text), '.'); ok {
		return grid.FormatNumber(v)
	}
	return strings.TrimSuffix(fold(text), ".")
}

// HasAtMost reports whether the column has at most n distinct spellings. It is
// quick even when Factor, which sorts them all, would not be.
func (c *Column) HasAtMost(n int) bool {
	var seen numbering
	for row := 0; row < c.table.Rows() && int(seen.count) <= n; row++ {
		seen.of(c.Raw(row))
	}
	return int(seen.count) <= n
}

// numbering numbers texts from 0 in the order that they come. Codes of one
// character, the commonest kind, skip the map.
type numbering struct {
	count int32
	short [256]int32 // one more than the number
	long  map[string]int32
}

func (n *numbering) of(text string) int32 {
	if len(text) == 1 {
		if n.short[text[0]] == 0 {
			n.count++
			n.short[text[0]] = n.count
		}
		return n.short[text[0]] - 1
	}
	number, known := n.long[text]
	if !known {
		if n.long == nil {
			n.long = map[string]int32{}
		}
		number, n.long[text] = n.count, n.count
		n.count++
	}
	return number
}

// Factor returns the column as categories, whatever its kind. The caller must
// not change the result.
func (c *Column) Factor() *Factor {
	c.factorOnce.Do(func() {
		spellings, index := c.spellings()
		c.factor = c.merge(spellings, index)
	})
	return c.factor
}

// spellings lists the distinct cells, and which of them each row holds.
func (c *Column) spellings() (distinct []Level, index []int32) {
	var seen numbering
	index = make([]int32, c.table.Rows())
	for row := range index {
		i := seen.of(c.Raw(row))
		if int(i) == len(distinct) {
			distinct = append(distinct, c.level(row))
		}
		distinct[i].Count++
		index[row] = i
	}
	return distinct, index
}

// level describes a cell; the name is empty for a gap.
func (c *Column) level(row int) Level {
	code := c.code(row)
	if label := tidy(c.labels[code]); label != "" && code != "" {
		return Level{Name: label, Code: code}
	}
	if c.Kind == Number && c.doubt == nil && math.Abs(c.values[row]) < 1e15 {
		return Level{Name: grid.FormatNumber(c.values[row])}
	}
	return Level{Name: tidy(code)}
}

// merge joins the spellings of each level under the commonest of them.
func (c *Column) merge(spellings []Level, index []int32) *Factor {
	f := &Factor{Index: index}
	groups, keepCase := map[string][]int{}, c.caseMatters(spellings, f)
	for i, spelling := range spellings {
		if spelling.Name != "" {
			key := levelKey(spelling.Name)
			if keepCase {
				key += capitals(spelling.Name)
			}
			groups[key] = append(groups[key], i)
		}
	}
	sorted := make([][]int, 0, len(groups))
	for _, group := range groups {
		slices.SortFunc(group, func(a, b int) int {
			return cmp.Or(spellings[b].Count-spellings[a].Count, strings.Compare(spellings[a].Name, spellings[b].Name))
		})
		sorted = append(sorted, group)
	}
	slices.SortFunc(sorted, func(a, b []int) int { return compareLevels(spellings[a[0]].Name, spellings[b[0]].Name) })

	levelOf := slices.Repeat([]int32{-1}, len(spellings))
	for _, group := range sorted {
		level := spellings[group[0]]
		level.Count = 0
		var others []string
		for _, i := range group {
			levelOf[i] = int32(len(f.Levels))
			level.Count += spellings[i].Count
			if name := spellings[i].Name; name != level.Name && !slices.Contains(others, name) {
				others = append(others, name)
			}
		}
		f.Levels = append(f.Levels, level)
		if others != nil {
			f.Notes = append(f.Notes, c.mergeNote(level.Name, others))
		}
	}
	for row, i := range index {
		index[row] = levelOf[i]
	}
	return f
}
