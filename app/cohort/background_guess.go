package cohort

import (
	"cmp"

	"plateau/app/table"
)

// GuessBackground finds the columns that a life table needs, where their names
// leave no doubt. What it leaves empty, Build asks for.
func GuessBackground(t *table.Table, roles Roles) Background {
	only := func(is func(*table.Column) bool) string {
		if names := likelyColumns(t, is); len(names) == 1 {
			return names[0]
		}
		return ""
	}
	return Background{Age: only(isAge), Sex: only(isSex), Year: cmp.Or(roles.Start, only(isYear))}
}

func likelyColumns(t *table.Table, is func(*table.Column) bool) (names []string) {
	for _, c := range t.Columns {
		if is(c) {
			names = append(names, c.Name)
		}
	}
	return names
}

// laterWords mark an age or a year that is not that of time 0.
const laterWords = "death died dead dod exit end last final birth born dob relapse recurrence"

func isAge(c *table.Column) bool {
	name := words(c.Name)
	return c.Kind == table.Number && hasWord(name, "age agedx agediag") && !hasWord(name, laterWords+" group grp cat band") && !c.HasAtMost(5)
}

func isSex(c *table.Column) bool { return hasWord(words(c.Name), "sex gender") && c.HasAtMost(5) }

func isYear(c *table.Column) bool {
	name := words(c.Name)
	if hasWord(name, laterWords) {
		return false
	}
	if c.Kind == table.Date {
		return hasWord(name, "diagnosis diag dx randomised randomized randomisation randomization surgery start")
	}
	values, err := c.Values()
	if err != nil || !hasWord(name, "year yr yydx yeardx") {
		return false
	}
	for _, year := range values {
		if year < 1900 || year > 2100 {
			return false
		}
	}
	return true
}
