package cohort

import (
	"cmp"
	"slices"

	"plateau/app/table"
)

// NamedLevel is a level before any merging, with the name that it is shown under.
// Levels with the same name are one.
type NamedLevel struct {
	table.Level
	ShownAs string
}

// NamedLevels lists a column's levels as they can be edited, in their order. It
// is empty for a column with too many values, and for dates.
func (r Roles) NamedLevels(c *table.Column) (named []NamedLevel, err error) {
	p := r.Prepared[c.Name]
	if len(p.Cuts) == 0 && (c.Kind == table.Date || !c.HasAtMost(2*maxGroups) || !r.IsCategorical(c) && len(c.Factor().Levels) > maxCodes) {
		return nil, nil
	}
	parts, err := Roles{Prepared: map[string]Preparation{c.Name: {Cuts: p.Cuts, AtMost: p.AtMost}}}.Levels(c)
	if err != nil {
		return nil, err
	}
	for _, whole := range p.rearrange(parts).Levels {
		members := []string{whole.Name}
		if i := slices.IndexFunc(p.Merged, func(set []string) bool { return MergedName(set) == whole.Name }); i >= 0 {
			members = p.Merged[i]
		}
		for _, level := range parts.Levels {
			if slices.Contains(members, level.Name) {
				named = append(named, NamedLevel{level, cmp.Or(p.LevelNames[whole.Name], whole.Name)})
			}
		}
	}
	return named, nil
}

// SetNamedLevels is the inverse of NamedLevels. A new first level becomes the reference.
func (r *Roles) SetNamedLevels(c *table.Column, named []NamedLevel) {
	before, _ := r.NamedLevels(c)
	if slices.Equal(before, named) || len(before) == 0 {
		return
	}
	p := r.Prepared[c.Name]
	p.Merged, p.Order, p.LevelNames = nil, nil, map[string]string{}
	var shown, order []string
	sets := map[string][]string{}
	for _, level := range named {
		name := cmp.Or(level.ShownAs, level.Name)
		if sets[name] = append(sets[name], level.Name); len(sets[name]) == 1 {
			shown = append(shown, name)
		}
	}
	for _, name := range shown {
		level := MergedName(sets[name])
		if order = append(order, level); len(sets[name]) > 1 {
			p.Merged = append(p.Merged, sets[name])
		}
		if name != level {
			p.LevelNames[level] = name
		}
	}
	r.Prepare(c.Name, p)
	f, _ := r.Levels(c) // The cuts are those that gave before.
	if !slices.Equal(f.Names(), order) {
		p.Order = order
		r.Prepare(c.Name, p)
	}
	if reference := r.Reference[c.Name]; reference != "" {
		if i := FindLevel(f, reference); i >= 0 && before[0].Name == named[0].Name {
			r.SetReference(c.Name, f.Levels[i].Name)
		} else {
			r.SetReference(c.Name, order[0])
		}
	}
}

// SetCuts cuts a number into groups, or with no cuts leaves it whole. What was
// said of its former levels is forgotten.
func (r *Roles) SetCuts(column string, cuts []float64, atMost bool) {
	p := r.Prepared[column]
	if cuts = slices.Compact(slices.Sorted(slices.Values(cuts))); !slices.Equal(cuts, p.Cuts) || len(cuts) > 0 && atMost != p.AtMost {
		r.Prepare(column, Preparation{Name: p.Name, Cuts: cuts, AtMost: atMost && len(cuts) > 0})
		delete(r.Reference, column)
	}
}
