package table

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
)

// Options override what Read would detect. The zero value detects everything.
type Options struct {
	// Sheet names a sheet of a workbook or a member of a SAS transport file.
	Sheet string `json:"sheet,omitempty"`
	// Encoding is a name such as "utf-8" or "windows-1250".
	Encoding  string    `json:"encoding,omitempty"`
	Delimiter Delimiter `json:"delimiter,omitempty"`
	// HeaderRow is the row of column names, counted from 1, or NoHeader.
	HeaderRow int       `json:"header_row,omitempty"`
	Decimal   Decimal   `json:"decimal,omitempty"`
	DateOrder DateOrder `json:"date_order,omitempty"`
	// FirstYear is the earliest year that two digits can mean; 1940 unless set.
	FirstYear int           `json:"first_year,omitempty"`
	Missing   []MissingCode `json:"missing,omitempty"`
	// KeepUserMissing reads the codes that an SPSS file declares missing as values.
	KeepUserMissing bool `json:"keep_user_missing,omitempty"`
	// Types holds the columns whose kind the user has chosen.
	Types map[string]Kind `json:"types,omitempty"`
	// KeepCase says of a column whether levels such as AA and Aa differ. Unless it
	// does, only those that look like genotypes are kept apart.
	KeepCase map[string]bool `json:"keep_case,omitempty"`
	// CensorMarks lists the columns in which 6+, 6*, >6 or (6) is a censored time.
	CensorMarks []string `json:"censor_marks,omitempty"`
	// DayZero is the year from which numbers that stand for dates count days:
	// 1900, 1904, 1960 or 1970.
	DayZero int `json:"day_zero,omitempty"`
	// Catalogue holds the value labels of a SAS data set.
	Catalogue *Catalogue `json:"catalogue,omitempty"`
	// AsVersion1 reads the file by the rules under which version 1 projects were
	// made, misreadings included, so that their results still match their data.
	AsVersion1 bool `json:"as_version_1,omitempty"`
	// AsVersion2 does the same for version 2 projects. AsVersion1 implies it.
	AsVersion2 bool `json:"as_version_2,omitempty"`
}

// Catalogue is a .sas7bcat file. It never changes.
type Catalogue struct {
	Name  string `json:"name"`
	Bytes []byte `json:"bytes"`
}

// Clone returns a copy that shares nothing that can change with o.
func (o Options) Clone() Options {
	o.Missing, o.Types = slices.Clone(o.Missing), maps.Clone(o.Types)
	o.KeepCase, o.CensorMarks = maps.Clone(o.KeepCase), slices.Clone(o.CensorMarks)
	return o
}

// NoHeader is the HeaderRow of a table without column names.
const NoHeader = -1

const defaultFirstYear = 1940

// MissingCode is a value, such as 999, that stands for a gap in one column, or
// in all of them when Column is empty.
type MissingCode struct {
	Column string `json:"column,omitempty"`
	Code   string `json:"code"`
}

// String gives "age=999", or "999" for all columns.
func (m MissingCode) String() string {
	if m.Column == "" && !strings.Contains(m.Code, "=") {
		return m.Code
	}
	return m.Column + "=" + strings.ReplaceAll(m.Code, "=", `\=`)
}

// ParseMissingCode is the inverse of MissingCode.String.
func ParseMissingCode(text string) MissingCode {
	at := len(text) - 1
	for at >= 0 && (text[at] != '=' || at > 0 && strings.ContainsRune(`\<>`, rune(text[at-1]))) {
		at--
	}
	return MissingCode{Column: text[:max(at, 0)], Code: strings.ReplaceAll(text[at+1:], `\=`, "=")}
}

// Delimiter is what separates the cells of a text file.
type Delimiter string

// The delimiters. A file with NoDelimiter has one column.
const (
	Comma       Delimiter = "comma"
	Semicolon   Delimiter = "semicolon"
	Tab         Delimiter = "tab"
	Pipe        Delimiter = "pipe"
	Spaces      Delimiter = "spaces"
	NoDelimiter Delimiter = "none"
)

// Decimal is a decimal mark. The other mark may then group thousands.
type Decimal string

// The decimal marks.
const (
	DecimalPoint Decimal = "point"
	DecimalComma Decimal = "comma"
)

// DateOrder is the order of day, month and year in dates such as 01/02/03.
type DateOrder string

// The date orders.
const (
	DMY DateOrder = "dmy"
	MDY DateOrder = "mdy"
	YMD DateOrder = "ymd"
)

// Kind is what a column holds.
type Kind string

// The kinds of column.
const (
	Number   Kind = "number"
	Category Kind = "category"
	Date     Kind = "date"
)

func (o Options) validate() error {
	for _, kind := range o.Types {
		if err := oneOf("column type", kind, Number, Category, Date); err != nil {
			return err
		}
	}
	if o.FirstYear != 0 && (o.FirstYear < 1800 || o.FirstYear > 2100) {
		return fmt.Errorf("two-digit years cannot start in %d; give a year from 1800 to 2100", o.FirstYear)
	}
	if o.DayZero != 0 && countedBy[o.DayZero] == "" {
		return fmt.Errorf("days cannot be counted from %d; choose 1900 (Excel), 1904 (Excel on early Macs), 1960 (SAS and Stata) or 1970 (R)", o.DayZero)
	}
	if o.HeaderRow < NoHeader {
		return fmt.Errorf("the header cannot be in row %d; rows are counted from 1", o.HeaderRow)
	}
	if err := oneOf("delimiter", o.Delimiter, Comma, Semicolon, Tab, Pipe, Spaces, NoDelimiter); err != nil {
		return err
	}
	if err := oneOf("decimal mark", o.Decimal, DecimalPoint, DecimalComma); err != nil {
		return err
	}
	return oneOf("date order", o.DateOrder, DMY, MDY, YMD)
}

func oneOf[T ~string](what string, value T, allowed ...T) error {
	if value == "" || slices.Contains(allowed, value) {
		return nil
	}
	return fmt.Errorf("%q is not a %s; choose from %s", value, what, phrase.Quoted(allowed, len(allowed)))
}
