package page

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/stats/followup"
	"plateau/views/internal/ui"
)

// Conclusion shows the one answer with which the pages lead.
type Conclusion struct {
	Content *fyne.Container

	env         *Env
	withEffects bool
	offer       func(*Env) fyne.CanvasObject
	shown       concludedFrom
}

type concludedFrom struct {
	cohort *cohort.Cohort
	Assessment
	effects *report.Effects
	coming  int
}

// NewConclusion returns a view that Update fills. Below the conclusion it shows
// what offer returns, unless that is nil.
func (e *Env) NewConclusion(withEffects bool, offer func(*Env) fyne.CanvasObject) *Conclusion {
	return &Conclusion{Content: ui.StackWithGap(8), env: e, withEffects: withEffects, offer: offer}
}

// Update asks for whatever evidence is missing, and shows what there is.
func (v *Conclusion) Update() {
	e := v.env
	from := concludedFrom{cohort: e.WS.Cohort(), Assessment: e.Evidence.FollowUp()}
	if v.withEffects {
		from.effects, from.coming = e.Evidence.Effects(), e.WS.Fitting()
	}
	if !Differs(&v.shown, from) {
		return
	}
	if from.Problem != nil {
		ui.Replace(v.Content, ui.Notice(document.Info, "The follow-up was not checked. "+ui.ErrorSentence(from.Problem),
			widget.NewButton("Check now", func() {
				e.Evidence.Resume()
				v.Update()
			})))
		return
	}
	section := report.VerdictPending()
	if from.Check != nil {
		section = report.Verdict(from.cohort, from.Check)
	}
	if from.effects != nil {
		section.Add(from.effects.Summary().Blocks...)
	}
	if from.coming > 0 {
		section.Add(e.Unfinished()[0])
	}
	var objects []fyne.CanvasObject
	for _, block := range section.Blocks {
		objects = append(objects, e.Blocks.View(block))
	}
	if from.effects != nil && from.effects.Untried() {
		objects = append(objects, ui.Row(widget.NewButton("Compare the usual models", e.FitUsualModels)))
	}
	if offer := v.offer(e); offer != nil {
		objects = append(objects, offer)
	}
	ui.Replace(v.Content, append(objects, e.eventQuestion(from.cohort)...)...)
}

// eventQuestion asks what the event is, until the user has said.
func (e *Env) eventQuestion(c *cohort.Cohort) []fyne.CanvasObject {
	if c.Roles.EventIs != "" || c.Censored == 0 || c.Data.ExpectedHazard != nil {
		return nil
	}
	answers := ui.Flow()
	for _, kind := range cohort.EventKinds() {
		answers.Add(widget.NewButton(kind.Title(), func() {
			roles := e.WS.Roles()
			roles.EventIs = kind
			e.WS.SetRoles(roles)
		}))
	}
	return []fyne.CanvasObject{ui.Strong("What is the event? It decides what “cured” can mean."), answers}
}

// ConclusionLine is the conclusion in a line, for a page about one model.
func (e *Env) ConclusionLine() []fyne.CanvasObject {
	check := e.Evidence.FollowUp().Check
	if check == nil || check.Verdict == followup.Uncensored {
		return nil
	}
	text := report.Conclusion(e.WS.Cohort(), check).Text
	return []fyne.CanvasObject{ui.Notice(document.Info, "In the study as a whole, "+strings.ToLower(text[:1])+text[1:]+".")}
}
