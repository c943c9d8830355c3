package planning

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
)

// Paragraph states the size with every assumption, for a protocol. The version is Plateau's.
func (p Plan) Paragraph(version string) document.Paragraph {
	t := p.Trial
	law, medians := "be exponential", fmt.Sprintf("%s in the control arm and %s in the treatment arm", p.span(t.Control.Median), p.span(t.Treated.Median))
	if t.Shape != 1 {
		law = fmt.Sprintf("follow a Weibull distribution of shape %s", rounded(t.Shape))
	}
	if t.Control.Median == t.Treated.Median {
		medians = p.span(t.Control.Median) + " in both arms"
	}
	survival := fmt.Sprintf("We assume that %s of patients in the control arm and %s in the treatment arm are cured, and never have the event. "+
		"Among the others, the time to the event is assumed to %s, with a median of %s.", assumed(t.Control.Cured), assumed(t.Treated.Cured), law, medians)
	if t.Control.Cured+t.Treated.Cured == 0 {
		survival = fmt.Sprintf("We assume that nobody is cured. The time to the event is assumed to %s, with a median of %s.", law, medians)
	}
	entry := fmt.Sprintf("They will enter at an even rate over %s, and follow-up will end %s after the last has entered, so the trial will last %s.",
		p.span(t.Accrual), p.span(t.FollowUp), p.span(t.Duration()))
	if t.Accrual == 0 {
		entry = fmt.Sprintf("Each will be followed for %s.", p.span(t.FollowUp))
	}
	dropout := "No loss to follow-up is allowed for."
	if t.Dropout > 0 {
		dropout = fmt.Sprintf("We allow for %s of those still followed to be lost each %s, whatever their arm or prognosis.", assumed(t.Dropout), p.oneUnit())
	}
	sentences := []string{
		fmt.Sprintf("The time to the event will be compared between the arms by a two-sided log-rank test at the %s significance level.", assumed(t.Alpha)),
		survival,
		fmt.Sprintf("Patients will be allocated to control and treatment in the ratio %s.", Ratio(t.Allocation)), entry, dropout,
		fmt.Sprintf("On these assumptions, %s (%s) give %s power, and about %s are expected.",
			phrase.Count(p.Size.Patients(), "patient"), p.arms(), power(p.Size.Power), phrase.Count(p.events(), "event")),
		"The calculation (Plateau " + version + ") uses the large-sample mean and variance of the log-rank statistic under these curves, and does not assume proportional hazards.",
	}
	if p.Outlook != nil {
		sentences = append(sentences, p.simulatedSentences())
	}
	return document.Paragraph(strings.Join(sentences, " "))
}

// Ratio writes the number treated for each control as control to treatment: "1:2" or "3:2".
func Ratio(allocation float64) string {
	for control := 1.0; control <= 10; control++ {
		if treated := rounded(control * allocation).Text; !strings.Contains(treated, ".") {
			return document.Plain(control).Text + ":" + treated
		}
	}
	return "1:" + rounded(allocation).Text
}

// ParseRatio reads what Ratio writes.
func ParseRatio(text string) (allocation float64, err error) {
	left, right, _ := strings.Cut(strings.ReplaceAll(text, " ", ""), ":")
	control, badControl := strconv.ParseFloat(left, 64)
	treated, badTreated := strconv.ParseFloat(right, 64)
	if badControl != nil || badTreated != nil || !(control > 0 && treated/control > 0) {
		return 0, errors.New("give the allocation as control to treatment, such as 1:2")
	}
	return treated / control, nil
}

// Protocol is the paragraph, with the figure and tables that go with it.
func (p Plan) Protocol(version string) []document.Section {
	s := document.Section{Title: "Sample size"}
	s.Add(p.Paragraph(version))
	words.AddNotices(&s, p.Cautions())
	if s.Add(p.curves(), p.gains()); p.Outlook != nil {
		s.Add(p.outlookTable())
	}
	return []document.Section{s}
}
