package data

import (
	"cmp"
	"errors"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/views/internal/ui"
)

// optionWords are how the window spells the values of reading options.
var optionWords = map[table.Setting]map[string]string{
	table.AskDateOrder: {"dmy": "Day, month, year", "mdy": "Month, day, year", "ymd": "Year, month, day"},
	table.AskDayZero:   {"1900": "1900: Excel", "1904": "1904: Excel on old Macs", "1960": "1960: SAS or Stata", "1970": "1970: R"},
	table.AskDecimal:   {"point": "Point: 1,234.5", "comma": "Comma: 1.234,5"},
	table.AskDelimiter: {"comma": "Commas", "semicolon": "Semicolons", "tab": "Tabs", "pipe": "Vertical bars", "spaces": "Spaces", "none": "Nothing: one column"},
	table.AskEncoding: {
		"utf-8": "Unicode (UTF-8)", "windows-1252": "Western European", "windows-1250": "Central European", "windows-1251": "Cyrillic",
		"windows-1253": "Greek", "windows-1254": "Turkish", "windows-1255": "Hebrew", "windows-1256": "Arabic", "macintosh": "Mac Roman",
		"gbk": "Simplified Chinese", "big5": "Traditional Chinese", "shift_jis": "Japanese", "euc-kr": "Korean",
	},
}

func optionWord(setting table.Setting, value string) string {
	return cmp.Or(optionWords[setting][value], value)
}

// problemNotice says why there is no cohort, with a button for each answer.
func (e dataEditor) problemNotice(err error) fyne.CanvasObject {
	if _, asked := errors.AsType[*table.Question](err); !asked {
		return ui.Notice(document.Problem, ui.ErrorSentence(err))
	}
	return ui.Notice(document.Caution, ui.ErrorSentence(err), e.answersTo(err)...)
}

func (e dataEditor) answersTo(err error) (buttons []fyne.CanvasObject) {
	if doubt, ok := errors.AsType[*cohort.Doubt](err); ok {
		for _, remedy := range doubt.Remedies {
			buttons = append(buttons, widget.NewButton(ui.Shorten(remedy.Label, 56), func() { e.editRoles(remedy.Apply) }))
		}
	} else if question, ok := errors.AsType[*table.Question](err); ok {
		return e.answers(question)
	}
	return buttons
}

func (e dataEditor) answers(q *table.Question) (buttons []fyne.CanvasObject) {
	if buttons, asked := e.backgroundAnswers(q); asked {
		return buttons
	}
	const mostButtons = 6
	answer := func(label string, values ...string) {
		buttons = append(buttons, widget.NewButton(label, func() {
			e.editOptions(func(o *table.Options) {
				for _, value := range values {
					*o = o.Answer(q.Setting, q.Column, value)
				}
			}, nil)
		}))
	}
	switch q.Setting {
	case table.AskTime, table.AskCategorical: // These are roles, not options.
	case table.AskEventValue:
		// Of more codes, several may be the event, which takes the ticks.
		for i := 0; len(q.Choices) == 2 && i < 2; i++ {
			buttons = append(buttons, widget.NewButton("“"+ui.Shorten(q.Choices[i], 24)+"” is the event", func() {
				e.editRoles(func(r *cohort.Roles) { r.EventValues = []string{q.Choices[i]} })
			}))
		}
	case table.AskCensorMarks:
		answer("They are censored", q.Column)
	case table.AskMissing:
		// A longer list is more likely the wrong column than a few odd cells.
		if len(q.Choices) <= mostButtons {
			answer("Treat as missing", q.Choices...)
		}
	default:
		for _, choice := range q.Choices[:min(len(q.Choices), mostButtons)] {
			answer(ui.Shorten(optionWord(q.Setting, choice), 24), choice)
		}
	}
	if q.MayBeCategories {
		buttons = append(buttons, widget.NewButton("Take as categories", func() {
			e.editRoles(func(r *cohort.Roles) { r.Categorical = append(r.Categorical, q.Column) })
		}))
	}
	return buttons
}
