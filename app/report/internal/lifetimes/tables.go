package lifetimes

import (
	"fmt"
	"math"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/internal/analysis/rank"
	"plateau/app/report/internal/words"
)

// shown lists the groups of the tables. All the rows together are left out beside arms, which they would only mix.
func (l *Lifetime) shown() []predicted.GroupLifetime {
	if l.Arms != "" {
		return l.Groups[:len(l.Groups)-1]
	}
	return l.Groups
}

// meanUnit is years for arms, since a gain is quoted in years whatever the data's unit.
func (l *Lifetime) meanUnit() (unit cohort.Unit, factor float64) {
	if l.Arms != "" && l.YearsPerUnit > 0 {
		return cohort.Years, l.YearsPerUnit
	}
	return l.Cohort.Unit, 1
}

// mean shows a mean or a gain. Those of arms have the same decimals, so that they add up.
func (l *Lifetime) mean(time float64) document.Cell {
	_, factor := l.meanUnit()
	if l.Arms == "" {
		return document.Short(time)
	}
	return document.Fixed(time*factor, max(2, 2-int(math.Floor(math.Log10(max(1e-6, factor*l.All().Mean.Estimate))))))
}

func (l *Lifetime) inUnit(name string) string {
	if unit, _ := l.meanUnit(); unit != "" {
		return name + ", " + string(unit)
	}
	return name
}

func (l *Lifetime) discounted() string {
	return fmt.Sprintf("Discounted at %s%%", document.Plain(l.Discount))
}

func (l *Lifetime) meanTable() *document.Table {
	ci := " (" + l.Fit.Result.Confidence.CI() + ")"
	t := document.NewTable(l.meanName()+" up to "+l.horizonWords(), "Group", l.inUnit("Mean")+ci)
	if l.Discounting {
		t.Columns = append(t.Columns, l.discounted())
	}
	if l.HasTable() {
		t.Columns = append(t.Columns, l.inUnit("Expected"), "Life years lost"+ci)
		t.Note = "Expected is for " + l.population() + ". Neither it nor the loss is discounted. "
	}
	if l.Arms == "" && len(l.Groups) > 1 {
		t.Note += "Each group is averaged over its own patients, so a difference between groups is not the effect of that column alone."
	}
	t.Note = strings.TrimSpace(t.Note)
	for _, g := range l.shown() {
		row := []document.Cell{document.Text(g.Name), words.IntervalCell(l.mean, g.Mean)}
		if l.Discounting {
			row = append(row, l.mean(g.Projection.Discounted))
		}
		if l.HasTable() && l.Arms != "" {
			row = append(row, l.mean(g.ExpectedMean), words.IntervalCell(l.mean, g.Lost))
		} else if l.HasTable() {
			row = append(row, l.mean(g.ExpectedMean), words.IntervalCell(document.Short, l.inYears(g.Lost)))
		}
		t.AddRow(row...)
	}
	return t
}

func (l *Lifetime) survivalTable() *document.Table {
	t := document.NewTable("Survival at chosen times", "Group", l.Cohort.TimeLabel(), words.WithCI("Survival", l.Fit.Result.Confidence))
	if l.HasTable() {
		t.Title, t.Columns[2] = "Overall survival at chosen times", words.WithCI("Overall survival", l.Fit.Result.Confidence)
		t.Columns = append(t.Columns, "Expected survival")
	}
	for _, g := range l.shown() {
		for k, time := range l.Times {
			row := []document.Cell{document.Text(g.Name), document.Plain(time), words.IntervalCell(document.Percent, g.Overall[k])}
			if l.HasTable() {
				row = append(row, document.Percent(g.Expected[k]))
			}
			t.AddRow(row...)
		}
	}
	return t
}

func (l *Lifetime) scenarioName(s predicted.Scenario) string {
	name := s.Name
	switch s.Change {
	case predicted.OtherMortality:
		return "Base case, mortality ratio " + document.Plain(s.SMR).Text
	case predicted.BaseCase:
		name = "Base case: " + name
	case predicted.WithoutCure:
		name += " (best without cure)"
	}
	if s.CuredAfter > 0 {
		name += ", cured after " + words.Moment(s.CuredAfter, l.Cohort.Unit)
	}
	return name
}

func (l *Lifetime) scenarioTable() *document.Table {
	const mostGroups = 5
	t, first := document.NewTable(l.inUnit(l.meanName()+" in each scenario"), "Scenario", "ΔAIC"), 0
	if l.Arms == "" && len(l.Groups) > mostGroups {
		first = len(l.Groups) - 1
	}
	for g := first; g < len(l.shown()); g++ {
		t.Columns = append(t.Columns, l.Groups[g].Name)
	}
	arms := l.Compared()
	for _, arm := range arms {
		if t.Columns = append(t.Columns, "Gain, "+l.Groups[arm].Name); l.Discounting {
			t.Columns = append(t.Columns, fmt.Sprintf("Gain at %s%%", document.Plain(l.Discount)))
		}
	}
	for _, s := range l.Scenarios {
		row := []document.Cell{document.Text(l.scenarioName(s)), document.Fixed(s.DeltaAIC, 1)}
		for g := first; g < len(l.shown()) && s.Groups != nil; g++ {
			row = append(row, l.mean(s.Groups[g].Mean.Estimate))
		}
		for i := 0; i < len(arms) && s.Gains != nil; i++ {
			if row = append(row, l.mean(s.Gains[arms[i]].Plain.Estimate)); l.Discounting {
				row = append(row, l.mean(s.Gains[arms[i]].Discounted.Estimate))
			}
		}
		for len(row) < len(t.Columns) {
			row = append(row, document.Text("no fit"))
		}
		t.AddRow(row...)
	}
	t.Note = fmt.Sprintf("Of the models with ΔAIC up to %d, these are the best and those with the lowest and highest answers. A cure time is an assumption, and ΔAIC is that of the model without it.", rank.CloseWithin)
	if l.Discounting && arms != nil {
		t.Note += " Each arm's second gain is discounted."
	}
	if l.HasTable() {
		t.Note += " A mortality ratio multiplies the general population's death rates, and the model is fitted again for each."
	}
	return t
}
