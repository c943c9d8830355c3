package simulation

import (
	"fmt"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/internal/spreadsheet"
	"plateau/plotting"
	"plateau/stats/sim"
)

// studyModels names the models that a study fits.
type studyModels []string

func fittedNames(d sim.Design) (names studyModels) {
	for i, spec := range d.Fitted() {
		name := spec.Name()
		if covariates := spec.Covariates(); len(d.Rivals) > 0 && len(covariates) > 0 {
			name += " [" + spreadsheet.Line(covariates) + "]"
		}
		if i == 0 && len(d.Rivals) > 0 && d.FitsTruth() {
			name += " (true)"
		}
		if slices.Contains(names, name) {
			name += fmt.Sprintf(" %d", i+1)
		}
		names = append(names, name)
	}
	return names
}

// of tolerates an index that a project file edited by hand may hold.
func (names studyModels) of(f sim.Fits) string {
	if f.Model < 0 || f.Model >= len(names) {
		return document.Dash
	}
	return names[f.Model]
}

// StudyModels names the models that a study fits, in the order of Design.Fitted.
func StudyModels(d sim.Design) []string { return fittedNames(d) }

func studyChoice(r *sim.Result) document.Section {
	names := fittedNames(r.Design)
	t := document.NewTable("How often each model was chosen", "n", "Model", "By AIC", "MCSE (AIC)", "By BIC", "MCSE (BIC)", "Bias of cure", "MCSE (bias)")
	t.Note = studyHint(r.Design) + " Models that tie share the sample. The bias is that of the model's cure fraction, whether or not it was chosen."
	var (
		byAIC, byBIC []plotting.Trend
		lead         sim.Fits // the true model at the largest size, or else the favourite there
	)
	for _, f := range r.Fits {
		t.AddRow(document.Count(f.N), document.Text(names.of(f)), document.Percent(f.AIC.Value), document.Percent(f.AIC.Error),
			document.Percent(f.BIC.Value), document.Percent(f.BIC.Error), document.Short(f.CureBias.Value), document.Short(f.CureBias.Error))
		byAIC, byBIC = withTrendPoint(r, byAIC, names.of(f), f.N, f.AIC), withTrendPoint(r, byBIC, names.of(f), f.N, f.BIC)
		if f.N > lead.N || !r.Design.FitsTruth() && f.AIC.Value > lead.AIC.Value {
			lead = f
		}
	}
	chosen := "the true model"
	if !r.Design.FitsTruth() {
		chosen = "“" + names.of(lead) + "”"
	}
	s := document.Section{Title: "Misspecification study"}
	s.Add(document.Headline{
		Text:   fmt.Sprintf("With %s rows, AIC chooses %s in %s of samples", phrase.Int(lead.N), chosen, document.Percent(lead.AIC.Value)),
		Detail: fmt.Sprintf("BIC does in %s. %s", document.Percent(lead.BIC.Value), studyScope(r)),
	})
	s.Add(studyNotices(r)...)
	whiskers := whiskersOf(r)
	s.Add(document.Figure{Figure: plotting.StudyChoice("AIC", byAIC), Caption: whiskers},
		document.Figure{Figure: plotting.StudyChoice("BIC", byBIC), Caption: whiskers}, t)
	return s
}
