package app

import (
	"plateau/app/internal/project"
	"plateau/stats/confidence"
)

// Confidence returns the level of every interval.
func (w *Workspace) Confidence() confidence.Level { return w.data.roles.Confidence }

// SetConfidence changes the level, and fits the models again at it.
func (w *Workspace) SetConfidence(level confidence.Level) {
	if level == w.Confidence() {
		return
	}
	w.data.roles.Confidence = level
	if s := w.Simulation(); w.Settings.Simulation != nil {
		s.Design.Confidence = level
		w.Settings.Simulation = &s
	}
	if w.data.table == nil {
		w.Edited(SettingsChanged)
		return
	}
	// The new fits are part of this step, so that one Undo takes back both.
	w.history.modelsEdited()
	wanted := unfinished(w.awaited)
	for _, m := range w.models {
		if _, onItsWay := w.awaited[m.ID]; !onItsWay {
			wanted = append(wanted, project.Fit{ID: m.ID, Spec: m.Spec})
		}
	}
	w.setRoles(w.data.roles, func() { w.resumeFits(wanted) })
}
