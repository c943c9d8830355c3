package cohort

import (
	"maps"
	"slices"
)

// Preparation says how one column is named and grouped.
type Preparation struct {
	// Name and LevelNames are for display. They change no result.
	Name       string            `json:"name,omitempty"`
	LevelNames map[string]string `json:"level_names,omitempty"`
	// Cuts divide a number into groups. A value at a cut goes in the group above
	// it, or with AtMost in the group below.
	Cuts   []float64 `json:"cuts,omitempty"`
	AtMost bool      `json:"at_most,omitempty"`
	// Merged lists sets of levels. Each becomes one level, named by MergedName.
	Merged [][]string `json:"merged,omitempty"`
	// Order lists the levels that come first. The others follow as they were.
	Order []string `json:"order,omitempty"`
}

func (p Preparation) clone() Preparation {
	p.LevelNames, p.Merged = maps.Clone(p.LevelNames), slices.Clone(p.Merged)
	for i, set := range p.Merged {
		p.Merged[i] = slices.Clone(set)
	}
	p.Cuts, p.Order = slices.Clone(p.Cuts), slices.Clone(p.Order)
	return p
}

// regroups reports whether the preparation makes categories of its column.
func (p Preparation) regroups() bool { return len(p.Cuts)+len(p.Merged)+len(p.Order) > 0 }

// Prepare replaces a column's preparation.
func (r *Roles) Prepare(column string, p Preparation) {
	if r.Prepared == nil {
		r.Prepared = map[string]Preparation{}
	}
	if r.Prepared[column] = p.clone(); p.Name == "" && len(p.LevelNames) == 0 && !p.regroups() {
		delete(r.Prepared, column)
	}
}

func clonePrepared(prepared map[string]Preparation) map[string]Preparation {
	prepared = maps.Clone(prepared)
	for column, p := range prepared {
		prepared[column] = p.clone()
	}
	return prepared
}
