package planning

import (
	"fmt"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/plan"
)

// successes are the ways in which a simulated trial can succeed.
var successes = []struct {
	name  string
	count func(plan.Look) int
}{
	{"Log-rank test significant", func(l plan.Look) int { return l.LogRank }},
	{"Cure supported", func(l plan.Look) int { return l.CureSupported }},
	{"“More cured” concluded", func(l plan.Look) int { return l.MoreCured }},
}

// Simulated says how long the trial must run before cure can be shown. It is empty without an Outlook.
func (p Plan) Simulated() (s document.Section) {
	if p.Outlook == nil {
		return s
	}
	s.Add(document.Headline{Text: p.howLong(), Detail: p.simulatedSentences()})
	if p.Trial.Treated.Cured > 0 && p.Trial.Treated.Cured <= p.Trial.Control.Cured {
		s.Add(document.Notice{Level: document.Info, Text: "The treatment is assumed to cure no more than the control, so any trial that concludes “more cured” is wrong."})
	}
	s.Add(p.outlookTable())
	if len(p.Outlook.Looks) > 1 {
		s.Add(p.outlookFigure())
	}
	return s
}

func (p Plan) howLong() string {
	const fewestTrials = 30
	switch look, found := p.Outlook.LongEnough(); {
	case p.Outlook.Trials < fewestTrials:
		return "Too few trials were simulated to say how long showing cure takes"
	case p.Trial.Treated.Cured == 0:
		return "Nobody is assumed cured on treatment, so any claim of cure is false"
	case found && look.FollowUp <= p.Trial.FollowUp:
		return "The planned follow-up is long enough to show cure"
	case found:
		tooShort := p.Outlook.Looks[slices.Index(p.Outlook.Looks, look)-1]
		return fmt.Sprintf("Showing cure takes between %s and %s of follow-up", rounded(tooShort.FollowUp), p.span(look.FollowUp))
	}
	return "Follow-up of " + p.span(p.Outlook.Looks[len(p.Outlook.Looks)-1].FollowUp) + " is not enough to be sure of showing cure"
}

func (p Plan) simulatedSentences() string {
	o := p.Outlook
	share := func(count int) document.Cell { return words.WholePercent(o.Share(count).Value) }
	text := fmt.Sprintf("In %s with the planned %s of follow-up, the log-rank test was significant in %s, "+
		"the data supported cure in the treatment arm in %s, and the treatment was concluded to cure more patients in %s.",
		phrase.Count(o.Trials, "simulated trial"), p.span(p.Trial.FollowUp), share(o.Planned().LogRank), share(o.Planned().CureSupported), share(o.Planned().MoreCured))
	if look, found := o.LongEnough(); found && look.FollowUp > p.Trial.FollowUp {
		text += fmt.Sprintf(" With %s of follow-up, cure was supported in %s, and more patients were concluded to be cured in %s.", p.span(look.FollowUp), share(look.CureSupported), share(look.MoreCured))
	}
	return text
}

func (p Plan) outlookTable() *document.Table {
	table := document.NewTable("How the simulated trials ended", p.inUnit("Follow-up"))
	for _, success := range successes {
		table.Columns = append(table.Columns, success.name)
	}
	for _, look := range p.Outlook.Looks {
		row := []document.Cell{rounded(look.FollowUp)}
		if look.FollowUp == p.Trial.FollowUp {
			row[0].Text += " (planned)"
		}
		for _, success := range successes {
			share := p.Outlook.Share(success.count(look))
			cell := words.WholePercent(share.Value)
			cell.Text += fmt.Sprintf(" (%.1f)", 100*share.Error)
			row = append(row, cell)
		}
		table.AddRow(row...)
	}
	table.Note = fmt.Sprintf("Monte Carlo standard errors are in brackets, in percentage points. Each trial was analysed as Plateau analyses real data. "+
		"Follow-up runs from the last patient's entry, and counts as long enough when cure is supported in the treatment arm in %s of trials.", assumed(plan.Usually))
	return table
}

func (p Plan) outlookFigure() document.Figure {
	f := &plotting.Figure{Key: "plan-simulated", Title: "Chance of success, by length of follow-up", X: p.followUpAxis(), Y: words.ProbabilityAxis("Simulated trials")}
	for _, success := range successes {
		bars := plotting.ErrorBars{Series: plotting.Series{Name: success.name}}
		for _, look := range p.Outlook.Looks {
			share := p.Outlook.Share(success.count(look))
			bars.X, bars.Y = append(bars.X, look.FollowUp), append(bars.Y, share.Value)
			bars.Lower, bars.Upper = append(bars.Lower, max(0, share.Value-2*share.Error)), append(bars.Upper, min(1, share.Value+2*share.Error))
		}
		f.Layers, f.X.Max = append(f.Layers, bars), new(1.06*bars.X[len(bars.X)-1])
	}
	return document.Figure{Figure: f, Caption: "Whiskers reach two Monte Carlo standard errors each way."}
}
