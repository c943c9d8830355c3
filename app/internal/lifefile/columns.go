package lifefile

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/internal/lists"
	"plateau/stats/lifetable"
)

// sheet is rows of text, with whatever titles and headings are above them.
type sheet struct {
	rows, columns int
	cell          func(row, column int) string
	// code gives the number behind a labelled cell.
	code func(row, column int) string
	// number gives a row's number in the file.
	number func(row int) int
}

// layout says where a sheet has what. A column is -1 if there is none.
type layout struct {
	sheet
	start, ages, sexes, years int
	// indicators says what each row's figure is, in the long form of the WHO and Eurostat.
	indicators int
}

// findLayout starts the data at the first age in a column that is named so, or that holds bands of ages.
func findLayout(s sheet) (l layout, found bool) {
	const mostHeadings = 40
	l = layout{sheet: s, ages: -1}
	for column := 0; column < s.columns && !found; column++ {
		named := false
		for row := range min(s.rows, mostHeadings) {
			text := s.cell(row, column)
			if _, isAge := parseAges(text); !isAge || row == 0 {
				named = named || ageName.MatchString(plain(text))
				continue
			}
			if _, err := strconv.ParseFloat(text, 64); named || err != nil && l.ages < 0 {
				l.start, l.ages, found = row, column, named
			}
			break
		}
	}
	if l.ages < 0 {
		return l, false
	}
	l.sexes = l.find(func(name, _ string) bool { return sexName.MatchString(name) })
	if l.sexes < 0 {
		l.sexes = l.find(func(_, first string) bool {
			return isOneSex(sexOf(first)) || sexOf(first) == lifetable.Everyone && len(first) > len("total")
		})
	}
	l.years = l.find(func(name, first string) bool { return yearName.MatchString(name) && first != "" })
	l.indicators = l.find(func(name, _ string) bool {
		return strings.HasPrefix(name, "indic") && name != "indicatorcode" || name == "ghodisplay" || name == "measure"
	})
	return l, true
}

// find returns the first column whose name and first cell match.
func (l layout) find(match func(name, first string) bool) int {
	for column := range l.columns {
		if column != l.ages && match(plain(l.name(column)), l.cell(l.start, column)) {
			return column
		}
	}
	return -1
}

// name is a column's lowest heading.
func (l layout) name(column int) (text string) {
	for row := l.start - 1; row >= max(0, l.start-2) && text == ""; row-- {
		text = l.cell(row, column)
	}
	return text
}

// heading is what the rows above a column say of it.
type heading struct {
	// key is the name without its sex, which the columns of one series share.
	key, sex string
	years    span
}

// headingOf lets a title or a merged cell cover the empty cells to its right.
func (l layout) headingOf(column int) (h heading) {
	for row := range l.start {
		text := ""
		for at := column; at >= 0 && text == ""; at-- {
			text = l.cell(row, at)
		}
		if years, ok := parseYears(text); ok {
			h.years = years
		} else if sex, _ := sexIn(text, len("men")); sex != "" || sexOf(text) == lifetable.Everyone {
			h.sex = cmp.Or(sex, lifetable.Everyone)
		}
	}
	if h.key = l.name(column); quantityOf(h.key) == other || len(wordsOf(h.key)) > 2 || plain(h.key) == "m" {
		sex, rest := sexIn(h.key, 1)
		h.key, h.sex = rest, cmp.Or(sex, h.sex)
	}
	return h
}

// entry is one figure of a file.
type entry struct {
	row         int
	sex, code   string
	years, ages span
	text        string
	value       float64 // NaN unless text is a number
}

// series is all the figures of one quantity, which may lie in a column for each sex or year.
type series struct {
	quantity
	key     string
	names   []string
	entries []entry
}

// allSeries takes the sex and the years of like where the sheet gives none.
func (l layout) allSeries(like entry) (found []*series, err error) {
	for column := range l.columns {
		h, name := l.headingOf(column), l.name(column)
		own := quantityOf(h.key)
		if own == other || name == "" || slices.Contains([]int{l.ages, l.sexes, l.years}, column) {
			continue
		}
		var s *series
		for row := l.start; row < l.rows; row++ {
			key, q := h.key, own
			if l.indicators >= 0 {
				name = l.cell(row, l.indicators)
				key += plain(name)
			}
			if s == nil || s.key != key {
				if l.indicators >= 0 && own == unnamed {
					q = quantityOf(name)
				}
				if !slices.ContainsFunc(found, func(s *series) bool { return s.key == key }) {
					found = append(found, &series{quantity: q, key: key})
				}
				s = found[slices.IndexFunc(found, func(s *series) bool { return s.key == key })]
				s.names = lists.AppendNew(s.names, name)
			}
			e := entry{sex: cmp.Or(h.sex, like.sex), years: cmp.Or(like.years, h.years)}
			if filled, err := l.read(&e, row, column); err != nil {
				return nil, err
			} else if filled {
				s.entries = append(s.entries, e)
			}
		}
	}
	return found, nil
}

func (l layout) read(e *entry, row, column int) (filled bool, err error) {
	e.row, e.text = l.number(row), l.cell(row, column)
	figure, _, _ := strings.Cut(e.text, " ") // Eurostat puts flags after it.
	if figure == "" || figure == ":" {
		return false, nil
	}
	if e.value, err = strconv.ParseFloat(strings.Replace(" "+figure, " 0,", " 0.", 1)[1:], 64); err != nil || math.IsInf(e.value, 0) {
		e.value = math.NaN()
	}
	var ok bool
	if e.ages, ok = parseAges(l.cell(row, l.ages)); !ok {
		return false, fmt.Errorf("row %d has the age %s; give whole years, such as 65, 1-4 or 110+", e.row, phrase.Quote(l.cell(row, l.ages)))
	}
	if l.sexes >= 0 {
		e.sex = sexOf(l.cell(row, l.sexes))
		if v, err := strconv.ParseFloat(l.code(row, l.sexes), 64); err == nil && fmt.Sprint(v) != e.sex {
			e.code = fmt.Sprint(v)
		}
	}
	if l.years < 0 {
		return true, nil
	}
	year := l.cell(row, l.years)
	if e.years, ok = parseYears(year); !ok {
		return false, fmt.Errorf("row %d has the year %s; give years in four digits, such as 1986", e.row, phrase.Quote(year))
	}
	return !strings.HasSuffix(year, "-"), nil
}

var errNoColumns = errors.New("it needs a column named age, and one named rate (or mx), qx or prob; sex and year are used if it has them")

// readSheet adds the first series that is human mortality, or else the first that is named so.
func (c *collection) readSheet(s sheet, like entry) error {
	l, found := findLayout(s)
	if !found {
		return errNoColumns
	}
	all, err := l.allSeries(like)
	if err != nil {
		return err
	}
	all = slices.DeleteFunc(all, func(s *series) bool { return s.quantity == other || s.entries == nil })
	slices.SortStableFunc(all, func(a, b *series) int { return cmp.Compare(a.quantity, b.quantity) })
	expectancies := &series{}
	for n := len(all); n > 0 && all[n-1].quantity == expectancy; n-- {
		expectancies, all = all[n-1], all[:n-1]
	}
	if len(all) == 0 {
		return errNoColumns
	}
	for _, s := range all {
		if l.sexes < 0 && slices.ContainsFunc(s.entries, func(e entry) bool { return isOneSex(e.sex) }) { // A column of totals is not needed.
			s.entries = slices.DeleteFunc(s.entries, func(e entry) bool { return e.sex == lifetable.Everyone })
		}
		s.settleBands()
		if r, human := s.interpret(); human {
			return c.addSeries(s, r, expectancies)
		}
	}
	r, _ := all[0].interpret()
	if p := all[0].profile(r); p.falls() {
		return fmt.Errorf("%s falls with age, so it is not mortality; give a column of death rates (mx) or of chances of dying (qx)", phrase.Quoted(all[0].names, 2))
	}
	return c.addSeries(all[0], r, expectancies)
}

// settleBands knows bands that end where the next begins, as 0-1 and 1-2 do,
// and those that are named by their first age alone, as 0, 1, 5 and 10 are.
func (s *series) settleBands() {
	var starts, ends [oldestAge + 1]bool
	for _, e := range s.entries {
		starts[e.ages.first] = true
		ends[e.ages.last] = ends[e.ages.last] || e.ages.last > e.ages.first
	}
	var firsts []int
	overlap, abridged := false, !slices.Contains(ends[:], true)
	for age, start := range starts {
		if start {
			firsts = append(firsts, age)
			overlap, abridged = overlap || ends[age], abridged && (age == 1 || age%5 == 0)
		}
	}
	for i := range s.entries {
		switch ages := &s.entries[i].ages; {
		case overlap && ages.last > ages.first:
			ages.last--
		case abridged && len(firsts) > 3 && ages.first == firsts[len(firsts)-1]:
			ages.open = true
		case abridged && len(firsts) > 3:
			ages.last = min(firsts[slices.Index(firsts, ages.first)+1]-1, ages.first+9)
		}
	}
}
