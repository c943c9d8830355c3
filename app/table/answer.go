package table

import (
	"slices"
	"strconv"
)

// Answer returns a copy of o with one setting changed; an empty value detects it
// again. Column is needed only for a type or a missing code. Settings that can
// rename the columns forget what was said about single columns.
func (o Options) Answer(setting Setting, column, value string) Options {
	o = o.Clone()
	switch setting {
	case AskSheet:
		o.Sheet, o.HeaderRow = value, 0
	case AskEncoding:
		o.Encoding = value
	case AskDelimiter:
		o.Delimiter = Delimiter(value)
	case AskHeaderRow:
		if o.HeaderRow, _ = strconv.Atoi(value); value == "none" {
			o.HeaderRow = NoHeader
		}
	case AskDecimal:
		o.Decimal = Decimal(value)
	case AskDateOrder:
		o.DateOrder = DateOrder(value)
	case AskFirstYear:
		o.FirstYear, _ = strconv.Atoi(value)
	case AskDayZero:
		o.DayZero, _ = strconv.Atoi(value)
	case AskCensorMarks:
		o.CensorMarks = append(o.CensorMarks, value)
	case AskMissing:
		o.Missing = append(o.Missing, MissingCode{Column: column, Code: value})
	case AskType:
		if o.Types == nil {
			o.Types = map[string]Kind{}
		}
		o.Types[column] = Kind(value)
	case AskTime, AskEventValue, AskCategorical: // These are roles.
	}
	if slices.Contains([]Setting{AskSheet, AskEncoding, AskDelimiter, AskHeaderRow}, setting) {
		o.Types, o.KeepCase, o.CensorMarks = nil, nil, nil
		o.Missing = slices.DeleteFunc(o.Missing, func(m MissingCode) bool { return m.Column != "" })
	}
	return o
}

// WithCase returns a copy of o that keeps apart, or merges, the levels of a column that differ only in case.
func (o Options) WithCase(column string, keep bool) Options {
	if o = o.Clone(); o.KeepCase == nil {
		o.KeepCase = map[string]bool{}
	}
	o.KeepCase[column] = keep
	return o
}
