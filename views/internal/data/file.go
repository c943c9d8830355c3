package data

import (
	"cmp"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/report"
	"plateau/app/table"
	"plateau/views/internal/ui"
)

// fileTab shows what was detected, with a way to override each part. It calls
// failed when the file cannot be read with a choice, to put the lists back.
func (e dataEditor) fileTab(failed func()) []fyne.CanvasObject {
	t, given := e.WS.Table(), e.WS.Source().Options
	found, fields := t.Detected, ui.Columns(200)
	add := func(label, help string, setting table.Setting, chosen, detected string, values ...string) {
		automatic := "Automatic"
		if chosen == "" && detected != "" {
			automatic += ": " + strings.Split(optionWord(setting, detected), ":")[0]
		}
		if chosen != "" && !slices.Contains(values, chosen) {
			values = append(values, chosen)
		}
		values = slices.Insert(values, 0, "")
		labels := []string{automatic}
		for _, value := range values[1:] {
			labels = append(labels, optionWord(setting, value))
		}
		fields.Add(ui.Field(label, help, namesChoice(labels, labels[slices.Index(values, chosen)], func(picked string) {
			e.editOptions(func(o *table.Options) { *o = o.Answer(setting, "", values[slices.Index(labels, picked)]) }, failed)
		})))
	}
	if found.Delimiter != "" {
		add("Cells are separated by", "", table.AskDelimiter, string(given.Delimiter), string(found.Delimiter), "comma", "semicolon", "tab", "pipe", "spaces", "none")
	}
	if found.HeaderRow != 0 {
		rows := []string{"none"}
		for row := range min(found.HeaderRow+20, t.RowNumber(t.Rows()-1)) {
			rows = append(rows, strconv.Itoa(row+1))
		}
		add("Row of column names", "", table.AskHeaderRow, headerRowWord(given.HeaderRow), headerRowWord(found.HeaderRow), rows...)
	}
	if found.Delimiter != "" || found.HeaderRow == 0 {
		add("Text encoding", "Change this if accents or other alphabets look wrong in the preview.", table.AskEncoding, given.Encoding, found.Encoding, table.Encodings()...)
	}
	add("Decimal mark", "", table.AskDecimal, string(given.Decimal), string(found.Decimal), "point", "comma")
	add("Order in dates", "", table.AskDateOrder, string(given.DateOrder), string(found.DateOrder), "dmy", "mdy", "ymd")
	add("Two-digit years start in", "With 1940, the year 39 is 2039 and the year 40 is 1940.", table.AskFirstYear,
		strings.TrimPrefix(strconv.Itoa(given.FirstYear), "0"), strconv.Itoa(found.FirstYear), "1900", "1910", "1920", "1930", "1940", "1950", "1970", "2000")
	add("Dates as numbers count from", "For a date that is given as a count of days, such as 19000.", table.AskDayZero,
		strings.TrimPrefix(strconv.Itoa(given.DayZero), "0"), "", "1900", "1904", "1960", "1970")

	objects := []fyne.CanvasObject{fields, e.sharedCodesField(failed)}
	if t.DeclaresMissing {
		objects = append(objects, ui.Check("Read the codes that the file declares missing as values", given.KeepUserMissing, func(on bool) {
			e.editOptions(func(o *table.Options) { o.KeepUserMissing = on }, failed)
		}))
	}
	if given.AsVersion1 || given.AsVersion2 {
		objects = append(objects, ui.Row(ui.Hint("The file is read as the earlier Plateau that saved this project read it."), widget.NewButton("Read afresh", e.ReadAfresh)))
	}
	if credit := e.WS.Source().Credit; credit != "" {
		objects = append(objects, ui.Hint("Source: "+credit))
	}
	return append(objects, e.noticesView(report.FileNotices(t), 10)...)
}

func headerRowWord(row int) string {
	return cmp.Or(map[int]string{table.NoHeader: "none"}[row], strings.TrimPrefix(strconv.Itoa(row), "0"))
}

const codesHelp = "Blank cells, NA, N/A, NULL, #N/A, a full stop and their like are always missing. " +
	"Add your own codes here, separated by semicolons."

func (e dataEditor) sharedCodesField(failed func()) fyne.CanvasObject {
	entry := codesEntry(e.WS.Source().Options, "")
	apply := func() { e.editOptions(func(o *table.Options) { setCodes(o, "", entry.Text) }, failed) }
	entry.OnSubmitted = func(string) { apply() }
	return ui.Field("Codes for missing, in every column", codesHelp, ui.Row(ui.Grow(entry), widget.NewButton("Apply", apply)))
}

// codesEntry shows the missing codes of a column, or those of all if it is empty.
func codesEntry(options table.Options, column string) *widget.Entry {
	var codes []string
	for _, missing := range options.Missing {
		if missing.Column == column {
			codes = append(codes, missing.Code)
		}
	}
	entry := widget.NewEntry()
	entry.SetPlaceHolder("For example: 999; -1")
	entry.SetText(strings.Join(codes, "; "))
	return entry
}

// setCodes also takes "999, -1" as two codes, since no number is spelled that way.
func setCodes(options *table.Options, column, typed string) {
	options.Missing = slices.DeleteFunc(options.Missing, func(m table.MissingCode) bool { return m.Column == column })
	for code := range strings.SplitSeq(strings.ReplaceAll(typed, ", ", ";"), ";") {
		if code = strings.TrimSpace(code); code != "" {
			*options = options.Answer(table.AskMissing, column, code)
		}
	}
}
