package table_test

import (
	"encoding/csv"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"plateau/app/table"
)

// kinds is the data frame of testdata/make.R.
const kinds = "size,place,day,moment,grade\n" +
	"1.5,Århus,1959-12-31,1962-03-04 05:06:07,low\n" +
	"-1234.125,,2000-02-29,,très haut\n" +
	",Zürich,,2020-01-01 00:00:00,refused\n" +
	"0.1,=1+1,2024-07-01,2024-07-01 23:59:59,\n"

func fixtures(t testing.TB, pattern string) []string {
	t.Helper()
	paths, err := filepath.Glob(filepath.Join("testdata", pattern))
	if err != nil || paths == nil {
		t.Fatalf("no fixtures match %s", pattern)
	}
	return paths
}

func TestEveryFormatHoldsTheSameTable(t *testing.T) {
	codes := strings.NewReplacer("low", "1", "très haut", "2", "refused", "9").Replace(kinds)
	for _, path := range fixtures(t, "kinds*") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			got := read(t, "misnamed.csv", contents(t, path), table.Options{})
			if text, err := convert(got, true); err != nil || text != codes {
				t.Errorf("got %v\n%s", err, text)
			}
			if !slices.Contains([]string{".xpt", ".sas7bdat", ".xls"}, filepath.Ext(path)) {
				expectCSV(t, got, kinds)
			}
		})
	}
}

func TestLongNamesAndStrings(t *testing.T) {
	want := "a_rather_long_variable_name,after\n" + strings.Repeat("0123456789x", 300) + ",7\nshort,8\n"
	for _, path := range fixtures(t, "long*") {
		t.Run(filepath.Base(path), func(t *testing.T) { expectCSV(t, read(t, path, contents(t, path), table.Options{}), want) })
	}
}

func TestCellsOfEveryLength(t *testing.T) {
	text := "n,text\n"
	for n := 1; n <= 300; n++ {
		text += strconv.Itoa(n) + "," + strings.Repeat("x", n) + "\n"
	}
	expectCSV(t, read(t, "a.csv", text, table.Options{}), text)
}

func TestUserMissingValues(t *testing.T) {
	file := contents(t, "testdata", "user_missing.sav")
	expectCSV(t, read(t, "a.sav", file, table.Options{}), "age,site\n50,skin\n,\n,eye\n61,skin\n")
	expectCSV(t, read(t, "a.sav", file, table.Options{KeepUserMissing: true}), "age,site\n50,skin\n999,X\n-2,eye\n61,skin\n")
}

// A file cut short is refused, or has lost nothing but padding, or says that its labels are gone.
func TestTruncatedFilesAreRefused(t *testing.T) {
	for _, path := range fixtures(t, "kinds*") {
		file := contents(t, path)
		whole, _ := convert(read(t, path, file, table.Options{}), false)
		for size := range len(file) {
			got, err := table.Read(t.Context(), path, []byte(file[:size]), table.Options{}, nil)
			if err != nil {
				continue
			}
			if text, _ := convert(got, false); text != whole && len(got.Notes) == 0 {
				t.Errorf("%s cut to %d of %d bytes gave\n%s", path, size, len(file), text)
			}
		}
	}
}

func TestPublicFilesMatchHaven(t *testing.T) {
	folder := filepath.Join("..", "..", "..", "shared", "files", "formats")
	expected, err := os.ReadDir(filepath.Join(folder, "expected"))
	if err != nil {
		t.Skip("the public test files are absent")
	}
	for _, entry := range expected {
		name, keep := strings.CutSuffix(strings.TrimSuffix(entry.Name(), ".csv"), ".usermissing")
		got, err := convert(read(t, name, contents(t, folder, name), table.Options{KeepUserMissing: keep}), true)
		// Haven widens a float that Stata shows as 0.3333.
		want := strings.Replace(contents(t, folder, "expected", entry.Name()), "0.33329999446868896", "0.3333", 1)
		if err != nil || strings.Count(got, "\n") != strings.Count(want, "\n") || !slices.Equal(canonical(t, got), canonical(t, want)) {
			t.Errorf("%s: got %v\n%s\nwant\n%s", name, err, got, want)
		}
	}
}

// canonical lists the cells, with one spelling for each number.
func canonical(t *testing.T, text string) (cells []string) {
	t.Helper()
	records, err := csv.NewReader(strings.NewReader(text)).ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	for _, text := range slices.Concat(records...) {
		if v, err := strconv.ParseFloat(text, 64); err == nil {
			text = strconv.FormatFloat(v, 'g', -1, 64)
		}
		cells = append(cells, text)
	}
	return cells
}

func TestASASHeaderLongerThanItsFileIsRefused(t *testing.T) {
	file := contents(t, "testdata", "kinds.sas7bdat")
	expectRefusal(t, "a.sas7bdat", file[:200]+"\xff\xff\xff\x00"+file[204:], "fewer pages")
}
