package cohort

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"
	"sort"
	"strconv"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/internal/numeric"
	"plateau/internal/spreadsheet"
)

// Levels returns a column as categories, cut, merged and ordered as the roles say.
func (r Roles) Levels(c *table.Column) (*table.Factor, error) {
	return r.levelsIn(c, func(int) bool { return false })
}

// levelsIn is Levels, provided that the rows that used accepts can be cut.
func (r Roles) levelsIn(c *table.Column, used func(row int) bool) (*table.Factor, error) {
	p := r.Prepared[c.Name]
	if len(p.Cuts) == 0 {
		return p.rearrange(c.Factor()), nil
	}
	if c.Kind != table.Number {
		return nil, fmt.Errorf("column %s does not hold numbers, so it cannot be cut into groups; change its type, or merge its levels", phrase.Quote(c.Name))
	}
	for i, cut := range p.Cuts {
		if !numeric.Finite(cut) || i > 0 && cut <= p.Cuts[i-1] {
			return nil, fmt.Errorf("the cuts of column %s must be numbers that rise, such as 50, 65", phrase.Quote(c.Name))
		}
	}
	values, err := c.Values()
	if err = cmp.Or(err, c.CheckStrays(used)); err != nil {
		return nil, err
	}
	f := p.cut(values)
	f.Notes = c.Notes
	return p.rearrange(f), nil
}

func (p Preparation) cut(values []float64) *table.Factor {
	f := &table.Factor{Index: make([]int32, len(values))}
	for _, name := range p.rangeNames() {
		f.Levels = append(f.Levels, table.Level{Name: name})
	}
	for row, v := range values {
		if f.Index[row] = -1; !math.IsNaN(v) {
			group := sort.Search(len(p.Cuts), func(i int) bool { return v < p.Cuts[i] || p.AtMost && v == p.Cuts[i] })
			f.Index[row] = int32(group)
			f.Levels[group].Count++
		}
	}
	return f
}

// rangeNames gives "<50", "50 to <65" and "≥65", or "≤50", ">50 to 65" and ">65".
func (p Preparation) rangeNames() []string {
	first, middle, last := "<%s", "%s to <%s", "≥%s"
	if p.AtMost {
		first, middle, last = "≤%s", ">%s to %s", ">%s"
	}
	cuts := p.CutTexts()
	names := []string{fmt.Sprintf(first, cuts[0])}
	for i := 1; i < len(cuts); i++ {
		names = append(names, fmt.Sprintf(middle, cuts[i-1], cuts[i]))
	}
	return append(names, fmt.Sprintf(last, cuts[len(cuts)-1]))
}

// CutTexts spells the cuts in full.
func (p Preparation) CutTexts() (texts []string) {
	for _, cut := range p.Cuts {
		texts = append(texts, strconv.FormatFloat(cut, 'f', -1, 64))
	}
	return texts
}

// MergedName is the name of the level that these become: "I or II".
func MergedName(levels []string) string { return strings.Join(levels, " or ") }

var typedSigns = strings.NewReplacer("<=", "≤", ">=", "≥")

// FindLevel is Factor.Find that also takes ">=65" for "≥65", and a merged level
// by any of its parts.
func FindLevel(f *table.Factor, text string) int {
	if i := f.Find(text); i >= 0 {
		return i
	}
	if i := f.Find(typedSigns.Replace(text)); i >= 0 {
		return i
	}
	return slices.IndexFunc(f.Levels, func(l table.Level) bool { return slices.Contains(strings.Split(l.Name, " or "), text) })
}

// rearrange merges and orders levels. It passes over those that f lacks, as it
// may once a code has been declared missing.
func (p Preparation) rearrange(f *table.Factor) *table.Factor {
	if len(p.Merged)+len(p.Order) == 0 {
		return f
	}
	names := f.Names() // what each level becomes
	for _, set := range p.Merged {
		for _, level := range set {
			if i := f.Find(level); i >= 0 {
				names[i] = MergedName(set)
			}
		}
	}
	next, place := &table.Factor{Notes: f.Notes, Index: make([]int32, len(f.Index))}, map[string]int{}
	for _, name := range slices.Concat(p.Order, names) {
		if _, placed := place[name]; !placed && slices.Contains(names, name) {
			place[name] = len(next.Levels)
			next.Levels = append(next.Levels, table.Level{Name: name})
		}
	}
	to := make([]int32, len(names))
	for i, level := range f.Levels {
		to[i] = int32(place[names[i]])
		if next.Levels[to[i]].Count += level.Count; names[i] == level.Name {
			next.Levels[to[i]].Code = level.Code
		}
	}
	for row, level := range f.Index {
		if next.Index[row] = -1; level >= 0 {
			next.Index[row] = to[level]
		}
	}
	return next
}

// resolvePrepared respells the prepared columns as the table does, and forgets
// the columns and levels that it lacks.
func (r *Roles) resolvePrepared(t *table.Table) error {
	given := r.Prepared
	r.Prepared = nil
	for _, name := range slices.Sorted(maps.Keys(given)) {
		c, err := t.Column(name)
		if err != nil {
			continue
		}
		p := given[name]
		r.Prepare(c.Name, p)
		if len(p.Order)+len(p.LevelNames) == 0 || len(p.Cuts) == 0 && !c.HasAtMost(MaxLevels) {
			continue
		}
		f, err := r.Levels(c)
		if err != nil {
			return err
		}
		p.Order = slices.DeleteFunc(p.Order, func(level string) bool { return !slices.Contains(f.Names(), level) })
		maps.DeleteFunc(p.LevelNames, func(level, _ string) bool { return !slices.Contains(f.Names(), level) })
		r.Prepare(c.Name, p)
	}
	return nil
}

// addPrepared leaves out nothing, since a figure may be grouped by any column.
func (a *arguments) addPrepared(r Roles) {
	for _, column := range slices.Sorted(maps.Keys(r.Prepared)) {
		p := r.Prepared[column]
		if sign := map[bool]string{false: "=", true: "<="}[p.AtMost]; len(p.Cuts) > 0 {
			a.add("cut", column+sign+strings.Join(p.CutTexts(), ","))
		}
		for _, set := range p.Merged {
			a.add("merge", column+"="+spreadsheet.Line(set))
		}
		if len(p.Order) > 0 {
			a.add("levels", column+"="+spreadsheet.Line(p.Order))
		}
		if p.Name != "" {
			a.add("name", column+"="+p.Name)
		}
		for _, level := range slices.Sorted(maps.Keys(p.LevelNames)) {
			a.add("level-name", column+"="+level+"="+p.LevelNames[level])
		}
	}
}
