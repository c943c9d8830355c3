package table

// Setting names a choice about the data, as its command-line flag does.
type Setting string

// The settings that a Question may ask for.
const (
	AskSheet       Setting = "sheet"
	AskEncoding    Setting = "encoding"
	AskDelimiter   Setting = "delimiter"
	AskHeaderRow   Setting = "header-row"
	AskDecimal     Setting = "decimal"
	AskDateOrder   Setting = "date-order"
	AskFirstYear   Setting = "first-year"
	AskType        Setting = "type"
	AskMissing     Setting = "missing"
	AskDayZero     Setting = "day-zero"
	AskCensorMarks Setting = "censor-marks"
	AskTime        Setting = "time"
	AskEventValue  Setting = "event-value"
	AskCategorical Setting = "categorical"
)

// Question is the error for what only the user can settle. The window asks it;
// the command line names the flag for its Setting.
type Question struct { //nolint:errname // It is a fault of neither file nor user, and tables hold it as data.
	Setting Setting
	// Column is the column in doubt, if it is only one.
	Column string
	Text   string
	// Choices are values of the setting that would answer the question.
	Choices []string
	// MayBeCategories is set when taking Column as categories would answer it too.
	MayBeCategories bool
}

func (q *Question) Error() string { return q.Text }

// Note tells the user of something that was decided for them. A Warning may
// mean that the results are wrong.
type Note struct {
	Text    string
	Warning bool
	// Doubt is set when the user can settle a warning. It is a *Question, or wraps one.
	Doubt error
}
