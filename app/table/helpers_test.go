package table_test

import (
	"errors"
	"os"
	"path/filepath"
	"strings"
	"testing"

	"plateau/app/table"
)

func read(t *testing.T, name, contents string, options table.Options) *table.Table {
	t.Helper()
	result, err := table.Read(t.Context(), name, []byte(contents), options, nil)
	if err != nil {
		t.Fatal(err)
	}
	return result
}

func contents(t testing.TB, path ...string) string {
	t.Helper()
	data, err := os.ReadFile(filepath.Join(path...))
	if err != nil {
		t.Fatal(err)
	}
	return string(data)
}

// convert returns the table as CSV, or the first thing that stops that.
func convert(t *table.Table, codes bool) (string, error) {
	if t.Question != nil {
		return "", t.Question
	}
	rows := make([]int, t.Rows())
	for i := range rows {
		rows[i] = i
	}
	var out strings.Builder
	err := t.WriteCSV(&out, rows, codes)
	return out.String(), err
}

func expectCSV(t *testing.T, got *table.Table, want string) {
	t.Helper()
	if text, err := convert(got, false); err != nil || text != want {
		t.Errorf("got %v\n%s\nwant\n%s", err, text, want)
	}
}

func expectQuestion(t *testing.T, got *table.Table, setting table.Setting) {
	t.Helper()
	var question *table.Question
	if text, err := convert(got, false); !errors.As(err, &question) || question.Setting != setting {
		t.Errorf("got %v\n%s\nwant a question about %s", err, text, setting)
	}
}

func expectNote(t *testing.T, got *table.Table, words string) {
	t.Helper()
	notes := got.Notes
	for _, c := range got.Columns {
		notes = append(append(notes[:len(notes):len(notes)], c.Notes...), c.Factor().Notes...)
	}
	for _, note := range notes {
		if strings.Contains(note.Text, words) {
			return
		}
	}
	t.Errorf("no note says %q: %v", words, notes)
}

func expectRefusal(t *testing.T, name, contents, words string) {
	t.Helper()
	if _, err := table.Read(t.Context(), name, []byte(contents), table.Options{}, nil); err == nil || !strings.Contains(err.Error(), words) {
		t.Errorf("%s: got %v, want an error with %q", name, err, words)
	}
}
