package app

import (
	"cmp"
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
	style.Groups, style.Ranks = map[string]plotting.GroupStyle{}, w.groupRanks()
	for _, look := range w.Settings.GroupLooks {
		if look.Column == "" {
			continue
		}
		name := w.Cohort().GroupName(look.Column, look.Level)
		style.Groups[name] = look.GroupStyle
		// Patients who differ only in their group are numbered, and called after it.
		for i := range w.mostPatients() {
			patient, number := look.GroupStyle, fmt.Sprint(i+1, ": ")
			if patient.Label != "" {
				patient.Label = number + patient.Label
			}
			style.Groups[number+name] = patient
		}
	}
	for _, look := range w.Settings.GroupLooks {
		w.addContrasts(style.Groups, look.Column, look.Level)
	}
	for _, look := range w.Settings.GroupLooks {
		if look.Column == "" {
			style.Groups[look.Level] = look.GroupStyle
		}
	}
	return style
}

// groupRanks gives each compared group one colour, which its patients and its contrast with the reference share.
func (w *Workspace) groupRanks() map[string]int {
	c, column, ranks := w.Cohort(), w.Settings.GroupBy, map[string]int{}
	for _, name := range w.data.roles.Covariates { // GroupBy would take a pass over the rows.
		if column == "" && w.levelsOf(name) != nil {
			column = name
		}
	}
	levels := w.levelsOf(column)
	ranks["All"] = len(levels)
	for rank, level := range levels {
		name := c.GroupName(column, level)
		ranks[name], ranks[name+" against "+c.LevelName(column, levels[0])] = rank, rank
		for i := range w.mostPatients() {
			ranks[fmt.Sprint(i+1, ": ", name)] = rank
		}
	}
	return ranks
}

func (w *Workspace) mostPatients() int { return max(len(w.Settings.Prediction.Patients), 8) }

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
	if style.Groups, style.Ranks = nil, nil; reflect.DeepEqual(style, w.Settings.FigureStyle) && slices.Equal(looks, w.Settings.GroupLooks) {
		return false
	}
	w.Settings.FigureStyle, w.Settings.GroupLooks = style, looks
	w.Edited(SavedChanged)
	return true
}

// groupCalled finds the column and the level that figures show under a name.
func (w *Workspace) groupCalled(name string) groupLook {
	c, roles := w.Cohort(), w.data.roles
	for _, column := range slices.Concat(roles.Covariates, []string{w.GroupBy()}) {
		levels := w.levelsOf(column)
		if levels == nil { // To list them would take a pass over the rows, so the name is taken apart.
			rest := strings.TrimLeft(strings.TrimPrefix(name, c.ColumnName(column)), ": ")
			levels = append(slices.Sorted(maps.Keys(roles.Prepared[column].LevelNames)), rest, name)
		}
		if i := slices.IndexFunc(levels, func(level string) bool { return c.GroupName(column, level) == name }); i >= 0 && column != "" {
			return groupLook{Column: column, Level: levels[i]}
		}
	}
	return groupLook{Level: name}
}

// levelsOf returns the levels of a categorical covariate, or nil.
func (w *Workspace) levelsOf(column string) []string {
	if c := w.Cohort(); c != nil {
		x, _ := c.Data.Covariate(column)
		return x.Levels
	}
	return nil
}

// addContrasts gives a curve such as "Chemo against Control" the colour of its first group, and the legend text of both.
func (w *Workspace) addContrasts(groups map[string]plotting.GroupStyle, column, styled string) {
	c := w.Cohort()
	for _, other := range w.levelsOf(column) {
		for _, pair := range [][2]string{{styled, other}, {other, styled}} {
			first, against := c.GroupName(column, pair[0]), c.LevelName(column, pair[1])
			look := groups[first]
			look.Label = cmp.Or(look.Label, first) + " against " + cmp.Or(groups[c.GroupName(column, pair[1])].Label, against)
			groups[first+" against "+against] = look
		}
	}
}
