package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/report"
	"plateau/app/table"
)

// readFlags override what is detected about a file.
type readFlags struct {
	options              table.Options
	headerRow            string
	missing, types       []string
	keepCase, ignoreCase []string
}

func (r *readFlags) add(cmd *cobra.Command) {
	o, flags := &r.options, &pflag.FlagSet{}
	flags.StringVar(&o.Sheet, "sheet", "", "the `NAME` of the sheet to read")
	flags.StringVar((*string)(&o.DateOrder), "date-order", "", "the `ORDER` in dates such as 01/02/2003: dmy, mdy or ymd")
	flags.IntVar(&o.FirstYear, "first-year", 0, "the earliest `YEAR` that two digits can mean (default 1940)")
	flags.StringVar((*string)(&o.Decimal), "decimal", "", "the decimal `MARK`: point or comma")
	flags.StringVar((*string)(&o.Delimiter), "delimiter", "", "the `NAME` of what separates cells: comma, semicolon, tab, pipe, spaces or none")
	flags.StringVar(&o.Encoding, "encoding", "", "the `NAME` of the text encoding, such as windows-1250")
	flags.StringVar(&r.headerRow, "header-row", "", "the `ROW` of column names, from 1, or none")
	flags.StringArrayVar(&r.missing, "missing", nil, "a `[COLUMN=]CODE` that stands for a missing value; repeatable")
	flags.BoolVar(&o.KeepUserMissing, "keep-user-missing", false, "read the codes that an SPSS file declares missing as values")
	flags.StringArrayVar(&r.types, "type", nil, "a column's type, as `COLUMN=TYPE`: number, category or date; repeatable")
	flags.StringArrayVar(&r.keepCase, "keep-case", nil, "keep levels such as Neg and neg apart in `COLUMN`; repeatable")
	flags.StringArrayVar(&r.ignoreCase, "ignore-case", nil, "merge even levels such as AA and Aa in `COLUMN`; repeatable")
	flags.StringArrayVar(&o.CensorMarks, "censor-marks", nil, "read 6+, 6*, >6 and (6) in `COLUMN` as censored times; repeatable")
	flags.IntVar(&o.DayZero, "day-zero", 0, "the `YEAR` from which dates given as numbers count days: 1900, 1904, 1960 or 1970")
	addGroup(cmd, readGroup, flags)
}

// read returns a study without its cohort.
func (r *readFlags) read(cmd *cobra.Command, path string) (*study, error) {
	options, err := r.tableOptions()
	if err != nil {
		return nil, err
	}
	if app.IsProject(path) {
		return nil, fmt.Errorf("%s is a project, and %s reads a data file; open it in the window, or use 'plateau report'", path, cmd.Name())
	}
	source, err := app.ReadSource(path)
	if err != nil {
		return nil, err
	}
	options.Catalogue = source.Options.Catalogue
	progress := newProgressLine(cmd, "Reading")
	defer progress.clear()
	t, err := table.Read(cmd.Context(), source.Name, source.Bytes, options, progress.update)
	if err != nil {
		return nil, nameFlag(err)
	}
	return &study{source: source.Bytes, options: options, table: t}, nil
}

// signs lets the user type the mark itself rather than its name.
var signs = strings.NewReplacer(",", "comma", ";", "semicolon", "\t", "tab", `\t`, "tab", "|", "pipe", " ", "spaces", ".", "point")

func (r *readFlags) tableOptions() (table.Options, error) {
	o := r.options
	o.Delimiter = table.Delimiter(signs.Replace(string(o.Delimiter)))
	o.Decimal = table.Decimal(signs.Replace(string(o.Decimal)))
	o.DateOrder = table.DateOrder(strings.ToLower(string(o.DateOrder)))
	switch row, err := strconv.Atoi(r.headerRow); {
	case r.headerRow == "":
	case r.headerRow == "none", err == nil && row == 0:
		o.HeaderRow = table.NoHeader
	case err != nil || row < 0:
		return o, fmt.Errorf("--header-row takes a row number or none, not %q", r.headerRow)
	default:
		o.HeaderRow = row
	}
	for _, text := range r.missing {
		o.Missing = append(o.Missing, table.ParseMissingCode(text))
	}
	for _, name := range r.keepCase {
		o = o.WithCase(name, true)
	}
	for _, name := range r.ignoreCase {
		o = o.WithCase(name, false)
	}
	for _, text := range r.types {
		at := strings.LastIndex(text, "=")
		if at < 0 || at == len(text)-1 {
			return o, fmt.Errorf("--type %q should have the form COLUMN=number, COLUMN=category or COLUMN=date", text)
		}
		if o.Types == nil {
			o.Types = map[string]table.Kind{}
		}
		o.Types[text[:at]] = table.Kind(text[at+1:])
	}
	return o, nil
}

// nameFlag adds to a question the flag that answers it.
func nameFlag(err error) error {
	if doubt, ok := errors.AsType[*cohort.Doubt](err); ok && doubt.Remedies != nil {
		return fmt.Errorf("%w (use %s)", err, remedyFlags(doubt.Remedies))
	}
	var question *table.Question
	if !errors.As(err, &question) {
		return err
	}
	flag := "--" + string(question.Setting)
	var examples []string
	for _, choice := range question.Choices[:min(len(question.Choices), 4)] {
		if question.Setting == table.AskMissing {
			choice = table.MissingCode{Column: question.Column, Code: choice}.String()
		}
		examples = append(examples, flag+" "+report.ShellWord(choice))
	}
	switch {
	case question.Setting == table.AskTime:
		flag = "--time COLUMN, or --start COLUMN --end COLUMN"
	case question.Setting == table.AskMissing && examples != nil:
		if flag = strings.Join(examples, " "); question.MayBeCategories {
			flag += ", or --categorical " + report.ShellWord(question.Column)
		}
	case question.Setting == cohort.AskOtherSex:
		flag += " FILE, once for each sex"
	case question.Setting == table.AskEventValue:
		flag += " VALUE, once for each"
	case examples != nil:
		flag = strings.Join(examples, " or ")
	}
	return fmt.Errorf("%w (use %s)", err, flag)
}
