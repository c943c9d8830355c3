package cohort

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"plateau/app/cohort/internal/naming"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

// Build applies roles to a table. Its error is a *table.Question when a choice
// by the user would settle the matter.
func Build(t *table.Table, roles Roles) (*Cohort, error) {
	b := newBuilder(t, roles)
	if err := b.run(b.checkEventKind, b.joinRows, b.readTimesSafely, b.readEvents, b.readCompeting, b.checkPlaceholders, b.readObservation, b.readCovariates,
		b.settleRepeats, b.checkEvents, b.gather); err != nil {
		return nil, err
	}
	b.readReconstructed()
	b.offerCompeting()
	b.warnOfLopsidedGaps()
	b.warnOfOddTimes()
	b.warnOfMixedEndpoints()
	b.warnOfIgnoredMarks()
	b.warnOfScoreAsTime()
	if roles.EventValues == nil && naming.EventIndicator.MatchString(b.Roles.Event) {
		b.warn("Column %s is taken to mark the events, as is usual with such a name. If it marks the censored, choose the other value.", phrase.Quote(b.Roles.Event))
	}
	b.warnOfBlankCensoring()
	b.warnOfUndatedEvents()
	b.warnOfStset()
	b.warnOfUnusedColumns()
	return b.Cohort, nil
}

// Select returns the rows of t that roles keep, and accounts for the others.
// Unlike Build it needs neither a time nor any events.
func Select(t *table.Table, roles Roles) ([]int, []Exclusion, error) {
	b := newBuilder(t, roles)
	steps := []func() error{b.joinRows, b.readEvents, b.readCompeting, b.readCovariates, b.oneRowEach}
	// A lone column is the time by default, which is no reason to drop its gaps.
	if len(t.Columns) > 1 && roles.Time+roles.Start+roles.End != "" {
		steps = slices.Insert(steps, 1, b.readTimesSafely)
	}
	if err := b.run(steps...); err != nil {
		return nil, nil, err
	}
	return b.where(b.used), b.Excluded, nil
}

func newBuilder(t *table.Table, roles Roles) *builder {
	return &builder{Cohort: &Cohort{table: t, Roles: roles.Clone(), Notes: slices.Clone(t.Notes)}, out: make([]bool, t.Rows())}
}

func (b *builder) run(steps ...func() error) error {
	if b.table.Question != nil {
		return b.table.Question
	}
	return inTurn(slices.Insert(steps, 0, b.resolveNames)...)
}

// inTurn takes steps until one fails.
func inTurn(steps ...func() error) (err error) {
	for i := 0; err == nil && i < len(steps); i++ {
		err = steps[i]()
	}
	return err
}

// column returns nil if there is no such column, which resolveNames rules out for any role that is given.
func (c *Cohort) column(name string) *table.Column {
	if c == nil || c.table == nil || name == "" {
		return nil
	}
	column, _ := c.table.Column(name)
	return column
}

// builder holds a cohort's columns while they still have all the table's rows.
type builder struct {
	*Cohort
	study        *Cohort // set when other patients are read as it was
	out          []bool  // rows left out so far
	dropped      []int   // of those, the ones left out for a gap
	times        []float64
	ends         []float64 // the end dates or times, when a fallback fills their gaps
	fallbacks    []float64
	timeCodes    bool // whether a time was pointed out as a likely code for a gap
	undated      []placeholders
	patients     *patients // set by OneRowPer
	outcomes     []outcome
	competing    []bool    // of the censored outcomes
	meanings     []outcome // of the event column's levels
	eventsByFlag bool      // whether those rest only on the habit that 1 is the event
	covariates   []covariate
	noted        []*table.Column
	observed     observedColumns
}

// resolveNames respells every column in the roles as the table does.
func (b *builder) resolveNames() error {
	r := &b.Roles
	for _, name := range r.columnNames() {
		if *name == "" {
			continue
		}
		c, err := b.table.Column(*name)
		if err != nil {
			return err
		}
		*name = c.Name
	}
	given := r.Reference
	r.Reference = nil
	for name, level := range given {
		c, err := b.table.Column(name)
		if err != nil {
			return err
		}
		r.SetReference(c.Name, level)
	}
	return r.resolvePrepared(b.table)
}

func (b *builder) used(row int) bool { return !b.out[row] }

// exclude leaves out the rows still in use that reject accepts.
func (b *builder) exclude(e Exclusion, reject func(row int) bool) {
	for row, out := range b.out {
		if out || !reject(row) {
			continue
		}
		b.out[row] = true
		e.Rows = append(e.Rows, b.table.RowNumber(row))
		if e.Filtered {
			b.Filtered++
		} else {
			b.Dropped++
			b.dropped = append(b.dropped, row)
		}
	}
	if e.Rows != nil {
		b.Excluded = append(b.Excluded, e)
	}
}

func (b *builder) dropGaps(c *table.Column, gap func(row int) bool) {
	b.exclude(Exclusion{Reason: "no value in " + phrase.Quote(c.Name)}, gap)
}

// where lists the rows in use that match accepts.
func (b *builder) where(match func(row int) bool) (rows []int) {
	for row, out := range b.out {
		if !out && match(row) {
			rows = append(rows, row)
		}
	}
	return rows
}

// values returns a column's numbers or dates, provided that the rows in use hold nothing else.
func (b *builder) values(c *table.Column) ([]float64, error) {
	values, err := c.Values()
	if err != nil {
		return nil, err
	}
	b.addNotes(c, c.Notes)
	return values, c.CheckStrays(b.used)
}

func (b *builder) factor(c *table.Column) *table.Factor {
	f := c.Factor()
	b.addNotes(c, f.Notes)
	return f
}

func (b *builder) addNotes(c *table.Column, notes []table.Note) {
	if !slices.Contains(b.noted, c) {
		b.noted = append(b.noted, c)
		b.Notes = append(b.Notes, notes[:min(len(notes), 10)]...)
	}
}

// gather puts the rows still in use into Data.
func (b *builder) gather() error {
	n := len(b.out) - b.Dropped - b.Filtered
	if n == 0 {
		return b.nothingLeft()
	}
	rows, happened := make([]int32, 0, n), make([]bool, n)
	var counts [event + 1]int
	for row, out := range b.out {
		if !out {
			happened[len(rows)] = b.outcomes[row] == event
			counts[b.outcomes[row]]++
			rows = append(rows, int32(row))
		}
	}
	b.rows, b.Events, b.Censored = rows, counts[event], counts[censored]
	b.Data.Time, b.Data.Event = b.inUse(b.times), happened
	if b.Events == 0 {
		if remedies, advice := b.otherSourcesOfTime(); remedies != nil && slices.ContainsFunc(b.dropped, func(row int) bool { return b.outcomes[row] == event }) {
			return ask(table.AskTime, "", "every row with an event lacks a time. "+strings.TrimSuffix(advice, "."), remedies...)
		}
		return &table.Question{Setting: table.AskEventValue, Column: b.Roles.Event, Text: fmt.Sprintf(
			"there are no events: column %s says that all %s in use are censored (%s); check which values mean an event, and any filters",
			phrase.Quote(b.Roles.Event), phrase.Count(n, "row"), b.citeRows(b.where(b.used)))}
	}
	b.gatherCompeting()
	if err := b.gatherObservation(); err != nil {
		return err
	}
	return b.gatherCovariates()
}

// inUse returns the values of the rows in use. Nothing changes them, so when no
// row is left out the cohort shares them with the table.
func (b *builder) inUse(values []float64) []float64 {
	if values == nil || len(b.rows) == len(values) {
		return values
	}
	kept := make([]float64, len(b.rows))
	for i, row := range b.rows {
		kept[i] = values[row]
	}
	return kept
}

func (b *builder) nothingLeft() error {
	if len(b.Excluded) == 0 {
		return errors.New("the table has no rows of data")
	}
	return fmt.Errorf("no rows are left (%s); choose other columns or filters", phrase.First(b.Excluded, 5, func(e Exclusion) string {
		return phrase.Count(len(e.Rows), "row") + " with " + e.Reason
	}))
}
