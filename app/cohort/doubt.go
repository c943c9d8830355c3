package cohort

import (
	"errors"
	"fmt"
	"slices"

	"plateau/app/table"
)

// Doubt is a question or a warning that a change of roles would settle. As an
// error it wraps its *table.Question.
type Doubt struct { //nolint:errname // Like a Question, it is no fault, and a cohort holds it as data.
	Question *table.Question
	Remedies []Remedy
}

// Remedy is one way to settle a Doubt.
type Remedy struct {
	// Label suits a button, and Arguments are the flags that do the same.
	Label     string
	Arguments []string
	Apply     func(*Roles)
}

func (d *Doubt) Error() string { return d.Question.Text }

func (d *Doubt) Unwrap() error { return d.Question }

func ask(setting table.Setting, column, text string, remedies ...Remedy) *Doubt {
	return &Doubt{Question: &table.Question{Setting: setting, Column: column, Text: text}, Remedies: remedies}
}

// RemediesFor returns what can be done about the note with this text.
//
// Deprecated: A note's Doubt holds its remedies.
func (c *Cohort) RemediesFor(note string) []Remedy {
	for i := 0; c != nil && i < len(c.Notes); i++ {
		if doubt, ok := errors.AsType[*Doubt](c.Notes[i].Doubt); ok && doubt.Error() == note {
			return doubt.Remedies
		}
	}
	return nil
}

// offer is warn with remedies.
func (b *builder) offer(remedies []Remedy, format string, args ...any) {
	if b.warn(format, args...); remedies != nil {
		note := &b.Notes[len(b.Notes)-1]
		note.Doubt = ask("", "", note.Text, remedies...)
	}
}

func (b *builder) note(format string, args ...any) {
	b.Notes = append(b.Notes, table.Note{Text: fmt.Sprintf(format, args...)})
}

func filterRemedy(f Filter) Remedy {
	return Remedy{
		Label: "Keep " + f.Column + " " + string(f.Op) + " " + f.Value, Arguments: []string{"--where", f.String()},
		Apply: func(r *Roles) { r.Filters = append(r.Filters, f) },
	}
}

func confirmRemedy(label string, c *table.Column) Remedy {
	return Remedy{label, []string{"--confirm", c.Name}, func(r *Roles) { r.Confirmed = append(r.Confirmed, c.Name) }}
}

func (b *builder) confirmed(c *table.Column) bool {
	return slices.ContainsFunc(b.Roles.Confirmed, func(name string) bool { return b.column(name) != nil && b.column(name).Name == c.Name })
}

func entryRemedy(column string) Remedy {
	return Remedy{"Take the entry time from " + column, []string{"--entry", column}, func(r *Roles) { r.Entry = column }}
}

func eventRemedy(column string) Remedy {
	return Remedy{
		Label: "Take the event from " + column, Arguments: []string{"--event", column},
		Apply: func(r *Roles) {
			r.Event, r.EventValues, r.Competing = column, nil, CompetingRoles{}
			r.SetCovariate(column, false)
		},
	}
}

func (b *builder) warn(format string, args ...any) {
	b.Notes = append(b.Notes, table.Note{Text: fmt.Sprintf(format, args...), Warning: true})
}
