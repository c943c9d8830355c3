package table_test

import (
	"encoding/csv"
	"math"
	"math/rand/v2"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"plateau/app/table"
	"plateau/app/table/internal/excel"
	"plateau/app/table/internal/sas"
	"plateau/app/table/internal/xls"
)

var publicFolder = filepath.Join("..", "..", "..", "shared", "files")

// publicFiles lists files that may not be copied into the project, and skips the test without them.
func publicFiles(t *testing.T, pattern string) []string {
	t.Helper()
	paths, _ := filepath.Glob(filepath.Join(publicFolder, pattern))
	if paths == nil {
		t.Skip("the public test files are absent")
	}
	return paths
}

func records(t *testing.T, text string) [][]string {
	t.Helper()
	reader := csv.NewReader(strings.NewReader(strings.ReplaceAll(text, "\n\n", "\n\"\"\n")))
	reader.FieldsPerRecord = -1
	all, err := reader.ReadAll()
	if err != nil {
		t.Fatal(err)
	}
	return all
}

// sameCell allows for the 15 digits that R writes, and for its leaving out midnight.
func sameCell(got, want string) bool {
	x, notX := strconv.ParseFloat(got, 64)
	y, notY := strconv.ParseFloat(want, 64)
	return got == strings.TrimSpace(want) || got == want+" 00:00:00" || notX == nil && notY == nil && math.Abs(x-y) <= 1e-14*math.Abs(y)
}

func TestSASDataSetsMatchOtherReaders(t *testing.T) {
	for _, path := range publicFiles(t, "sas7bdat/*.sas7bdat") {
		t.Run(filepath.Base(path), func(t *testing.T) {
			got, want := read(t, path, contents(t, path), table.Options{}), records(t, contents(t, path+".csv"))
			if !slices.Equal(got.Names(), want[0]) {
				t.Fatalf("got columns %q, want %q", got.Names(), want[0])
			}
			for row := range max(got.Rows(), len(want)-1) {
				for i, c := range got.Columns {
					wanted := ""
					if row+1 < len(want) {
						wanted = want[row+1][i]
					}
					// Every column of this file holds the same moment, which haven leaves as a number in the rarer formats.
					if strings.Contains(path, "date_formats") {
						wanted = map[bool]string{true: "2017-03-14", false: "2017-03-14 15:36:56.546"}[wanted == "20892" || wanted == "2017-03-14"]
					}
					if text := c.Raw(row); !sameCell(text, wanted) {
						t.Fatalf("row %d of %s is %q, want %q", row+1, c.Name, text, wanted)
					}
				}
			}
		})
	}
}

func TestACatalogueLabelsASASDataSet(t *testing.T) {
	path := publicFiles(t, "sas7bdat/hadley.sas7bdat")[0]
	file, labels := contents(t, path), []byte(contents(t, filepath.Dir(path), "formats.sas7bcat"))
	with := func(labels []byte) *table.Table {
		return read(t, path, file, table.Options{Catalogue: &table.Catalogue{Name: "formats.sas7bcat", Bytes: labels}})
	}
	expectCSV(t, with(labels), contents(t, path+".with-catalogue.csv"))
	expectNote(t, read(t, path, file, table.Options{}), `"workshop" and "gender" have labels in a SAS catalogue`)
	cut := with(labels[:len(labels)-1])
	expectNote(t, cut, "could not be read")
	expectCSV(t, cut, contents(t, path+".csv"))
}

func TestOldWorkbooksMatchReadxl(t *testing.T) {
	for _, path := range publicFiles(t, "xls/*.xls") {
		book, err := xls.Open([]byte(contents(t, path)), "")
		if err != nil {
			t.Fatal(path, err)
		}
		for i := range book.Sheets() {
			wanted, err := os.ReadFile(path + ".sheet" + strconv.Itoa(i+1) + ".csv")
			if err != nil {
				continue
			}
			sheet, err := book.Read(i, math.MaxInt, func(float64) error { return nil })
			if err != nil {
				t.Fatal(path, err)
			}
			compareSheet(t, filepath.Base(path), sheet, records(t, string(wanted)))
		}
	}
}

func compareSheet(t *testing.T, name string, sheet *excel.Contents, want [][]string) {
	t.Helper()
	for row := range max(len(want), sheet.Cells.Rows()) {
		for column := range 30 {
			var got, wanted string
			if row < sheet.Cells.Rows() {
				got = sheet.Cells.Text(row, column)
			}
			if row < len(want) && column < len(want[row]) {
				wanted = want[row][column]
			}
			if !sameCell(got, wanted) {
				t.Errorf("%s: row %d, column %d is %q, want %q", name, row+1, column+1, got, wanted)
			}
		}
	}
}

func FuzzCatalogue(f *testing.F) {
	f.Add([]byte(sas.CatalogueStart))
	if labels, err := os.ReadFile(filepath.Join(publicFolder, "sas7bdat", "formats.sas7bcat")); err == nil {
		f.Add(labels)
	}
	f.Fuzz(func(t *testing.T, data []byte) {
		if labels, err := sas.ReadCatalogue(data, "", false); (labels == nil) == (err == nil) {
			t.Errorf("got %v and %v", labels, err)
		}
	})
}

// Only these files have compression, deleted rows and strings in pieces.
func TestDamagedPublicFilesNeverCrash(t *testing.T) {
	random := rand.New(rand.NewPCG(3, 3))
	paths := append(publicFiles(t, "sas7bdat/*.sas7b??t"), publicFiles(t, "xls/*.xls")...)
	for _, path := range paths {
		whole := []byte(contents(t, path))
		var used []int
		for i, b := range whole {
			if b != 0 {
				used = append(used, i)
			}
		}
		for range *damageRounds / 300 {
			data := slices.Clone(whole)
			for range 1 + random.IntN(4) {
				copy(data[used[random.IntN(len(used))]:], []string{"\x00", "\xff", "\xff\xff\xff\x7f", string([]byte{byte(random.Uint32())})}[random.IntN(4)])
			}
			exercise(t, data)
			_, _ = sas.ReadCatalogue(data, "", false)
		}
	}
}
