package report

import (
	"context"
	"fmt"
	"io"
	"slices"

	"plateau/app/document"
	"plateau/app/document/export"
	"plateau/app/internal/econmodel"
)

// WriteWorkbook writes the parameters, their covariance and the survival by cycle
// as an Excel file for an economic model. The cautions go on its first sheet.
func (l *Lifetime) WriteWorkbook(ctx context.Context, w io.Writer, cautions ...document.Notice) error {
	c := l.data.Cohort
	in := econmodel.Input{Result: l.fit.Result, Data: c.Data, Horizon: l.Horizon, Cycle: l.cycle, Unit: string(c.Unit), About: []string{
		fmt.Sprintf("Data: %s of %s: %s. %s", RowsUsed(c), c.Table().Name, c.Summary(), c.EventMeaning()),
		fmt.Sprintf("Model: %s. %s", l.fit.Name, l.fit.Spec.Describe()),
	}}
	if population := c.Population(); population != nil {
		source := population.Table.Describe()
		if population.Table.Credit != "" {
			source += "; " + population.Table.Credit
		}
		in.About = append(in.About, fmt.Sprintf("The model describes relative survival. Expected survival is that of %s. Source: %s.", l.population(), source))
	}
	in.About = append(in.About, fmt.Sprintf("The horizon is %s and a cycle %s. Limits are those of %s intervals. Nothing is discounted.",
		l.horizonWords(), l.span(l.cycle), l.fit.Result.Confidence), "")
	for _, notice := range slices.Concat(cautions, l.Cautions(), l.Notes()) {
		in.About = append(in.About, notice.Level.String()+": "+notice.Text)
	}
	for _, g := range l.Groups {
		in.Groups = append(in.Groups, econmodel.Group{Name: g.Name, Rows: g.rows})
	}
	sheets, err := econmodel.Sheets(ctx, in)
	if err != nil {
		return err
	}
	return export.WriteWorkbook(w, sheets...)
}
