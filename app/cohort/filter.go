package cohort

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// Filter keeps the rows whose value in a column compares with Value as Op says.
// A row must pass every filter, except that those with Equal on one column are
// alternatives. A gap passes none.
type Filter struct {
	Column string `json:"column"`
	Op     Op     `json:"op"`
	Value  string `json:"value"`
}

// Op is a comparison.
type Op string

// The comparisons. Categories allow only the first two.
const (
	Equal    Op = "="
	NotEqual Op = "!="
	Less     Op = "<"
	AtMost   Op = "<="
	Greater  Op = ">"
	AtLeast  Op = ">="
)

// Ops lists the comparisons.
func Ops() []Op { return []Op{Equal, NotEqual, Less, AtMost, Greater, AtLeast} }

// String gives "age>=50".
func (f Filter) String() string { return f.Column + string(f.Op) + f.Value }

// ParseFilter is the inverse of Filter.String. It needs the table because names
// and values may themselves hold the signs of comparison.
func ParseFilter(t *table.Table, text string) (Filter, error) {
	var found Filter
	err := fmt.Errorf("the filter %s should have the form COLUMN=VALUE, or use one of != < <= > >=", phrase.Quote(text))
	for i := range len(text) {
		for _, op := range []Op{NotEqual, AtMost, AtLeast, Equal, Less, Greater} {
			if !strings.HasPrefix(text[i:], string(op)) {
				continue
			}
			c, unknown := t.Column(text[:i])
			if unknown == nil {
				found = Filter{Column: c.Name, Op: op, Value: strings.TrimSpace(text[i+len(op):])}
			} else if i > 0 && !strings.ContainsAny(text[:i], "!<>=") {
				err = unknown
			}
			break
		}
	}
	if found.Column == "" {
		return found, err
	}
	return found, nil
}

func (b *builder) filter() error {
	var done []string
	for _, f := range b.Roles.Filters {
		values := []string{f.Value}
		if f.Op == Equal {
			if slices.Contains(done, f.Column) {
				continue
			}
			done, values = append(done, f.Column), alternatives(b.Roles.Filters, f.Column)
		}
		c, err := b.table.Column(f.Column)
		if err != nil {
			return err
		}
		keep, err := b.test(c, f.Op, values)
		if err != nil {
			return err
		}
		name := phrase.Quote(c.Name)
		b.exclude(Exclusion{Filtered: true, Reason: "no value in " + name + " to filter by"}, c.Missing)
		b.exclude(Exclusion{Filtered: true, Reason: fmt.Sprintf("a value outside the filter %s %s %s", name, f.Op, strings.Join(values, " or "))},
			func(row int) bool { return !keep(row) })
	}
	return nil
}

func alternatives(filters []Filter, column string) (values []string) {
	for _, f := range filters {
		if f.Op == Equal && f.Column == column {
			values = append(values, f.Value)
		}
	}
	return values
}

func (b *builder) test(c *table.Column, op Op, values []string) (keep func(row int) bool, err error) {
	switch {
	case !slices.Contains(Ops(), op):
		return nil, fmt.Errorf("%q is not a comparison; choose from %s", op, phrase.Quoted(Ops(), len(Ops())))
	case op == Equal || op == NotEqual:
		return b.testLevels(c, op, values)
	case c.Kind == table.Category:
		return nil, fmt.Errorf("column %s holds categories, so a filter on it can only use = or !=", phrase.Quote(c.Name))
	}
	numbers, err := b.values(c)
	if err != nil {
		return nil, err
	}
	limit, err := c.Parse(values[0])
	return func(row int) bool {
		v := numbers[row]
		if v == limit {
			return op == AtMost || op == AtLeast
		}
		return !math.IsNaN(v) && (v < limit) == (op == Less || op == AtMost)
	}, err
}

func (b *builder) testLevels(c *table.Column, op Op, values []string) (keep func(row int) bool, err error) {
	f := b.factor(c)
	named := make([]bool, len(f.Levels))
	for _, value := range values {
		i := f.Find(value)
		if i < 0 {
			return nil, fmt.Errorf("no row has %s in column %s; filter by one of %s", phrase.Quote(value), phrase.Quote(c.Name), phrase.Quoted(f.Names(), 12))
		}
		named[i] = true
	}
	return func(row int) bool { return f.Index[row] >= 0 && named[f.Index[row]] == (op == Equal) }, nil
}
