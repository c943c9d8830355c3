package app

import (
	"slices"

	"plateau/app/internal/analysis"
)

// GroupBy returns the column by which data and fits are shown, if any. Until the
// user makes a choice that suits the cohort, it is the first covariate that makes
// a few groups, since a fit is best judged group by group.
func (w *Workspace) GroupBy() string {
	switch c, by := w.Cohort(), w.Settings.GroupBy; {
	case c == nil:
		return ""
	case by != "" && slices.Contains(c.GroupColumns(), by):
		return by
	case w.Settings.Ungrouped:
		return ""
	default:
		return analysis.UsualGroups(c)
	}
}

// SetGroupBy chooses the column to group by, or none.
func (w *Workspace) SetGroupBy(column string) {
	w.Settings.GroupBy, w.Settings.Ungrouped = column, column == ""
	w.Edited(SettingsChanged)
	// New roles would cancel the fits under way, which the order of a legend is not worth.
	if roles := w.Roles(); w.Table() != nil && len(w.awaited) == 0 && !slices.Contains(roles.Covariates, column) {
		if c, err := w.Table().Column(column); err == nil && roles.OrderNaturally(c) {
			w.SetRoles(roles)
		}
	}
}

// Characteristics lists the columns chosen for the table of patients that the
// data still have. It is nil until the user has chosen.
func (w *Workspace) Characteristics() []string {
	return slices.DeleteFunc(slices.Clone(w.Settings.Characteristics), func(name string) bool { return !slices.Contains(w.Table().Names(), name) })
}

// SetCharacteristics chooses the columns for the table of patients.
func (w *Workspace) SetCharacteristics(columns []string) {
	w.Settings.Characteristics = append([]string{}, columns...)
	w.Edited(SettingsChanged)
}
