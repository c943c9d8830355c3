package table_test

import (
	"context"
	"errors"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/simplifiedchinese"
	"golang.org/x/text/encoding/unicode"

	"plateau/app/table"
)

const clean = "time,died,arm\n1.5,1,new drug\n1234.25,0,usual\n3,1,usual\n4,0,new drug\n"

func TestEverySpellingOfOneTable(t *testing.T) {
	swap := func(pairs ...string) string { return strings.NewReplacer(pairs...).Replace(clean) }
	body := strings.TrimPrefix(clean, "time,died,arm\n")
	for name, text := range map[string]string{
		"semicolons":           swap(",", ";"),
		"decimal comma":        swap("1234.25", "1.234,25", ",", ";", ".", ","),
		"quoted commas":        swap("1234.25", `"1234,25"`, "1.5", `"1,5"`),
		"thousands comma":      swap("1234.25", `"1,234.25"`),
		"thousands space":      swap("1234.25", "1\u202f234,25", ",", "\t", ".", ","),
		"Swiss":                swap("1234.25", "1'234.25", ",", ";"),
		"pipes":                swap(",", " | "),
		"padded":               swap(",", " , "),
		"CRLF":                 swap("\n", "\r\n"),
		"CR":                   swap("\n", "\r"),
		"CRCRLF":               swap("\n", "\r\r\n"),
		"no last line end":     strings.TrimSpace(clean),
		"DOS end":              clean + "\x1a",
		"BOM":                  "\ufeff" + clean,
		"sep line":             "sep=;\r\n" + swap(",", ";"),
		"trailing commas":      swap("\n", ",,\n") + ",,,,\n",
		"leading empties":      ",,,\n," + strings.TrimSuffix(swap("\n", "\n,"), ","),
		"title":                "Trial 7, final export\n\n" + clean,
		"wide title":           "Trial 7,,\n,,\n" + clean,
		"details":              "Exported,2024-01-05\nRows,4\n\n" + clean,
		"comments":             "# made by \"R, 4\n#a,b,c\n" + clean + "# end\n",
		"commented header":     "# about\n#" + clean,
		"comment inside":       swap("3,1", "# second site\n\n3,1"),
		"units":                "time,died,arm\n(years),,\n" + body,
		"dashes for units":     "time,died,arm\n-,-,\n" + body,
		"group names":          "Outcome,Outcome,Design\n" + clean,
		"repeated header":      swap("3,1", "time,died,arm\n3,1"),
		"notes":                clean + "\nSource: Odense, 1977\nchecked\n",
		"adjacent note":        clean + "Times are in years.\n",
		"key":                  clean + "\nCodes\n1,died\n0,alive\n",
		"row count":            clean + "(4 rows)\n",
		"title of three cells": "Trial,Odense,Denmark\n" + clean,
		"total":                clean + "Total,2,\n",
		"Markdown":             "```\n| time | died | arm |\n|---|---|---|\n| 1.5 | 1 | new drug |\n| 1234.25 | 0 | usual |\n| 3 | 1 | usual |\n| 4 | 0 | new drug |\n```\n",
		"spaces and quotes":    swap(",", " ", "new drug", `"new drug"`),
		"commented spaces":     "# " + swap(",", " ", "new drug", `"new drug"`),
		"left aligned":         "time     died  arm\n1.5      1     new drug\n1234.25  0     usual\n3        1     usual\n4        0     new drug\n",
		"right aligned":        "   time died      arm\n    1.5    1 new drug\n1234.25    0    usual\n      3    1    usual\n      4    0 new drug\n",
		"aligned, with title":  "A trial of a new drug\ntime     died  arm\n-------  ----  ---\n1,5      1     new drug\n1234,25  0     usual\n3        1     usual\n4        0     new drug\n",
	} {
		t.Run(name, func(t *testing.T) { expectCSV(t, read(t, "a.txt", text, table.Options{}), clean) })
	}
}

func TestShapes(t *testing.T) {
	for name, c := range map[string]struct{ text, want string }{
		"one column":              {"1.5\n2\n3\n", "time\n1.5\n2\n3\n"},
		"one named column":        {"survival time\n1.5\n2\n", "survival time\n1.5\n2\n"},
		"one titled column":       {"Kevlar\ntime\n1.5\n2\n", "time\n1.5\n2\n"},
		"one decimal comma":       {"0,04\n1,5\n2\n", "time\n0.04\n1.5\n2\n"},
		"named decimal comma":     {"t\n0,4\n1,55\n", "t\n0.4\n1.55\n"},
		"one column of thousands": {"days\n1 200\n2 300\n", "days\n1200\n2300\n"},
		"two whole columns":       {"t,d\n5,1\n7,0\n", "t,d\n5,1\n7,0\n"},
		"no header":               {"5.5,1\n7,0\n", "column1,column2\n5.5,1\n7,0\n"},
		"no header, with text":    {"5,1,a\n7,0,b\n", "column1,column2,column3\n5,1,a\n7,0,b\n"},
		"untidy names":            {" a ,,a,\"b\n c\",a_2\n1,2,3,4,5\n", "a,column2,a_3,b c,a_2\n1,2,3,4,5\n"},
		"years as names":          {"id,t,2019,2020,2021\n1,2,3,4,5\n2,3,4,5,6\n", "id,t,2019,2020,2021\n1,2,3,4,5\n2,3,4,5,6\n"},
		"names that are units":    {"My study,\ndays,years\n1,2\n3,4\n", "days,years\n1,2\n3,4\n"},
		"a currency as the unit":  {"t,d,cost\n,,$\n5,1,20\n7,0,30\n", "t,d,cost\n5,1,20\n7,0,30\n"},
		"R row names":             {"\"t\" \"d\"\n\"1\" 5 1\n\"3\" 7 0\n", "column1,t,d\n1,5,1\n3,7,0\n"},
		"numbered patients":       {"#,t\n#1,5\n#2,7\n", "#,t\n#1,5\n#2,7\n"},
		"gap starts a row":        {"t,d\n#N/A,1\n5,0\n#N/A,0\n", "t,d\n,1\n5,0\n,0\n"},
		"stray in first row":      {"id,t\nP1,lost\nP2,5\nP3,6\n", "id,t\nP1,lost\nP2,5\nP3,6\n"},
		"stray in last row":       {"t,d\n5,1\n6,0\n12 months or so,1\n", "t,d\n5,1\n6,0\n12 months or so,1\n"},
		"words in last row":       {"t,d\n5,1\n6,0\nlost to follow up,1\n", "t,d\n5,1\n6,0\nlost to follow up,1\n"},
		"words in last line":      {"t\n5\n6\n7\nlost to follow up\n", "t\n5\n6\n7\nlost to follow up\n"},
		"only an ID":              {"id,t,d\nP1,5,1\nP2,6,0\nP3,,\n", "id,t,d\nP1,5,1\nP2,6,0\nP3,,\n"},
		"only a long name":        {"id,t,d\nA B C,5,1\nD E F,6,0\nG H I,,\n", "id,t,d\nA B C,5,1\nD E F,6,0\nG H I,,\n"},
		"data after a blank":      {"id,t\nP1,5\nP2,6\n\nP3,7\n", "id,t\nP1,5\nP2,6\nP3,7\n"},
		"a total operation":       {"op,t\npartial,5\npartial,6\ntotal,7\n", "op,t\npartial,5\npartial,6\ntotal,7\n"},
		"quotes":                  {"t,x\n1,\"a \"\"b\"\", c\"\n2,5\" tall\n3,\"a \\\"b\\\" c\"\n", "t,x\n1,\"a \"\"b\"\", c\"\n2,\"5\"\" tall\"\n3,\"a \"\"b\"\" c\"\n"},
		"aligned gap":             {"t    age  d\n1.5  50   1\n2.5       0\n3.5  61   1\n", "t,age,d\n1.5,50,1\n2.5,,0\n3.5,61,1\n"},
		"aligned long names":      {"survival time  vital status\n1.5            dead\n2.5            alive\n", "survival time,vital status\n1.5,dead\n2.5,alive\n"},
		"tabs with gaps":          {"t\tage\td\n1.5\t\t1\n2.5\t\t0\n3\t61\t1\n", "t,age,d\n1.5,,1\n2.5,,0\n3,61,1\n"},
		"only text":               {"a,b\nx,y\nz,w\n", "a,b\nx,y\nz,w\n"},
		"settled by a column":     {"a;b\n1.234;0,5\n185;1\n", "a,b\n1234,0.5\n185,1\n"},
		"three decimals":          {"a,b\n1.234,1\n185,1\n", "a,b\n1.234,1\n185,1\n"},
		"gaps":                    {"a,b\n1,None\nNA,-\n.,null\n[Not Available],+\nunknown,N/A\n", "a,b\n1,None\n,-\n,\n,+\n,\n"},
	} {
		t.Run(name, func(t *testing.T) { expectCSV(t, read(t, "a.csv", c.text, table.Options{}), c.want) })
	}
}

func TestAmbiguityIsAskedAndCanBeSettled(t *testing.T) {
	const chinese = "t,x\n1,陛赶扒肚陛赶\n2,陛赶扒肚陛赶\n"
	cyrillic := encode(t, charmap.Windows1251, "t,x\n1,женский\n")
	for _, c := range []struct {
		text         string
		setting      table.Setting
		answer, want string
	}{
		{"a;b\n1.234;1\n2.500;0\n", table.AskDecimal, "comma", "a,b\n1234,1\n2500,0\n"},
		{"a;b\n1,234;1\n185;0\n", table.AskDecimal, "point", "a,b\n1234,1\n185,0\n"},
		{"a\tb\n1.234\t1\n185\t0\n", table.AskDecimal, "point", "a,b\n1.234,1\n185,0\n"},
		{"a,b\n\"1,234\",1\n", table.AskDecimal, "comma", "a,b\n1.234,1\n"},
		{"t dose\n120 100\n130 200\n", table.AskDelimiter, "spaces", "t,dose\n120,100\n130,200\n"},
		{"5,1\n7,0\n", table.AskDelimiter, "none", "time\n5.1\n7.0\n"},
		{"time, days\n0,04\n1,5\n", table.AskDelimiter, "none", "\"time, days\"\n0.04\n1.5\n"},
		{"a,b\n01/02/2003,1\n", table.AskDateOrder, "mdy", "a,b\n2003-01-02,1\n"},
		{"a,b\n15-06-25,1\n16-07-02,1\n", table.AskDateOrder, "ymd", "a,b\n2015-06-25,1\n2016-07-02,1\n"},
		// Half of these bytes happen to be valid UTF-8.
		{encode(t, simplifiedchinese.GBK, chinese), table.AskEncoding, "gbk", chinese},
		{cyrillic, table.AskEncoding, "windows-1251", "t,x\n1,женский\n"},
	} {
		expectQuestion(t, read(t, "a.csv", c.text, table.Options{}), c.setting)
		expectCSV(t, read(t, "a.csv", c.text, table.Options{}.Answer(c.setting, "", c.answer)), c.want)
	}
}

func encode(t *testing.T, e encoding.Encoding, text string) string {
	t.Helper()
	encoded, err := e.NewEncoder().String(text)
	if err != nil {
		t.Fatal(err)
	}
	return encoded
}

func TestEncodings(t *testing.T) {
	const text = "durée,lieu\n1,Århus\n2,Besançon €\n"
	for _, e := range []encoding.Encoding{
		unicode.UTF8BOM, charmap.Windows1252,
		unicode.UTF16(unicode.LittleEndian, unicode.UseBOM), unicode.UTF16(unicode.BigEndian, unicode.UseBOM),
		unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM), unicode.UTF16(unicode.BigEndian, unicode.IgnoreBOM),
	} {
		expectCSV(t, read(t, "a.csv", encode(t, e, text), table.Options{}), text)
	}
	expectCSV(t, read(t, "a.csv", strings.Replace(text, "ç", "\xe7", 1), table.Options{}), text)
}

func TestNothingIsSkippedOrShiftedSilently(t *testing.T) {
	for text, words := range map[string]string{
		"My trial\n" + clean:                                  `Skipped row 1 above the table, starting "My trial"`,
		clean + "Total,2,\n":                                  "Skipped row 6",
		"a,b,c\n1,2,3\n4,5\n6,7,8\n":                          "fewer cells in row 3",
		"a,b,a\n1,2,3\n":                                      `More than one column is named "a"`,
		"a,b\n1,\"x\n2,y\n3,z\"\n4,w\n":                       "In row 2, quotation marks enclose",
		"t,sex\n1,male\n2,Male \n3,male\n4,f\n":               `"male" was merged with "Male"`,
		"a,b\n\"1,234\",0.5\n":                                `"1,234" was read as 1234`,
		"a\n2001-02-03\n2001-05-12\n2001-11-01\n25/03/2001\n": "may have swapped",
	} {
		expectNote(t, read(t, "a.csv", text, table.Options{}), words)
	}
	for _, text := range []string{"t,d\n1.5,1\n2,5,0\n3,1\n", "t,d\n1,5,1\n2,25,0\n7,5,1\n", "t age d\n1 50 1\n2.25 0\n3 61 1\n"} {
		expectQuestion(t, read(t, "a.csv", text, table.Options{}), table.AskDelimiter)
	}
}

func TestRefusals(t *testing.T) {
	for _, c := range []struct{ name, contents, words string }{
		{"a.csv", "", "no rows of data"},
		{"a.csv", " \n\n", "no rows of data"},
		{"a.csv", "time,died\n", "no rows of data"},
		{"a.csv", "a,b,c\n1,2,3\n4,5,6\n7,8", "stops in the middle of row 4"},
		{"a.csv", "a,b\n1,2\n3,\"x\n4,5\n", "row 3 is never closed"},
		{"a.csv", "\xff\xfea\x00\n\x001", "middle of a character"},
		{"a.csv", clean + strings.Repeat("\x00", 512), "damaged"},
		{"a.xls", "\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1...", "damaged or incomplete"},
		{"a.xls", "<html><table>", "web page"},
		{"a.sas7bdat", strings.Repeat("\x00", 12) + "\xc2\xea\x81\x60", "damaged or incomplete"},
		{"a.sas7bcat", strings.Repeat("\x00", 12) + "\xc2\xea\x81\x63", "open the .sas7bdat file"},
		{"a.rds", "\xfd7zXZ\x00\x00\x01", "write.csv"},
		{"a.rds", "BZh91AY&SY\x00", "write.csv"},
		{"a.rds", "X\n\x00\x00\x00\x03\x00\x04", "write.csv"},
		{"a.rds", "A\n3\n262658\n197888\n5\nUTF-8\n", "write.csv"},
		{"a.sav", "\x00\x00junk", "SPSS file is damaged"},
		{"a.csv", strings.Repeat("1.5,", 30_000), "20,000 columns"},
		{"a.csv", strings.Repeat("1\n", 10_000_001), "10,000,000 rows"},
	} {
		expectRefusal(t, c.name, c.contents, c.words)
	}
}

func TestRowsKeepTheirNumbersInTheFile(t *testing.T) {
	got := read(t, "a.csv", "sep=,\ntitle\n\nt,d\n1,1\n\n>60,0\n3,1\n", table.Options{})
	if got.Detected.HeaderRow != 4 || got.RowNumber(0) != 5 || got.RowNumber(2) != 8 || got.RowAt(6) != 1 {
		t.Errorf("header in row %d, data in rows %d to %d", got.Detected.HeaderRow, got.RowNumber(0), got.RowNumber(2))
	}
	if c := got.Columns[0]; c.Kind != table.Number || !strings.Contains(c.CheckStrays(nil).Error(), `">60" in row 7`) {
		t.Errorf("got a %s column and %v", c.Kind, c.CheckStrays(nil))
	}
}

func TestAGapFarDownAnAlignedFile(t *testing.T) {
	text := "t    age  d\n" + strings.Repeat("1.5  50   1\n", 400) + "2.5       0\n"
	expectCSV(t, read(t, "a.txt", text, table.Options{}), "t,age,d\n"+strings.Repeat("1.5,50,1\n", 400)+"2.5,,0\n")
}

func TestOverrides(t *testing.T) {
	options := table.Options{
		HeaderRow: 2, Types: map[string]table.Kind{"day": table.Date},
		Missing: []table.MissingCode{table.ParseMissingCode("age=999"), table.ParseMissingCode("age=>=60"), table.ParseMissingCode("?x")},
	}
	got := read(t, "a.csv", "a,b,c\nage,days,day\n999.0,999,20150625\n>=60,?X,36526\n5,1,20150626\n", options)
	expectCSV(t, got, "age,days,day\n,999,2015-06-25\n,,2000-01-01\n5,1,2015-06-26\n")
	if got.Columns[0].Gaps != 2 {
		t.Errorf("%d gaps, want 2", got.Columns[0].Gaps)
	}
}

func TestProgressAndCancel(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	defer cancel()
	last := 0.0
	_, err := table.Read(ctx, "a.csv", []byte("t,d\n"+strings.Repeat("1.5,1\n", 100_000)), table.Options{}, func(done float64) {
		if last = done; done > 0.2 {
			cancel()
		}
	})
	if !errors.Is(err, context.Canceled) || last > 0.3 {
		t.Errorf("got %v at %v", err, last)
	}
}
