package forms

import (
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/widget"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/stats/lifetable"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// BackgroundOffer offers to allow for background mortality when the event is
// death from any cause. It is nil when there is nothing to offer.
func BackgroundOffer(env *page.Env) fyne.CanvasObject {
	if roles := env.WS.Roles(); roles.EventIs != cohort.AnyDeath || roles.HasBackground() {
		return nil
	}
	use := func(t *lifetable.Table) { allowForBackground(env, t) }
	var buttons []fyne.CanvasObject
	for _, t := range bundledTables() {
		buttons = append(buttons, widget.NewButton("Use the "+strings.ToUpper(t.Name)+" life table", func() { use(t) }))
	}
	buttons = append(buttons, widget.NewButton("Another life table…", func() { ChooseLifeTable(env, nil, use) }))
	return ui.Notice(document.Info, "To estimate cure from deaths of any cause, allow for the deaths that the general population would have had anyway.", buttons...)
}

// allowForBackground asks only for what the columns' names leave open.
func allowForBackground(env *page.Env, t *lifetable.Table) {
	b := cohort.GuessBackground(env.WS.Table(), env.WS.Roles())
	b.LifeTable = t
	apply := func() {
		roles := env.WS.Roles()
		roles.Background = b
		env.WS.SetRolesAndRefit(roles, func() {
			if env.WS.Cohort() == nil { // The Data page asks what is left.
				env.GoTo(page.Data)
			}
		})
	}
	if b.Age != "" && b.Sex != "" && b.Year != "" {
		apply()
		env.Announce("Allowing for background mortality by " + b.Age + ", " + b.Sex + " and " + b.Year)
		return
	}
	form := NewBackgroundForm(env, b, func(changed cohort.Background) { b = changed })
	env.ShowDialog("Match the patients to the life table", 420, form.Content, dialogs.Answer{Label: "Cancel"}, dialogs.Answer{Label: "Allow for it", Action: apply})
}
