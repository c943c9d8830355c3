package report

import (
	"context"
	"crypto/sha256"
	"fmt"
	"slices"
	"strings"

	"plateau/app/document"
	"plateau/app/table"
	"plateau/stats/followup"
	"plateau/stats/sim"
)

// Whole is everything that goes into the one report. It needs a Comparison, a
// Simulation or both.
type Whole struct {
	// Version is that of Plateau.
	Version string
	Origin  Origin
	// Comparison is nil without data, and may have no fits.
	Comparison *Comparison
	// Chosen is the ID of the fit to describe. The best stands in if it is not usable.
	Chosen int
	// By names the column that makes the groups, if there are any.
	By           string
	ResidualSeed uint64
	Plan         PredictionPlan
	Simulation   *sim.Result
	// Caveats join those that the results give rise to.
	Caveats []string
}

// Origin says where the data come from, and how they were read.
type Origin struct {
	// File is named as the commands are to name it.
	File      string
	Bytes     []byte
	Options   table.Options
	Credit    string
	Synthetic bool
}

// writer is a Whole with the analyses that several chapters share.
type writer struct {
	Whole
	exploration *Exploration
	check       *followup.Check
	chosen      *Fit // nil when no fit is usable
}

// Sections gives the report, one section to a chapter.
func (whole Whole) Sections(ctx context.Context) ([]document.Section, error) {
	w := &writer{Whole: whole}
	var chapters []func() document.Section
	if w.Comparison != nil {
		if err := w.analyse(ctx); err != nil {
			return nil, err
		}
		chapters = append(chapters, w.summary, w.data, w.followUp, w.observed)
		if len(w.Comparison.Rows) > 0 {
			chapters = append(chapters, w.comparison)
		}
	}
	if w.chosen != nil {
		chapters = append(chapters, w.model, w.diagnostics, w.predictions)
	}
	if w.Simulation != nil {
		chapters = append(chapters, func() document.Section { return chapter("Simulation study", Simulation(w.Simulation)...) })
	}
	var sections []document.Section
	for _, write := range append(chapters, w.caveats, w.methods, w.reproduction) {
		if err := ctx.Err(); err != nil {
			return nil, err
		}
		sections = append(sections, write())
	}
	return sections, nil
}

// chosenFit is nil when no fit is usable.
func (whole Whole) chosenFit() *Fit {
	if whole.Comparison == nil || len(whole.Comparison.usable) == 0 {
		return nil
	}
	usable := whole.Comparison.usable
	return &usable[max(0, slices.IndexFunc(usable, func(r Ranked) bool { return r.ID == whole.Chosen }))].Fit
}

func (w *writer) analyse(ctx context.Context) (err error) {
	w.chosen = w.chosenFit()
	c := w.Comparison.Cohort
	if w.exploration, err = Explore(c, w.By); err != nil {
		return fmt.Errorf("the rows cannot be grouped: %w", err)
	}
	w.check, err = followup.Assess(ctx, c.Data)
	return err
}

// chapter joins sections, whose titles become its headings.
func chapter(title string, sections ...document.Section) document.Section {
	whole := document.Section{Title: title}
	for _, s := range sections {
		if s.Title != "" && s.Title != title && len(s.Blocks) > 0 {
			whole.Add(document.Heading(s.Title))
		}
		for _, block := range s.Blocks {
			// A numbered table needs a title of its own.
			if t, ok := block.(*document.Table); ok && t.Title == "" {
				t.Title = s.Title
			}
			whole.Add(block)
		}
	}
	return whole
}

func (w *writer) summary() document.Section {
	c := w.Comparison.Cohort
	section := document.Section{Title: "Summary"}
	if w.Origin.Synthetic {
		section.Add(document.Notice{Level: document.Caution, Text: syntheticCaveat})
	}
	verdict := verdictHeadline(w.check, c.Unit)
	facts := document.List{
		fmt.Sprintf("%s of %s: %s.", RowsUsed(c), c.Table().Name, c.Summary()),
		fmt.Sprintf("%s %s.", followUpQuestion, verdict.Text),
	}
	if w.exploration.LogRank.DF > 0 {
		facts = append(facts, w.exploration.survivalSentence())
	}
	if w.chosen == nil {
		section.Add(append(facts, "No model has estimates for these data, so this report describes the data alone."))
		return section
	}
	section.Add(w.chosen.headline(c), append(facts, w.choice()))
	addNotices(&section, w.cautions())
	return section
}

// choice says which model the report describes, and how it stands.
func (w *writer) choice() string {
	usable, ranked := w.Comparison.usable, w.Comparison.ranked
	among := fmt.Sprintf("of the %d fitted", len(usable))
	if len(ranked) < len(usable) {
		among += " apart from any that lean on a single event time"
	}
	switch {
	case len(usable) == 1:
		return fmt.Sprintf("The model is “%s”.", w.chosen.Name)
	case usable[0].ID == w.chosen.ID:
		return fmt.Sprintf("The model is “%s”, which has the lowest AIC %s.", w.chosen.Name, among)
	}
	return fmt.Sprintf("The model is “%s”, chosen by the analyst; “%s” has the lowest AIC %s.", w.chosen.Name, usable[0].Name, among)
}

// cautions are those that the follow-up and the other models put on the chosen one.
func (w *writer) cautions() []document.Notice {
	notices := w.chosen.FollowUpCautions(w.Comparison.Cohort, w.check)
	for i := range notices {
		notices[i].Text = strings.Replace(notices[i].Text, "see Explore", "see the follow-up check", 1)
	}
	return append(notices, w.Comparison.Cautions(w.chosen.ID)...)
}

func (w *writer) data() document.Section {
	section := Cohort(w.Comparison.Cohort)
	section.Title = "Data and exclusions"
	if len(w.Comparison.Cohort.Excluded) == 0 {
		section.Add(document.Paragraph("No row was left out."))
	}
	if w.Origin.Credit != "" {
		section.Add(document.Paragraph("Source: " + w.Origin.Credit))
	}
	return section
}

func (w *writer) followUp() document.Section {
	return chapter("Follow-up check", w.exploration.Sections(w.check)[0])
}

func (w *writer) observed() document.Section {
	e := w.exploration
	return chapter("The data before any model", e.Survival(), e.Times(), e.Hazard())
}

func (w *writer) comparison() document.Section {
	focus := 0
	if w.chosen != nil {
		focus = w.chosen.ID
	}
	sections := w.Comparison.Sections(focus)
	sections[0].Title = ""
	return chapter("Comparison of models", sections...)
}

func (w *writer) model() document.Section {
	c := w.Comparison.Cohort
	sections := w.chosen.Sections(c)
	sections[0] = w.chosen.Answer(c, w.cautions()...)
	return chapter("Chosen model", sections...)
}

func (w *writer) diagnostics() document.Section {
	return chapter("Diagnostics", Diagnose(w.exploration, *w.chosen).Sections(w.ResidualSeed)...)
}

func (w *writer) predictions() document.Section {
	const title = "Predictions"
	prediction, err := Predict(w.Comparison.Cohort, *w.chosen, w.Plan)
	if err != nil {
		return document.Section{Title: title, Blocks: []document.Block{
			document.Notice{Level: document.Problem, Text: fmt.Sprintf("There are no predictions, because %v.", err)},
		}}
	}
	sections := prediction.Sections()
	if w.exploration.Groups != nil && w.chosen.Spec.HasCure() {
		sections = append(sections, w.exploration.CureByGroup(*w.chosen).Section())
	}
	return chapter(title, sections...)
}

func (w *writer) reproduction() document.Section {
	section := document.Section{Title: "Reproducing this analysis"}
	section.Add(document.Paragraph(fmt.Sprintf("This report was written by Plateau %s.", w.Version)))
	if w.Simulation != nil {
		section.Add(document.Paragraph("The command that repeats the simulation study is given with its design."))
	}
	if w.Comparison == nil {
		return section
	}
	section.Add(document.Paragraph(fmt.Sprintf("The data file is %s. Its SHA-256 checksum is:", w.Origin.File)),
		document.Code(fmt.Sprintf("%x", sha256.Sum256(w.Origin.Bytes))))
	if len(w.Comparison.Rows) > 0 {
		section.Add(document.Paragraph("Each command below repeats one fit on the same rows. " +
			"They are quoted for the shells of Linux and macOS."))
	}
	for _, row := range w.Comparison.Rows {
		if row.Stale {
			section.Add(document.Paragraph(row.Name + " was fitted to earlier data, so no command repeats it."))
			continue
		}
		section.Add(document.Heading(row.Name), fitCommand(w.Origin.File, w.Origin.Options, w.Comparison.Cohort.Roles, row.Spec))
	}
	return section
}
