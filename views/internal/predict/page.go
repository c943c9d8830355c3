// Package predict is the Predict page.
package predict

import (
	"context"

	"fyne.io/fyne/v2"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/views/internal/blocks"
	"plateau/views/internal/forms"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// The tabs of the Predict page.
const (
	predictOutlook = iota
	predictContrast
	predictCourse
	predictEveryone
	predictGroups
	predictIncidence
	predictCauses
	predictLifetime
)

// predictPage follows a form of patients with the selected model's predictions.
type predictPage struct {
	*page.Env
	picker   *forms.ModelPicker
	groups   *forms.GroupPicker
	form     *patientForm
	compare  *contrastForm
	lifetime *lifetimeForm
	everyone *everyoneForm
	tabs     *ui.Tabs
	groupBy  fyne.CanvasObject
	stale    *fyne.Container
	view     *blocks.Sections
}

// New builds the page.
func New(env *page.Env) page.Page {
	p := &predictPage{Env: env, picker: forms.NewModelPicker(env.WS), groups: forms.NewGroupPicker(env.WS), stale: ui.Stack(), view: env.Blocks.NewSections()}
	p.form = newPatientForm(env.WS, p.update)
	p.lifetime = newLifetimeForm(env, p.update)
	p.everyone = newEveryoneForm(env, p.update)
	p.compare = &contrastForm{ws: env.WS, content: ui.Stack(), invalid: p.update}
	p.tabs = ui.NewTabs([]string{"Outlook", "Compare treatments", "Over time", "All patients", "Cure by group", "Incidence", "Causes of death", "Lifetime"}, func(int) { p.update() })
	p.groupBy = ui.Card("", ui.Field("Group by", "", p.groups.List))
	return p
}

func (p *predictPage) Content() fyne.CanvasObject {
	return ui.Sidebar(250, ui.Stack(p.groupBy, p.form.content, p.compare.content, p.everyone.content, p.form.timesCard, p.lifetime.content), ui.Stack(p.stale, p.tabs, p.view.Content))
}

func (p *predictPage) Actions() []fyne.CanvasObject {
	return []fyne.CanvasObject{ui.Label("Model"), ui.Sized(320, 0, p.picker.List)}
}

func (p *predictPage) Refresh(app.Change) { p.update() }

func (p *predictPage) update() {
	answer, problem := p.WS.Answer()
	model, _ := p.WS.Selected()
	c, comparison := p.WS.Cohort(), p.WS.Comparison()
	shown := p.everyone.shown // The tabs share a view, so this holds only if that tab is shown again below.
	p.everyone.shown = predictedFrom{}
	if problem != nil {
		p.view.ShowProblem(problem)
	}
	if answer == nil { // Until it comes, nobody knows which model to predict from.
		p.view.ClearIfSlow()
		return
	}
	fit := model.Fit()
	if model.Usable() {
		fit = answer.Fit()
	}
	p.picker.Show(comparison, model)
	p.groups.Show(p.WS.GroupBy())
	ui.Replace(p.stale, p.StaleNotice()...)
	p.tabs.Offer(predictLifetime, hasLifetime(c))
	p.tabs.Offer(predictIncidence, c.Competing != nil)
	p.tabs.Offer(predictCauses, c.Data.Population != nil)
	p.tabs.Offer(predictEveryone, report.HasFactors(c))
	ofEveryone := p.tabs.Current == predictEveryone
	ofOutcomes := p.tabs.Current == predictIncidence || p.tabs.Current == predictCauses
	ui.ShowIf(p.groupBy, p.tabs.Current >= predictGroups)
	ui.ShowIf(p.form.timesCard, p.tabs.Current != predictLifetime)
	ui.ShowIf(p.lifetime.content, p.tabs.Current == predictLifetime)
	p.form.adopt(model)
	p.compare.adopt(model, p.form.characteristics)
	comparing, numbers := p.tabs.Current == predictContrast && model.Usable(), p.form.numbers
	if comparing {
		numbers = p.compare.numbers
	}
	ui.ShowIf(p.form.content, !comparing && !ofOutcomes && !ofEveryone && p.tabs.Current != predictLifetime)
	ui.ShowIf(p.everyone.content, ofEveryone)
	ui.ShowIf(p.compare.content, comparing)

	if p.tabs.Current == predictLifetime {
		p.lifetime.show(p.view, model, comparison, answer)
		return
	}
	if !model.Usable() {
		p.view.Show(fit.Answer(c))
		return
	}
	if err := p.form.problemWith(numbers); err != nil {
		p.view.ShowProblem(err)
		return
	}
	if ofEveryone {
		p.everyone.show(p.view, shown)
		return
	}
	plan, tab := p.form.plan(), p.tabs.Current
	if ofOutcomes {
		p.showOutcomes(fit, plan.Times)
		return
	}
	cautions := answer.Cautions()
	if compared := p.compare.plan(); comparing {
		p.view.Load("Comparing", func(ctx context.Context) ([]document.Section, error) {
			contrasts, err := answer.Contrast(ctx, compared, plan.Times)
			if err != nil {
				return nil, err
			}
			return []document.Section{blocks.Untitled(contrasts.Section())}, nil
		})
		return
	}
	p.view.Load("Predicting", func(ctx context.Context) ([]document.Section, error) {
		prediction, err := report.PredictContext(ctx, c, fit, plan)
		switch {
		case err != nil:
			return nil, err
		case tab == predictOutlook:
			return []document.Section{blocks.Untitled(prediction.Summary(cautions...))}, nil
		case tab == predictCourse:
			return []document.Section{prediction.Caveats(cautions...), blocks.Untitled(prediction.Course())}, nil
		}
		sections := []document.Section{answer.CureByGroup()}
		if curves := prediction.CureByCovariate(); len(curves.Blocks) > 0 { // The caveats concern these, and not the groups' table.
			sections = append(sections, prediction.Caveats(cautions...), curves)
		}
		return sections, nil
	})
}
