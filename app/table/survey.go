package table

import (
	"math"
	"regexp"
	"slices"

	"plateau/app/table/internal/cell"
)

// census counts what the cells of a column could be.
type census struct {
	gapOf func(text string) cell.Gap

	numbers, dates, words int
	doubtful              int      // spellings that are gaps unless the column is text
	spellings             []string // the first few distinct words
	labelled              int      // numbers that have a value label

	point, comma int // numbers that can be read with only this decimal mark
	either       int // numbers such as 1,234, whose value depends on the mark
	eitherRow    int
	eitherComma  bool // whether one of those has a comma
	whole        int  // numbers with no mark

	calendar calendar

	// Of the words, these count the lengths of time, dates without a day, and numbers such as 6+.
	lengths        lengths
	months, pluses int
}

const fewSpellings = 3

// survey takes the census, and leaves in c.values the numbers as read with a
// decimal point, which is nearly always right and saves a second pass.
func (c *Column) survey() *census {
	found := &census{gapOf: c.gapOf}
	for row := range c.table.rows {
		text, exact := c.cell(row)
		v := math.NaN()
		if text != "" && (c.declared == nil || !c.isDeclared(text)) {
			v = found.add(text, exact, row)
		}
		if c.values == nil && found.numbers > 0 {
			c.values = gaps(c.table.Rows(), row)
		}
		if c.values != nil {
			c.values[row] = v
		}
		if c.labels != nil && !math.IsNaN(v) && c.labels[text] != "" {
			found.labelled++
		}
	}
	return found
}

// gaps returns n values of which the first few are NaN.
func gaps(n, first int) []float64 {
	values := make([]float64, n)
	for i := range first {
		values[i] = math.NaN()
	}
	return values
}

// add counts a cell and returns its value with a decimal point, or NaN.
func (s *census) add(text string, exact bool, row int) float64 {
	if len(text) == 1 && text[0]-'0' < 10 && !exact {
		s.whole++
		s.numbers++
		return float64(text[0] - '0')
	}
	v, decimals, plain := cell.Plain(text, '.')
	switch {
	case plain && exact:
	case plain && decimals < 0:
		s.whole++
	case plain && decimals != 3:
		s.point++
	default:
		return s.addUnusual(text, exact, row)
	}
	s.numbers++
	return v
}

func (s *census) addUnusual(text string, exact bool, row int) float64 {
	v, point := cell.Number(text, '.')
	other, comma := cell.Number(text, ',')
	switch {
	case !point && !comma:
		s.addText(text, row)
		return math.NaN()
	case exact:
	case !comma:
		s.point++
	case !point:
		s.comma++
		v = math.NaN()
	case v != other:
		if s.either++; s.either == 1 {
			s.eitherRow = row
		}
		s.eitherComma = s.eitherComma || math.Abs(v) > math.Abs(other)
	}
	s.numbers++
	return v
}

func (s *census) addText(text string, row int) {
	switch s.gapOf(text) {
	case cell.Missing, cell.Blank:
		return
	case cell.Doubtful:
		s.doubtful++
		return
	case cell.Present:
	}
	if date, ok := cell.SplitDate(text); ok && s.calendar.add(date, row) {
		s.dates++
		return
	}
	s.words++
	if len(s.spellings) <= fewSpellings && !slices.Contains(s.spellings, text) {
		s.spellings = append(s.spellings, text)
	}
	// A column that has shown itself to be text is spared the rest.
	const patience = 1000
	if s.words > patience+2*(s.lengths.count+s.months+s.pluses) {
		return
	}
	if length, ok := cell.ParseLength(text); ok {
		s.lengths.add(length)
	} else if _, ok := cell.MonthDate(text); ok {
		s.months++
	} else if _, plus, ok := cell.Unmark(text); ok && plus {
		s.pluses++
	}
}

// fewCategories is as many lengths of time or months as are more likely groups than measurements.
const fewCategories = 12

// detectKind also knows the numbers and dates that are spelled as something else.
func (c *Column) detectKind(found *census) Kind {
	kind := found.kind()
	nearlyAll := func(count int) bool { return count > 0 && 10*count >= 9*found.words && !c.HasAtMost(fewCategories) }
	switch {
	case c.table.Detected.AsVersion1:
	case kind == Date && c.showsCountsAsDates(found):
		return Number
	case kind == Number && found.words > 0 && !c.table.Detected.AsVersion2 && c.holdsCodes():
		return Category
	case kind != Category:
	case found.holdsLengths() && found.lengths.clocks < found.lengths.count && nearlyAll(found.lengths.count):
		return Number
	case nearlyAll(found.months):
		return Date
	}
	return kind
}

// subdivision matches a stage or grade such as 2a, 3C1 or IV.
var subdivision = regexp.MustCompile(`(?i)^(\d[a-c]|(i{1,3}|iv)[a-c]?|is)\d?$`)

// holdsCodes reports whether a column's few numbers are names among its words:
// a single number, as in 0, A, B and AB, or stages, as in 1, 2a and 2b.
func (c *Column) holdsCodes() bool {
	const longestCode = 4
	seen, numbers, stages, short := map[string]bool{}, 0, true, true
	for row := range c.table.Rows() {
		text := c.Raw(row)
		if seen[text] {
			continue
		}
		seen[text] = true
		if _, _, marked := cell.Unmark(text); marked || len(seen) > 2*fewCategories {
			return false
		}
		if _, isNumber := cell.Number(text, '.'); isNumber && !c.isDeclared(text) {
			numbers++
		} else if text != "" && !c.isGap(text, cell.Doubtful) {
			stages, short = stages && subdivision.MatchString(text), short && len(text) <= longestCode
		}
	}
	return stages || short && numbers == 1
}

// kind is what most of the cells are. A few phrases, however often repeated,
// do not turn many numbers or dates into categories.
func (s *census) kind() Kind {
	kind, count, others := Number, s.numbers, s.dates+s.words
	if s.dates > s.numbers {
		kind, count, others = Date, s.dates, s.numbers+s.words
	}
	switch {
	case count == 0, s.labelled == count && s.labelled > 0:
		return Category
	case count >= others, count >= 10 && len(s.spellings) <= fewSpellings:
		return kind
	}
	return Category
}
