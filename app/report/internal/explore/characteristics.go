package explore

import (
	"cmp"
	"fmt"
	"math"
	"slices"
	"sort"
	"strconv"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
)

// PatientsTitle heads the table of characteristics.
const PatientsTitle = "The patients"

// Characteristics is a paper's "Table 1": these columns, or with nil the usual
// ones, for all patients and for each group.
func (e *Exploration) Characteristics(columns []string) document.Section {
	c, section := e.Cohort, document.Section{Title: PatientsTitle}
	if columns == nil {
		columns = c.UsualCharacteristics()
	}
	d := newDescription(e)
	var problems []document.Block
	for _, name := range columns {
		if e.Groups != nil && name == e.Groups.Column && !e.Groups.AtMedian {
			continue
		}
		switch x, err := c.Characteristic(name); {
		case err != nil:
			problems = append(problems, document.Notice{Text: fmt.Sprintf("The table leaves out %s, because %v.", phrase.Quote(name), err)})
		case x.Groups != nil:
			d.addCategories(x.Groups)
		default:
			d.addMeasurements(c.ColumnName(name), x.Values)
		}
	}
	section.Add(d.table)
	section.Add(problems...)
	return section
}

// description builds the table, whose samples are all the rows and then each group's.
type description struct {
	table   *document.Table
	samples [][]int
	weight  func(row int) float64
}

func newDescription(e *Exploration) *description {
	data := e.Cohort.Data
	d := &description{table: document.NewTable("Characteristics of the patients", "Characteristic", "Value", "All"), samples: make([][]int, 1),
		weight: func(int) float64 { return 1 }}
	d.table.Note = "Counts are given with their share of the patients whose value is known, and measurements as the median with the quartiles (IQR)."
	switch {
	case data.SamplingWeights:
		d.table.Note += " The table describes the sample, without its weights."
	case data.Weight != nil:
		d.weight = func(row int) float64 { return data.Weight[row] }
	}
	if g := e.Groups; g != nil {
		d.table.Title += ", by " + g.Title()
		for group := range g.Names {
			d.table.Columns, d.samples = append(d.table.Columns, groupHeading(g, group)), append(d.samples, nil)
		}
	}
	for row := range data.Time {
		if d.samples[0] = append(d.samples[0], row); e.Groups != nil && e.Groups.Index[row] >= 0 {
			group := e.Groups.Index[row] + 1
			d.samples[group] = append(d.samples[group], row)
		}
	}
	d.addRow("Patients", "n", func(rows []int) document.Cell { return wholeCount(d.count(rows, func(int) bool { return true })) })
	return d
}

// groupHeading needs no column's name, which the title has, unless some group is a bare number.
func groupHeading(g *cohort.Groups, group int) string {
	for i := range g.Names {
		if _, err := strconv.ParseFloat(g.Name(i), 64); err == nil {
			return g.Label(group)
		}
	}
	return g.Name(group)
}

func wholeCount(n float64) document.Cell { return document.Count(int(math.Round(n))) }

func (d *description) count(rows []int, match func(row int) bool) (n float64) {
	for _, row := range rows {
		if match(row) {
			n += d.weight(row)
		}
	}
	return n
}

func (d *description) addRow(name, value string, cell func(rows []int) document.Cell) {
	cells := []document.Cell{document.Text(name), document.Text(value)}
	for _, rows := range d.samples {
		cells = append(cells, cell(rows))
	}
	d.table.AddRow(cells...)
}

func (d *description) addGaps(gap func(row int) bool) {
	if slices.ContainsFunc(d.samples[0], gap) {
		d.addRow("", "missing", func(rows []int) document.Cell { return wholeCount(d.count(rows, gap)) })
	}
}

func (d *description) addCategories(g *cohort.Groups) {
	name := g.Title()
	for level := range g.Names {
		d.addRow(name, g.Name(level), func(rows []int) document.Cell {
			n, known := d.count(rows, func(row int) bool { return g.Index[row] == level }), d.count(rows, func(row int) bool { return g.Index[row] >= 0 })
			if known == 0 {
				return document.Text(document.Dash)
			}
			return document.Text(fmt.Sprintf("%s (%s)", wholeCount(n), document.Percent(n/known)))
		})
		name = ""
	}
	d.addGaps(func(row int) bool { return g.Index[row] < 0 })
}

func (d *description) addMeasurements(name string, values []float64) {
	gap := func(row int) bool { return math.IsNaN(values[row]) }
	whole := !slices.ContainsFunc(values, func(x float64) bool { return x > math.Floor(x) })
	var spell func(float64) string
	d.addRow(name, "median (IQR)", func(rows []int) document.Cell {
		q := d.quartiles(slices.DeleteFunc(slices.Clone(rows), gap), values)
		if q == nil {
			return document.Text(document.Dash)
		}
		if spell == nil { // All the patients come first, and set the decimals.
			decimals := decimalsFor(q)
			spell = func(x float64) string {
				if whole && x == math.Round(x) {
					return document.Fixed(x, 0).Text
				}
				return document.Fixed(x, decimals).Text
			}
		}
		return document.Text(fmt.Sprintf("%s (%s to %s)", spell(q[1]), spell(q[0]), spell(q[2])))
	})
	d.addGaps(gap)
}

// decimalsFor gives the range between the quartiles, or failing that the median,
// three figures, or two if it is below 1.
func decimalsFor(quartiles []float64) int {
	size := cmp.Or(quartiles[2]-quartiles[0], math.Abs(quartiles[1]), 100)
	decimals := 2 - int(math.Floor(math.Log10(size)))
	if decimals > 2 {
		decimals--
	}
	return max(0, min(decimals, 10))
}

// quartiles are R's default, type 7, with each row repeated as its weight says.
func (d *description) quartiles(rows []int, values []float64) (q []float64) {
	sort.Slice(rows, func(i, j int) bool { return values[rows[i]] < values[rows[j]] })
	upTo, total := make([]float64, len(rows)), 0.0
	for i, row := range rows {
		total += d.weight(row)
		upTo[i] = total
	}
	at := func(place float64) float64 {
		return values[rows[sort.Search(len(rows)-1, func(i int) bool { return upTo[i] > place })]]
	}
	for p := 0.25; p < 1 && total > 0; p += 0.25 {
		place, part := math.Modf(max(0, total-1) * p)
		q = append(q, at(place)+part*(at(place+1)-at(place)))
	}
	return q
}
