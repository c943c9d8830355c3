package table_test

import (
	"flag"
	"math/rand/v2"
	"strings"
	"testing"
	"unicode/utf8"

	"plateau/app/cohort"
	"plateau/app/table"
)

// exercise reads anything, and uses whatever table comes of it.
func exercise(t *testing.T, data []byte) {
	got, err := table.Read(t.Context(), "a", data, table.Options{}, nil)
	if err != nil {
		return
	}
	if got.Rows() == 0 || len(got.Columns) == 0 {
		t.Fatalf("a table of %d rows and %d columns", got.Rows(), len(got.Columns))
	}
	if text, _ := convert(got, false); !utf8.ValidString(text) {
		t.Fatalf("%q is not UTF-8", text)
	}
	for _, c := range got.Columns {
		counted := c.Gaps
		for _, level := range c.Factor().Levels {
			counted += level.Count
		}
		if counted != got.Rows() {
			t.Fatalf("column %q accounts for %d of %d rows", c.Name, counted, got.Rows())
		}
	}
	if c, err := cohort.Build(got, cohort.Guess(got)); err == nil && len(c.Data.Time)+c.Dropped != got.Rows() {
		t.Fatalf("%d rows used and %d dropped of %d", len(c.Data.Time), c.Dropped, got.Rows())
	}
}

func FuzzText(f *testing.F) {
	for _, seed := range []string{
		clean, kinds, webPage, xmlSheet, "sep=;\n# a\nt;d\n1.234,5;\"x\"\"\"\n\nTotal;1\n", "t    age  d\n1.5  50   1\n2.5       0\n",
		"start\tend\n1/2/03\t25JUN2015 2:30 PM\n", "\xff\xfet\x00\n\x001\x00",
	} {
		f.Add([]byte(seed))
	}
	f.Fuzz(exercise)
}

var damageRounds = flag.Int("damage", 3000, "how many damaged files each seeded test tries")

func TestDamagedBinaryFilesNeverCrash(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var files []string
	for _, path := range append(fixtures(t, "kinds*"), "testdata/long.sav", "testdata/long118.dta", "testdata/user_missing.sav") {
		files = append(files, contents(t, path))
	}
	for range *damageRounds {
		data := []byte(files[random.IntN(len(files))])
		for range 1 + random.IntN(6) {
			damage := []string{"\x00", "\x01", "\xff", "\xff\xff\xff\xff", "\xff\xff\xff\x7f", "\x00\x00\x00\x80", "-1", string([]byte{byte(random.Uint32())})}
			copy(data[random.IntN(len(data)):], damage[random.IntN(len(damage))])
		}
		exercise(t, data)
	}
}

func TestJumbledTextNeverCrashes(t *testing.T) {
	random := rand.New(rand.NewPCG(2, 2))
	pieces := strings.Split("\n~\n~\n~\r~,~,~;~\t~|~ ~  ~\"~#~1~0~2.5~1,234~-~NA~time~died~Total~(days)~a b c d e.~1/2/03~2001-02-03~é~\xe9~---~sep=", "~")
	for range *damageRounds {
		var data []byte
		for range random.IntN(30) {
			data = append(data, pieces[random.IntN(len(pieces))]...)
		}
		t.Run("", func(t *testing.T) {
			t.Logf("%q", data)
			exercise(t, data)
		})
	}
}

func fuzzFixtures(f *testing.F, patterns ...string) {
	for _, pattern := range patterns {
		for _, path := range fixtures(f, pattern) {
			f.Add([]byte(contents(f, path)))
		}
	}
	f.Fuzz(exercise)
}

func FuzzSPSS(f *testing.F)        { fuzzFixtures(f, "kinds*sav", "long.sav", "user_missing.sav") }
func FuzzStata(f *testing.F)       { fuzzFixtures(f, "kinds*.dta", "long*.dta", "old*.dta") }
func FuzzTransport(f *testing.F)   { fuzzFixtures(f, "kinds*.xpt", "faults/*.xpt") }
func FuzzSAS(f *testing.F)         { fuzzFixtures(f, "kinds.sas7bdat") }
func FuzzOldWorkbook(f *testing.F) { fuzzFixtures(f, "kinds.xls") }

func FuzzSheet(f *testing.F) {
	f.Add(smallSheet)
	f.Fuzz(func(t *testing.T, sheet string) { exercise(t, []byte(sheetOf(t, sheet, 0))) })
}
