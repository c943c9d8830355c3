package explore

import (
	"slices"

	"plateau/views/internal/dialogs"
	"plateau/views/internal/ui"
)

// chooseCharacteristics asks which columns the table of patients describes.
func (p *explorePage) chooseCharacteristics() {
	const mostTicks = 40
	c := p.WS.Cohort()
	chosen := slices.Clone(p.WS.Characteristics())
	if chosen == nil {
		chosen = c.UsualCharacteristics()
	}
	possible, ticks := c.GroupColumns(), ui.Flow()
	offer := func(name string) { ticks.Add(ui.TickFor(ui.Shorten(c.ColumnName(name), 30), name, &chosen, func() {})) }
	form := ui.Stack(ui.Hint("Gaps in these columns cost no rows. Name, order and group them on the Data page."), ticks)
	offered := possible
	if len(possible) > mostTicks {
		offered = slices.Clone(chosen)
		form.Add(ui.Field("Add a column", "", ui.ColumnChoice(p.WS.Table(), possible, "", func(name string) {
			if !slices.Contains(offered, name) {
				chosen, offered = append(chosen, name), append(offered, name)
				offer(name)
				form.Refresh()
			}
		})))
	}
	for _, name := range offered {
		offer(name)
	}
	p.ShowDialog("Columns in the table", 560, form, dialogs.Answer{Label: "Cancel"},
		dialogs.Answer{Label: "Apply", Action: func() { p.WS.SetCharacteristics(chosen) }})
}
