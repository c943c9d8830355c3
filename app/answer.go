package app

import (
	"context"
	"fmt"
	"slices"
	"time"

	"plateau/app/cohort"
	"plateau/app/internal/analysis"
	"plateau/app/report"
	"plateau/stats/cure"
)

const answerJob = "answer"

// question is what an answer rests on.
type question struct {
	cohort *cohort.Cohort
	// model is nil unless the user chose one.
	model           *cure.Result
	name, by, times string
}

// answering is the workspace's analysis of its cohort, for the latest question.
type answering struct {
	asked question
	// claims is nil until the first answer has come. Later questions reuse its verdicts and its default model.
	claims  *analysis.Analysis
	answer  *report.Answer
	problem error
	// usual is the default model. It is no member of the models, and is not saved, since the data give it again.
	usual Model
}

// Answer returns what the data show under the user's choices. It is worked out in the background when
// first asked for, and listeners hear SelectionChanged when it comes. Until then both results are nil.
func (w *Workspace) Answer() (*report.Answer, error) {
	c := w.Cohort()
	if _, coming := w.awaited[w.selected]; c == nil || coming {
		return nil, nil
	}
	choices := analysis.Choices{By: w.GroupBy(), Times: slices.Clone(w.Settings.Prediction.Times)}
	asked := question{cohort: c, by: choices.By, times: fmt.Sprint(choices.Times)}
	if m, _ := w.Model(w.selected); w.Chosen() && m.Usable() {
		choices.Model, asked.model, asked.name = new(report.Chosen(m.Fit())), m.Result, m.Name
	}
	state := &w.answering
	if asked == state.asked && (state.answer != nil || state.problem != nil || w.Running(answerJob)) {
		return state.answer, state.problem
	}
	if asked.cohort != state.asked.cohort {
		*state = answering{}
	}
	// Where only the times or the groups change, the last answer stays on show meanwhile.
	if asked.model != state.asked.model {
		state.answer = nil
	}
	state.asked, state.problem = asked, nil
	earlier := state.claims
	if earlier == nil {
		earlier = analysis.Unmade(c)
	}
	show := func(next answering, err error) {
		if state.answer, state.problem = nil, err; err == nil {
			state.claims, state.answer, state.usual = next.claims, report.AnswerOf(next.claims), next.usual
		}
		w.notify(SelectionChanged)
	}
	Start(w, Job{Key: answerJob, Label: "Judging the follow-up"}, func(ctx context.Context, task *Task) (next answering, err error) {
		begun, err := earlier.Begun(ctx, choices, func(done float64) { task.Progress(done, "") })
		if err != nil {
			return next, err
		}
		usual, err := begun.Plain(ctx)
		if err != nil {
			return next, err
		}
		first := answering{claims: begun, usual: Model{ID: usual.ID, Name: usual.Name, Spec: TidySpec(usual.Spec), Result: usual.Result}}
		// The groups' answer does not wait long for the other covariates.
		defer time.AfterFunc(quietPeriod, func() { task.post(func() { show(first, nil) }) }).Stop()
		next = first
		next.claims, err = begun.Completed(ctx)
		return next, err
	}, show)
	return state.answer, nil
}

// RetryAnswer lets an answer that was cancelled start again when it is next asked for.
func (w *Workspace) RetryAnswer() { w.answering.problem = nil }

// analysis returns the claims behind Answer, or nil while there is none.
func (w *Workspace) analysis() *analysis.Analysis {
	if answer, _ := w.Answer(); answer == nil {
		return nil
	}
	return w.answering.claims
}

// defaultModel is known once there has been an answer for the cohort. Where one of the models is the same, it is that one.
func (w *Workspace) defaultModel() (Model, bool) {
	usual := w.answering.usual
	if w.answering.asked.cohort != w.Cohort() || !usual.Usable() {
		return Model{}, false
	}
	if i := slices.IndexFunc(w.models, func(m Model) bool { return m.Usable() && analysis.Same(m.Result, usual.Result) }); i >= 0 {
		usual = w.models[i]
		usual.Name = w.answering.usual.Name
	}
	return usual, true
}

// Comparison ranks the models, with the default one among them once that is known.
func (w *Workspace) Comparison() *report.Comparison {
	models := w.Models()
	if usual, known := w.defaultModel(); known {
		models = append(slices.DeleteFunc(models, func(m Model) bool { return m.ID == usual.ID }), usual)
	}
	return Compare(w.Cohort(), models)
}

// adoptDefault makes the default model one of the models, so that what the user adds to it is kept.
func (w *Workspace) adoptDefault() {
	if usual, known := w.defaultModel(); known && usual.ID == analysis.PlainID {
		w.lastID++
		usual.ID, usual.Digest = w.lastID, w.data.digests.of(usual.Spec.Covariates())
		w.models = append(w.models, usual)
		nameModels(w.Cohort(), w.models)
	}
}
