package data

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/stats/cure"
)

// ReadingChange says how a project's data, as an earlier Plateau read them,
// differ from those that its file gives now. Without a cohort now, problem says why.
func ReadingChange(then, now *cohort.Cohort, problem error) table.Note {
	const (
		opening = "This project was saved by an earlier Plateau, and its results are shown as they were. "
		closing = " To bring the results up to date, choose Read afresh on the Data page."
	)
	if now == nil {
		return table.Note{Warning: true, Text: opening + "They may be wrong, because the file now raises a doubt: " + problem.Error() + "." + closing}
	}
	changes := changesBetween(then, now)
	if changes == nil {
		return table.Note{Text: opening + "The file's numbers are now read to the digits that were typed, which changes nothing that matters." + closing}
	}
	text := opening + "They may be wrong, because the file is now read differently: " + strings.Join(changes[:min(len(changes), 4)], "; ") + "."
	for _, note := range now.Notes {
		if !slices.Contains(then.Notes, note) && len(text) < 600 {
			text += " " + note.Text
		}
	}
	return table.Note{Warning: true, Text: text + closing}
}

func changesBetween(then, now *cohort.Cohort) (changes []string) {
	sameRows := len(then.Data.Time) == len(now.Data.Time)
	switch {
	case !sameRows:
		changes = append(changes, fmt.Sprintf("it gives %s (%s), not %s (%s)",
			phrase.Count(len(now.Data.Time), "patient"), now.Summary(), phrase.Int(len(then.Data.Time)), then.Summary()))
	case then.Events != now.Events:
		changes = append(changes, fmt.Sprintf("it gives %s, not %s", phrase.Count(now.Events, "event"), phrase.Int(then.Events)))
	case !slices.Equal(then.Data.Event, now.Data.Event):
		changes = append(changes, "other patients have the event")
	}
	if sameRows {
		changes = append(changes, changedNumbers(then, "the time", then.Data.Time, now.Data.Time)...)
	}
	for _, x := range then.Data.Covariates {
		y, found := now.Data.Covariate(x.Name)
		switch name := "column " + phrase.Quote(x.Name); {
		case !found:
		case !slices.Equal(x.Levels, y.Levels):
			changes = append(changes, fmt.Sprintf("%s holds %s, not %s", name, holdings(y), holdings(x)))
		case sameRows:
			changes = append(changes, changedNumbers(then, name, x.Values, y.Values)...)
		}
	}
	return changes
}

func holdings(x cure.Covariate) string {
	if x.Levels == nil {
		return "numbers"
	}
	return phrase.Quoted(x.Levels, 6)
}

// changedNumbers passes over what differs only beyond single precision.
func changedNumbers(c *cohort.Cohort, what string, then, now []float64) []string {
	var rows []int
	for i := range then {
		if math.Abs(then[i]-now[i]) > 1e-6*math.Abs(now[i]) {
			rows = append(rows, i)
		}
	}
	if rows == nil {
		return nil
	}
	return []string{fmt.Sprintf("%s differs in %s, and in %s is %s, not %s",
		what, phrase.Count(len(rows), "row"), c.CiteRows(rows[:1]), document.Plain(now[rows[0]]), document.Plain(then[rows[0]]))}
}
