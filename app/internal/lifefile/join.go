package lifefile

import (
	"fmt"
	"slices"

	"plateau/app/internal/phrase"
	"plateau/internal/lists"
	"plateau/stats/lifetable"
)

// Join makes one table of one for each sex. A file that does not say whose it is may do so by an M or an F in its name.
func Join(a, b *lifetable.Table) (*lifetable.Table, error) {
	names := phrase.Quote(a.Name) + " and " + phrase.Quote(b.Name)
	t := &lifetable.Table{
		Name: a.Name, SecondFile: b.Name, Title: a.Title, Credit: a.Credit,
		FirstAge: min(a.FirstAge, b.FirstAge), FirstYear: min(a.FirstYear, b.FirstYear),
	}
	if a.Title != b.Title {
		t.Title = "Life tables " + a.Name + " and " + b.Name
	}
	if t.FirstYear == 0 && a.FirstYear+b.FirstYear != 0 {
		return nil, fmt.Errorf("of the life tables %s only one has calendar years; give them both a column of years, or neither", names)
	}
	for _, part := range []*lifetable.Table{a, b} {
		s := lifetable.Stratum{Sex: part.Strata[0].Sex}
		if s.Sex == lifetable.Everyone {
			s.Sex, _ = sexIn(part.Name, 1)
		}
		if len(part.Strata) > 1 || !isOneSex(s.Sex) || slices.Contains(t.Sexes(), s.Sex) {
			return nil, fmt.Errorf("the life tables %s are not one of men and one of women; each must say which it is, in its title, its name or a column of sex", names)
		}
		for year := t.FirstYear; year <= max(a.LastYear(), b.LastYear()); year++ {
			var rates []float64
			for age := t.FirstAge; age <= max(a.LastAge(), b.LastAge()); age++ {
				rates = append(rates, part.Rate(0, age, year))
			}
			if s.Rates = append(s.Rates, rates); year < part.FirstYear || year > part.LastYear() || slices.Contains(part.MissingYears, year) {
				t.MissingYears = lists.AppendNew(t.MissingYears, year)
			}
		}
		t.Strata, t.Notes, t.Cautions = append(t.Strata, s), lists.AppendNew(t.Notes, part.Notes...), lists.AppendNew(t.Cautions, part.Cautions...)
	}
	slices.Sort(t.MissingYears)
	return t, nil
}
