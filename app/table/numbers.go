package table

import (
	"cmp"
	"fmt"
	"math"
	"slices"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/cell"
	"plateau/app/table/internal/grid"
)

func markOf(decimal Decimal) byte {
	return map[Decimal]byte{DecimalPoint: '.', DecimalComma: ','}[decimal]
}

func decimalOf(mark byte) Decimal {
	return map[byte]Decimal{'.': DecimalPoint, ',': DecimalComma}[mark]
}

// mark is the decimal mark that the column's own cells show, or 0.
func (s *census) mark() byte {
	switch {
	case s.comma > s.point:
		return ','
	case s.point > 0:
		return '.'
	}
	return 0
}

// usualMark is the decimal mark that the numeric columns agree on, or 0.
func (t *Table) usualMark(found []*census) (usual byte) {
	for i, c := range t.Columns {
		if mark := found[i].mark(); c.Kind == Number && mark != 0 {
			if usual != 0 && usual != mark {
				return 0
			}
			usual = mark
		}
	}
	return usual
}

// pointIsSafe reports whether values such as 1.234 can be taken as decimals with
// no other evidence. Semicolons suggest a country where the point marks
// thousands, and so does a mixture with whole numbers.
func (s *census) pointIsSafe(delimiter Delimiter) bool {
	return !s.eitherComma && (delimiter == Comma || delimiter != Semicolon && s.whole == 0)
}

func (c *Column) settleNumbers(found *census, usual, chosen byte) {
	c.mark = cmp.Or(chosen, found.mark(), usual, '.')
	if found.either > 0 {
		example := c.Raw(found.eitherRow)
		point, _ := cell.Number(example, '.')
		comma, _ := cell.Number(example, ',')
		switch {
		case cmp.Or(chosen, found.mark(), usual) == 0 && !found.pointIsSafe(c.table.Detected.Delimiter):
			c.doubt = &Question{Setting: AskDecimal, Column: c.Name, Choices: []string{string(DecimalPoint), string(DecimalComma)},
				Text: fmt.Sprintf("column %s has %s, which is %s if the decimal mark is a point and %s if it is a comma; say which it is",
					phrase.Quote(c.Name), c.Cite([]int{found.eitherRow}), grid.FormatNumber(point), grid.FormatNumber(comma))}
		case (c.mark == '.') == found.eitherComma:
			c.note("In column %s, %s was read as %s.", phrase.Quote(c.Name), phrase.Quote(example), grid.FormatNumber(max(point, comma)))
		}
	}
	switch revised := !c.table.Detected.AsVersion1; {
	case revised && found.holdsLengths():
		c.settleLengths(found)
	case revised && (found.kind() == Date || found.dates > 0 && c.showsCountsAsDates(found)):
		c.settleCounts(found)
	case c.values == nil || c.mark != '.' || found.comma+found.dates+found.words > 0:
		c.readValues(c.number)
	}
	c.blankDeclaredNumbers()
	if found.labelled > 0 && found.labelled < found.numbers {
		c.Notes = append(c.Notes, Note{Warning: true, Text: fmt.Sprintf("Column %s was read as numbers, but has value labels in %s. "+
			"If those are codes, declare them missing or make the column a category.", phrase.Quote(c.Name), phrase.Count(found.labelled, "cell"))})
	}
}

func (c *Column) number(text string, exact bool) (float64, bool) {
	if exact {
		return cell.Number(text, '.')
	}
	return cell.Number(text, c.mark)
}

// readValues fills in the values and the strays.
func (c *Column) readValues(read func(text string, exact bool) (float64, bool)) {
	if c.values == nil {
		c.values = make([]float64, c.table.Rows())
	}
	for row := range c.values {
		c.values[row] = math.NaN()
		text, exact := c.cell(row)
		if c.isGap(text, cell.Doubtful) {
			continue
		}
		if v, ok := read(text, exact); ok {
			c.values[row] = v
		} else {
			c.strays = append(c.strays, row)
		}
	}
}

// blankDeclaredNumbers makes the code 999 cover 999.0 too.
func (c *Column) blankDeclaredNumbers() {
	var codes []float64
	for _, code := range c.declared {
		if v, ok := c.typedNumber(code); ok {
			codes = append(codes, v)
		}
	}
	for row := 0; codes != nil && row < len(c.values); row++ {
		if slices.ContainsFunc(codes, func(code float64) bool { return c.isTyped(c.values[row], code) }) {
			c.values[row] = math.NaN()
		}
	}
}

// isTyped reports whether v is a number that the user typed, or what became of it
// in single precision on its way to the file: 99.9 as 99.90000152587891.
func (c *Column) isTyped(v, typed float64) bool {
	return v == typed || isWidened(v, typed) && !c.table.Detected.AsVersion1
}

// isWidened allows for an export that wrote only 15 digits.
func isWidened(v, typed float64) bool {
	return typed != math.Trunc(typed) && math.Abs(v-float64(float32(typed))) <= 1e-14*math.Abs(v)
}

// typedNumber reads a number that the user typed: as the preview shows numbers,
// or else as the file does.
func (c *Column) typedNumber(text string) (float64, bool) {
	if v, _, ok := cell.Plain(text, '.'); ok {
		return v, true
	}
	return cell.Number(text, cmp.Or(c.mark, '.'))
}

// Parse reads a value that the user typed for comparison with Values.
func (c *Column) Parse(text string) (float64, error) {
	text = grid.Trim(text)
	if c.Kind != Date {
		if v, ok := c.typedNumber(text); ok {
			if row := slices.IndexFunc(c.values, func(stored float64) bool { return c.isTyped(stored, v) }); row >= 0 {
				return c.values[row], nil
			}
			return v, nil
		}
		return 0, fmt.Errorf("column %s holds numbers, and %s is not one", phrase.Quote(c.Name), phrase.Quote(text))
	}
	if date, ok := cell.SplitDate(text); ok {
		if order, fixed := date.Fixed(); fixed {
			if v, ok := date.Seconds(order, c.table.Detected.FirstYear); ok {
				return v, nil
			}
		}
	}
	return 0, fmt.Errorf("column %s holds dates; write %s in the form 2015-06-25", phrase.Quote(c.Name), phrase.Quote(text))
}
