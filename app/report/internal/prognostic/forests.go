package prognostic

import (
	"fmt"
	"math"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/contrast"
	"plateau/stats/factors"
)

// forest gathers rows of ratios, with columns of counts before them and one of p-values after.
type forest struct{ plotting.Forest }

func newForest(ratio, p string, counts ...string) *forest {
	f := &forest{plotting.Forest{TextHeading: ratio, After: []plotting.ForestColumn{{Heading: p}}}}
	for _, heading := range counts {
		f.Before = append(f.Before, plotting.ForestColumn{Heading: heading})
	}
	return f
}

// add draws nothing in a row whose ratio is only words.
func (f *forest) add(label string, indented bool, ratio document.Cell, p string, counts ...string) {
	row := plotting.ForestRow{Label: label, Text: ratio.Text, Estimate: math.NaN(), Lower: math.NaN(), Upper: math.NaN()}
	if len(ratio.Values) == 3 {
		row.Estimate, row.Lower, row.Upper = ratio.Values[0], ratio.Values[1], ratio.Values[2]
	}
	f.Rows, f.Indented, f.After[0].Cells = append(f.Rows, row), append(f.Indented, indented), append(f.After[0].Cells, p)
	for i, text := range append(counts, make([]string, len(f.Before)-len(counts))...) {
		f.Before[i].Cells = append(f.Before[i].Cells, text)
	}
}

func (f *forest) figure(key, title, axis string) *plotting.Figure {
	return &plotting.Figure{Key: key, Title: title, X: plotting.Axis{Label: axis, Log: true},
		Layers: []plotting.Layer{plotting.Reference{Direction: plotting.Vertical, At: 1}, f.Forest}}
}

// Forest draws the stated ratios of one kind. It is nil if there are none.
func (f Factors) Forest(r factors.Ratios) *plotting.Figure {
	if !anySound(r.Stated()) {
		return nil
	}
	m, basis := f.measure(r), "univariable"
	if f.adjusts(r) {
		basis = "multivariable"
	}
	plot := newForest(words.WithCI(m.short(), f.Cohort.Confidence()), "p", "Patients", "Events")
	for _, l := range f.lines() {
		ratio, p := f.cells(l, r.Stated())
		label, grouped := l.level, f.Table.Factors[l.factor].Groups != nil
		if !grouped {
			label = l.name + ", " + l.level
		} else if l.comparison < 0 {
			plot.add(l.name, false, document.Cell{}, "")
			p = document.Cell{}
		}
		plot.add(label, grouped, ratio, p.Or("").Text, count(l.Patients).Text, l.events(r.Measure).Text)
	}
	return plot.figure("factors-"+m.key, m.title+", "+basis, m.ratio)
}

// subgroups has a forest for each comparison of the treatment.
func (f Factors) subgroups() document.Section {
	if f.Subgroups == nil {
		return document.Section{}
	}
	c, treatment := f.Cohort, f.Table.Factors[f.Treatment]
	section := document.Section{Title: "Effect of " + c.ColumnName(treatment.Column) + " within subgroups"}
	var signs []string
	tests := 0
	for k, x := range treatment.Comparisons {
		for _, s := range f.Subgroups {
			p := s.Interaction[k].P
			if !math.IsNaN(p) {
				tests++
			}
			if p < c.Confidence().Alpha() {
				signs = append(signs, fmt.Sprintf("the effect of %s may depend on %s (%s)", words.ComparisonName(c, x), s.By.Title(), document.PEquals(p)))
			}
		}
	}
	switch among := "In " + phrase.Count(tests, "test") + " of interaction, "; {
	case tests == 0:
		section.Add(document.Paragraph("The subgroups have too few events for any test of interaction."))
	case signs == nil:
		section.Add(document.Paragraph(among + "there is no clear sign that the effect differs between subgroups. Few studies are large enough to rule that out."))
	default:
		section.Add(document.Paragraph(among + phrase.List(signs, len(signs)) + ". Some tests pass by chance, so unless a subgroup was named in advance, take it as a question for another study."))
	}
	for k := range treatment.Comparisons {
		figure, t := f.withinSubgroups(k)
		section.Add(document.Figure{Figure: figure, Caption: "Read the test of interaction, not whether each interval crosses the line."}, t)
	}
	return section
}

// withinSubgroups shows one comparison of the treatment.
func (f Factors) withinSubgroups(comparison int) (*plotting.Figure, *document.Table) {
	c, treatment := f.Cohort, f.Table.Factors[f.Treatment]
	x, m := treatment.Comparisons[comparison], f.measure(f.Ratios[factors.Hazard])
	level, reference := c.LevelName(x.Column, x.Level), c.LevelName(x.Column, x.Reference)
	if x.Kind != contrast.Levels {
		level, reference = c.GroupName(x.Column, x.Level), c.GroupName(x.Column, x.Reference)
	}
	title, headings := words.ComparisonName(c, x)+", within subgroups", []string{level + " (events / patients)", reference + " (events / patients)"}
	plot := newForest(words.WithCI(m.short(), c.Confidence()), "Interaction p", headings...)
	t := document.NewTable(title, "Factor", "Subgroup", headings[0], headings[1], plot.TextHeading, plot.After[0].Heading)
	add := func(name, group string, arms []factors.Count, log contrast.Estimate, p document.Cell) {
		share := func(arm factors.Count) string { return count(arm.Events).Text + " / " + count(arm.Patients).Text }
		ratio := words.RatioCell(log.Ratio(c.Confidence())).Or(noEstimate)
		if name != "" {
			plot.add(name, false, document.Cell{}, p.Text)
		}
		plot.add(group, group != everyone, ratio, "", share(arms[comparison+1]), share(arms[0]))
		t.AddRow(document.Text(name), document.Text(group), document.Text(share(arms[comparison+1])), document.Text(share(arms[0])), ratio, p)
	}
	for _, s := range f.Subgroups {
		name, p := s.By.Title(), document.PValue(s.Interaction[comparison].P)
		for g, group := range s.Groups {
			add(name, s.By.Name(g), group.Arms, group.Logs[comparison], p)
			name, p = "", document.Cell{}
		}
	}
	add("", everyone, treatment.Groups, m.Alone[f.Treatment].Logs[comparison], document.Cell{})
	plot.Rows[len(plot.Rows)-1].Summary = true
	t.Note = "Each " + strings.ToLower(m.ratio) + " (HR) is from a univariable Cox regression within its subgroup. " +
		"A number with many values is cut at its median. The test of interaction leaves out a subgroup with no estimate."
	return plot.figure(fmt.Sprint("factors-subgroups-", comparison+1), title, m.ratio), t
}

const everyone = "All patients"
