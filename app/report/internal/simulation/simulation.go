// Package simulation words a simulation study and its design.
package simulation

import (
	"fmt"
	"math"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/sim"
)

// Sections reports a study, with its design and the command that repeats it.
// It is nil for a nil result.
func Sections(r *sim.Result) []document.Section {
	if r == nil {
		return nil
	}
	if len(r.Design.Rivals) > 0 {
		return []document.Section{studyChoice(r), studyStatuses(r), studyDesign(r)}
	}
	return []document.Section{studyOverview(r), studyEstimates(r), studyIntervals(r), studyStatuses(r), studyDesign(r)}
}

func studyOverview(r *sim.Result) document.Section {
	s := document.Section{Title: "Simulation study"}
	s.Add(document.Headline{Text: studyHeadline(r), Detail: studyScope(r)})
	s.Add(studyNotices(r)...)
	whiskers := whiskersOf(r)
	s.Add(
		document.Figure{Figure: plotting.StudyRMSE(parameterTrends(r, func(row sim.Row) sim.Mean { return row.RMSE })), Caption: "Both axes are logarithmic. " + whiskers},
		document.Figure{Figure: plotting.StudyCoverage(parameterTrends(r, func(row sim.Row) sim.Mean { return row.Coverage })), Caption: "Among the fits that gave an interval. " + whiskers},
		document.Figure{Figure: plotting.StudyBias(parameterTrends(r, func(row sim.Row) sim.Mean { return row.Bias })), Caption: "Each on its own parameter's scale. " + whiskers},
	)
	return s
}

func whiskersOf(r *sim.Result) string {
	return fmt.Sprintf("Whiskers are %s Monte Carlo intervals.", r.Design.Confidence)
}

// studyHeadline says how well the largest study knows the cure fraction, or else how its intervals cover.
func studyHeadline(r *sim.Result) string {
	n, lowest, highest := 0, math.Inf(1), math.Inf(-1)
	for _, row := range r.Rows {
		n = max(n, row.N)
	}
	for _, row := range r.Rows {
		if row.N != n || row.Intervals == 0 {
			continue
		}
		if row.Parameter == sim.MeanCure || row.Parameter == cure.CureFraction && len(r.Design.Truth.Spec.Covariates()) == 0 {
			return fmt.Sprintf("With %s rows, a cure fraction of %s is typically missed by %s points",
				phrase.Int(n), document.Percent(row.Truth), document.Fixed(100*row.RMSE.Value, 1))
		}
		lowest, highest = min(lowest, row.Coverage.Value), max(highest, row.Coverage.Value)
	}
	switch {
	case lowest > highest:
		return fmt.Sprintf("With %s rows, no fit gave an interval", phrase.Int(n))
	case lowest == highest:
		return fmt.Sprintf("With %s rows, %s intervals hold the truth %s of the time", phrase.Int(n), r.Design.Confidence, document.Percent(lowest))
	}
	return fmt.Sprintf("With %s rows, %s intervals hold the truth %s of the time", phrase.Int(n), r.Design.Confidence, document.Range(document.Percent, lowest, highest))
}

func studyScope(r *sim.Result) string {
	return fmt.Sprintf("%s. %s of each size, seed %d. %s", r.Design.Truth.Spec.Name(), phrase.Count(r.Finished, "replicate"), r.Design.Seed, studyHint(r.Design))
}

func studyHint(d sim.Design) string {
	if d.Hint && d.FitsTruth() {
		return "Fits of the true model were given the true values as one more start."
	}
	return "Fits had no hint of the truth."
}

func studyNotices(r *sim.Result) (notices []document.Block) {
	add := func(level document.Level, format string, parts ...any) {
		notices = append(notices, document.Notice{Level: level, Text: fmt.Sprintf(format, parts...)})
	}
	if r.Finished < r.Design.Replicates {
		add(document.Caution, "The study was cancelled after %s of %s. These are the results so far.", phrase.Int(r.Finished), phrase.Count(r.Design.Replicates, "replicate"))
	}
	if total := r.Total(); total.Boundary+total.Unidentified+total.Failed > 0 {
		all, level := total.Converged+total.Boundary+total.Unidentified+total.Failed, document.Info
		if slices.ContainsFunc(r.Fits, func(f sim.Fits) bool { return 10*f.Converged < 9*r.Finished }) {
			level = document.Caution
		}
		add(level, "Of %s, %s ended at a boundary, %s unidentified and %s failed. “How the fits ended” gives them by size, and says how they are counted.",
			phrase.Count(all, "fit"), phrase.Int(total.Boundary), phrase.Int(total.Unidentified), phrase.Int(total.Failed))
	}
	return notices
}

func parameterTrends(r *sim.Result, summary func(sim.Row) sim.Mean) (trends []plotting.Trend) {
	for _, row := range r.Rows {
		trends = withTrendPoint(r, trends, ValueName(row.Parameter), row.N, summary(row))
	}
	return trends
}

func withTrendPoint(r *sim.Result, trends []plotting.Trend, name string, n int, value sim.Mean) []plotting.Trend {
	i := slices.IndexFunc(trends, func(t plotting.Trend) bool { return t.Name == name })
	if i < 0 {
		i, trends = len(trends), append(trends, plotting.Trend{Name: name, Confidence: r.Design.Confidence})
	}
	trends[i].Sizes, trends[i].Means = append(trends[i].Sizes, n), append(trends[i].Means, value)
	return trends
}

// TrueValue shows a value as it was typed, unless four digits are shorter.
func TrueValue(x float64) document.Cell {
	cell := document.Plain(x)
	if short := document.Number(x); len(short.Text) < len(cell.Text) {
		return short
	}
	return cell
}

func studyEstimates(r *sim.Result) document.Section {
	t := document.NewTable("Estimates", "n", "Parameter", "Truth", "Mean", "Bias", "MCSE (bias)", "MSE", "MCSE (MSE)", "RMSE", "MCSE (RMSE)", "Fits used")
	for _, row := range r.Rows {
		t.AddRow(document.Count(row.N), document.Text(ValueName(row.Parameter)), TrueValue(row.Truth), document.Number(row.Mean.Value),
			document.Short(row.Bias.Value), document.Short(row.Bias.Error), document.Short(row.MSE.Value), document.Short(row.MSE.Error),
			document.Short(row.RMSE.Value), document.Short(row.RMSE.Error), document.Count(row.Estimates))
	}
	t.Note = studyHint(r.Design) + " MCSE is the Monte Carlo standard error; the mean's is that of the bias. A name such as “p: x” is a coefficient on the link scale."
	return document.Section{Blocks: []document.Block{t}}
}

func studyIntervals(r *sim.Result) document.Section {
	t := document.NewTable(r.Design.Confidence.String()+" intervals", "n", "Parameter", "Coverage", "MCSE (coverage)", "Mean lower", "MCSE (lower)", "Mean upper", "MCSE (upper)",
		"Fits used", "Coverage of all")
	for _, row := range r.Rows {
		upper := document.Number(row.Upper.Value)
		if row.Intervals > 0 {
			upper = upper.Or("unbounded")
		}
		t.AddRow(document.Count(row.N), document.Text(ValueName(row.Parameter)), document.Percent(row.Coverage.Value), document.Percent(row.Coverage.Error),
			document.Number(row.Lower.Value), document.Short(row.Lower.Error), upper, document.Short(row.Upper.Error),
			document.Count(row.Intervals), document.Percent(row.CoverageOfAll.Value))
	}
	t.Note = studyHint(r.Design) + " Wald intervals are built on the link scale and carried to the scale of the truth. " +
		"“Coverage of all” counts a replicate without an interval as a miss."
	return document.Section{Blocks: []document.Block{t}}
}

func studyStatuses(r *sim.Result) document.Section {
	t := document.NewTable("", "n", "Model", "Converged", "Boundary", "Unidentified", "Failed")
	names := fittedNames(r.Design)
	for _, f := range r.Fits {
		t.AddRow(document.Count(f.N), document.Text(names.of(f)), document.Count(f.Converged), document.Count(f.Boundary),
			document.Count(f.Unidentified), document.Count(f.Failed))
	}
	s := document.Section{Title: "How the fits ended", Blocks: []document.Block{t}}
	if len(r.Design.Rivals) > 0 {
		s.Add(document.Paragraph("Boundary and unidentified fits compete like any other, with all their parameters counted. A failed fit is never chosen."))
	} else {
		s.Add(document.List{
			"A boundary or unidentified fit is kept for every parameter that it does determine.",
			"A parameter at a finite limit, such as pi = 0, enters the mean, bias and MSE at that limit. It has no interval.",
			"A parameter that runs to infinity or is not identified enters no summary, and neither does a failed fit. " +
				"Where “Fits used” is below the number of replicates, bias and MSE describe the remaining fits only, and flatter the estimator.",
		})
	}
	if r.Refusal != "" {
		s.Add(document.Notice{Level: document.Caution, Text: "Some samples could not be fitted at all, and count as failed. In the first of them, " + r.Refusal + "."})
	}
	return s
}
