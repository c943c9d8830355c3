// Package lifetimes words survival projected over a lifetime.
package lifetimes

import (
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/predicted"
	"plateau/app/internal/analysis/rank"
	"plateau/app/report/internal/command"
	"plateau/app/report/internal/explore"
	"plateau/app/report/internal/model"
	"plateau/app/report/internal/words"
	"plateau/app/table"
	"plateau/internal/lists"
	"plateau/stats/cure"
)

// Lifetime words a projection, beside what was observed.
type Lifetime struct {
	*predicted.Lifetime
	Explored *explore.Exploration
}

// Title heads the chapter.
const Title = "Survival over a lifetime"

// Sections gives the answer and its curves, and then any scenarios. Cautions
// from elsewhere join its own, and any after the second become notes.
func (l *Lifetime) Sections(cautions ...document.Notice) []document.Section {
	answer := document.Section{Title: Title}
	answer.Add(l.headline())
	const mostCautions = 2
	cautions = slices.Concat(cautions, l.Cautions())
	first := min(len(cautions), mostCautions)
	words.AddNotices(&answer, cautions[:first])
	if l.Arms != "" {
		answer.Add(l.gainTable())
	}
	answer.Add(document.Figure{Figure: l.Figure(), Caption: l.caption()}, l.meanTable(), l.survivalTable())
	for _, later := range slices.Concat(cautions[first:], l.Notes()) {
		answer.Add(document.Notice{Text: later.Text})
	}
	if len(l.Scenarios) < 2 {
		return []document.Section{answer}
	}
	others := document.Section{Title: "Under other assumptions"}
	others.Add(l.scenarioTable())
	if figure := l.RivalFigure(); figure != nil {
		others.Add(document.Figure{Figure: figure, Caption: "All the rows together. Models that agree during follow-up can differ after it."})
	}
	return []document.Section{answer, others}
}

func (l *Lifetime) span(time float64) string { return words.TimeSpan(time, l.Cohort.Unit) }

func (l *Lifetime) horizonWords() string {
	return strings.TrimSpace(document.Plain(l.Horizon).Text + " " + string(l.Cohort.Unit))
}

// meanName is what the area under the curve may be called.
func (l *Lifetime) meanName() string {
	if l.HasTable() || l.Cohort.Roles.EventIs == cohort.AnyDeath {
		return "Mean survival"
	}
	return "Mean event-free time"
}

// inYears converts a time, since life lost is quoted in years whatever the data's unit.
func (l *Lifetime) inYears(i cure.Interval) cure.Interval {
	years := l.Cohort.Population().YearsPerUnit
	return i.Scaled(years)
}

// population names those whose survival is the expected one.
func (l *Lifetime) population() string {
	words := "people of the same age and sex in the general population"
	if smr := l.Cohort.Population().SMR; smr != 0 && smr != 1 {
		words = fmt.Sprintf("people of the same age and sex who die at %s times the general population's rates", document.Plain(smr))
	}
	return words
}

// conditions ends a sentence that has reached "up to".
func (l *Lifetime) conditions() string {
	if l.CuredAfter == 0 {
		return l.horizonWords() + ", if this model is right."
	}
	return l.horizonWords() + ", if this model is right and " + l.cureAssumed() + "."
}

func (l *Lifetime) cureAssumed() string {
	who := "event-free"
	if l.HasTable() {
		who = "alive"
	}
	return fmt.Sprintf("those still %s at %s are cured", who, words.Moment(l.CuredAfter, l.Cohort.Unit))
}

func (l *Lifetime) headline() document.Headline {
	all, ci := l.All(), l.Fit.Result.Confidence.CI()
	if math.IsNaN(all.Mean.Estimate) {
		return document.Headline{Text: l.meanName() + " unknown", Detail: "This model fits equally well with quite different curves."}
	}
	if l.Arms != "" {
		return l.gainHeadline()
	}
	h := document.Headline{Text: l.meanName() + ": " + l.span(all.Mean.Estimate), Detail: "Up to " + l.conditions()}
	if words.HasLimits(all.Mean) {
		h.Detail = fmt.Sprintf("%s %s, up to %s", ci, document.Range(document.Short, all.Mean.Lower, all.Mean.Upper), l.conditions())
	}
	if !l.HasTable() {
		return h
	}
	lost := l.inYears(all.Lost)
	limits := ""
	if words.HasLimits(lost) {
		limits = fmt.Sprintf(" (%s %s)", ci, document.Range(document.Short, lost.Lower, lost.Upper))
	}
	h.Detail += fmt.Sprintf(" It is %s for %s, so each patient loses %s life years on average%s.",
		l.span(all.ExpectedMean), l.population(), document.Short(lost.Estimate), limits)
	return h
}

// Cautions are what could make the answer mislead.
func (l *Lifetime) Cautions() (notices []document.Notice) {
	const manyAlive, toleratedRatio = 0.05, 1.1
	add := func(format string, args ...any) {
		notices = append(notices, document.Notice{Level: document.Caution, Text: fmt.Sprintf(format, args...)})
	}
	p := l.All().Projection
	left := p.Overall[len(p.Overall)-1].Estimate
	switch {
	case !l.HasTable() && l.Horizon > p.FollowUp:
		add("There is no life table, so nothing makes these patients die faster as they age, and %s are still free of the event at the horizon. "+
			"For overall survival, take death from any cause as the event and add a life table.", document.Percent(left).Or("an unknown share"))
	case l.HasTable() && left > manyAlive:
		add("At the horizon %s are still alive, so these means are not yet life expectancies. A later horizon gives those.", document.Percent(left))
	}
	low, high := l.Range(func(s predicted.Scenario) float64 {
		if !s.FitsWell() {
			return math.NaN()
		}
		return s.Groups[len(s.Groups)-1].Mean.Estimate
	})
	if l.Arms == "" && high > toleratedRatio*low { // The headline of a gain has its own range.
		add("Models that fit well (ΔAIC up to %d) give means from %s to %s. The interval leaves out that disagreement.",
			rank.CloseWithin, document.Short(low), l.span(high))
	}
	return slices.Concat(notices, l.Explored.GroupCautions(l.Fit), model.Notices(l.Fit))
}

// Notes say how much rests on the model and on the edge of the life table.
func (l *Lifetime) Notes() (notices []document.Notice) {
	p := l.All().Projection
	if l.CuredAfter > 0 {
		notices = append(notices, document.Notice{Text: "That " + l.cureAssumed() + " is an assumption, not a finding. The model's survival is held level from then on."})
	}
	if beyond := 1 - p.MeanInFollowUp/p.Mean.Estimate; l.Horizon > p.FollowUp && beyond > 0 {
		notices = append(notices, document.Notice{Text: fmt.Sprintf("Nobody was followed beyond %s. Of the mean, %s comes after that, where no data can check the model.",
			l.span(p.FollowUp), document.Percent(beyond))})
	}
	if population := l.Cohort.Population(); population != nil {
		if note := population.Beyond(slices.Repeat([]float64{l.Horizon}, len(population.People))); note != "" {
			notices = append(notices, document.Notice{Text: note})
		}
	}
	return notices
}

func (l *Lifetime) caption() string {
	caption := "The model's curve is dashed beyond follow-up, and any shading is its pointwise " + l.Fit.Result.Confidence.String() + " band. Steps are what was observed."
	if l.Arms != "" {
		caption += " Each arm's model curve is for all the patients, and its steps for its own."
	} else if l.HasTable() && len(l.Groups) > 1 {
		caption += " Expected survival is that of all the rows together."
	}
	return caption
}

// Methods is the account of the projection for a manuscript.
func (l *Lifetime) Methods() string {
	text := fmt.Sprintf("Overall survival was projected to %s as the mean of the patients' expected survival times their relative survival under the model. "+
		"Mean survival is the area under that curve, and life years lost the area between it and expected survival, both undiscounted. "+
		"Their intervals are by the delta method, with the life table taken as known.", l.horizonWords())
	if l.CuredAfter > 0 {
		text += " We assumed that " + l.cureAssumed() + ", by holding relative survival level from then on."
	}
	if l.Arms != "" {
		text += " Life years gained are the difference in mean survival when every patient is given one treatment or the other, each keeping their own expected survival."
	}
	if l.Discounting {
		text += fmt.Sprintf(" Discounted figures use a rate of %s%% a year.", document.Plain(l.Discount))
	}
	return text
}

// Command repeats the projection.
func (l *Lifetime) Command(file string, options table.Options) document.Code {
	spell := func(t float64) string { return strconv.FormatFloat(t, 'f', -1, 64) }
	args := slices.Concat([]string{"lifetime"}, command.FitArguments(file, options, l.Cohort.Roles, l.Fit.Spec),
		[]string{"--horizon", spell(l.Horizon), "--times", lists.Join(l.Times, ",", spell)})
	if l.Arms != "" {
		args = append(args, "--of", l.Arms)
	} else if l.Explored.Groups != nil {
		args = append(args, "--by", l.Explored.Groups.Column)
	}
	if l.CuredAfter > 0 {
		args = append(args, "--cured-after", spell(l.CuredAfter))
	}
	if l.Discounting {
		args = append(args, "--discount", spell(l.Discount))
	}
	return command.Line(args...)
}
