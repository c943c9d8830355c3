package page

import (
	"plateau/app"
	"plateau/stats/cure"
)

// Differs stores what a view is about to be made from, and reports whether that
// Differs from last time. It spares the work, and the reader's place, while
// other models are still arriving.
func Differs[T comparable](last *T, now T) bool {
	different := *last != now
	*last = now
	return different
}

// ModelState is all of a model that its reports depend on, but for its intervals.
type ModelState struct {
	id            int
	name, problem string
	result        *cure.Result
	stale         bool
}

// StateOf returns a model's state.
func StateOf(m app.Model) ModelState { return ModelState{m.ID, m.Name, m.Problem, m.Result, m.Stale} }
