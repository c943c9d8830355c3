package app

import (
	"sync"

	"plateau/app/internal/project"
	"plateau/app/table"
)

// Change is a set of things that have changed in a Workspace.
type Change uint

// What can change.
const (
	// DataChanged covers the table, the roles and the cohort.
	DataChanged Change = 1 << iota
	// ModelsChanged covers the list of models, their results and staleness.
	ModelsChanged
	SelectionChanged
	SettingsChanged
	// JobsChanged covers jobs starting to show, progressing and ending.
	JobsChanged
	// SavedChanged covers the unsaved flag and the project's path.
	SavedChanged
	// DataOpened says that other data have taken the place of the last.
	DataOpened
	// ProjectOpened says that everything was replaced, Settings included.
	ProjectOpened

	// Everything is all the changes at once.
	Everything = ProjectOpened<<1 - 1
)

// Has reports whether any of the changes in other is in c.
func (c Change) Has(other Change) bool { return c&other != 0 }

// Workspace is everything that the user is working on. It belongs to one
// goroutine, the window's. What it hands out (table, cohort, results) is never
// changed afterwards, so jobs may read that freely.
type Workspace struct {
	// Settings are saved with the project. Call Edited after changing them.
	Settings Settings

	data      dataset
	roleEdits int
	origin    project.Origin
	attached  project.Attachments
	history   history
	patients  *table.Table // another file to score

	models            []Model // In order of ID.
	selected          int     // 0 follows the default model.
	answering         answering
	awaited           map[int]request
	lastID, lastBatch int

	projectPath     string
	unsaved         bool
	edits, openings int // Tell a finished save whether it holds the present work.
	saving          sync.Mutex

	listeners []func(Change)
	tasks     []*Task
	lasting   sync.WaitGroup
	mailbox   mailbox
}

// NewWorkspace returns an empty workspace. Background jobs call wake, from any
// goroutine, when it is time to call Deliver. With a nil wake, use Wait.
func NewWorkspace(wake func()) *Workspace {
	w := &Workspace{awaited: map[int]request{}, mailbox: mailbox{arrived: make(chan struct{}, 1), wake: wake}}
	w.forgetHistory()
	return w
}

// Listen has listener called after every change.
func (w *Workspace) Listen(listener func(Change)) {
	w.listeners = append(w.listeners, listener)
}

func (w *Workspace) notify(change Change) {
	if change != JobsChanged {
		w.recordStep()
	}
	for _, listener := range w.listeners {
		listener(change)
	}
}

// Edited records a change that the project file should hold, and tells the listeners.
func (w *Workspace) Edited(change Change) {
	w.unsaved = true
	w.edits++
	w.notify(change | SavedChanged)
}

// Unsaved reports whether closing now would lose work.
func (w *Workspace) Unsaved() bool { return w.unsaved }
