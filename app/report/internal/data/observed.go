package data

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/stats/diagnose"
)

// addObservedRoles lists the roles that say how the rows were observed.
func addObservedRoles(c *cohort.Cohort, add func(role, column, values string)) {
	r, d := c.Roles, c.Data
	if r.Entry != "" {
		add("Entry", r.Entry, valueRange(d.Entry))
	}
	if r.Weight+r.SamplingWeight != "" {
		role, total := "Frequency weight", 0.0
		if d.SamplingWeights {
			role = "Sampling weight"
		}
		for _, w := range d.Weight {
			total += w
		}
		add(role, r.Weight+r.SamplingWeight, fmt.Sprintf("%s; %s in all", valueRange(d.Weight), strings.TrimSuffix(document.Fixed(total, 2).Text, ".00")))
	}
	if r.ExpectedRate != "" {
		add("Expected rate", r.ExpectedRate, valueRange(d.ExpectedHazard))
	}
	if p := c.Population(); p != nil {
		var ages, years []float64
		for _, person := range p.People {
			ages, years = append(ages, float64(int(person.Age))), append(years, person.Year)
		}
		add("Life table", "", r.LifeTable.Describe())
		if r.Age == "" {
			add("Age at time 0", "", document.Plain(r.OneAge).Text+" for everyone")
		} else {
			add("Age at time 0", r.Age, valueRange(ages))
		}
		if r.PercentWomen != nil {
			add("Sex", "", document.Plain(*r.PercentWomen).Text+"% women")
		}
		if r.Sex != "" {
			add("Sex", r.Sex, cmp.Or(strings.ReplaceAll(r.SexCodes, ",", ", "), "as in the life table"))
		}
		if r.Year != "" {
			add("Year at time 0", r.Year, fmt.Sprintf("%d to %d", int(slices.Min(years)), int(slices.Max(years))))
		} else if r.OneYear != 0 {
			add("Year at time 0", "", fmt.Sprintf("%d for everyone", int(r.OneYear)))
		}
	}
	if r.SMR != 0 {
		add("Mortality ratio", "", document.Plain(r.SMR).Text+" times the population's rates")
	}
}

// Allowances says in a notice how the rows are counted, where that is not the usual.
func Allowances(c *cohort.Cohort) string {
	r := c.Roles
	var parts []string
	for _, role := range [][2]string{{r.Entry, "delayed entry"}, {r.TimeUpper, "events in intervals"}, {r.Weight, "frequency weights"}, {r.SamplingWeight, "sampling weights"}} {
		if role[0] != "" {
			parts = append(parts, fmt.Sprintf("%s (%s)", role[1], c.ColumnName(role[0])))
		}
	}
	if r.HasBackground() {
		source := c.ColumnName(r.ExpectedRate)
		if r.LifeTable != nil {
			source = MidSentenceTable(r.LifeTable.Title)
		}
		if r.SMR != 0 {
			source += ", times " + document.Plain(r.SMR).Text
		}
		parts = append(parts, "background mortality ("+source+")")
	}
	if parts == nil {
		return ""
	}
	text := "The analysis allows for " + phrase.List(parts, len(parts)) + "."
	if r.Weight != "" {
		text += fmt.Sprintf(" The rows stand for %s, with %s.", phrase.Count(diagnose.Patients(c.Data), "patient"), phrase.Count(c.EventsCounted(), "event"))
	}
	if r.SamplingWeight != "" {
		text += " Intervals, tests and AIC are design-based, and there is no AICc or BIC."
	}
	return text
}

// ObservedCaveats are the assumptions that the kinds of row bring.
func ObservedCaveats(c *cohort.Cohort) (list []string) {
	if c.Data.Upper != nil {
		list = append(list, "The times of the check-ups are taken to say nothing of the event. That fails if symptoms bring a check-up forward.")
	}
	if c.Data.SamplingWeights {
		list = append(list, "The sampling weights are taken as known, with no strata or clusters.")
	}
	if c.Roles.HasBackground() {
		if c.Roles.OneAge > 0 {
			list = append(list, "Everyone is given one age. Mortality rises steeply with age, so a real group of that mean age has more deaths from other causes at first, and fewer later.")
		}
		list = append(list, "But for the disease, the patients are taken to die at the expected rates. If they are healthier than that, the share cured is too high; "+
			"if frailer, too low. Other mortality ratios (SMR) show how much that matters.")
	}
	return list
}

// MidSentenceTable lowers the capital of "Life table FILE", and keeps a country's.
func MidSentenceTable(title string) string {
	return strings.Replace(title, "Life table", "life table", 1)
}
