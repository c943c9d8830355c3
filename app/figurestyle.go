package app

import (
	"fmt"
	"maps"
	"reflect"
	"slices"
	"strings"

	"plateau/plotting"
)

// groupLook is the style of one group. It names the group as the data file does,
// and so outlasts a change to the names that are shown.
type groupLook struct {
	// Column is empty for a curve that is no level of a column, such as a model's. Level is then its name.
	Column string `json:"column,omitempty"`
	Level  string `json:"level,omitempty"`
	plotting.GroupStyle
}

// FigureOptions returns the settings of the figures with this key, with the style that all figures share.
func (w *Workspace) FigureOptions(key string) plotting.Options {
	options := w.Settings.Figures[key]
	options.Style = w.FigureStyle()
	return options
}

// FigureStyle returns the choices that hold for every figure.
func (w *Workspace) FigureStyle() plotting.Style {
	style := w.Settings.FigureStyle
	style.Groups = map[string]plotting.GroupStyle{}
	for _, look := range w.Settings.GroupLooks {
		if look.Column == "" {
			continue
		}
		name := w.Cohort().GroupName(look.Column, look.Level)
		style.Groups[name] = look.GroupStyle
		// Patients who differ only in their group are numbered, and called after it.
		for i := range max(len(w.Settings.Prediction.Patients), 8) {
			patient, number := look.GroupStyle, fmt.Sprint(i+1, ": ")
			if patient.Label != "" {
				patient.Label = number + patient.Label
			}
			style.Groups[number+name] = patient
		}
	}
	for _, look := range w.Settings.GroupLooks {
		if look.Column == "" {
			style.Groups[look.Level] = look.GroupStyle
		}
	}
	return style
}

// SetFigureStyle keeps the choices that hold for every figure, and reports whether
// they differ from those before. Groups that it does not name stay as they are.
func (w *Workspace) SetFigureStyle(style plotting.Style) bool {
	before, looks := w.FigureStyle(), slices.Clone(w.Settings.GroupLooks)
	for _, name := range slices.Sorted(maps.Keys(style.Groups)) {
		if style.Groups[name] == before.Groups[name] {
			continue
		}
		look := w.groupCalled(name)
		looks = slices.DeleteFunc(looks, func(other groupLook) bool {
			return other.Column == look.Column && other.Level == look.Level || other.Column == "" && other.Level == name
		})
		if look.GroupStyle = style.Groups[name]; look.GroupStyle != (plotting.GroupStyle{}) {
			looks = append(looks, look)
		}
	}
	if style.Groups = nil; reflect.DeepEqual(style, w.Settings.FigureStyle) && slices.Equal(looks, w.Settings.GroupLooks) {
		return false
	}
	w.Settings.FigureStyle, w.Settings.GroupLooks = style, looks
	w.Edited(SavedChanged)
	return true
}

// groupCalled finds the column and the level that figures show under a name.
func (w *Workspace) groupCalled(name string) groupLook {
	c, roles := w.Cohort(), w.data.roles
	for _, column := range append([]string{w.GroupBy()}, roles.Covariates...) {
		shown, ok := strings.CutPrefix(name, c.ColumnName(column)+" ")
		if !ok || column == "" {
			continue
		}
		for _, level := range append(slices.Sorted(maps.Keys(roles.Prepared[column].LevelNames)), strings.TrimPrefix(shown, "= "), shown) {
			if c.GroupName(column, level) == name {
				return groupLook{Column: column, Level: level}
			}
		}
	}
	return groupLook{Level: name}
}
