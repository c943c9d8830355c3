package lifetimes

import (
	"fmt"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/econmodel"
	"plateau/app/report/internal/data"
)

// Workbook is what an economic model needs. The cautions go on its first sheet.
func (l *Lifetime) Workbook(cautions []document.Notice) econmodel.Input {
	c := l.Cohort
	in := econmodel.Input{Result: l.Fit.Result, Data: c.Data, Horizon: l.Horizon, Cycle: l.Cycle, Unit: string(c.Unit), About: []string{
		fmt.Sprintf("Data: %s of %s: %s. %s", data.RowsUsed(c), c.Table().Name, c.Summary(), c.EventMeaning()),
		fmt.Sprintf("Model: %s. %s", l.Fit.Name, l.Fit.Spec.Describe()),
	}}
	if from := c.ReconstructedFrom(); from != "" {
		in.About[0] += " The data are " + from + "."
	}
	in.Reference, in.CuredAfter, in.Discount, in.YearsPerUnit = l.Reference, l.CuredAfter, l.Discount, l.YearsPerUnit
	if population := c.Population(); population != nil {
		source := population.Table.Describe()
		if population.Table.Credit != "" {
			source += "; " + population.Table.Credit
		}
		in.About = append(in.About, fmt.Sprintf("The model describes relative survival. Expected survival is that of %s. Source: %s.", l.population(), source))
	}
	in.About = append(in.About, fmt.Sprintf("The horizon is %s and a cycle %s. Limits are those of %s intervals.",
		l.horizonWords(), l.span(l.Cycle), l.Fit.Result.Confidence), "")
	for _, notice := range slices.Concat(cautions, l.Cautions(), l.Notes()) {
		in.About = append(in.About, notice.Level.String()+": "+notice.Text)
	}
	if l.Arms != "" {
		in.About = append(in.About, l.gainTable().Note)
	}
	for i, g := range l.shown() {
		in.Groups = append(in.Groups, econmodel.Group{Name: g.Name, Rows: g.Rows, Data: l.DataOf(c.Data, i), Gain: g.Gain})
	}
	return in
}
