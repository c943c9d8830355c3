package report

import (
	"cmp"
	"context"
	"crypto/sha256"
	"fmt"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/internal/analysis/prognosis"
	"plateau/app/internal/analysis/rank"
	"plateau/app/report/internal/answer"
	"plateau/app/report/internal/command"
	"plateau/app/report/internal/lifetimes"
	"plateau/app/report/internal/prognostic"
	"plateau/app/report/internal/words"
	"plateau/app/table"
	"plateau/internal/lists"
	"plateau/internal/parallel"
	"plateau/stats/coarse"
	"plateau/stats/followup"
	"plateau/stats/nonparam"
	"plateau/stats/sim"
)

// patients is empty when there is nothing to describe them by.
func (w *writer) patients() document.Section {
	section := w.exploration.Characteristics(w.Characteristics)
	if t, ok := section.Blocks[0].(*document.Table); ok && len(t.Rows) == 1 && len(section.Blocks) == 1 {
		return document.Section{}
	}
	return section
}

// analyseFurther makes the fits that only the chapters on the chosen model and on the check of the answer need.
func (w *writer) analyseFurther(ctx context.Context) (err error) {
	if w.further = new(Further); w.chosen != nil && w.Includes(modelChapter) {
		w.further, err = w.chosen.Further(ctx, w.Comparison.Cohort)
	}
	if err == nil && w.Includes(holdChapter) && w.Answer.CanHold() {
		w.hold, err = w.Answer.Hold(ctx)
	}
	return err
}

// writeLifetime is the report's chapter.
func writeLifetime(ctx context.Context, w *writer) document.Section {
	l, err := w.exploration.Lifetime(ctx, *w.chosen, w.Lifetime)
	if err == nil {
		l, err = l.Among(ctx, w.Comparison)
	}
	if err != nil {
		return document.Section{Title: lifetimes.Title, Blocks: []document.Block{
			document.Notice{Level: document.Problem, Text: fmt.Sprintf("There is no projection, because %v.", err)},
		}}
	}
	w.lifetime = l
	sections := l.Sections(append(w.Answer.LifetimeCautions(), w.Comparison.LifetimeCautions(w.chosen.ID)...)...)
	sections[0].Blocks = slices.Insert(sections[0].Blocks, 1, document.Block(document.Paragraph(fmt.Sprintf("The model is “%s”.", w.chosen.Name))))
	return chapter(lifetimes.Title, sections...)
}

// Whole is everything that goes into the one report. It needs a Comparison, a
// Simulation or both.
type Whole struct {
	// Version is that of Plateau.
	Version string
	Origin  Origin
	// Comparison is nil without data, and may have no fits.
	Comparison *Comparison
	// Explored, if it is of the comparison's rows and By, is not worked out and held a second time.
	Explored *Exploration
	// Answer, if it is of the comparison's rows, lends its verdicts and its default model.
	Answer *Answer
	// Chosen is the ID of the user's own choice of fit. Without one that is usable, the default model is described.
	Chosen int
	// Times are those at which the answer quotes survival; nil is a round one.
	Times []float64
	// By names the column that makes the groups, if there are any.
	By string
	// Characteristics names the columns that describe the patients; nil is the usual ones.
	Characteristics []string
	// Patients is another file to validate the predictions on; nil is the study itself.
	Patients     *table.Table
	ResidualSeed uint64
	Plan         PredictionPlan
	Lifetime     LifetimePlan
	Simulation   *sim.Result
	// Caveats join those that the results give rise to.
	Caveats []string
	// Only names the Chapters to write. It is nil for the usual ones.
	Only []string
	// Progress, unless nil, is told the share done.
	Progress func(done float64)
}

// tell reports the progress of a stage that runs between two shares of the work.
func (whole Whole) tell(from, to, done float64) {
	if whole.Progress != nil {
		whole.Progress(from + done*(to-from))
	}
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
	effects     *Effects   // nil unless its chapter is written
	lifetime    *Lifetime  // nil unless its chapter was written
	contrasts   *Contrasts // nil without covariates
	further     *Further
	factors     *prognostic.Factors   // nil unless its chapter was written
	validation  *prognosis.Validation // nil unless its chapter was written
	outcomes    FittedOutcomes        // empty unless they apply
	hold        *Hold                 // nil where there is nothing to check
	chosen      *Fit                  // nil when no fit is usable
}

// Sections gives the report, one section to a chapter.
func (whole Whole) Sections(ctx context.Context) (sections []document.Section, err error) {
	w := &writer{Whole: whole}
	if w.Comparison != nil {
		if err := w.analyse(ctx); err != nil {
			return nil, err
		}
		sections = append(sections, w.summary())
	}
	for i, chapter := range chapters() {
		w.tell(0.8, 1, float64(i)/float64(len(chapters())))
		if w.Includes(chapter.Name) && chapter.applies(w) {
			sections = append(sections, chapter.write(ctx, w))
		}
		if err := ctx.Err(); err != nil {
			return nil, err
		}
	}
	return slices.DeleteFunc(sections, func(s document.Section) bool { return len(s.Blocks) == 0 }), nil
}

// answered returns the whole with its Answer made for its choices, and with the chosen model among those compared.
func (whole Whole) answered(ctx context.Context) (Whole, error) {
	c, choices := whole.Comparison.Cohort, analysis.Choices{By: whole.By, Times: whole.Times}
	fits := lists.Map(whole.Comparison.inner.Rows, func(r rank.Ranked) rank.Fit { return r.Fit })
	if i := slices.IndexFunc(fits, func(f rank.Fit) bool { return f.ID == whole.Chosen && f.ID != analysis.PlainID }); i >= 0 {
		choices.Model = &fits[i]
	}
	a := analysis.Unmade(c)
	if whole.Answer != nil && whole.Answer.inner.Cohort == c {
		a = whole.Answer.inner.Analysis
	}
	a, err := a.With(ctx, choices, func(done float64) { whole.tell(0, 0.6, done) })
	if err != nil {
		return whole, err
	}
	comparison, chosen := whole.Comparison.With(AnswerOf(a))
	a.Model.ID, a.Model.Name = chosen.ID, chosen.Name
	whole.Answer, whole.Comparison = AnswerOf(a), comparison
	return whole, nil
}

func (w *writer) analyse(ctx context.Context) (err error) {
	if w.Whole, err = w.answered(ctx); err != nil {
		return err
	}
	if w.check = w.Answer.Check(); w.Answer.Fit().Usable() {
		w.chosen = new(w.Answer.Fit())
	}
	c := w.Comparison.Cohort
	if w.exploration = w.Explored; !w.exploration.inner().IsOf(c, w.By) {
		if w.exploration, err = ExploreWith(c, w.By, nonparam.Of(c.Data)); err != nil {
			return fmt.Errorf("the rows cannot be grouped: %w", err)
		}
	}
	if w.chosen != nil && w.Includes(modelChapter) {
		resampled, err := w.chosen.inner().Resampled(ctx, c)
		if err != nil {
			return err
		}
		w.chosen = new(publicFit(resampled))
	}
	var errs [2]error
	steps := []func(){
		func() {
			if w.Includes(effectsChapter) {
				w.effects, errs[0] = w.Answer.Effects(ctx)
			}
		},
		func() { w.contrasts = w.compare(ctx) },
		func() { errs[1] = w.analyseFurther(ctx) },
	}
	parallel.For(len(steps), coarse.Workers(c.Data), func(_, i int) { steps[i]() })
	return cmp.Or(errs[:]...)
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

// choice says which model the report describes.
func (w *writer) choice() string {
	if w.Answer.inner.ByUser {
		return fmt.Sprintf("The model, “%s”, was chosen by the analyst.", words.SpelledOut(w.chosen.Name))
	}
	return fmt.Sprintf("The model is %s.", answer.Plain(w.chosen.Spec))
}

func (w *writer) data() document.Section {
	section := Cohort(w.Comparison.Cohort)
	section.Title = "Data and exclusions"
	if len(w.Comparison.Cohort.Excluded) == 0 {
		section.Add(document.Paragraph("No row was left out."))
	}
	return section
}

func (w *writer) followUp(ctx context.Context) document.Section {
	evidence := w.Answer.Evidence(w.exploration)
	evidence.Title = ""
	return chapter("Follow-up check", evidence, ShorterFollowUp(ctx, w.Comparison.Cohort, w.check))
}

func (w *writer) observed() document.Section {
	e := w.exploration
	return chapter("The data before any model", e.Survival(), e.Times(), e.Hazard())
}

// focus is the ID of the chosen fit, or 0.
func (w *writer) focus() int {
	if w.chosen == nil {
		return 0
	}
	return w.chosen.ID
}

func (w *writer) comparison() document.Section {
	sections := w.Comparison.Sections(w.focus())
	sections[0].Title = ""
	return chapter("Comparison of models", sections...)
}

func (w *writer) model() document.Section {
	c := w.Comparison.Cohort
	sections := w.chosen.Sections(c)
	sections[0] = w.chosen.Answer(c, w.Answer.Cautions()...)
	if w.Only == nil && c.Competing != nil { // The three outcomes take the room of the measures of fit.
		sections = slices.Delete(sections, 2, 3)
	}
	if !w.Includes(diagnosticsChapter) {
		if figure := Diagnose(w.exploration, *w.chosen).Overlay.Survival(); figure != nil {
			sections[0].Add(document.Figure{Figure: figure, Caption: "The model's smooth curve should follow the steps of the data."})
		}
	}
	return chapter("Chosen model", slices.Insert(sections, 1, w.further.Sections()...)...)
}

func (w *writer) diagnostics() document.Section {
	return chapter("Diagnostics", Diagnose(w.exploration, *w.chosen).Sections(w.ResidualSeed)...)
}

func (w *writer) predictions(ctx context.Context) document.Section {
	const title = "Predictions"
	prediction, err := PredictContext(ctx, w.Comparison.Cohort, *w.chosen, w.Plan)
	if err != nil {
		return document.Section{Title: title, Blocks: []document.Block{
			document.Notice{Level: document.Problem, Text: fmt.Sprintf("There are no predictions, because %v.", err)},
		}}
	}
	sections := prediction.Sections()
	sections[0] = prediction.Summary(w.Answer.Cautions()...)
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
	for _, row := range w.Comparison.inner.ShortList(w.focus()) {
		if row.Stale {
			section.Add(document.Paragraph(row.Name + " was fitted to earlier data, so no command repeats it."))
			continue
		}
		section.Add(document.Heading(row.Name), command.Fit(w.Origin.File, w.Origin.Options, w.Comparison.Cohort.Roles, row.Spec))
	}
	if !w.Answer.inner.ByUser {
		var covariates []string
		for _, column := range w.Comparison.Cohort.Data.Covariates {
			covariates = append(covariates, column.Name)
		}
		section.Add(document.Heading("The conclusion, and the comparison of the usual models"),
			command.Compare(w.Origin.File, w.Origin.Options, w.Comparison.Cohort.Roles, covariates))
	}
	if w.lifetime != nil {
		section.Add(document.Heading(lifetimes.Title), w.lifetime.inner.Command(w.Origin.File, w.Origin.Options))
	}
	return section
}
