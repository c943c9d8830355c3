package cohort

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"maps"
	"math"
	"slices"
	"strconv"

	"plateau/app/table"
)

// Extract is a cohort with nothing else of its file: its rows and columns as CSV,
// and the options and roles that make the same cohort of that.
type Extract struct {
	CSV     []byte
	Options table.Options
	Roles   Roles
}

// extractRoles leaves out the roles that only choose rows. Their work is done,
// and their columns are the likeliest to identify a patient.
func (c *Cohort) extractRoles() Roles {
	r := c.Roles.Clone()
	r.Filters, r.OneRowPer = nil, ""
	if r.Competing.Named() && r.Competing.As == "" && c.Competing == nil { // The filters left none.
		r.Competing = CompetingRoles{}
	}
	r.Categorical = slices.DeleteFunc(r.Categorical, func(name string) bool { return !slices.Contains(r.Covariates, name) })
	return r
}

// ExtractColumns lists what Extract keeps: the columns that have a role, and those
// of the others shown that the table has.
func (c *Cohort) ExtractColumns(shown []string) []string {
	columns := c.extractRoles().Columns()
	for _, name := range append(slices.Clip(shown), ReconstructedColumn) {
		if slices.Contains(c.table.Names(), name) && !slices.Contains(columns, name) {
			columns = append(columns, name)
		}
	}
	return columns
}

// Extract writes the cells as they were understood, so that no option but their types is needed.
func (c *Cohort) Extract(shown []string) (Extract, error) {
	names := c.ExtractColumns(shown)
	e := Extract{Roles: c.extractRoles(), Options: table.Options{
		Encoding: "utf-8", Delimiter: table.Comma, HeaderRow: 1, Decimal: table.DecimalPoint, DateOrder: table.YMD,
		Types: map[string]table.Kind{}, AsVersion1: c.table.Detected.AsVersion1, AsVersion2: c.table.Detected.AsVersion2,
	}}
	e.Roles.Confirmed = slices.DeleteFunc(e.Roles.Confirmed, func(name string) bool { return !slices.Contains(names, name) })
	maps.DeleteFunc(e.Roles.Reference, func(name, _ string) bool { return !slices.Contains(names, name) })
	maps.DeleteFunc(e.Roles.Prepared, func(name string, _ Preparation) bool { return !slices.Contains(names, name) })

	var cells []func(row int) string
	for _, name := range names {
		column := c.column(name)
		kind, cell := c.extractCells(column, slices.Contains(shown, name))
		cells, e.Options.Types[name] = append(cells, cell), kind
		if column.KeepsCase() {
			e.Options = e.Options.WithCase(name, true)
		}
		e.keepNames(c, column)
	}
	var file bytes.Buffer
	out, record := csv.NewWriter(&file), make([]string, len(names))
	_ = out.Write(names) // A buffer never fails.
	for _, row := range c.rows {
		for i, cell := range cells {
			record[i] = cell(int(row))
		}
		_ = out.Write(record)
	}
	out.Flush()
	e.CSV = file.Bytes()
	return e, nil
}

// keepNames moves into the roles what the file's labels and codes said.
func (e *Extract) keepNames(c *Cohort, column *table.Column) {
	if shown := c.ColumnName(column.Name); shown != column.Name && column.Name != c.Roles.Time {
		p := e.Roles.Prepared[column.Name]
		p.Name = shown
		e.Roles.Prepare(column.Name, p)
	}
	if reference := e.Roles.Reference[column.Name]; reference != "" {
		for _, x := range c.Data.Covariates {
			if x.Name == column.Name && x.Levels != nil {
				e.Roles.Reference[x.Name] = x.Levels[0]
			}
		}
	}
	keepOccurring := func(of string, values *[]string) {
		if column.Name == of && *values != nil {
			f, occurs := column.Factor(), c.occurring(column.Factor())
			*values = slices.DeleteFunc(*values, func(value string) bool { return !occurs[f.Find(value)] })
		}
	}
	keepOccurring(c.Roles.Event, &e.Roles.EventValues)
	keepOccurring(cmp.Or(c.Roles.Competing.Column, c.Roles.Event), &e.Roles.Competing.Values)
}

// extractCells spells a column as its role reads it: as levels, dates or numbers.
func (c *Cohort) extractCells(column *table.Column, shown bool) (table.Kind, func(row int) string) {
	r, name := c.Roles, column.Name
	grouped := (slices.Contains(r.Covariates, name) || shown) && len(r.Prepared[name].Cuts) == 0
	levels := name == ReconstructedColumn || name == r.Event || name == r.Competing.Column && name != r.Competing.Time || name == r.Sex || grouped && r.IsCategorical(column)
	switch {
	case column.Kind == table.Date, !levels && slices.Contains([]string{r.Start, r.End, r.Fallback}, name):
		return table.Date, column.As(table.Date).Text
	case levels:
		f, kind := column.Factor(), column.Kind
		if slices.ContainsFunc(f.Levels, func(l table.Level) bool { return l.Code != "" }) {
			kind = table.Category
		}
		return kind, func(row int) string {
			if f.Index[row] < 0 {
				return ""
			}
			return f.Levels[f.Index[row]].Name
		}
	}
	values, _ := column.As(table.Number).Values() // The cohort was built from them.
	return table.Number, func(row int) string {
		if values == nil || math.IsNaN(values[row]) {
			return ""
		}
		return strconv.FormatFloat(values[row], 'f', -1, 64)
	}
}
