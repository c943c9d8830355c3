package prognostic

import (
	"fmt"

	"plateau/app/document"
	"plateau/app/internal/analysis/prognosis"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/validate"
)

// ValidationTitle heads the validation wherever it is shown.
const ValidationTitle = "Validation of the predictions"

// Validation words how good some predictions are.
type Validation struct{ *prognosis.Validation }

// Section gives the answer at one time, the measures at all, and the calibration plots.
func (v Validation) Section() document.Section {
	section, stated := document.Section{Title: ValidationTitle}, v.Stated()
	if v.Unstable {
		section.Add(document.Notice{Level: document.Problem, Text: fmt.Sprintf("There are no measures, since without a correction they would flatter the model: %v.", validate.ErrUnstable)})
	}
	if stated != nil {
		section.Add(v.headline(stated[v.Quoted]))
		if events := stated[v.Quoted].Events; events < prognosis.EventsToValidate {
			section.Add(document.Notice{Level: document.Caution, Text: fmt.Sprintf("With only %s by %s, these measures are imprecise. About %d are usually advised for a validation.",
				counted(events, "event"), words.Moment(stated[v.Quoted].Time, v.Study.Unit), prognosis.EventsToValidate)})
		}
		section.Add(v.table(stated), document.Figure{Figure: v.Figure(), Caption: "Patients are grouped by predicted risk. With good calibration, the intervals cross the diagonal."})
	}
	for _, u := range v.Unjudged[:min(2, len(v.Unjudged))] {
		section.Add(document.Notice{Text: fmt.Sprintf("The risks by %s cannot be judged: %v.", words.Moment(u.Time, v.Study.Unit), u.Reason)})
	}
	return section
}

func twoPlaces(x float64) document.Cell { return document.Fixed(x, 2) }

func threePlaces(x float64) document.Cell { return document.Fixed(x, 3) }

func (v Validation) headline(m validate.Measures) document.Headline {
	inFull := func(i cure.Interval) string {
		if !words.HasLimits(i) {
			return twoPlaces(i.Estimate).Text
		}
		return fmt.Sprintf("%s (%s %s)", twoPlaces(i.Estimate), v.Study.Confidence().CI(), document.Range(twoPlaces, i.Lower, i.Upper))
	}
	useless := ""
	if m.Brier.Estimate >= m.NullBrier {
		useless = " By the Brier score, the predictions are no better than giving everyone the same risk."
	}
	return document.Headline{
		Text: fmt.Sprintf("AUC at %s: %s", words.Moment(m.Time, v.Study.Unit), inFull(m.AUC)),
		Detail: fmt.Sprintf("Of two patients, one with the event by then and one without, the model gives the first the higher risk %.0f times in 100; a coin would do so 50 times. "+
			"The observed risk is %s times the predicted%s.%s %s", 100*m.AUC.Estimate, inFull(m.ObservedToExpected),
			[]string{", so the model overstates it", "", ", so the model understates it"}[1+m.ObservedToExpected.Side(1)], useless, v.basis()),
	}
}

// basis says on whom the predictions were judged, and with what correction.
func (v Validation) basis() string {
	whom := fmt.Sprintf("%s with %s", phrase.Count(v.N, "row"), phrase.Count(v.Events, "event"))
	switch {
	case v.External():
		return fmt.Sprintf("This is an external validation on %s, from %s. It holds only if none of them is in the study.", whom, v.Table.Name)
	case v.Corrected != nil:
		return fmt.Sprintf("This is an internal validation on the study's %s, corrected for optimism by %s.", whom, phrase.Count(v.Used, "bootstrap resample"))
	case v.UsualResamples() == 0:
		return fmt.Sprintf("These are the study's own %s. That is so many for each coefficient that optimism is negligible, and no correction was made.", whom)
	}
	return fmt.Sprintf("These are the study's own %s. Without a correction for optimism, the measures flatter the model.", whom)
}

func (v Validation) table(stated []validate.Measures) *document.Table {
	level := v.Study.Confidence()
	t := document.NewTable("Discrimination and calibration", "Risk by", "Events", words.WithCI("AUC", level), words.WithCI("Concordance", level),
		words.WithCI("Brier score", level), "Null Brier score", words.WithCI("Observed to expected", level))
	for _, m := range stated {
		t.AddRow(document.Text(words.Moment(m.Time, v.Study.Unit)), count(m.Events), words.IntervalCell(twoPlaces, m.AUC), words.IntervalCell(twoPlaces, m.Concordance),
			words.IntervalCell(threePlaces, m.Brier), threePlaces(m.NullBrier), words.IntervalCell(twoPlaces, m.ObservedToExpected))
	}
	t.Note = "Concordance is Harrell's, for that risk over all follow-up. The Brier score is the mean squared error: a useful model is below the null score, which gives everyone the same risk."
	if v.Corrected != nil {
		t.Note += fmt.Sprintf(" Before correction, the AUC at %s was %s. Each resample refits this model, and does not repeat the choice of it.",
			words.Moment(stated[v.Quoted].Time, v.Study.Unit), twoPlaces(v.Apparent[v.Quoted].AUC.Estimate))
	}
	return t
}

// Figure is the calibration plot at the time that is quoted. It is nil without measures.
func (v Validation) Figure() *plotting.Figure {
	if v.Stated() == nil {
		return nil
	}
	m, observed := v.Stated()[v.Quoted], "Observed risk"
	var groups plotting.ErrorBars
	for _, g := range m.Calibration {
		groups.X, groups.Y = append(groups.X, g.Predicted), append(groups.Y, g.Observed.Estimate)
		groups.Lower, groups.Upper = append(groups.Lower, g.Observed.Lower), append(groups.Upper, g.Observed.Upper)
	}
	if v.Corrected != nil {
		observed += ", corrected for optimism"
	}
	return &plotting.Figure{
		Key: "calibration", Title: "Calibration at " + words.Moment(m.Time, v.Study.Unit), Square: true,
		X: plotting.Axis{Label: "Predicted risk", Percent: true, Min: new(0.0)}, Y: plotting.Axis{Label: observed, Percent: true, Min: new(0.0)},
		Layers: []plotting.Layer{plotting.Reference{Direction: plotting.Diagonal}, groups},
	}
}

// Methods describes the validation for a manuscript.
func (v Validation) Methods() string {
	text := "Predicted risks were judged by calibration, Harrell's concordance, and the AUC and Brier score with inverse probability of censoring weights"
	if v.External() {
		return text + ", in a separate set of patients."
	} else if v.Corrected != nil {
		return fmt.Sprintf("%s, corrected for optimism by %s.", text, phrase.Count(v.Used, "bootstrap resample"))
	}
	return text + ", in the patients who were fitted."
}
