package cure

// NoteKind says what a note is about, so that nothing need read its text.
type NoteKind string

// The kinds of note.
const (
	// NoMaximum says why a fit failed.
	NoMaximum NoteKind = "no maximum"
	// AtBoundary is a parameter at a limit, a separated effect, or a fit against a constraint.
	AtBoundary NoteKind = "boundary"
	// NotEstimable names the coefficients that the data do not determine.
	NotEstimable NoteKind = "not estimable"
	// NoExcessHazard is a fit in which background mortality explains every death.
	NoExcessHazard NoteKind = "no excess hazard"
	// Irregular is a likelihood that is highest where the density jumps at one event time.
	Irregular NoteKind = "irregular"
	// SecondMaximum fits nearly as well, with another share cured.
	SecondMaximum NoteKind = "second maximum"
	// AssumedPlateau gives the cure time of a spline or Cox baseline.
	AssumedPlateau NoteKind = "assumed plateau"
	// CodingDependent is a fit that depends on a reference level, an origin or the time unit.
	CodingDependent NoteKind = "coding dependent"
	// VagueShare is a share cured that has no useful interval, and ProfiledShare one whose interval is the profile likelihood's.
	VagueShare    NoteKind = "vague share"
	ProfiledShare NoteKind = "profiled share"
	// Extrapolated is a fit that puts many of the events after the longest follow-up.
	Extrapolated NoteKind = "extrapolated"
)

// Note is one of Result.Notes with its kind.
type Note struct {
	Kind NoteKind
	Text string
}

// TypedNotes returns Notes with their kinds, which are empty in a result read from JSON: release 1.0.0 could not open a project that held them.
func (r *Result) TypedNotes() []Note {
	notes := make([]Note, len(r.Notes))
	for i, text := range r.Notes {
		if notes[i].Text = text; len(r.kinds) == len(notes) {
			notes[i].Kind = r.kinds[i]
		}
	}
	return notes
}

func (r *Result) note(kind NoteKind, text string) {
	r.Notes, r.kinds = append(r.Notes, text), append(r.kinds, kind)
}
