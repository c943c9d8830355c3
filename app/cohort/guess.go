package cohort

import (
	"slices"
	"strings"

	"plateau/app/table"
)

// Guess proposes the time, event and unit from the columns' names and values.
// It never picks event values that could be wrong, and picks no covariates,
// since their gaps would cost rows.
func Guess(t *table.Table) Roles {
	var r Roles
	status := best(t, scoreEvent)
	time := best(t, func(c *table.Column) int {
		if c == status {
			return 0
		}
		return scoreTime(c, status)
	})
	if time == nil && len(t.Columns) <= 2 && t.Columns[0].Kind == table.Number && t.Columns[0] != status {
		time = t.Columns[0]
	}
	if status != nil {
		r.Event = status.Name
	}
	// Dates serve better than a time column that most patients lack.
	if dated := GuessDates(t); dated.Start != "" && dated.End != "" && (time == nil || 3*time.Gaps > t.Rows()) {
		dated.Event = r.Event
		return dated
	}
	if time != nil {
		r.Time, r.Unit = time.Name, UnitOf(time.Name)
	}
	return r
}

// best returns the first column with the highest positive score, or nil.
func best(t *table.Table, score func(*table.Column) int) (found *table.Column) {
	highest := 0
	for _, c := range t.Columns {
		if s := score(c); s > highest {
			found, highest = c, s
		}
	}
	return found
}

func scoreEvent(c *table.Column) (score int) {
	parts := words(c.Name)
	switch {
	case c.Kind == table.Date, hasWord(parts, "smoking marital mutation menopausal performance ecog date cause"):
		return 0
	case hasWord(parts, "event died dead death deceased fustat delta failed") || len(parts) == 1 && parts[0] == "status":
		score = 4
	case hasWord(parts, "status outcome cnsr cens censor censored alive vital"):
		score = 3
	case hasWord(parts, eventWords+" delivered fail"):
		score = 2
	default:
		return 0
	}
	if hasWord(parts, "os survival vital overall") {
		score += 4
	}
	if !c.HasAtMost(40) || len(c.Factor().Levels) > 6 || len(c.Factor().Levels) == 0 {
		return 0
	}
	if EventValues(c) != nil {
		score += 2
	}
	return score
}

func scoreTime(c, status *table.Column) (score int) {
	parts := words(c.Name)
	if c.Kind != table.Number || hasWord(parts, "age birth pack year between id") {
		return 0
	}
	lower := strings.ToLower(c.Name)
	if strings.HasSuffix(lower, "time") || hasWord(parts, "time times t ttr tte aval duration followup follow fu survival surv os pfs dfs rfs") {
		score += 3
	}
	if UnitOf(c.Name) != "" {
		score += 2
	}
	// OS_MONTHS goes with OS_STATUS.
	if status != nil && score > 0 && len(parts) > 1 && slices.Index(words(status.Name), parts[0]) == 0 {
		score += 4
	}
	return score
}

// GuessDates proposes the columns for time from dates, as far as it can.
func GuessDates(t *table.Table) (r Roles) {
	var taken []*table.Column
	pick := func(list string, otherwise int) string {
		c := best(t, func(c *table.Column) int {
			parts := words(c.Name)
			switch {
			case c.Kind != table.Date, slices.Contains(taken, c), hasWord(parts, "birth dob born"):
				return 0
			case hasWord(parts, list):
				return 2
			case c.Gaps == 0:
				return otherwise
			}
			return 0
		})
		if c == nil {
			return ""
		}
		taken = append(taken, c)
		return c.Name
	}
	r.End = pick("death died dod event end stop exit", 0)
	r.Fallback = pick("last contact seen followup follow fu censor censoring", 0)
	r.Start = pick("start entry diagnosis diagnosed dx randomisation randomization randomised randomized enrolment enrollment surgery operation baseline", 1)
	if r.End == "" {
		r.End, r.Fallback = r.Fallback, ""
	}
	r.Unit = Days
	return r
}
