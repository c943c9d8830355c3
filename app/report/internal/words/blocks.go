// Package words holds the phrases, cells and axes that the chapters of a report share,
// so that a quantity is worded and rounded alike wherever it is shown.
package words

import (
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/plotting"
	"plateau/stats/cure"
)

// ShareRow is a share's row in a forest plot.
func ShareRow(label string, share cure.Interval) plotting.ForestRow {
	return plotting.ForestRow{
		Label: label, Estimate: share.Estimate, Lower: share.Lower, Upper: share.Upper,
		Text: IntervalCell(document.Percent, share).Or("unknown").Text,
	}
}

// NoticeOf shows a note on the data.
func NoticeOf(note table.Note) document.Notice {
	if note.Warning {
		return document.Notice{Level: document.Caution, Text: note.Text}
	}
	return document.Notice{Level: document.Info, Text: note.Text}
}

// AddNotices adds each notice to the section.
func AddNotices(section *document.Section, notices []document.Notice) {
	for _, notice := range notices {
		section.Add(notice)
	}
}

// ProbabilityAxis runs from 0 to 100%.
func ProbabilityAxis(label string) plotting.Axis {
	return plotting.Axis{Label: label, Min: new(0.0), Max: new(1.0), Percent: true}
}

// EffectForest shows differences in points, or ratios, beside the line of no effect.
func EffectForest(c *cohort.Cohort, key, title, measure string, ratio bool, rows []plotting.ForestRow) *plotting.Figure {
	axis, none := plotting.Axis{Label: measure + " (points)"}, plotting.Reference{Direction: plotting.Vertical}
	if ratio {
		axis, none.At = plotting.Axis{Label: measure, Log: true}, 1
	}
	return &plotting.Figure{Key: key, Title: title, X: axis, Layers: []plotting.Layer{none, plotting.Forest{Rows: rows, TextHeading: WithCI("Estimate", c.Confidence())}}}
}
