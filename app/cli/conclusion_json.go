package cli

import (
	"strings"

	"plateau/app/document"
	"plateau/app/internal/analysis"
	"plateau/app/report"
	"plateau/internal/nullable"
	"plateau/stats/competing"
	"plateau/stats/cure"
	"plateau/stats/followup"
)

// conclusionJSON is that of all the rows together, with the compared groups.
type conclusionJSON struct {
	claimsJSON
	Sentence string           `json:"sentence"`
	Groups   []groupClaimJSON `json:"groups"`
	Given    float64          `json:"given_event_free_at"`
}

type groupClaimJSON struct {
	Name string `json:"name"`
	claimsJSON
}

type claimsJSON struct {
	Verdict      followup.Verdict `json:"verdict"`
	CureFraction cure.Interval    `json:"cure_fraction"`
	Patients     int              `json:"patients"`
	EventFree    []eventFreeJSON  `json:"event_free"`
	// The late rate and its one-sided upper limit are hazards, in the data's unit.
	LateRate      nullable.Float `json:"late_rate"`
	LateRateLimit nullable.Float `json:"late_rate_limit"`
	// With a competing event: the three parts at each time, and the bounds on the net share cured.
	Outcomes []competing.Chances `json:"outcomes,omitempty"`
	Bounds   *cure.Interval      `json:"cure_bounds,omitempty"`
}

type eventFreeJSON struct {
	Time float64 `json:"time"`
	estimateJSON
}

func newConclusionJSON(a *analysis.Analysis) conclusionJSON {
	claims := func(g analysis.Group) claimsJSON {
		out := claimsJSON{g.Check.Verdict, g.Cured, g.Patients, nil, nullable.Float(g.Check.Late.Rate), nullable.Float(g.Check.Late.RateLimit), g.Outcomes, nil}
		if a.Competes() {
			out.Bounds = &g.CuredBounds
		}
		for k, free := range g.EventFree {
			out.EventFree = append(out.EventFree, eventFreeJSON{a.Times[k], newEstimateJSON(free)})
		}
		return out
	}
	var sentences []string
	for _, block := range report.AnswerOf(a).Section().Blocks {
		switch b := block.(type) {
		case document.Headline:
			sentences = append(sentences, strings.TrimSpace(b.Text+". "+b.Detail))
		case document.List:
			sentences = append(sentences, b...)
		case document.Paragraph:
			sentences = append(sentences, string(b))
		case document.Notice:
			sentences = append(sentences, b.Text)
		}
	}
	out := conclusionJSON{claims(a.Whole), strings.Join(sentences, " "), []groupClaimJSON{}, a.Given}
	for i, g := range a.Groups {
		out.Groups = append(out.Groups, groupClaimJSON{a.By.Names[i], claims(g)})
	}
	return out
}

type effectJSON struct {
	Column         string         `json:"column"`
	Level          string         `json:"level"`
	Reference      string         `json:"reference"`
	Cure           string         `json:"cure"`
	Timing         string         `json:"timing"`
	CureDifference cure.Interval  `json:"cure_difference"`
	MedianRatio    cure.Interval  `json:"uncured_median_ratio"`
	ColumnP        nullable.Float `json:"column_p"`
	Sentence       string         `json:"sentence"`
}

func newEffectsJSON(all *report.Effects) []effectJSON {
	out := []effectJSON{}
	for _, column := range all.Columns {
		for _, e := range column.Effects {
			out = append(out, effectJSON{
				Column: e.Column, Level: e.Level, Reference: e.Reference,
				Cure: [...]string{"fewer", "unclear", "more"}[e.Cure+1], Timing: [...]string{"earlier", "unclear", "later"}[e.Timing+1],
				CureDifference: e.CureDifference, MedianRatio: e.MedianRatio, ColumnP: nullable.Float(column.Test.P), Sentence: all.Sentence(e),
			})
		}
	}
	return out
}
