package cohort

import (
	"fmt"
	"slices"

	"plateau/app/cohort/internal/guess"
	"plateau/app/internal/phrase"
	"plateau/app/table"
)

const askCompeting table.Setting = "competing-value"

// offerCompeting asks, until the user has answered, what a third outcome among the censored is.
func (b *builder) offerCompeting() {
	r := b.Roles
	if r.Competing.Named() || r.Competing.As != "" || r.Event == "" || r.TimeUpper != "" || r.HasBackground() || r.EventIs == AnyDeath {
		return
	}
	const consequence = "If that prevents the event, as a death does, censoring it overstates both the risk of the event and the share who are well."
	c := b.column(r.Event)
	if len(b.censoredValues) > 1 {
		if third, _ := guess.ThirdValues(c, r.EventValues); b.anyInUse(c, third) {
			b.offer(thirdValueRemedies(r.EventValues, third, false), "In column %s, %s counts as censored. "+consequence, phrase.Quote(c.Name), phrase.Quoted(third, 5))
			return
		}
	}
	death, clock := guess.Death(b.table, r.endpoint())
	if death == nil {
		return
	}
	died := guess.Happened(death)
	rows := slices.DeleteFunc(append(b.where(b.used), b.dropped...), func(row int) bool { return b.outcomes[row] != censored || !died(row) })
	if len(rows) > 0 {
		lost := slices.ContainsFunc(rows, func(row int) bool { return !b.used(row) })
		b.offer(secondPairRemedies(CompetingRoles{Column: death.Name, Time: clock}, lost), "By column %s, %s died without the event. "+consequence,
			phrase.Quote(death.Name), phrase.Count(len(rows), "patient"))
	}
}

func (b *builder) anyInUse(c *table.Column, values []string) bool {
	occurs := b.occurring(c.Factor())
	return slices.ContainsFunc(values, func(value string) bool { return occurs[c.Factor().Find(value)] })
}

// askAboutThirdValue turns the question of which values are the event into one with a proposed answer, where the words allow.
func (b *builder) askAboutThirdValue(c *table.Column, question error) error {
	events := guess.LikeliestEvents(c, b.Roles.Competing.Values)
	third, deaths := guess.ThirdValues(c, events)
	if len(b.Roles.EventValues) > 0 || events == nil || !deaths {
		return question
	}
	counts := phrase.First(c.Factor().Levels, 8, func(l table.Level) string { return phrase.Quote(l.Name) + " in " + phrase.Count(l.Count, "row") })
	doubt := ask(table.AskEventValue, c.Name, fmt.Sprintf("column %s has more than two codes: it holds %s; the words suggest that %s is the event, and that %s prevents it; say what %[4]s is",
		phrase.Quote(c.Name), counts, phrase.Quoted(events, 5), phrase.Quoted(third, 5)), thirdValueRemedies(events, third, true)...)
	doubt.Question.Choices = c.Factor().Names()
	return doubt
}

// The answers to the question, the likeliest first.
const preventsLabel, eventLabel, censoringLabel = "It prevents the event", "It is the event too", "It is censoring"

// thirdValueRemedies gives the three answers. Their flags name the event's values too, if those were only proposed.
func thirdValueRemedies(events, third []string, proposed bool) []Remedy {
	answer := func(label string, also []string, competing CompetingRoles) Remedy {
		var args arguments
		if proposed || also != nil {
			args.add("event-value", events...)
		}
		args.add("event-value", also...)
		args.addCompeting(competing)
		return Remedy{label, args, func(r *Roles) { r.EventValues, r.Competing = slices.Concat(events, also), competing }}
	}
	return []Remedy{answer(preventsLabel, nil, CompetingRoles{Values: third}), answer(eventLabel, third, CompetingRoles{}), answer(censoringLabel, nil, CompetingRoles{As: AsCensoring})}
}

// secondPairRemedies gives the three answers. Where rows were lost for want of a time, even censoring needs the pair.
func secondPairRemedies(pair CompetingRoles, lost bool) []Remedy {
	answer := func(label string, competing CompetingRoles) Remedy {
		var args arguments
		args.addCompeting(competing)
		return Remedy{label, args, func(r *Roles) { r.Competing = competing }}
	}
	either, censoring := pair, CompetingRoles{}
	if lost {
		censoring = pair
	}
	either.As, censoring.As = AsEvent, AsCensoring
	return []Remedy{answer(preventsLabel, pair), answer(eventLabel, either), answer(censoringLabel, censoring)}
}

// askCompetingValues asks which value of a column means the competing event.
func (b *builder) askCompetingValues(c *table.Column) error {
	f, why := c.Factor(), "does not say which value is the competing event"
	if absent := slices.IndexFunc(b.Roles.Competing.Values, func(value string) bool { return f.Find(value) < 0 }); absent >= 0 {
		why = "has no value " + phrase.Quote(b.Roles.Competing.Values[absent]) + " for the competing event"
	}
	doubt := ask(askCompeting, c.Name, fmt.Sprintf("column %s %s: it holds %s; choose one of them", phrase.Quote(c.Name), why, phrase.Quoted(f.Names(), 8)))
	for _, value := range f.Names() {
		if len(doubt.Remedies) < 4 && (c.Name != b.Roles.Event || !slices.Contains(b.Roles.EventValues, value)) {
			doubt.Remedies = append(doubt.Remedies, Remedy{"“" + value + "” is the competing event", []string{"--competing-value", value}, func(r *Roles) { r.Competing.Values = []string{value} }})
		}
	}
	return doubt
}

func (a *arguments) addCompeting(r CompetingRoles) {
	a.add("competing", r.Column)
	a.add("competing-value", r.Values...)
	a.add("competing-time", r.Time)
	a.add("competing-as", string(r.As))
	a.add("competing-model", r.Model)
}
