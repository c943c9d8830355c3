package distribution

import (
	"fmt"

	"plateau/app/document"
	"plateau/stats/property"
)

// Pair compares the baselines of two sets.
func Pair(first, second Distribution) document.Section {
	a, b := first.Law.Baseline(), second.Law.Baseline()
	s := document.Section{Blocks: baselineNotice([]Distribution{first, second})}
	s.Add(document.Headline{
		Text:   fmt.Sprintf("P(%s > %s) = %s", first.Name, second.Name, derived(property.Reliability(a, b))),
		Detail: fmt.Sprintf("Stress-strength reliability: the chance that a time from %s outlasts an independent one from %s.", first.Name, second.Name),
	})
	if a.TailIndex() == 0 && b.TailIndex() == 0 {
		s.Add(document.Notice{Text: "Both level off above 0. A pair in which neither has the event counts for neither."})
	}
	t := document.NewTable("Stochastic orders", "Order", "Finding", "The smaller has, at every time")
	orders := property.Compare(a, b)
	for _, row := range []struct {
		name, meaning string
		property.Ordering
	}{
		{"Stochastic", "the lower survival", orders.Stochastic},
		{"Hazard rate", "the higher hazard", orders.HazardRate},
		{"Reversed hazard rate", "the lower ratio of density to CDF", orders.ReversedHazardRate},
		{"Likelihood ratio", "a density that falls relative to the other", orders.LikelihoodRatio},
	} {
		t.AddRow(document.Text(row.name), document.Text(orderFinding(row.Ordering, first.Name, second.Name)), document.Text(row.meaning))
	}
	t.Note = "A numerical check on a fine grid that reaches far into both tails: it can refute an order, but is no proof of one."
	s.Add(t)
	return s
}

func orderFinding(o property.Ordering, first, second string) string {
	switch {
	case o.Relation == property.Equal:
		return "They are the same"
	case o.Relation == property.Smaller:
		return first + " is smaller"
	case o.Relation == property.Larger:
		return second + " is smaller"
	case o.Reversal > 0:
		return fmt.Sprintf("Neither: it reverses at time %s", document.Number(o.Reversal))
	}
	return "Neither: it reverses far in a tail"
}
