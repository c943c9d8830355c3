package lifetimes

import (
	"fmt"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
)

func (l *Lifetime) gainName() string {
	switch unit, _ := l.meanUnit(); {
	case unit != cohort.Years:
		return l.meanName() + " gained"
	case l.HasTable() || l.Cohort.Roles.EventIs == cohort.AnyDeath:
		return "Life years gained"
	}
	return "Event-free years gained"
}

func (l *Lifetime) gainHeadline() document.Headline {
	const mostNamed = 3
	named := func(arm int) string {
		name := l.Groups[arm].Name
		if strings.Contains(name, ":") { // It would run into the headline's own colon.
			return "“" + name + "”"
		}
		return name
	}
	arms := l.Compared()
	h := document.Headline{Text: l.gainName() + " over " + named(l.Reference), Detail: "Up to " + l.conditions()}
	if len(arms) > mostNamed {
		return h
	}
	var gains, ranges []string
	level := l.Fit.Result.Confidence.CI() + " "
	for _, arm := range arms {
		gain := l.Groups[arm].Gain.Plain
		text := l.mean(gain.Estimate).Or("unknown").Text + " with " + named(arm)
		if words.HasLimits(gain) {
			text, level = text+fmt.Sprintf(" (%s%s)", level, document.Range(l.mean, gain.Lower, gain.Upper)), ""
		}
		gains = append(gains, text)
		if low, high := l.Range(func(s predicted.Scenario) float64 { return s.Gains[arm].Plain.Estimate }); low < high {
			ranges = append(ranges, fmt.Sprintf("from %s with %s", document.Range(l.mean, low, high), named(arm)))
		}
	}
	h.Text += ": " + phrase.List(gains, len(gains))
	if ranges != nil {
		h.Detail += " Under the other assumptions below, the estimate runs " + phrase.List(ranges, len(ranges)) + "."
	}
	return h
}

func (l *Lifetime) gainTable() *document.Table {
	level := l.Fit.Result.Confidence
	t := document.NewTable(l.gainName()+" over "+l.Groups[l.Reference].Name, "Arm", words.WithCI(l.inUnit("Gain"), level))
	if l.Discounting {
		t.Columns = append(t.Columns, words.WithCI(l.discounted()+" a year", level))
	}
	for _, arm := range l.Compared() {
		gain := l.Groups[arm].Gain
		row := []document.Cell{document.Text(l.Groups[arm].Name), words.IntervalCell(l.mean, gain.Plain)}
		if l.Discounting {
			row = append(row, words.IntervalCell(l.mean, gain.Discounted))
		}
		t.AddRow(row...)
	}
	t.Note = "Each arm's survival is that of all the patients, had they all had its treatment. " +
		"A gain is the treatment's effect only if the arms were randomised, or the model holds all that sets them apart."
	return t
}
