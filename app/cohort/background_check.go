package cohort

import (
	"math"
	"slices"
	"strconv"
	"strings"

	"gonum.org/v1/gonum/stat/distuv"

	"plateau/app/cohort/internal/naming"
	"plateau/app/document"
	"plateau/app/internal/lifefile"
	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/stats/nonparam"
)

// warnOfSlowDeaths notices patients who outlive the general population, over all
// of follow-up or clearly in its second half. No excess hazard can describe that.
func (b *builder) warnOfSlowDeaths() {
	if !b.Roles.HasBackground() {
		return
	}
	const consequence = "A model cannot go below those rates: its excess hazard is then at its limit of 0, and its overall survival lies below the observed curve. "
	remedy := "Check the life table, the ages and the unit of time. If these patients are healthier than that, as in many trials, try a lower mortality ratio (SMR)."
	than := "the general population"
	if b.Roles.SMR != 0 {
		than = document.Plain(b.Roles.SMR).Text + " times the general population's rates"
	}
	if b.Roles.LifeTable == nil {
		remedy = "Check that the expected rates are per unit of the data's time."
	}
	deaths := func(t nonparam.Tally) string { return document.Counted(int(math.Round(t.Events)), "death") }
	half := slices.Max(b.Data.Time) / 2
	if half > 2 {
		half = math.Round(half)
	}
	all, late := nonparam.Between(b.Data, -1, math.MaxFloat64), nonparam.Between(b.Data, half, math.MaxFloat64)
	switch {
	case all.Events < all.Expected:
		b.warn("These patients die more slowly than %s: %s where %s are expected. %s%s",
			than, deaths(all), document.Fixed(all.Expected, 1), consequence, remedy)
	case b.Roles.LifeTable != nil && late.Expected > 0 && distuv.Poisson{Lambda: late.Expected}.CDF(late.Events) < 0.05:
		b.warn("After %s %s these patients die more slowly than %s: %s where %s are expected. %s%s",
			document.Plain(half), b.Unit, than, deaths(late), document.Fixed(late.Expected, 1), consequence, remedy)
	}
}

// warnOfOtherEvents notices background mortality taken from events that do not include it.
func (b *builder) warnOfOtherEvents() {
	if kind := b.Roles.EventIs; b.Roles.HasBackground() && kind != "" && kind != AnyDeath {
		b.warn("Background mortality belongs with deaths from any cause, but the event is said to be %s. "+
			"If other deaths are censored they are now allowed for twice, which makes the share cured too high.", strings.ToLower(kind.Title()))
	}
}

// warnOfLifeTable gives the doubts about the table itself, and about the years that it lacks if follow-up, up to ends, runs through them.
func (b *builder) warnOfLifeTable(ends []float64) {
	p := b.population
	for _, doubt := range lifefile.Doubts(p.Table) {
		b.warn("%s", doubt)
	}
	touched := slices.DeleteFunc(slices.Clone(p.Table.MissingYears), func(year int) bool {
		for i, person := range p.People {
			if person.Year < float64(year+1) && person.Year+ends[i]*p.YearsPerUnit > float64(year) {
				return false
			}
		}
		return true
	})
	if len(touched) > 0 {
		b.warn("The life table has no rates for %s, when these patients were followed, so they were filled in from the nearest years that it has. "+
			"For exact results, use a table with every year.", phrase.First(touched, 5, strconv.Itoa))
	} else if missing := p.Table.MissingYears; missing != nil {
		b.note("The life table has no rates for %s, which lie outside the follow-up. They were filled in from the nearest years.", phrase.First(missing, 5, strconv.Itoa))
	}
}

// warnOfRateUnit holds a column of expected rates against human mortality at the patients' ages or, without those, at any adult age.
func (b *builder) warnOfRateUnit(c *table.Column) {
	inYear := Years.seconds() / b.Roles.Unit.seconds()
	if math.IsInf(inYear, 0) {
		return
	}
	const leeway = 5
	rows := b.where(b.used)
	least, most := lifefile.TypicalRate(40)/leeway, lifefile.TypicalRate(85)*leeway
	mean := func(values []float64, of func(row int, v float64) float64) float64 {
		var sum, n float64
		for _, row := range rows {
			if values != nil && values[row] >= 0 {
				sum, n = sum+of(row, values[row]), n+1
			}
		}
		return sum / n
	}
	if age := b.column(GuessBackground(b.table, b.Roles).Age); age != nil {
		ages, _ := age.Values()
		usual := mean(ages, func(row int, age float64) float64 {
			return lifefile.TypicalRate(int(min(age+b.times[row]/b.timeScale()/inYear, 100)))
		})
		least, most = usual/leeway, min(most, usual*2*leeway)
	}
	yearly := func(c *table.Column) float64 {
		rates, _ := c.Values()
		return mean(rates, func(_ int, rate float64) float64 { return rate * inYear })
	}
	if rate := yearly(c); rate == 0 || !(rate < least || rate > most) || b.confirmed(c) {
		return
	}
	var remedies []Remedy
	for _, other := range b.table.Columns {
		if naming.Has(other.Name, "rate hazard haz") && yearly(other) >= least && yearly(other) <= most {
			remedies = append(remedies, Remedy{"Take the rates from " + other.Name, []string{"--expected-rate", other.Name}, func(r *Roles) { r.ExpectedRate = other.Name }})
		}
	}
	b.offer(append(remedies, confirmRemedy("The rates are right", c)), "Read per %s, as the time is, column %s comes to %s deaths a year in 1,000 people, which is far too %s for the general population. "+
		"Its rates are probably in another unit, which makes the share cured wrong.",
		strings.TrimSuffix(string(b.Roles.Unit), "s"), phrase.Quote(c.Name), document.Fixed(1000*yearly(c), 2), map[bool]string{true: "few", false: "many"}[yearly(c) < least])
}
