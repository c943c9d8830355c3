package cohort

import (
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/stats/lifetable"
)

// observedColumns are the columns of an Observation, with all the table's rows.
type observedColumns struct {
	entries, uppers, weights, rates []float64
	leftCensored                    []int // rows with an upper time alone
	people                          []lifetable.Person
}

// readObservation follows the times and the events.
func (b *builder) readObservation() error {
	return inTurn(b.checkDistinctRoles, b.readUppers, b.readEntries, b.readWeights, b.readBackground)
}

func (b *builder) checkDistinctRoles() error {
	r := b.Roles
	roles := map[string]string{}
	for _, use := range [][2]string{
		{r.Time, "time"}, {r.Event, "event"}, {r.Entry, "entry time"}, {r.TimeUpper, "upper time"},
		{r.Weight + r.SamplingWeight, "weight"}, {r.Age, "age at time 0"}, {r.Sex, "sex"}, {r.Year, "year"}, {r.ExpectedRate, "expected rate"},
	} {
		if other, taken := roles[use[0]]; taken && use[0] != "" {
			return fmt.Errorf("column %s cannot be both the %s and the %s; choose another column for one of them", phrase.Quote(use[0]), other, use[1])
		}
		roles[use[0]] = use[1]
	}
	return nil
}

// numbers reads a column of numbers that may not be negative, and drops its gaps.
func (b *builder) numbers(name, what string) (*table.Column, []float64, error) {
	c := b.column(name)
	if c.Kind == table.Date {
		return nil, nil, fmt.Errorf("column %s holds dates, so it cannot be %s; choose a column of numbers", phrase.Quote(c.Name), what)
	}
	c = c.As(table.Number)
	values, err := b.values(c)
	if err != nil {
		return nil, nil, err
	}
	if negative := b.where(func(row int) bool { return values[row] < 0 }); negative != nil {
		return nil, nil, impossible(c, negative, what+" cannot be negative", correctOrDeclare)
	}
	b.dropGaps(c, func(row int) bool { return math.IsNaN(values[row]) })
	return c, values, nil
}

// otherTimes reads a column onto the scale of the time, with NaN for gaps and
// for "Inf", which is how R writes that there is no upper time.
func (b *builder) otherTimes(name string) (*table.Column, []float64, error) {
	c := b.column(name)
	origins, scale := make([]float64, len(b.out)), b.timeScale()
	switch {
	case c.Kind != table.Date:
		c = c.As(table.Number)
	case b.Roles.Start == "":
		return nil, nil, fmt.Errorf("column %s holds dates, but the time does not; take the time from dates too, or choose a column on the same scale as %s",
			phrase.Quote(c.Name), phrase.Quote(b.Roles.Time))
	default:
		_, origins, _ = b.dates(b.Roles.Start) // The times were read from it.
		scale = 1 / b.Unit.seconds()
	}
	values, err := c.Values()
	if err != nil {
		return nil, nil, err
	}
	b.addNotes(c, c.Notes)
	times := make([]float64, len(values))
	for row, v := range values {
		times[row] = (v - origins[row]) * scale
		if math.Abs(times[row]-b.times[row]) <= 1e-12*b.times[row] { // the same, but for the change of unit
			times[row] = b.times[row]
		}
	}
	return c, times, c.CheckStrays(func(row int) bool {
		return b.used(row) && !slices.Contains([]string{"inf", "+inf", "infinity", "∞"}, strings.ToLower(c.Raw(row)))
	})
}

// citeBeside words some cells with their rows' times: `row 4 ("entry" 3, time 2.5)`.
func (b *builder) citeBeside(c *table.Column, rows []int) string {
	return phrase.First(rows, 3, func(row int) string {
		return fmt.Sprintf("row %d (%s %s, time %.6g)", b.table.RowNumber(row), phrase.Quote(c.Name), c.Text(row), b.times[row]/b.timeScale())
	})
}

func (b *builder) readUppers() error {
	if b.Roles.TimeUpper == "" {
		return nil
	}
	c, uppers, err := b.otherTimes(b.Roles.TimeUpper)
	if err != nil {
		return err
	}
	if below := b.where(func(row int) bool { return uppers[row] < b.times[row] }); below != nil {
		return fmt.Errorf("an upper time cannot be below the time, as it is in %s; the time is when the event had not yet happened and the upper time when it had, "+
			"so swap the columns or correct the file, and leave the upper time blank where there was no event", b.citeBeside(c, below))
	}
	if event := phrase.Quote(b.Roles.Event); b.Roles.Event != "" {
		if rows := b.where(func(row int) bool { return b.outcomes[row] == censored && uppers[row] > b.times[row] }); rows != nil {
			return fmt.Errorf("column %s says censored, but an upper time says that the event happened, in %s; blank those upper times, or choose no event column",
				event, b.citeBeside(c, rows))
		}
		if rows := b.where(func(row int) bool { return b.outcomes[row] != censored && math.IsNaN(uppers[row]) }); rows != nil {
			return fmt.Errorf("column %s says that the event happened, but a blank in %s says not yet, in %s; where the time of the event is exact, repeat it as the upper time",
				event, phrase.Quote(c.Name), b.citeRows(rows))
		}
	}
	for row, upper := range uppers {
		if math.IsNaN(upper) && b.outcomes[row] == event {
			b.outcomes[row] = censored
		}
		if b.outcomes[row] != event {
			uppers[row] = math.Inf(1)
		}
	}
	b.warnOfCodes(c, uppers)
	b.observed.uppers = uppers
	return nil
}

// fillBlankLowerTimes takes a row with only an upper time to have had its event
// at any time up to then. Leaving it out would lose the earliest events.
func (b *builder) fillBlankLowerTimes() {
	upper := b.column(b.Roles.TimeUpper)
	if upper == nil {
		return
	}
	b.observed.leftCensored = b.where(func(row int) bool { return math.IsNaN(b.times[row]) && !upper.Missing(row) && !upper.Stray(row) })
	if b.observed.leftCensored == nil {
		return
	}
	b.times = slices.Clone(b.times)
	for _, row := range b.observed.leftCensored {
		b.times[row] = 0
	}
	b.note("In %s there is an upper time but no time, so the event is taken to have happened at any time up to then.", b.citeRows(b.observed.leftCensored))
}

func (b *builder) readEntries() error {
	if b.Roles.Entry == "" {
		return nil
	}
	c, entries, err := b.otherTimes(b.Roles.Entry)
	if err != nil {
		return err
	}
	b.dropGaps(c, func(row int) bool { return math.IsNaN(entries[row]) })
	if early := b.where(func(row int) bool { return entries[row] < 0 }); early != nil && c.Kind != table.Date {
		return impossible(c, early, "an entry time cannot be negative", "use 0 for a row that was observed from the start, or declare such values missing")
	}
	for row := range entries {
		entries[row] = max(0, entries[row]) // whoever joined before the start date was observed from it
	}
	for _, row := range b.observed.leftCensored {
		b.times[row] = entries[row]
	}
	b.observed.entries = entries
	neverAtRisk := func(row int) bool {
		entry, time := entries[row], b.times[row]
		if uppers := b.observed.uppers; uppers != nil && b.outcomes[row] == event && uppers[row] != time {
			return entry > time || entry >= uppers[row]
		}
		return entry > 0 && entry >= time
	}
	late := b.where(neverAtRisk)
	if late == nil {
		return nil
	}
	problem := "entry must come before the end of follow-up, but does not in " + b.citeBeside(c, late) + "; both are measured from the same time 0, so "
	switch {
	case 2*len(late) > len(b.out)-b.Dropped-b.Filtered:
		return errors.New(problem + "check that these are the right columns, in the same unit")
	case !b.Roles.AtRiskOnly:
		return ask("at-risk-only", c.Name, problem+"correct those rows, or leave them out if they were never at risk",
			Remedy{"Leave out " + phrase.Count(len(late), "row"), []string{"--at-risk-only"}, func(r *Roles) { r.AtRiskOnly = true }})
	}
	b.exclude(Exclusion{Reason: "no time at risk after the entry in " + phrase.Quote(c.Name), Filtered: true}, neverAtRisk)
	return nil
}

func (b *builder) readWeights() error {
	r := b.Roles
	switch {
	case r.Weight != "" && r.SamplingWeight != "":
		return errors.New("rows can have frequency weights or sampling weights, but not both; choose one")
	case r.Weight == "" && r.SamplingWeight == "":
		return nil
	}
	c, weights, err := b.numbers(r.Weight+r.SamplingWeight, "a weight")
	if err != nil {
		return err
	}
	b.exclude(Exclusion{Reason: "a weight of 0 in " + phrase.Quote(c.Name), Filtered: true}, func(row int) bool { return weights[row] == 0 })
	b.warnOfCodes(c, weights)
	b.observed.weights = weights
	if r.Weight == "" {
		return nil
	}
	const mostPatients = 1e9
	if huge := b.where(func(row int) bool { return weights[row] > mostPatients }); huge != nil {
		return impossible(c, huge, "a row cannot stand for more than a billion patients", "correct the file, or use the column as a sampling weight")
	}
	if parts := b.where(func(row int) bool { return weights[row] != math.Round(weights[row]) }); parts != nil {
		b.warn("A frequency weight counts patients, but column %s has %s. If these are survey or propensity weights, use it as a sampling weight: "+
			"otherwise the intervals and tests are wrong.", phrase.Quote(c.Name), c.Cite(parts))
	}
	return nil
}

// gatherObservation puts the rows still in use into Data.
func (b *builder) gatherObservation() error {
	d, o := &b.Data, b.observed
	d.Entry, d.Upper, d.Weight, d.ExpectedHazard = b.inUse(o.entries), b.inUse(o.uppers), b.inUse(o.weights), b.inUse(o.rates)
	d.SamplingWeights, d.Confidence = b.Roles.SamplingWeight != "", b.Confidence()
	b.tieTimes()
	if err := b.gatherPopulation(); err != nil {
		return err
	}
	b.warnOfOtherEvents()
	b.warnOfSlowDeaths()
	return nil
}
