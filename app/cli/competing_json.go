package cli

import (
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/competing"
	"plateau/stats/cure"
)

type competingJSON struct {
	Gray struct {
		Event     *logRankJSON `json:"event"`
		Competing *logRankJSON `json:"competing"`
	} `json:"gray"`
	Groups []groupChancesJSON `json:"groups"`
}

type groupChancesJSON struct {
	Name  string              `json:"name"`
	Times []competing.Chances `json:"times"`
}

// chancesJSON adds its keys to an object that has a time, unless it is nil.
type chancesJSON struct {
	Event     cure.Interval `json:"event"`
	Competing cure.Interval `json:"competing"`
	Free      cure.Interval `json:"free"`
}

func chancesAt(chances []competing.Chances, i int) *chancesJSON {
	if chances == nil {
		return nil
	}
	return &chancesJSON{chances[i].Event, chances[i].Competing, chances[i].Free}
}

// groupNames are the levels of the exploration's groups.
func groupNames(e *report.Exploration) []string {
	if e.Groups == nil {
		return []string{"All"}
	}
	return e.Groups.Names
}

// newCompetingJSON is nil without a competing event.
func newCompetingJSON(e *report.Exploration) *competingJSON {
	o, out := e.Outcomes(), &competingJSON{}
	if o == nil {
		return nil
	}
	test := func(t competing.Test) *logRankJSON {
		if t.DF == 0 {
			return nil
		}
		return &logRankJSON{nullable.Float(t.Statistic), t.DF, nullable.Float(t.P)}
	}
	out.Gray.Event, out.Gray.Competing = test(o.Event), test(o.Competing)
	for g, name := range groupNames(e) {
		group := groupChancesJSON{name, []competing.Chances{}}
		for _, time := range e.TableTimes() {
			at, known := outcomes.At(o.Groups[g], time)
			if !known {
				none := cure.NoEstimate()
				at.Event, at.Competing, at.Free = none, none, none
			}
			group.Times = append(group.Times, at)
		}
		out.Groups = append(out.Groups, group)
	}
	return out
}

// newCrudeJSON is nil without a life table.
func newCrudeJSON(e *report.Exploration, crude report.FittedOutcomes) (groups []groupChancesJSON) {
	for g := 0; crude.Fitted != nil && g < len(crude.At); g++ {
		groups = append(groups, groupChancesJSON{groupNames(e)[g], crude.At[g]})
	}
	return groups
}
