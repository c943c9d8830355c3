package cohort

import (
	"fmt"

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

// RemediesFor returns what can be done about the note with this text.
func (c *Cohort) RemediesFor(note string) []Remedy {
	if c == nil {
		return nil
	}
	return c.remedies[note]
}

// offer is warn with remedies.
func (b *builder) offer(remedies []Remedy, format string, args ...any) {
	if b.remedies == nil {
		b.remedies = map[string][]Remedy{}
	}
	b.warn(format, args...)
	b.remedies[b.Notes[len(b.Notes)-1].Text] = remedies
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

func entryRemedy(column string) Remedy {
	return Remedy{"Take the entry time from " + column, []string{"--entry", column}, func(r *Roles) { r.Entry = column }}
}

func eventRemedy(column string) Remedy {
	return Remedy{
		Label: "Take the event from " + column, Arguments: []string{"--event", column},
		Apply: func(r *Roles) {
			r.Event, r.EventValues = column, nil
			r.SetCovariate(column, false)
		},
	}
}
