package validate

import "plateau/stats/cure"

// Group is the patients with about the same predicted risk.
type Group struct {
	// Predicted is their mean risk, and Observed their Kaplan-Meier or Aalen-Johansen risk.
	Predicted float64
	Observed  cure.Interval

	quantile int
}

const fewestGroups, mostGroups, eventsPerGroup = 3, 10, 20

// calibration cuts the risks at quantiles, keeping equal risks together. It leaves
// out a group whose follow-up ends before the horizon.
func (h *horizon) calibration(ranks []int, count int) (groups []Group) {
	all, members := newTally(ranks), make([][]row, count)
	for i, r := range h.rows {
		all.add(ranks[i], r.weight)
	}
	for i, r := range h.rows {
		k := min(count-1, int(float64(count)*all.below(ranks[i])/all.total))
		members[k] = append(members[k], r)
	}
	for k, rows := range members {
		if rows != nil && !h.lost(rows[len(rows)-1]) {
			group := Outcomes{rows: rows, sampled: h.sampled, level: h.level}
			groups = append(groups, Group{group.expected().value, group.interval(group.horizon(h.t).observed(), logLog), k})
		}
	}
	return groups
}

func groupsFor(events float64) int {
	return int(max(fewestGroups, min(mostGroups, events/eventsPerGroup)))
}
