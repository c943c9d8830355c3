package ui

import (
	"fmt"
	"math"
	"regexp"
	"strconv"
	"strings"

	"fyne.io/fyne/v2/widget"

	"plateau/app/document"
	"plateau/internal/numeric"
)

// NumberEntry takes one number, and shows when its text is not one.
type NumberEntry struct {
	widget.Entry
	// Min and Max are the limits, themselves allowed.
	Min, Max float64
	// Whole refuses fractions.
	Whole bool
}

// NewNumberEntry starts with a value, or blank if that is NaN. It calls
// onChanged, which may be nil, whenever the user has typed a valid number.
func NewNumberEntry(value float64, onChanged func(float64)) *NumberEntry {
	e := &NumberEntry{Min: math.Inf(-1), Max: math.Inf(1)}
	e.ExtendBaseWidget(e)
	e.Text = formatNumber(value)
	e.OnChanged = func(text string) {
		if number, err := e.parse(text); err == nil && onChanged != nil {
			onChanged(number)
		}
	}
	return e
}

// FocusLost marks the entry if its text is wrong. It has a Validator only then,
// as Fyne would otherwise put a tick in every entry.
func (e *NumberEntry) FocusLost() {
	e.mark()
	e.Entry.FocusLost()
}

func (e *NumberEntry) mark() {
	var problem error
	if !e.Blank() { // Whether blank will do is for the form to say.
		_, problem = e.Value()
	}
	e.Validator = func(string) error { return problem }
	e.SetValidationError(problem)
	if problem == nil {
		e.Validator = nil
	}
}

// Within sets the limits.
func (e *NumberEntry) Within(least, most float64) *NumberEntry {
	e.Min, e.Max = least, most
	return e
}

// WholeNumbers refuses fractions.
func (e *NumberEntry) WholeNumbers() *NumberEntry {
	e.Whole = true
	return e
}

// Blank reports whether nothing has been typed.
func (e *NumberEntry) Blank() bool { return strings.TrimSpace(e.Text) == "" }

// Value returns the number, or says in the user's words what is wrong with it.
func (e *NumberEntry) Value() (float64, error) { return e.parse(e.Text) }

// SetValue shows a number, or nothing for NaN, without reporting a change.
func (e *NumberEntry) SetValue(value float64) {
	onChanged := e.OnChanged
	e.OnChanged = nil
	e.SetText(formatNumber(value))
	e.OnChanged = onChanged
	e.mark()
	e.Refresh()
}

func (e *NumberEntry) parse(text string) (float64, error) {
	number, err := ParseNumber(text)
	switch {
	case err != nil:
		return 0, err
	case e.Whole && number != math.Trunc(number):
		return 0, fmt.Errorf("%s is not a whole number", text)
	case number < e.Min:
		return 0, fmt.Errorf("%s is too small: the least is %s", text, document.Plain(e.Min))
	case number > e.Max:
		return 0, fmt.Errorf("%s is too large: the most is %s", text, document.Plain(e.Max))
	}
	return number, nil
}

// twoReadings matches 1,000, which is a thousand to some and one to others.
var twoReadings = regexp.MustCompile(`^[-+]?[1-9]\d{0,2},\d{3}$`)

// ParseNumber reads a typed number, with a decimal point or comma.
func ParseNumber(text string) (float64, error) {
	text = strings.TrimSpace(text)
	if twoReadings.MatchString(text) {
		return 0, fmt.Errorf("%s can be read in two ways: leave out the comma, or use a decimal point", text)
	}
	number, err := strconv.ParseFloat(strings.NewReplacer(",", ".", "−", "-").Replace(text), 64)
	if err != nil || !numeric.Finite(number) {
		return 0, fmt.Errorf("“%s” is not a number: type one such as 2.5", text)
	}
	return number, nil
}

func formatNumber(value float64) string {
	switch size := math.Abs(value); {
	case !numeric.Finite(value):
		return ""
	case size != 0 && (size < 1e-5 || size >= 1e15):
		return strconv.FormatFloat(value, 'g', -1, 64)
	default:
		return strconv.FormatFloat(value, 'f', -1, 64)
	}
}
