package page

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/internal/lists"
	"plateau/views/internal/ui"
)

// Conclusion shows the one answer with which the pages lead.
type Conclusion struct {
	Content *fyne.Container

	env   *Env
	whole bool
	offer func(*Env) fyne.CanvasObject
	shown concludedFrom
}

type concludedFrom struct {
	cohort  *cohort.Cohort
	answer  *report.Answer
	problem error
}

// NewConclusion returns a view that Update fills, with the whole answer or with its headline alone.
// Below that it shows what offer returns, unless that is nil.
func (e *Env) NewConclusion(whole bool, offer func(*Env) fyne.CanvasObject) *Conclusion {
	return &Conclusion{Content: ui.StackWithGap(8), env: e, whole: whole, offer: offer}
}

// Update asks for the answer, and shows it if it has come.
func (v *Conclusion) Update() {
	e := v.env
	from := concludedFrom{cohort: e.WS.Cohort()}
	if from.answer, from.problem = e.WS.Answer(); !Differs(&v.shown, from) {
		return
	}
	if from.problem != nil {
		ui.Replace(v.Content, ui.Notice(document.Info, "There is no answer yet. "+ui.ErrorSentence(from.problem),
			widget.NewButton("Try again", func() {
				e.Evidence.Resume()
				v.Update()
			})))
		return
	}
	section := report.VerdictPending()
	if from.answer != nil && v.whole {
		section = from.answer.Section()
	} else if from.answer != nil {
		section = from.answer.Brief()
	}
	objects := lists.Map(section.Blocks, e.Blocks.View)
	if offer := v.offer(e); offer != nil {
		objects = append(objects, offer)
	}
	ui.Replace(v.Content, append(objects, e.eventQuestion(from.cohort)...)...)
}

// eventQuestion asks what the event is, until the user has said.
func (e *Env) eventQuestion(c *cohort.Cohort) []fyne.CanvasObject {
	if c.Roles.EventIs != "" || c.Censored == 0 || c.Data.ExpectedHazard != nil || c.Competing != nil {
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
