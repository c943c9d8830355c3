package table

import (
	"bytes"
	"errors"
	"strings"
)

const readableForms = "save the table as CSV, Excel .xlsx, SPSS .sav, Stata .dta or SAS transport .xpt"

const sasAdvice = `in SAS, save the data as CSV (proc export data=mydata outfile="mydata.csv" dbms=csv; run;) ` +
	`or as a transport file (libname out xport "mydata.xpt"; data out.mydata; set mydata; run;)`

// foreign lists the files that people try to open, by how they start.
var foreign = []struct{ start, advice string }{
	{"\xd0\xcf\x11\xe0\xa1\xb1\x1a\xe1", "this is an old Excel file (.xls), which Plateau does not read; in Excel, choose File, Save As, Excel Workbook (.xlsx)"},
	{strings.Repeat("\x00", 12) + "\xc2\xea\x81", "this is a SAS data set or catalogue (.sas7bdat, .sas7bcat), which Plateau does not read; " + sasAdvice},
	{"**COMPRESSED**", "this SAS file was made by proc cport, which Plateau does not read; " + sasAdvice},
	{"\x1f\x8b", "this is a compressed or R data file; unpack it, or in R save the table with write.csv"},
	{"RDX", "this is an R data file; in R, save the table with write.csv"},
	{"%PDF", "this is a PDF document, not a data file; " + readableForms},
	{"\x89PNG", "this is a picture, not a data file; " + readableForms},
	{"\xff\xd8\xff", "this is a picture, not a data file; " + readableForms},
	{"\x1c\x00\x00\x00\x00\x00\x00\x00ENCRYPTED", "this SPSS file is protected by a password; in SPSS, save a copy without one"},
}

// refuseForeign says how to convert a kind of file that is not read.
func refuseForeign(data []byte) error {
	for i, kind := range foreign {
		if !bytes.HasPrefix(data, []byte(kind.start)) || kind.start == "RDX" && !bytes.HasPrefix(data[min(4, len(data)):], []byte("\n")) {
			continue
		}
		if i == 0 && bytes.Contains(data, []byte("E\x00n\x00c\x00r\x00y\x00p\x00t\x00e\x00d\x00P\x00a\x00c\x00k")) {
			return errors.New("this workbook is protected by a password; in Excel, save a copy without one")
		}
		return errors.New(kind.advice)
	}
	return nil
}

// refuseMarkup catches the web pages that databases export under the name .xls, and their like.
func refuseMarkup(text string) error {
	start := strings.ToLower(strings.Join(strings.Fields(text[:min(len(text), 600)]), ""))
	for _, mark := range []string{"<?xml", "<!doctype", "<html", "<table", "<meta", `{"`, `[{"`, `{\rtf`} {
		if strings.HasPrefix(start, mark) {
			return errors.New("this is a web page, XML, JSON or formatted text, not a table; " + readableForms)
		}
	}
	if strings.Contains(start, "spssportfile") {
		return errors.New("this is an SPSS portable file (.por), which Plateau does not read; in SPSS, save it as .sav")
	}
	return nil
}
