package model

import (
	"fmt"
	"math"
	"slices"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/analysis/sensitivity"
	"plateau/app/report/internal/words"
	"plateau/internal/lists"
	"plateau/plotting"
	"plateau/stats/contrast"
	"plateau/stats/cure"
)

// measure is one way to state a contrast.
type measure struct {
	key, name string
	ratio     bool
	of        func(contrast.Effect) contrast.Estimate
}

// subgroupMeasures claim no more than the model leaves free, as findings do.
func subgroupMeasures(f rank.Fit, c *cohort.Cohort, p sensitivity.Pair, time float64) (measures []measure) {
	reach, onTiming := contrast.ReachOf(f.Spec, p.Of), false
	for _, setting := range f.Spec.Settings {
		alone := f.Spec
		alone.Settings = []cure.Setting{setting}
		onTiming = onTiming || slices.ContainsFunc(setting.Products(), p.In) && contrast.ReachOf(alone, p.Of).Timing
	}
	if reach.Separates() {
		measures = append(measures, measure{key: "cure", name: "Difference in " + words.For(c).Share,
			of: func(e contrast.Effect) contrast.Estimate { return e.CureDifference }})
	} else if reach.Cure || !onTiming {
		measures = append(measures, measure{key: "survival", name: "Difference in survival at " + words.Moment(time, c.Unit),
			of: func(e contrast.Effect) contrast.Estimate { return e.SurvivalDifference[0] }})
	}
	if onTiming {
		name := "Ratio of median times"
		if f.Spec.HasCure() {
			name += " among " + words.For(c).Others
		}
		measures = append(measures, measure{"timing", name, true, func(e contrast.Effect) contrast.Estimate { return e.LogMedianRatio }})
	}
	return measures
}

func (m measure) cell(c *cohort.Cohort, e contrast.Effect) document.Cell {
	if m.ratio {
		return words.RatioCell(m.of(e).Ratio(c.Confidence())).Or("no estimate")
	}
	return words.PointsCell(m.of(e).Interval(c.Confidence())).Or("no estimate")
}

type subgroup struct {
	name string
	data cure.Data
}

// subgroupsOf ends with all the patients together.
func subgroupsOf(c *cohort.Cohort, groups *cohort.Groups) (all []subgroup) {
	for group, rows := range lists.Members(groups.Index, len(groups.Names)) {
		all = append(all, subgroup{groups.Label(group), c.Data.Rows(rows)})
	}
	return append(all, subgroup{"All patients", c.Data})
}

// subgroups gives one column's standardised effect within each subgroup of the other.
func subgroups(f rank.Fit, c *cohort.Cohort, p sensitivity.Pair, test sensitivity.TermTest) document.Section {
	section := document.Section{Title: fmt.Sprintf("Effect of %s within subgroups of %s", c.ColumnName(p.Of), c.ColumnName(p.Within))}
	section.Add(interactionInWords(c, p, test))
	groups, err := c.GroupBy(p.Within)
	if err != nil || groups.Gaps != nil {
		section.Add(document.Paragraph(c.ColumnName(p.Within) + " does not divide the patients into a few subgroups, so none are shown."))
		return section
	}
	time, ci := slices.Max(landmark.Usual(c)), c.Confidence().CI()
	measures, comparisons, all := subgroupMeasures(f, c, p, time), contrast.Comparisons(c.Data, p.Of), subgroupsOf(c, groups)
	table, forests := document.NewTable("Effect in each subgroup", "Comparison", "Subgroup", "Rows"), make([][]plotting.ForestRow, len(measures))
	for _, x := range comparisons {
		for i, s := range all {
			effect := contrast.Curve(f.Result, s.data, x, []float64{time})
			cells := []document.Cell{document.Text(words.ComparisonName(c, x)), document.Text(s.name), document.Count(len(s.data.Time))}
			for k, m := range measures {
				cell := m.cell(c, effect)
				row := plotting.ForestRow{Label: s.name, Group: words.ComparisonName(c, x), Text: cell.Text, Summary: i == len(all)-1}
				row.Estimate, row.Lower, row.Upper = cell.Values[0], cell.Values[1], cell.Values[2]
				cells, forests[k] = append(cells, cell), append(forests[k], row)
			}
			table.AddRow(cells...)
		}
	}
	for k, m := range measures {
		table.Columns = append(table.Columns, fmt.Sprintf("%s (%s)", m.name, ci))
		section.Add(document.Figure{Figure: m.forest(c, p, forests[k], test), Caption: "Read the test of interaction, not whether each interval crosses the line."})
	}
	table.Note = "Differences are in percentage points, averaged over each subgroup's own patients. The test is on the model's link scale, " +
		"so differences in points can vary between subgroups without an interaction."
	if groups.AtMedian {
		table.Note += fmt.Sprintf(" %s is cut at its median for display only: the model and the test use its exact values.", c.ColumnName(p.Within))
	}
	section.Add(table)
	return section
}

func (m measure) forest(c *cohort.Cohort, p sensitivity.Pair, rows []plotting.ForestRow, test sensitivity.TermTest) *plotting.Figure {
	title := "Effect of " + c.ColumnName(p.Of) + " by " + c.ColumnName(p.Within)
	if m.ratio {
		title += ", on timing"
	}
	if !math.IsNaN(test.P) {
		title += " (interaction " + document.PEquals(test.P) + ")"
	}
	return words.EffectForest(c, "subgroups "+m.key+" "+p.String(), title, m.name, m.ratio, rows)
}

func interactionInWords(c *cohort.Cohort, p sensitivity.Pair, test sensitivity.TermTest) document.Block {
	claim := fmt.Sprintf("the effect of %s depends on %s", c.ColumnName(p.Of), c.ColumnName(p.Within))
	switch {
	case math.IsNaN(test.P):
		return document.Notice{Level: document.Caution, Text: "There is no test of whether " + claim + ". " + test.Note}
	case test.P < c.Confidence().Alpha():
		return document.Paragraph(fmt.Sprintf("There is evidence that %s (%s). Unless this subgroup was named in advance, take it as a question for another study.",
			claim, evidence(test)))
	}
	return document.Paragraph(fmt.Sprintf("There is no clear sign that %s (%s). Few studies are large enough to rule that out.", claim, evidence(test)))
}
