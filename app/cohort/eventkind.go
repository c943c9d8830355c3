package cohort

import (
	"fmt"
	"slices"
)

// EventKind says what the event is, which decides what a plateau may be called.
// It changes no number, and is empty until the user has said.
type EventKind string

// The kinds of event.
const (
	// Relapse is any event that some may never have, such as a recurrence.
	Relapse EventKind = "relapse"
	// DiseaseDeath is death from the disease, with other deaths censored.
	DiseaseDeath EventKind = "disease-death"
	// AnyDeath is death from any cause, alone or as part of the event.
	AnyDeath EventKind = "any-death"
)

// EventKinds lists the kinds.
func EventKinds() []EventKind { return []EventKind{Relapse, DiseaseDeath, AnyDeath} }

// Title words the kind as an answer to "What is the event?".
func (k EventKind) Title() string {
	switch k {
	case Relapse:
		return "Relapse or the like"
	case DiseaseDeath:
		return "Death from the disease"
	case AnyDeath:
		return "Death from any cause"
	}
	return "Not stated"
}

func (b *builder) checkEventKind() error {
	if kind := b.Roles.EventIs; kind != "" && !slices.Contains(EventKinds(), kind) {
		return fmt.Errorf("the event cannot be %q; choose relapse, disease-death or any-death", kind)
	}
	return nil
}
