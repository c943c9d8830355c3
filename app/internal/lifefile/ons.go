package lifefile

import (
	"context"
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/stats/lifetable"
)

var periodName = regexp.MustCompile(`^\s*(\d{4})(?:\s*(?:-|–|to)\s*(\d{4}))?\s*$`)

// period is a sheet named after the years that it covers.
type period struct {
	sheet string
	// year is the middle one, since the periods overlap.
	year int
}

func periodSheets(sheets []string) (periods []period) {
	for _, name := range sheets {
		if match := periodName.FindStringSubmatch(name); match != nil {
			first, _ := strconv.Atoi(match[1])
			last, _ := strconv.Atoi(match[2])
			periods = append(periods, period{name, (first + max(first, last)) / 2})
		}
	}
	return periods
}

// readONS reads a sheet for each period, with the sexes' tables side by side.
func (c *collection) readONS(ctx context.Context, name string, data []byte, periods []period) error {
	for _, p := range periods {
		t, err := table.Read(ctx, name, data, table.Options{Sheet: p.sheet, HeaderRow: 1}, nil)
		if err == nil {
			err = c.readPeriod(t, strconv.Itoa(p.year))
		}
		if err != nil {
			return fmt.Errorf("in sheet %s, %w", phrase.Quote(p.sheet), err)
		}
	}
	if strings.TrimSpace(periods[0].sheet) != strconv.Itoa(periods[0].year) {
		c.notes = append(c.notes, "Each period of the life table was taken for its middle year.")
	}
	return nil
}

func (c *collection) readPeriod(t *table.Table, year string) error {
	whole := sheetOf(t)
	header := 0
	for header < whole.rows && !ageNames.has(whole.cell(header, 0)) {
		header++
	}
	if header == whole.rows {
		return c.readColumns(whole, lifetable.Everyone, year)
	}
	if place := strings.Split(whole.names[0], ","); len(place) > 1 && strings.HasPrefix(strings.ToLower(place[0]), "national life table") {
		c.title, c.credit = strings.TrimSpace(place[1])+" national life tables", "Office for National Statistics (Open Government Licence v3.0)"
	}
	for _, b := range blocksOf(whole, header) {
		if err := c.readColumns(b.sheet(whole, header), b.sex, year); err != nil {
			return err
		}
	}
	return nil
}

// block is the columns of one sex.
type block struct {
	sex     string
	columns []int
}

// blocksOf starts a block under each heading that names a sex. Older editions give
// the ages once for both, and put the sex in the row of "Age", above "x".
func blocksOf(whole sheet, header int) (blocks []block) {
	for column := range whole.names {
		sex := lifetable.Everyone
		for row := max(header-1, 0); row <= header && sex == lifetable.Everyone; row++ {
			sex = sexInTitle(whole.cell(row, column))
		}
		if sex != lifetable.Everyone {
			blocks = append(blocks, block{sex: sex, columns: []int{0}})
		}
		if n := len(blocks); n > 0 && column > 0 {
			blocks[n-1].columns = append(blocks[n-1].columns, column)
		}
	}
	if blocks == nil {
		all := block{sex: lifetable.Everyone}
		for column := range whole.names {
			all.columns = append(all.columns, column)
		}
		return []block{all}
	}
	return blocks
}

func (b block) sheet(whole sheet, header int) sheet {
	if header+1 < whole.rows && ageNames.has(whole.cell(header+1, 0)) {
		header++
	}
	s := sheet{
		rows:   whole.rows - header - 1,
		cell:   func(row, column int) string { return whole.cell(header+1+row, b.columns[column]) },
		number: func(row int) int { return whole.number(header + 1 + row) },
	}
	for _, column := range b.columns {
		name := whole.cell(header, column)
		if name == "" && len(s.names) > 1 {
			break // One published sheet has someone's workings further right.
		}
		s.names = append(s.names, name)
	}
	return s
}
