package cli

import (
	"encoding/csv"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/pflag"

	"plateau/app/cohort"
	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/internal/lists"
)

// prepareFlags name and regroup columns.
type prepareFlags struct{ cuts, merges, orders, names, levelNames []string }

func (f *prepareFlags) add(flags *pflag.FlagSet) {
	flags.StringArrayVar(&f.cuts, "cut", nil, "cut a number into groups at `COLUMN=CUT,CUT`; with <= for =, a cut ends its group; repeatable")
	flags.StringArrayVar(&f.merges, "merge", nil, "make one level of `COLUMN=LEVEL,LEVEL`; repeatable")
	flags.StringArrayVar(&f.orders, "levels", nil, "put levels in the order `COLUMN=LEVEL,LEVEL`; the first is the reference; repeatable")
	flags.StringArrayVar(&f.names, "name", nil, "a column's name in tables and figures, as `COLUMN=NAME`; repeatable")
	flags.StringArrayVar(&f.levelNames, "level-name", nil, "a level's name in tables and figures, as `COLUMN=LEVEL=NAME`; repeatable")
}

// preparing is one column as the flags so far have left it.
type preparing struct {
	cohort.Preparation
	column *table.Column
	levels func() (*table.Factor, error)
}

// apply goes in the order in which each kind of flag makes the levels for the next.
func (f *prepareFlags) apply(t *table.Table, roles *cohort.Roles) error {
	for _, step := range []struct {
		flag  string
		texts []string
		do    func(*preparing, string) error
	}{
		{"cut", f.cuts, (*preparing).cut}, {"merge", f.merges, (*preparing).merge}, {"levels", f.orders, (*preparing).order},
		{"name", f.names, (*preparing).name}, {"level-name", f.levelNames, (*preparing).nameLevel},
	} {
		for _, text := range step.texts {
			name, rest, err := cutColumn(t, text, "=")
			atMost := false
			if err != nil && step.flag == "cut" && strings.Contains(text, "<=") {
				name, rest, err = cutColumn(t, text, "<=")
				atMost = true
			}
			if err == nil {
				p := preparing{Preparation: roles.Prepared[name]}
				p.column, _ = t.Column(name)
				p.AtMost = p.AtMost || atMost
				p.levels = func() (*table.Factor, error) { return roles.Levels(p.column) }
				err = step.do(&p, rest)
				roles.Prepare(name, p.Preparation)
			}
			if err != nil {
				return fmt.Errorf("--%s: %w", step.flag, err)
			}
		}
	}
	return nil
}

func (p *preparing) cut(list string) error {
	for text := range strings.SplitSeq(list, ",") {
		cut, err := strconv.ParseFloat(strings.TrimSpace(text), 64)
		if err != nil {
			return fmt.Errorf("%s is not a number; give the cuts with commas between them, such as 50,65", phrase.Quote(text))
		}
		p.Cuts = append(p.Cuts, cut)
	}
	return nil
}

func (p *preparing) merge(list string) error {
	set, err := p.find(list)
	switch {
	case err != nil:
		return err
	case len(set) < 2:
		return fmt.Errorf("name two or more different levels of column %s, with commas between them", phrase.Quote(p.column.Name))
	case slices.ContainsFunc(p.Merged, func(other []string) bool { return slices.Contains(set, cohort.MergedName(other)) }):
		return fmt.Errorf("a level of column %s is merged twice; list all that belong together at once", phrase.Quote(p.column.Name))
	}
	p.Merged = append(p.Merged, set)
	return nil
}

func (p *preparing) order(list string) (err error) {
	p.Order, err = p.find(list)
	return err
}

func (p *preparing) name(name string) error {
	p.Name = strings.TrimSpace(name)
	return nil
}

// nameLevel cuts at the first equals sign that follows a level, since ">=50" is one.
func (p *preparing) nameLevel(text string) error {
	f, err := p.levels()
	if err != nil {
		return err
	}
	for i, sign := range text {
		if sign != '=' {
			continue
		}
		if level := cohort.FindLevel(f, text[:i]); level >= 0 {
			if p.LevelNames == nil {
				p.LevelNames = map[string]string{}
			}
			p.LevelNames[f.Levels[level].Name] = strings.TrimSpace(text[i+1:])
			return nil
		}
	}
	return fmt.Errorf("%s should have the form LEVEL=NAME; the levels of column %s are %s", phrase.Quote(text), phrase.Quote(p.column.Name), phrase.Quoted(f.Names(), 12))
}

// find spells a list of levels as the column does.
func (p *preparing) find(list string) (levels []string, err error) {
	f, err := p.levels()
	if err != nil {
		return nil, err
	}
	texts, err := csv.NewReader(strings.NewReader(list)).Read()
	if err != nil {
		return nil, fmt.Errorf("%s is not a list of levels; put commas between them, and double quotes round any that has a comma", phrase.Quote(list))
	}
	for _, text := range texts {
		i := cohort.FindLevel(f, strings.TrimSpace(text))
		if i < 0 {
			return nil, fmt.Errorf("column %s has no level %s; it has %s", phrase.Quote(p.column.Name), phrase.Quote(text), phrase.Quoted(f.Names(), 12))
		}
		levels = lists.AppendNew(levels, f.Levels[i].Name)
	}
	return levels, nil
}
