package guess

import (
	"plateau/app/cohort/internal/naming"
	"plateau/app/table"
)

// Columns lists the columns that pass a test such as IsAge.
func Columns(t *table.Table, is func(*table.Column) bool) (names []string) {
	for _, c := range t.Columns {
		if is(c) {
			names = append(names, c.Name)
		}
	}
	return names
}

// laterWords mark an age or a year that is not that of time 0.
const laterWords = "death died dead dod exit end last final birth born dob relapse recurrence"

// IsAge reports whether a column may be the age at time 0.
func IsAge(c *table.Column) bool {
	name := naming.Words(c.Name)
	return c.Kind == table.Number && naming.HasWord(name, "age agedx agediag") && !naming.HasWord(name, laterWords+" group grp cat band") && !c.HasAtMost(5)
}

// IsSex reports whether a column may be the sex.
func IsSex(c *table.Column) bool { return naming.Has(c.Name, "sex gender") && c.HasAtMost(5) }

// IsYear reports whether a column may be the date or year of time 0.
func IsYear(c *table.Column) bool {
	name := naming.Words(c.Name)
	if naming.HasWord(name, laterWords) {
		return false
	}
	if c.Kind == table.Date {
		return naming.HasWord(name, "diagnosis diag dx randomised randomized randomisation randomization surgery start")
	}
	values, err := c.Values()
	if err != nil || !naming.HasWord(name, "year yr yydx yeardx") {
		return false
	}
	for _, year := range values {
		if year < 1900 || year > 2100 {
			return false
		}
	}
	return true
}
