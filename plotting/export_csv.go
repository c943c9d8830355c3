package plotting

import (
	"cmp"
	"encoding/csv"
	"io"
	"slices"
	"strconv"

	"plateau/internal/numeric"
	"plateau/internal/spreadsheet"
)

var traceElements = map[traceKind]string{
	curveTrace: "curve", stepTrace: "step", bandTrace: "band", pointsTrace: "point", barsTrace: "bar", errorBarsTrace: "estimate",
	horizontalTrace: "horizontal line", verticalTrace: "vertical line", diagonalTrace: "diagonal",
}

// writeCSV writes a row for each point, bar, interval and column of the risk table.
func (d *drawing) writeCSV(w io.Writer) error {
	// The byte order mark tells Excel that the file is UTF-8.
	if _, err := io.WriteString(w, "\uFEFF"); err != nil {
		return err
	}
	header := []string{"Element", "Group", "Series", spreadsheet.Label(cmp.Or(d.x.Label, "x")), spreadsheet.Label(cmp.Or(d.y.Label, "y")), "Lower", "Upper", "Note"}
	columns := slices.Concat(d.forest.Before, d.forest.After)
	for _, c := range columns {
		header = append(header, spreadsheet.Label(c.Heading))
	}
	if len(d.risk) > 0 {
		header = append(header, riskLabels...)
	}
	out := csv.NewWriter(w)
	row := make([]string, len(header))
	write := func(cells ...string) {
		clear(row[copy(row, cells):])
		_ = out.Write(row) // out.Error reports it
	}
	write(header...)
	for _, t := range d.traces {
		t.writeRows(write)
	}
	for i, r := range d.forest.Rows {
		cells := []string{"interval", spreadsheet.Label(r.Group), spreadsheet.Label(r.Label), csvNumber(r.Estimate), "", csvNumber(r.Lower), csvNumber(r.Upper), spreadsheet.Label(r.Text)}
		for _, c := range columns {
			cells = append(cells, spreadsheet.Inert(c.cell(i)))
		}
		write(cells...)
	}
	for _, r := range d.risk {
		for _, tick := range d.xTicks {
			c := r.At(tick.value)
			counts := []string{strconv.Itoa(c.AtRisk), strconv.Itoa(c.Censored), strconv.Itoa(c.Events)}
			write(slices.Concat([]string{"risk table", spreadsheet.Label(r.Group), "", csvNumber(tick.value), "", "", "", ""}, counts)...)
		}
	}
	out.Flush()
	return out.Error()
}

func (t trace) writeRows(write func(cells ...string)) {
	element, count := traceElements[t.kind], len(t.x)
	switch {
	case t.isReference():
		count = 1
	case t.kind == barsTrace:
		count = len(t.y)
	case t.marker == Censor:
		element = "censored"
	}
	for i := range count {
		x, lower, upper, note := t.x.at(i), t.lower.at(i), t.upper.at(i), t.label(i)
		if t.kind == barsTrace {
			lower, upper, note = x, t.x.at(i+1), "Lower and Upper are the edges of the bar"
			x = (lower + upper) / 2
		}
		if t.extrapolates(x) {
			note = "extrapolated"
		}
		write(element, spreadsheet.Label(t.Group), spreadsheet.Label(t.Name), csvNumber(x), csvNumber(t.y.at(i)), csvNumber(lower), csvNumber(upper), spreadsheet.Label(note))
	}
}

func csvNumber(v float64) string {
	if !numeric.Finite(v) {
		return ""
	}
	return strconv.FormatFloat(v, 'g', 15, 64)
}
