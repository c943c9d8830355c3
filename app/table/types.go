package table

import (
	"cmp"
	"context"
	"math"
	"sync"

	"plateau/app/internal/phrase"
	"plateau/app/table/internal/grid"
	"plateau/internal/parallel"
)

// habits are the conventions that a file's unambiguous columns agree on. They
// settle the columns that are ambiguous by themselves.
type habits struct {
	mark  byte
	order DateOrder
}

// typeColumns gives every column its kind and values.
func (t *Table) typeColumns(ctx context.Context, options Options, pulse grid.Pulse) error {
	kinds, err := t.applyOptions(options)
	if err != nil {
		return err
	}
	found := make([]*census, len(t.Columns))
	var progress sync.Mutex
	done := 0
	err = t.eachColumn(ctx, func(i int, c *Column) error {
		found[i] = c.survey()
		c.Kind = cmp.Or(kinds[c], c.detectKind(found[i]))
		progress.Lock()
		defer progress.Unlock()
		done++
		return pulse(float64(done) / float64(len(found)))
	})
	if err != nil {
		return err
	}
	if found, err = t.readMarks(found, options, kinds); err != nil {
		return err
	}
	for i, c := range t.Columns {
		if k := &found[i].calendar; c.Kind == Date && found[i].dates > 0 {
			t.latestDate = max(t.latestDate, k.latest)
		}
	}
	file := habits{mark: t.usualMark(found), order: t.usualOrder(found)}
	t.Detected.Decimal = cmp.Or(options.Decimal, decimalOf(file.mark))
	t.Detected.DateOrder = cmp.Or(options.DateOrder, file.order)
	return t.eachColumn(ctx, func(i int, c *Column) error {
		c.settle(found[i], file, options)
		c.checkCodes(options.Missing)
		return nil
	})
}

// applyOptions hands out the missing codes, and returns the kinds that the user chose.
func (t *Table) applyOptions(options Options) (map[*Column]Kind, error) {
	t.Detected.FirstYear = cmp.Or(options.FirstYear, defaultFirstYear)
	for _, missing := range options.Missing {
		columns := t.Columns
		if missing.Column != "" {
			c, err := t.Column(missing.Column)
			if err != nil {
				return nil, err
			}
			columns = []*Column{c}
		}
		for _, c := range columns {
			if code := grid.Trim(missing.Code); code != "" {
				c.declared = append(c.declared, code)
			}
		}
	}
	for name, keep := range options.KeepCase {
		c, err := t.Column(name)
		if err != nil {
			return nil, err
		}
		c.keepCase = &keep
	}
	kinds := map[*Column]Kind{}
	for name, kind := range options.Types {
		c, err := t.Column(name)
		if err != nil {
			return nil, err
		}
		kinds[c] = kind
	}
	return kinds, nil
}

// checkCodes points out a code for missing that was given for this column and is not in it.
func (c *Column) checkCodes(codes []MissingCode) {
	for _, code := range codes {
		if code.Column == "" || fold(code.Column) != fold(c.Name) || c.converted {
			continue
		}
		alone := &Column{table: c.table, labels: c.labels, declared: []string{grid.Trim(code.Code)}, mark: c.mark}
		wanted, isNumber := alone.typedNumber(alone.declared[0])
		found := false
		for row := 0; row < c.table.Rows() && !found; row++ {
			text, exact := c.cell(row)
			v, ok := c.number(text, exact)
			found = alone.isDeclared(text) || c.Kind == Number && isNumber && ok && c.isTyped(v, wanted)
		}
		if !found {
			c.warn("No cell in column %s holds %s, which was declared missing. Check its spelling.", phrase.Quote(c.Name), phrase.Quote(code.Code))
		}
	}
}

func (t *Table) eachColumn(ctx context.Context, do func(int, *Column) error) error {
	return parallel.Each(ctx, len(t.Columns), func(i int) error { return do(i, t.Columns[i]) })
}

func (c *Column) settle(found *census, file habits, options Options) {
	switch c.Kind {
	case Number:
		c.settleNumbers(found, file.mark, markOf(options.Decimal))
	case Date:
		c.settleDates(found, file.order, options.DateOrder)
	case Category:
		c.values = nil
		c.Gaps = c.table.Rows() - found.numbers - found.dates - found.words - found.doubtful
		return
	}
	for _, v := range c.values {
		if math.IsNaN(v) {
			c.Gaps++
		}
	}
	c.Gaps -= len(c.strays)
}
