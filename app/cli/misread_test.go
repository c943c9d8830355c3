package cli

import (
	"strings"
	"testing"
)

const misread = "testdata/misread/"

// said runs a command on files in testdata/misread, which it names with an @, and returns all that it prints on one line.
func said(line string, more ...string) (text string, status int) {
	stdout, stderr, status := runPlateau(append(strings.Fields(strings.ReplaceAll(line, "@", misread)), more...)...)
	return strings.Join(strings.Fields(stdout+stderr), " "), status
}

func TestTheDataAreHeldAgainstTheirRoles(t *testing.T) {
	const mixture = " --preset mixture"
	for _, c := range []struct {
		line   string
		status int
		want   string
	}{
		{"convert @01a-reversed-beside-words.csv --describe", 0, "52 events"},
		{"explore @01a-reversed-beside-words.csv --time followup_months --event vital_status", 1, `opposite of column "vital_status_text"`},
		{"explore @01a-reversed-beside-words.csv --time followup_months --event vital_status --event-value 0", 0, "52 events"},
		{"convert @02a-name-means-no-event.csv --describe", 0, "named after a good outcome"},
		{"convert @02a-name-means-no-event.csv --describe --event-value 0", 0, "24 events"},
		{"explore @03a-placeholder-for-censored.csv --time time_to_rejection --event rejection", 1, "--time time_to_rejection,last_seen"},
		{"explore @03a-placeholder-for-censored.csv --time time_to_rejection,last_seen --event rejection", 0, "taken as a placeholder"},
		{"convert @07a-wrong-time-guess.csv --describe", 0, "Time (years) Years survived"},
		{"explore @07a-wrong-time-guess.csv --time riskSurvScore --event Died", 0, "--time 'Years survived'"},
		{"explore @10a-plain.csv", 1, "add --time time --event event"},
		{"explore @table-right.csv --event rate", 1, "--time"},
		{"fit @11a-entry-unused.csv --time time --event event" + mixture, 0, "--entry entry"},
		{"fit @12a-entry-equals-exit.csv --time time --event event --entry entry" + mixture, 1, "(use --at-risk-only)"},
		{"fit @12a-entry-equals-exit.csv --time time --event event --entry entry --at-risk-only" + mixture, 0, `no time at risk after the entry in "entry" (rows 4`},
		{"convert @13a-event-not-guessed.csv --describe", 0, `Problem: column "censrel"`},
		{"explore @14a-zero-among-letters.csv --time months --event dead --by blood_group", 0, "AB"},
	} {
		if text, status := said(c.line); status != c.status || !strings.Contains(text, c.want) {
			t.Errorf("%s: status %d, no %q in %s", c.line, status, c.want, text)
		}
	}
}
