// Package data words the account of a file and of the rows taken from it.
package data

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/internal/lists"
)

// Cohort says which data were analysed and which rows were left out.
func Cohort(c *cohort.Cohort) document.Section {
	section := document.Section{Title: "Data"}
	section.Add(document.Headline{Text: c.Summary(), Detail: RowsUsed(c) + " of " + c.Table().Name + "."}, rolesTable(c))
	for _, note := range c.Notes {
		section.Add(words.NoticeOf(note))
	}
	if len(c.Excluded) > 0 {
		section.Add(Exclusions(c))
	}
	return section
}

// RowsUsed gives "All 205 rows" or "371 of the 372 rows".
func RowsUsed(c *cohort.Cohort) string {
	used, all := len(c.Data.Time), c.Table().Rows()
	if used == all {
		return "All " + phrase.Count(all, "row")
	}
	return phrase.Int(used) + " of the " + phrase.Count(all, "row")
}

// CohortNotices are what a result must carry about its data: which value was
// taken as the event, the notes, and the rows left out.
func CohortNotices(c *cohort.Cohort) []document.Notice {
	var notices []document.Notice
	if meaning := c.EventMeaning(); meaning != "" {
		notices = append(notices, document.Notice{Text: meaning})
	}
	if allowed := Allowances(c); allowed != "" {
		notices = append(notices, document.Notice{Text: allowed})
	}
	for _, note := range c.Notes {
		notices = append(notices, words.NoticeOf(note))
	}
	return append(notices, ExclusionNotices(c.Excluded)...)
}

// ExclusionNotices gives one sentence for each reason that rows were left out.
func ExclusionNotices(excluded []cohort.Exclusion) (notices []document.Notice) {
	for _, e := range excluded {
		notices = append(notices, document.Notice{Text: e.String() + "."})
	}
	return notices
}

// Exclusions lists the rows left out, by reason.
func Exclusions(c *cohort.Cohort) *document.Table {
	const mostListed = 200
	t := document.NewTable("Rows left out", "Reason", "Count", "Rows")
	t.Note = "Rows are numbered as in the file. Each is counted once, under its first reason."
	for _, e := range c.Excluded {
		t.AddRow(document.Text("Has "+e.Reason), document.Count(len(e.Rows)), document.Text(rowRanges(e.Rows, mostListed)))
	}
	return t
}

// rowRanges gives "2, 5–9, 14", with at most limit entries.
func rowRanges(rows []int, limit int) string {
	var ranges []string
	for len(rows) > 0 && len(ranges) < limit {
		run := 1
		for run < len(rows) && rows[run] == rows[0]+run {
			run++
		}
		text := strconv.Itoa(rows[0])
		if run > 1 {
			text += "–" + strconv.Itoa(rows[run-1])
		}
		ranges, rows = append(ranges, text), rows[run:]
	}
	if len(rows) > 0 {
		return phrase.List(ranges, len(ranges)+len(rows))
	}
	return strings.Join(ranges, ", ")
}

func rolesTable(c *cohort.Cohort) *document.Table {
	t := document.NewTable("Columns in use", "Role", "Column", "Values")
	add := func(role, column, values string) {
		t.AddRow(document.Text(role), document.Text(column), document.Text(values))
	}
	r, total := c.Roles, 0.0
	for _, time := range c.Data.Time {
		total += time
	}
	source := r.Time
	if source == "" {
		source = r.Start + " to " + r.End
	}
	if fallback := r.TimeFallback + r.Fallback; fallback != "" {
		source += ", or else " + fallback
	}
	add(c.TimeLabel(), source, fmt.Sprintf("%s; %s in all", valueRange(c.Data.Time), strings.TrimSuffix(document.Fixed(total, 2).Text, ".00")))
	if r.TimeUpper != "" {
		add("Upper time", r.TimeUpper, "the event came after the time and by this; blank if not yet")
	} else if r.Event == "" {
		add("Event", "", "every time is an event")
	}
	if r.Event != "" {
		add("Event", bothNames(c, r.Event), "event when "+cmp.Or(strings.Join(levelNames(c, r.Event, r.EventValues), " or "), "it has a value"))
	}
	if x := r.Competing; x.Named() {
		column, role := cmp.Or(x.Column, r.Event), map[cohort.CompetingAs]string{"": "Competing event", cohort.AsEvent: "Event too", cohort.AsCensoring: "Censoring"}[x.As]
		when := "when " + cmp.Or(strings.Join(levelNames(c, column, x.Values), " or "), "it has a value")
		if x.Time != "" {
			when += ", at the time in " + x.Time
		}
		add(role, bothNames(c, column), when)
	}
	if r.OneRowPer != "" {
		add("Patient", r.OneRowPer, "each counts once")
	}
	addObservedRoles(c, add)
	for _, x := range c.Data.Covariates {
		if x.Levels == nil {
			add("Covariate", bothNames(c, x.Name), valueRange(x.Values))
			continue
		}
		levels := levelNames(c, x.Name, x.Levels)
		levels[0] += " (reference)"
		add("Covariate", bothNames(c, x.Name), phrase.List(levels[:min(len(levels), 12)], len(levels)))
	}
	return t
}

// bothNames ties a display name to its column: "Treatment (rx)".
func bothNames(c *cohort.Cohort, column string) string {
	if name := c.ColumnName(column); name != column {
		return name + " (" + column + ")"
	}
	return column
}

func levelNames(c *cohort.Cohort, column string, levels []string) []string {
	return lists.Map(levels, func(level string) string { return c.LevelName(column, level) })
}

func valueRange(values []float64) string {
	return fmt.Sprintf("%s to %s", document.Measured(slices.Min(values)), document.Measured(slices.Max(values)))
}
