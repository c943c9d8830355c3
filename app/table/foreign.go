package table

import (
	"errors"
	"regexp"
	"slices"
	"strings"

	"plateau/app/table/internal/sas"
)

const readableForms = "save the table as CSV, Excel .xlsx or .xls, SPSS .sav, Stata .dta, or SAS .sas7bdat or .xpt"

const (
	rAdvice      = `in R, save the table with write.csv(mydata, "mydata.csv", row.names = FALSE)`
	packedAdvice = "this is a compressed or R data file; unpack it, or " + rAdvice
)

// foreign lists the files that people try to open, by how they start.
var foreign = []struct {
	starts []string
	advice string
}{
	{[]string{sas.CatalogueStart}, "this is a SAS catalogue of value labels, not data; open the .sas7bdat file in the same folder, and its labels will be used"},
	{[]string{"**COMPRESSED**"}, "this SAS file was made by proc cport, which Plateau does not read; in SAS, restore it with proc cimport, and open the .sas7bdat file that makes"},
	{[]string{"\x1f\x8b", "\xfd7zXZ\x00", "\x28\xb5\x2f\xfd", "BZh91AY&SY", "BZh61AY&SY", "BZh11AY&SY"}, packedAdvice},
	{[]string{"RDX2\n", "RDX3\n", "RDA2\n", "RDA3\n", "RDB2\n", "RDB3\n", "X\n\x00\x00\x00", "B\n\x02\x00\x00", "B\n\x03\x00\x00"}, "this is an R data file; " + rAdvice},
	{[]string{"7z\xbc\xaf", "Rar!\x1a"}, "this is an archive; unpack it and open the data file inside"},
	{[]string{"PAR1\x15", "ARROW1\x00", "SQLite format 3\x00", "\x00\x01\x00\x00Standard ", "\x89HDF"}, "this is a database, or a Parquet, Arrow or HDF file, which Plateau does not read; " + readableForms},
	{[]string{"\x09\x00\x04\x00", "\x09\x02\x06\x00", "\x09\x04\x06\x00"}, "this is a sheet of Excel 4 or earlier, which Plateau does not read; in Excel, save it as an Excel Workbook (.xlsx)"},
	{[]string{"%PDF"}, "this is a PDF document, not a data file; " + readableForms},
	{[]string{"\x89PNG", "\xff\xd8\xff"}, "this is a picture, not a data file; " + readableForms},
	{[]string{"\x1c\x00\x00\x00\x00\x00\x00\x00ENCRYPTED"}, "this SPSS file is protected by a password; in SPSS, save a copy without one"},
}

// rText starts a file that R saved with ascii = TRUE: the format's version, and two of R's.
var rText = regexp.MustCompile(`^A\r?\n[23]\r?\n\d{6}\r?\n\d{6}\r?\n`)

// refuseForeign says how to convert a kind of file that is not read.
func refuseForeign(data []byte) error {
	start := string(data[:min(len(data), 64)])
	for _, kind := range foreign {
		if slices.ContainsFunc(kind.starts, func(mark string) bool { return strings.HasPrefix(start, mark) }) {
			return errors.New(kind.advice)
		}
	}
	if rText.MatchString(start) {
		return errors.New("this is an R data file; " + rAdvice)
	}
	return nil
}

// refuseMarkup catches the text that is not delimited: web pages and their like.
func refuseMarkup(text string) error {
	start := strings.ToLower(strings.Join(strings.Fields(text[:min(len(text), 600)]), ""))
	for _, mark := range []string{"<?xml", "<!doctype", "<html", "<table", "<meta", "<style", "<head", "<body", "<div", "<workbook", `{"`, `[{"`, `{\rtf`} {
		if strings.HasPrefix(start, mark) {
			return errors.New("this is a web page, XML, JSON or formatted text, with no table in it; " + readableForms)
		}
	}
	if strings.Contains(start, "spssportfile") {
		return errors.New("this is an SPSS portable file (.por), which Plateau does not read; in SPSS, save it as .sav")
	}
	return nil
}
