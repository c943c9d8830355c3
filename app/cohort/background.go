package cohort

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/cohort/internal/guess"
	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/internal/lists"
	"plateau/stats/cure"
	"plateau/stats/lifetable"
)

// The settings of background mortality that a Question may ask for.
const (
	AskUnit     table.Setting = "unit"
	AskAge      table.Setting = "age"
	AskSex      table.Setting = "sex"
	AskSexCodes table.Setting = "sex-codes"
	AskYear     table.Setting = "year"
	// AskOtherSex is for the file that a life table of one sex lacks.
	AskOtherSex table.Setting = "life-table"
)

// Population returns the general population matched to the rows of Data, or nil
// without a life table.
func (c *Cohort) Population() *lifetable.Population { return c.population }

func (b *builder) readBackground() error {
	r := b.Roles
	switch matched := r.Age+r.Sex+r.SexCodes+r.Year != "" || r.OneYear != 0 || r.OneAge != 0 || r.PercentWomen != nil; {
	case r.LifeTable != nil && r.ExpectedRate != "":
		return errors.New("background mortality can come from a life table or from a column of expected rates, but not from both; choose one")
	case r.LifeTable == nil && (matched || r.SMR != 0 && r.ExpectedRate == ""):
		return errors.New("age, sex, year and the mortality ratio serve to look rows up in a life table, but none is chosen; choose one, or leave them out")
	case !(r.SMR >= 0) || r.SMR > 1000:
		return errors.New("the standardised mortality ratio must be above 0 and at most 1000; 1 means the population's own rates, and 2 twice those")
	case r.ExpectedRate != "":
		return b.readRates()
	case r.LifeTable == nil:
		return nil
	}
	if b.Unit.seconds() == 0 {
		return askUnit("", "a life table's rates are yearly, so it needs the unit of time; say whether the times are in days, weeks, months or years")
	}
	b.observed.people = make([]lifetable.Person, len(b.out))
	return inTurn(b.readYears, b.readAges, b.readSexes)
}

func (b *builder) readRates() error {
	if b.Roles.TimeUpper != "" {
		return errors.New("a column of expected rates gives one moment of each life, and an event in an interval needs the whole interval; use a life table instead")
	}
	c, rates, err := b.numbers(b.Roles.ExpectedRate, "an expected rate")
	if err == nil {
		b.warnOfRateUnit(c)
	}
	for _, rate := range rates {
		b.observed.rates = append(b.observed.rates, rate*cmp.Or(b.Roles.SMR, 1)/b.timeScale())
	}
	return err
}

func (b *builder) readYears() error {
	r, people := &b.Roles, b.observed.people
	if r.Year == "" && r.OneYear == 0 {
		r.Year = r.Start
	}
	if r.Year == "" {
		year := r.OneYear
		if year == 0 && r.LifeTable.LastYear() > r.LifeTable.FirstYear {
			return &table.Question{Setting: AskYear, Choices: guess.Columns(b.table, guess.IsYear),
				Text: "a life table needs the calendar year at time 0; choose the column that holds that date or year, or give one year for everyone"}
		}
		for row := range people {
			people[row].Year = cmp.Or(year, float64(r.LifeTable.FirstYear), 2000) // a table without years takes any
		}
		return nil
	}
	var years []float64
	var err error
	if c := b.column(r.Year); c.Kind == table.Date {
		years, err = b.yearsOfDates(c)
	} else {
		_, years, err = b.numbers(r.Year, "a year")
	}
	for row, year := range years {
		people[row].Year = year
	}
	return err
}

func (b *builder) yearsOfDates(c *table.Column) ([]float64, error) {
	dates, err := b.values(c)
	if err != nil {
		return nil, err
	}
	b.dropGaps(c, func(row int) bool { return math.IsNaN(dates[row]) })
	years := make([]float64, len(dates))
	for row, date := range dates {
		years[row] = lifetable.YearOf(date)
	}
	return years, nil
}

func (b *builder) readAges() error {
	r, people := b.Roles, b.observed.people
	switch {
	case !(r.OneAge >= 0 && r.OneAge <= 110):
		return errors.New("the age for everyone must be above 0 and at most 110; give the patients' mean age in years")
	case r.PercentWomen != nil && !(*r.PercentWomen >= 0 && *r.PercentWomen <= 100):
		return errors.New("the share of women must be a percentage from 0 to 100")
	case r.PercentWomen != nil && (r.Age != "" || r.Sex != ""):
		return errors.New("a share of women goes with one age for everyone, in place of the columns of age and sex; give either the two numbers or the two columns")
	case r.Age == "" && r.OneAge > 0:
		for row := range people {
			people[row].Age = r.OneAge
		}
		return nil
	case r.Age == "":
		return &table.Question{Setting: AskAge, Choices: guess.Columns(b.table, guess.IsAge),
			Text: "a life table needs each patient's age at time 0, in years; choose the column that holds it, or give one age for everyone"}
	}
	c := b.column(r.Age)
	if year := b.column(r.Year); c.Kind == table.Date && year != nil && year.Kind == table.Date {
		births, err := b.yearsOfDates(c)
		for row, birth := range births {
			people[row].Age = people[row].Year - birth
		}
		b.note("Column %s is taken as the date of birth.", phrase.Quote(c.Name))
		return err
	}
	_, ages, err := b.numbers(r.Age, "an age")
	for row, age := range ages {
		people[row].Age = age
	}
	b.warnOfCodes(c, ages)
	return err
}

func (b *builder) readSexes() error {
	r := b.Roles
	if r.Sex == "" && len(r.LifeTable.Strata) == 1 {
		if sex := r.LifeTable.Sexes()[0]; sex != lifetable.Everyone {
			b.warn("The life table has rates only for %s, and everyone was given those.", phrase.Quote(sex))
		}
		return nil
	}
	if r.PercentWomen != nil {
		return nil
	}
	if r.Sex == "" {
		return &table.Question{Setting: AskSex, Choices: guess.Columns(b.table, guess.IsSex),
			Text: "a life table needs each patient's sex; choose the column that holds it, or with one age for everyone give a share of women"}
	}
	c := b.column(r.Sex)
	if !c.HasAtMost(MaxLevels) {
		return fmt.Errorf("column %s has more than %d different values, so it cannot be the sex; choose another column", phrase.Quote(c.Name), MaxLevels)
	}
	f := b.factor(c)
	b.dropGaps(c, func(row int) bool { return f.Index[row] < 0 || guess.IsUnknown(f, f.Levels[f.Index[row]]) })
	used := b.where(b.used)
	var values []string
	for _, row := range used {
		values = lists.AppendNew(values, f.Levels[f.Index[row]].Name)
	}
	slices.Sort(values)
	given, err := parseSexCodes(r.SexCodes)
	if err != nil {
		return err
	}
	strata, note, err := r.LifeTable.MatchSexes(values, given)
	unknown, lacking := errors.AsType[*lifetable.UnknownSexError](err)
	if sole := r.LifeTable.Sexes()[0]; len(r.LifeTable.Strata) == 1 && (lacking || err != nil && len(values) > 1) {
		return &table.Question{Setting: AskOtherSex, Column: c.Name, Text: fmt.Sprintf(
			"the life table has rates only for %s, but column %s holds %s; add the file for the other sex", phrase.Quote(sole), phrase.Quote(c.Name), phrase.Quoted(values, 5))}
	}
	if doubt, ok := errors.AsType[*lifetable.SexQuestion](err); ok {
		return askSexCodes(c, doubt)
	}
	if lacking {
		rows := b.where(func(row int) bool { return slices.Contains(unknown.Values, f.Levels[f.Index[row]].Name) })
		if 10*len(rows) > len(used) && len(values)-len(unknown.Values) < 2 { // So many are one of the sexes, in words that are not known, and must not be declared missing.
			slices.SortStableFunc(values, func(x, y string) int { return f.Levels[f.Find(y)].Count - f.Levels[f.Find(x)].Count })
			return askSexCodes(c, &lifetable.SexQuestion{Values: values, Sexes: unknown.Sexes})
		}
		return impossible(c, rows, "the life table has rates only for "+phrase.Quoted(unknown.Sexes, 5), correctOrDeclare)
	}
	if err != nil {
		return err
	}
	if note != "" {
		b.note("%s", note)
	}
	for _, row := range used {
		b.observed.people[row].Sex = strata[slices.Index(values, f.Levels[f.Index[row]].Name)]
	}
	return nil
}

func parseSexCodes(text string) (map[string]string, error) {
	given := map[string]string{}
	for pair := range strings.FieldsFuncSeq(text, func(r rune) bool { return r == ',' }) {
		value, sex, ok := strings.Cut(pair, "=")
		if !ok {
			return nil, fmt.Errorf("the sex codes %s should have the form 1=male,2=female", phrase.Quote(text))
		}
		given[strings.TrimSpace(value)] = strings.TrimSpace(sex)
	}
	return given, nil
}

// askSexCodes offers each way of pairing the data's values with the table's sexes.
func askSexCodes(c *table.Column, doubt *lifetable.SexQuestion) error {
	sexes := slices.DeleteFunc(slices.Clone(doubt.Sexes), func(sex string) bool { return sex == lifetable.Everyone })
	question := &table.Question{Setting: AskSexCodes, Column: c.Name, Text: fmt.Sprintf(
		"column %s codes sex as %s, and the life table as %s; say which is which", phrase.Quote(c.Name), phrase.Quoted(doubt.Values, 5), phrase.Quoted(sexes, 5))}
	for shift := range sexes {
		var pairs []string
		for k, value := range doubt.Values[:min(len(doubt.Values), len(sexes))] {
			pairs = append(pairs, value+"="+sexes[(k+shift)%len(sexes)])
		}
		question.Choices = append(question.Choices, strings.Join(pairs, ","))
	}
	return question
}

// gatherPopulation looks the rows in use up in the life table.
func (b *builder) gatherPopulation() error {
	r, d := b.Roles, &b.Data
	if r.LifeTable == nil {
		return nil
	}
	p := &lifetable.Population{Table: r.LifeTable, SMR: r.SMR, YearsPerUnit: b.Unit.seconds() / Years.seconds(), People: make([]lifetable.Person, len(b.rows))}
	for i, row := range b.rows {
		p.People[i] = b.observed.people[row]
	}
	if err := p.Check(); err != nil {
		return b.citePeople(p, err)
	}
	if r.PercentWomen != nil && len(r.LifeTable.Strata) > 1 {
		var err error
		if p.Table, err = r.LifeTable.Mixed(p.People[0], *r.PercentWomen/100, cmp.Or(r.SMR, 1)); err != nil {
			return err
		}
	}
	ends := slices.Clone(d.Time)
	d.Population, d.ExpectedHazard = make([]cure.Mortality, len(ends)), make([]float64, len(ends))
	if d.Upper != nil {
		d.ExpectedInInterval = make([]float64, len(ends))
	}
	var tooOld []int
	for i, time := range d.Time {
		person := p.Row(i)
		d.Population[i], d.ExpectedHazard[i] = person, person.Hazard(time)
		if d.Upper != nil && d.Event[i] {
			ends[i], d.ExpectedInInterval[i] = d.Upper[i], person.CumHazardBetween(time, d.Upper[i])
		}
		const longestLife = 125
		if person.Age+time*p.YearsPerUnit > longestLife {
			tooOld = append(tooOld, i)
		}
	}
	if age := fmt.Sprint(r.OneAge); tooOld != nil {
		if r.Age != "" {
			age = "column " + phrase.Quote(r.Age)
		}
		return fmt.Errorf("with times in %s, %s would be alive at more than 125 years old; check the unit of time, and that %s is the age at time 0",
			b.Unit, b.CiteRows(tooOld), age)
	}
	for _, note := range append(slices.Clone(r.LifeTable.Notes), p.Beyond(ends)) {
		if note != "" {
			b.note("%s", note)
		}
	}
	b.population = p
	b.warnOfLifeTable(ends)
	return nil
}

// citePeople names the cells behind an impossible age or year.
func (b *builder) citePeople(p *lifetable.Population, err error) error {
	people, ok := errors.AsType[*lifetable.PeopleError](err)
	if !ok {
		return err
	}
	name, first := b.Roles.Year, p.Rows(people.Rows[:1])
	if first.People[0].Year = 2000; first.Check() != nil { // then the year was not to blame
		name = b.Roles.Age
	}
	if name == "" {
		return fmt.Errorf("%s, not %v; give the four-digit year of time 0", people.Problem, b.Roles.OneYear)
	}
	return impossible(b.column(name), b.tableRows(people.Rows), people.Problem, people.Remedy)
}
