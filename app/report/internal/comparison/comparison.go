// Package comparison words the ranking of models and the tests between them.
package comparison

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/model"
	"plateau/app/report/internal/words"
	"plateau/plotting"
)

// Comparison words a ranking.
type Comparison struct{ *rank.Comparison }

// Checks says beside the ranking what it cannot show: what its abbreviations stand for, the splines' cure times, and the fits that have no AIC.
func (c *Comparison) Checks() (blocks []document.Block) {
	var cureTimes, abbreviations []string
	for _, row := range c.Rows {
		short, _, _ := strings.Cut(row.Name, ";")
		if full := words.SpelledOut(short); full != short && !slices.Contains(abbreviations, full) {
			abbreviations = append(abbreviations, full)
		}
	}
	if c.AnyCure() && len(c.Cohort.Data.Covariates) > 0 {
		blocks = append(blocks, document.Paragraph("Each share in the ranking is that model's own, for all the patients together."))
	}
	if abbreviations != nil {
		blocks = append(blocks, document.Paragraph("The abbreviations are "+phrase.List(abbreviations, len(abbreviations))+"."))
	}
	for _, row := range c.Usable {
		if time := words.TimeSpan(row.Result.Model.CureTime(), c.Cohort.Unit); row.Spec.HasKnots() && !slices.Contains(cureTimes, time) {
			cureTimes = append(cureTimes, time)
		}
		if !row.Spec.Ranked() && len(c.Ranked) > 0 {
			blocks = append(blocks, document.Paragraph(strings.TrimSpace(fmt.Sprintf("As a check, with no AIC: “%s” puts %s at %s. %s",
				row.Name, words.For(c.Cohort).Share, words.Share(row.Result.Confidence, row.Result.CureFraction), model.BootstrapInWords(row.Fit)))))
		}
	}
	if cureTimes != nil {
		blocks = append(blocks, document.Paragraph("A spline assumes that the risk ends (here at "+strings.Join(cureTimes, " or ")+"), so its rank is no evidence of a plateau."))
	}
	return blocks
}

// Sections is the whole comparison. The tests are those of Tests(focus). With a
// focus, a long list of models is cut to the best.
func (c *Comparison) Sections(focus int) []document.Section {
	listed, noted := c.Rows, c.Rows
	if focus != 0 {
		listed = c.ShortList(focus)
	}
	if len(listed) < len(c.Rows) {
		noted = listed[:3] // The status of the others is in the table.
	}
	sections := []document.Section{{Title: "Comparison", Blocks: append([]document.Block{c.rankingOf(listed)}, c.Checks()...)}, c.Agreement(), c.Distances(), c.Tests(focus), notesOn(noted)}
	return slices.DeleteFunc(sections, func(s document.Section) bool { return len(s.Blocks) == 0 })
}

// Agreement says how far the models agree on the share cured. It is empty unless
// there are several, and one allows cure.
func (c *Comparison) Agreement() (section document.Section) {
	if len(c.Ranked) < 2 || !c.AnyCure() {
		return section
	}
	section.Title = "What each model says"
	average := fmt.Sprintf("Averaged over the %s by their Akaike weights, %s of all the patients together is %s.",
		phrase.Count(len(c.Ranked), "model"), words.For(c.Cohort).Share, words.Share(c.Cohort.Confidence(), c.Average))
	if words.HasLimits(c.Average) {
		average += " The interval includes their disagreement, but not the chance that all of them extrapolate wrongly."
	}
	section.Add(document.Paragraph(average))
	words.AddNotices(&section, c.Disagreement())
	section.Add(document.Figure{Figure: c.CureFigure()})
	if entry := c.howFitsEnter(); entry != "" {
		section.Add(document.Paragraph(entry))
	}
	return section
}

// Distances gives A*, W* and K-S for every fit. It is empty if there is censoring.
func (c *Comparison) Distances() (section document.Section) {
	fits := make([]rank.Fit, len(c.Usable))
	for i, row := range c.Usable {
		fits[i] = row.Fit
	}
	if table := model.GoodnessTable(c.Cohort, fits...); table != nil {
		section = document.Section{Title: "Goodness of fit", Blocks: []document.Block{table}}
	}
	return section
}

// howFitsEnter accounts for the fits that have no ordinary interval to average.
func (c *Comparison) howFitsEnter() string {
	var sentences []string
	add := func(format string, is func(rank.Ranked) bool) {
		count, weight := 0, 0.0
		for _, row := range c.Ranked {
			if is(row) {
				count, weight = count+1, weight+row.Weight
			}
		}
		if count > 0 {
			sentences = append(sentences, fmt.Sprintf(format, fmt.Sprintf("(%d, with weight %s)", count, document.Percent(weight))))
		}
	}
	unknown := func(r rank.Ranked) bool { return math.IsNaN(r.Result.CureFraction.Estimate) }
	add("Models without cure %s enter the average as exactly 0%%.", func(r rank.Ranked) bool { return !r.Spec.HasCure() })
	add("Fits whose share has no interval %s enter as exact values, with no uncertainty of their own.",
		func(r rank.Ranked) bool {
			return r.Spec.HasCure() && !unknown(r) && !words.HasLimits(r.Result.CureFraction)
		})
	add("Fits whose share is unknown %s are left out.", unknown)
	if c.Average.Lower == 0 && c.Average.Upper > 0 {
		sentences = append(sentences, "The interval reaches 0% because fits in which nobody is cured have much of the weight.")
	}
	return strings.Join(sentences, " ")
}

// Disagreement warns when models that fit well differ by more than ten points in
// the share cured, or when one of them has no cure.
func (c *Comparison) Disagreement() []document.Notice {
	return c.disagreement("Do not report the figure of one alone.")
}

func (c *Comparison) disagreement(advice string) []document.Notice {
	low, high, noCure := math.Inf(1), math.Inf(-1), false
	// A spline assumes a plateau, so its lead must not silence the models that have none.
	lead := 0.0
	if i := slices.IndexFunc(c.Ranked, func(r rank.Ranked) bool { return !r.Spec.AssumesPlateau() }); i >= 0 {
		lead = c.Ranked[i].DeltaAIC
	}
	for _, row := range c.Ranked {
		fitsWell := row.DeltaAIC <= rank.CloseWithin || !row.Spec.HasCure() && row.DeltaAIC <= rank.CloseWithin+lead
		if share := row.Result.CureFraction.Estimate; fitsWell && !math.IsNaN(share) {
			low, high, noCure = min(low, share), max(high, share), noCure || !row.Spec.HasCure()
		}
	}
	var text string
	switch {
	case noCure && high >= 0.005:
		text = fmt.Sprintf("Models that fit well (ΔAIC up to %d) disagree, from none at all to %s %s. They cannot tell whether there is a plateau.",
			rank.CloseWithin, document.Percent(high), words.For(c.Cohort).Those)
	case high-low > rank.ToleratedSpread:
		text = fmt.Sprintf("Models that fit well (ΔAIC up to %d) disagree, from %s to %s %s. %s",
			rank.CloseWithin, document.Percent(low), document.Percent(high), words.For(c.Cohort).Those, advice)
	default:
		return nil
	}
	return []document.Notice{{Level: document.Caution, Text: text}}
}

// Cautions are what the comparison adds to the answer of one fit.
func (c *Comparison) Cautions(id int) []document.Notice { return c.cautions(id, c.Disagreement()) }

// PredictionCautions are Cautions for one patient, to whom an average over
// everybody does not apply.
func (c *Comparison) PredictionCautions(id int) []document.Notice {
	return c.cautions(id, c.disagreement("That is for all patients together; try the other models before relying on this prediction."))
}

func (c *Comparison) cautions(id int, disagreement []document.Notice) []document.Notice {
	i := slices.IndexFunc(c.Ranked, func(r rank.Ranked) bool { return r.ID == id })
	if i < 0 {
		return nil
	}
	// The default model has terms that it may not need, so as to assume less, and AIC charges it for them.
	if delta := c.Ranked[i].DeltaAIC; delta > rank.CloseWithin && id != analysis.PlainID {
		text := fmt.Sprintf("“%s” fits these data better, by %s in AIC.", c.Ranked[0].Name, document.Fixed(delta, 1))
		if c.Ranked[0].Spec.AssumesPlateau() && !c.Ranked[i].Spec.HasCure() {
			text += " It assumes a plateau, so that is no evidence for one."
		}
		return []document.Notice{{Level: document.Caution, Text: text}}
	}
	return disagreement
}

// Consensus says in a sentence what the models find together, for a fit that has
// no Cautions. It is empty unless several fit well.
func (c *Comparison) Consensus(f rank.Fit) document.Paragraph {
	if !f.Usable() || f.Result.Edge || !f.Spec.HasCure() || !f.Spec.Ranked() || len(c.Ranked) < 2 || c.Ranked[1].DeltaAIC > rank.CloseWithin || c.Cautions(f.ID) != nil {
		return ""
	}
	return document.Paragraph(fmt.Sprintf("The models that fit well agree to within %.0f points.", 100*rank.ToleratedSpread))
}

// CureFigure is the forest plot of the share cured by the best models, with their
// average. It is nil if no model allows cure.
func (c *Comparison) CureFigure() *plotting.Figure {
	const mostRows = 15
	if !c.AnyCure() {
		return nil
	}
	title := "Share cured by each model"
	if len(c.Ranked) > mostRows {
		title = fmt.Sprintf("Share cured by the %d best models", mostRows)
	}
	var rows []plotting.ForestRow
	for _, r := range c.Ranked[:min(len(c.Ranked), mostRows)] {
		row := words.ShareRow(r.Name, r.Result.CureFraction)
		if row.Group = fmt.Sprintf("ΔAIC up to %d", rank.CloseWithin); r.DeltaAIC > rank.CloseWithin {
			row.Group = fmt.Sprintf("ΔAIC over %d", rank.CloseWithin)
		}
		rows = append(rows, row)
	}
	average := words.ShareRow("Model average", c.Average)
	average.Summary = true
	return plotting.CureForestAt(c.Cohort.Confidence(), "cure-by-model", title, append(rows, average))
}

// Notes gathers what the fits have to explain, saying each thing once. It is
// empty if there is nothing.
func (c *Comparison) Notes() document.Section { return notesOn(c.Rows) }

func notesOn(rows []rank.Ranked) (section document.Section) {
	var notes []string
	names := map[string][]string{}
	for _, row := range rows {
		for _, notice := range model.Notices(row.Fit) {
			if names[notice.Text] == nil {
				notes = append(notes, notice.Text)
			}
			if names[notice.Text] = append(names[notice.Text], row.Name); row.Stale {
				break
			}
		}
	}
	if notes == nil {
		return section
	}
	list := make(document.List, len(notes))
	for i, note := range notes {
		const mostNames = 4
		who := strings.Join(names[note][:min(len(names[note]), mostNames)], "; ")
		if more := len(names[note]) - mostNames; more > 0 {
			who += fmt.Sprintf("; and %d more", more)
		}
		list[i] = who + ": " + note
	}
	return document.Section{Title: "Notes on the fits", Blocks: []document.Block{list}}
}

// LifetimeCautions says if another model fits clearly better. How far the models
// disagree is for the lifetime itself to say, in its own terms.
func (c *Comparison) LifetimeCautions(id int) []document.Notice { return c.cautions(id, nil) }
