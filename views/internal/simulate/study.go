package simulate

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/theme"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/internal/lists"
	"plateau/stats/cure"
	"plateau/stats/sim"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/forms"
	"plateau/views/internal/help"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const (
	studyOfEstimates = "How good are the estimates?"
	studyOfChoice    = "Is the true model chosen?"
)

// studyForm edits what a study does with its samples.
type studyForm struct {
	env       *page.Env
	truth     *truthForm
	content   fyne.CanvasObject
	onChanged func()

	question     *widget.Select
	sizes, seed  *widget.Entry
	replicates   *ui.NumberEntry
	hint, useAll *widget.Check
	choice, list *fyne.Container
	rivals       []cure.Spec
	syncing      bool
}

func newStudyForm(env *page.Env, truth *truthForm, onChanged func()) *studyForm {
	f := &studyForm{env: env, truth: truth, sizes: widget.NewEntry(), seed: widget.NewEntry(), list: ui.StackWithGap(0)}
	f.onChanged = func() {
		if !f.syncing {
			f.showRivals()
			onChanged()
		}
	}
	typed := func(string) { f.onChanged() }
	f.question = ui.Choice([]string{studyOfEstimates, studyOfChoice}, studyOfEstimates, typed)
	f.replicates = ui.NewNumberEntry(1, nil).Within(1, sim.MaxReplicates).WholeNumbers()
	f.sizes.OnChanged, f.seed.OnChanged, f.replicates.OnChanged = typed, typed, typed
	f.hint = ui.Check("Start fits at the truth too", false, func(bool) { f.onChanged() })
	f.useAll = ui.Check("Fit the true model", true, func(bool) { f.onChanged() })
	f.choice = ui.StackWithGap(2, f.list, ui.Row(widget.NewButton("Add a rival…", f.askForRival), f.useAll))
	f.content = ui.StackWithGap(6,
		ui.Field("Study", "An estimator study fits the true model to every sample, and reports bias, error and coverage.\n\n"+
			"A misspecification study also fits rival models, and reports how often AIC and BIC choose each.", f.question),
		f.choice,
		ui.Field("Sample sizes", "", f.sizes),
		ui.Columns(120, ui.Field("Replicates", help.On("Replicates"), f.replicates), ui.Field("Seed", help.On("Seed"), f.seed)),
		ui.WithHelp(f.hint, "A hint of the truth", "Fits normally search as they would on real data, knowing nothing of the truth. "+
			"With this on, the true values are one more starting point, as in many published studies. The results say which was done."),
	)
	return f
}

// set shows a design's study without calling onChanged.
func (f *studyForm) set(d sim.Design) {
	f.syncing = true
	defer func() { f.syncing = false }()
	f.sizes.SetText(lists.Join(d.Sizes, ", ", strconv.Itoa))
	f.seed.SetText(strconv.FormatUint(d.Seed, 10))
	f.replicates.SetValue(float64(d.Replicates))
	f.hint.SetChecked(d.Hint)
	f.useAll.SetChecked(!d.OmitTrue)
	f.question.SetSelectedIndex(min(len(d.Rivals), 1))
	f.rivals = slices.Clone(d.Rivals)
	f.showRivals()
}

func (f *studyForm) showRivals() {
	var rows []fyne.CanvasObject
	for i, rival := range f.rivals {
		name := rival.Name()
		if len(rival.Covariates()) > 0 {
			name += " [" + app.CovariateSummary(rival) + "]"
		}
		rows = append(rows, ui.Row(ui.Paragraph(name), ui.QuietButton("", theme.DeleteIcon(), func() {
			f.rivals = slices.Delete(f.rivals, i, i+1)
			f.onChanged()
		})))
	}
	ui.ShowIf(f.choice, f.question.Selected == studyOfChoice)
	ui.Replace(f.list, rows...)
	f.content.Refresh()
}

// askForRival starts from the true model, since a rival usually differs from it in one choice.
func (f *studyForm) askForRival() {
	form := forms.NewModel(asCovariates(f.truth.columns), func() {})
	form.SetSpec(f.truth.current.Spec)
	f.env.ShowDialog("Add a rival model", 690, ui.Sized(0, min(470, f.env.Window.Canvas().Size().Height-170), container.NewVScroll(form.Content)),
		dialogs.Answer{Label: "Cancel"}, dialogs.Answer{Label: "Add", Action: func() {
			rival, err := form.Spec()
			if f.env.ShowError("That is not a model yet", err); err == nil {
				f.rivals = append(f.rivals, rival)
				f.onChanged()
			}
		}})
}

// read returns a design with only the study's part set.
func (f *studyForm) read() (sim.Design, error) {
	d := sim.Design{Hint: f.hint.Checked}
	var sizesErr, seedErr, rivalsErr error
	for word := range strings.FieldsFuncSeq(f.sizes.Text, func(r rune) bool { return strings.ContainsRune(" ,;", r) }) {
		n, err := strconv.Atoi(word)
		if d.Sizes = append(d.Sizes, n); err != nil || word[0] == '0' {
			sizesErr = fmt.Errorf("“%s” is not a sample size: type whole numbers without thousands marks, such as 100, 500, 2000", word)
		}
	}
	if d.Seed, seedErr = strconv.ParseUint(strings.TrimSpace(f.seed.Text), 10, 64); seedErr != nil {
		seedErr = errors.New("the seed must be a whole number of 0 or more, such as 1")
	}
	replicates, _ := f.replicates.Value() // fieldError reports any error.
	d.Replicates = int(replicates)
	if f.question.Selected == studyOfChoice {
		d.Rivals, d.OmitTrue = append(d.Rivals, f.rivals...), !f.useAll.Checked
		if len(d.Rivals) == 0 {
			rivalsErr = errors.New("add at least one rival for the true model to compete with")
		}
	}
	return d, cmp.Or(rivalsErr, sizesErr, ui.FieldError("the replicates", f.replicates), seedErr)
}
