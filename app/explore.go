package app

import "slices"

// GroupBy returns the column by which to explore, or nothing if none was chosen
// or the choice no longer suits the cohort.
func (w *Workspace) GroupBy() string {
	by := w.Settings.GroupBy
	if by == "" || w.Cohort() == nil || !slices.Contains(w.Cohort().GroupColumns(), by) {
		return ""
	}
	return by
}
