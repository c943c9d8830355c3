package report

import (
	"context"
	"fmt"
	"math"
	"slices"
	"strconv"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report/internal/words"
	"plateau/stats/cure"
)

const lifetimeTitle = "Survival over a lifetime"

// Sections gives the answer and its curves, and then any other models'. Cautions
// from elsewhere join its own.
func (l *Lifetime) Sections(cautions ...document.Notice) []document.Section {
	answer := document.Section{Title: lifetimeTitle}
	answer.Add(l.headline())
	words.AddNotices(&answer, slices.Concat(cautions, l.Cautions()))
	answer.Add(document.Figure{Figure: l.Figure(), Caption: l.caption()}, l.meanTable(), l.survivalTable())
	words.AddNotices(&answer, l.Notes())
	if l.rivals == nil {
		return []document.Section{answer}
	}
	rivals := document.Section{Title: "Under the other models that fit well"}
	rivals.Add(document.Figure{Figure: l.RivalFigure(), Caption: "All the rows together. Models that agree during follow-up can differ after it."}, l.rivalTable())
	return []document.Section{answer, rivals}
}

func (l *Lifetime) span(time float64) string { return words.TimeSpan(time, l.data.Cohort.Unit) }

func (l *Lifetime) horizonWords() string {
	return strings.TrimSpace(document.Plain(l.Horizon).Text + " " + string(l.data.Cohort.Unit))
}

// meanName is what the area under the curve may be called.
func (l *Lifetime) meanName() string {
	if l.hasTable() || l.data.Cohort.Roles.EventIs == cohort.AnyDeath {
		return "Mean survival"
	}
	return "Mean event-free time"
}

// inYears converts a time, since life lost is quoted in years whatever the data's unit.
func (l *Lifetime) inYears(i cure.Interval) cure.Interval {
	years := l.data.Cohort.Population().YearsPerUnit
	return cure.Interval{Estimate: years * i.Estimate, Lower: years * i.Lower, Upper: years * i.Upper}
}

// population names those whose survival is the expected one.
func (l *Lifetime) population() string {
	words := "people of the same age and sex in the general population"
	if smr := l.data.Cohort.Population().SMR; smr != 0 && smr != 1 {
		words = fmt.Sprintf("people of the same age and sex who die at %s times the general population's rates", document.Plain(smr))
	}
	return words
}

func (l *Lifetime) headline() document.Headline {
	all, ci := l.all(), l.fit.Result.Confidence.CI()
	if math.IsNaN(all.Mean.Estimate) {
		return document.Headline{Text: l.meanName() + " unknown", Detail: "This model fits equally well with quite different curves."}
	}
	h := document.Headline{Text: l.meanName() + ": " + l.span(all.Mean.Estimate), Detail: fmt.Sprintf("Up to %s, under this model.", l.horizonWords())}
	if words.HasLimits(all.Mean) {
		h.Detail = fmt.Sprintf("%s %s, up to %s, if this model is right.", ci, document.Range(document.Short, all.Mean.Lower, all.Mean.Upper), l.horizonWords())
	}
	if !l.hasTable() {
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
	p := l.all().projection
	left := p.Overall[len(p.Overall)-1].Estimate
	switch {
	case !l.hasTable() && l.Horizon > p.FollowUp:
		add("There is no life table, so nothing makes these patients die faster as they age, and %s are still free of the event at the horizon. "+
			"For overall survival, take death from any cause as the event and add a life table.", document.Percent(left).Or("an unknown share"))
	case l.hasTable() && left > manyAlive:
		add("At the horizon %s are still alive, so these means are not yet life expectancies. A later horizon gives those.", document.Percent(left))
	}
	if low, high := meanRange(l.rivals); high > toleratedRatio*low {
		add("Models that fit well (ΔAIC up to %d) give means from %s to %s. The interval leaves out that disagreement.",
			closeWithin, document.Short(low), l.span(high))
	}
	return slices.Concat(notices, l.data.groupCautions(l.fit), l.fit.Notices())
}

// Notes say how much rests on the model and on the edge of the life table.
func (l *Lifetime) Notes() (notices []document.Notice) {
	p := l.all().projection
	if beyond := 1 - p.MeanInFollowUp/p.Mean.Estimate; l.Horizon > p.FollowUp && beyond > 0 {
		notices = append(notices, document.Notice{Text: fmt.Sprintf("Nobody was followed beyond %s. Of the mean, %s comes after that, where no data can check the model.",
			l.span(p.FollowUp), document.Percent(beyond))})
	}
	if population := l.data.Cohort.Population(); population != nil {
		if note := population.Beyond(slices.Repeat([]float64{l.Horizon}, len(population.People))); note != "" {
			notices = append(notices, document.Notice{Text: note})
		}
	}
	return notices
}

func (l *Lifetime) inUnit(name string) string {
	if unit := l.data.Cohort.Unit; unit != "" {
		return name + ", " + string(unit)
	}
	return name
}

func (l *Lifetime) meanTable() *document.Table {
	ci := " (" + l.fit.Result.Confidence.CI() + ")"
	t := document.NewTable(l.meanName()+" up to "+l.horizonWords(), "Group", l.inUnit("Mean")+ci)
	if l.hasTable() {
		t.Columns = append(t.Columns, l.inUnit("Expected"), "Life years lost"+ci)
		t.Note = "Expected is for " + l.population() + ". Nothing is discounted. "
	}
	if len(l.Groups) > 1 {
		t.Note += "Each group is averaged over its own patients, so a difference between groups is not the effect of that column alone."
	}
	t.Note = strings.TrimSpace(t.Note)
	for _, g := range l.Groups {
		row := []document.Cell{document.Text(g.Name), words.IntervalCell(document.Short, g.Mean)}
		if l.hasTable() {
			row = append(row, document.Short(g.ExpectedMean), words.IntervalCell(document.Short, l.inYears(g.Lost)))
		}
		t.AddRow(row...)
	}
	return t
}

func (l *Lifetime) survivalTable() *document.Table {
	t := document.NewTable("Survival at chosen times", "Group", l.data.Cohort.TimeLabel(), words.WithCI("Survival", l.fit.Result.Confidence))
	if l.hasTable() {
		t.Title, t.Columns[2] = "Overall survival at chosen times", words.WithCI("Overall survival", l.fit.Result.Confidence)
		t.Columns = append(t.Columns, "Expected survival")
	}
	for _, g := range l.Groups {
		for k, time := range l.Times {
			row := []document.Cell{document.Text(g.Name), document.Plain(time), words.IntervalCell(document.Percent, g.Overall[k])}
			if l.hasTable() {
				row = append(row, document.Percent(g.Expected[k]))
			}
			t.AddRow(row...)
		}
	}
	return t
}

func (l *Lifetime) rivalTable() *document.Table {
	const mostGroups = 5
	shown := len(l.Groups) - 1
	if len(l.Groups) <= mostGroups {
		shown = 0
	}
	t := document.NewTable(l.inUnit(l.meanName()+" under each model"), "Model", "ΔAIC")
	t.Note = fmt.Sprintf("Of the models with ΔAIC up to %d, these are the best and those with the lowest and highest means. The chosen model is shown too.", closeWithin)
	for _, g := range l.Groups[shown:] {
		t.Columns = append(t.Columns, g.Name)
	}
	for _, r := range l.rivals {
		row := []document.Cell{document.Text(r.Name), document.Fixed(r.DeltaAIC, 1)}
		for _, p := range r.groups[shown:] {
			row = append(row, document.Short(p.Mean.Estimate))
		}
		t.AddRow(row...)
	}
	return t
}

func (l *Lifetime) caption() string {
	caption := "The model's curve is dashed beyond follow-up, and any shading is its pointwise " + l.fit.Result.Confidence.String() + " band. Steps are what was observed."
	if l.hasTable() && len(l.Groups) > 1 {
		caption += " Expected survival is that of all the rows together."
	}
	return caption
}

// methods is the account of the projection for a manuscript.
func (l *Lifetime) methods() string {
	return fmt.Sprintf("Overall survival was projected to %s as the mean of the patients' expected survival times their relative survival under the model. "+
		"Mean survival is the area under that curve, and life years lost the area between it and expected survival, both undiscounted. "+
		"Their intervals are by the delta method, with the life table taken as known.", l.horizonWords())
}

// LifetimeCautions says if another model fits clearly better. How far the models
// disagree is for the lifetime itself to say, in its own terms.
func (c *Comparison) LifetimeCautions(id int) []document.Notice { return c.cautions(id, nil) }

// writeLifetime is the report's chapter.
func writeLifetime(ctx context.Context, w *writer) document.Section {
	l, err := w.exploration.Lifetime(ctx, *w.chosen, w.Lifetime)
	if err == nil {
		l, err = l.Among(ctx, w.Comparison)
	}
	if err != nil {
		return document.Section{Title: lifetimeTitle, Blocks: []document.Block{
			document.Notice{Level: document.Problem, Text: fmt.Sprintf("There is no projection, because %v.", err)},
		}}
	}
	w.lifetime = l
	sections := l.Sections(append(w.chosen.FollowUpCautions(w.Comparison.Cohort, w.check), w.Comparison.LifetimeCautions(w.chosen.ID)...)...)
	sections[0].Blocks = slices.Insert(sections[0].Blocks, 1, document.Block(document.Paragraph(fmt.Sprintf("The model is “%s”.", w.chosen.Name))))
	return chapter(lifetimeTitle, sections...)
}

// command repeats the projection.
func (l *Lifetime) command(origin Origin) document.Code {
	spell := func(t float64) string { return strconv.FormatFloat(t, 'f', -1, 64) }
	var times []string
	for _, t := range l.Times {
		times = append(times, spell(t))
	}
	args := slices.Concat([]string{"lifetime"}, fitArguments(origin.File, origin.Options, l.data.Cohort.Roles, l.fit.Spec),
		[]string{"--horizon", spell(l.Horizon), "--times", strings.Join(times, ",")})
	if l.data.Groups != nil {
		args = append(args, "--by", l.data.Groups.Column)
	}
	return commandLine(args...)
}
