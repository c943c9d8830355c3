package comparison

import (
	"fmt"
	"slices"

	"plateau/app/document"
)

// Tests shows the likelihood-ratio tests that involve the fit with this ID, or
// all of them if it is 0. It is empty unless there are several usable fits.
func (c *Comparison) Tests(focus int) (section document.Section) {
	if len(c.Usable) < 2 {
		return section
	}
	section.Title = "Likelihood-ratio tests"
	t := document.NewTable("Nested models", "Simpler model", "Larger model", "Statistic", "df", "p", "Verdict", "Note")
	t.Note = "No allowance is made for the number of tests."
	var notes []string
	pairs := c.NestedPairs()
	for _, pair := range pairs {
		if focus != 0 && pair.Simple.ID != focus && pair.General.ID != focus {
			continue
		}
		if !slices.Contains(notes, pair.Note) {
			notes = append(notes, pair.Note)
			t.Note += fmt.Sprintf(" [%d] %s", len(notes), pair.Note)
		}
		verdict := "no test applies"
		if alpha := c.Cohort.Confidence().Alpha(); pair.P < alpha {
			verdict = "larger fits better"
		} else if pair.P >= alpha {
			verdict = "no clear gain"
		}
		t.AddRow(document.Text(pair.Simple.Name), document.Text(pair.General.Name), document.Fixed(pair.Statistic, 2), document.Count(pair.DF),
			document.PValue(pair.P), document.Text(verdict), document.Text(fmt.Sprintf("[%d]", slices.Index(notes, pair.Note)+1)))
	}
	switch {
	case len(pairs) == 0:
		section.Add(document.Paragraph("None of these models is a special case of another, so compare them by AIC."))
	case len(t.Rows) == 0:
		section.Add(document.Paragraph("This model neither contains another of the list nor is contained in one, so compare it by AIC."))
	default:
		section.Add(t)
	}
	return section
}
