package model

import (
	"fmt"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/stats/contrast"
)

// effects states what each covariate does to the patients, from the fit's
// predictions. It is empty without covariates, or for a fit of other data.
func effects(f rank.Fit, c *cohort.Cohort) (blocks []document.Block) {
	if !f.Usable() {
		return nil
	}
	var list document.List
	var columns []string
	usual := landmark.Usual(c)
	times := []float64{0, usual[landmark.Quoted(usual, landmark.WellFollowed(c))]}
	for _, column := range f.Result.Model.Columns() {
		columns = append(columns, column.Name)
		for _, x := range contrast.Comparisons(c.Data, column.Name) {
			list = append(list, fmt.Sprintf("%s: %s.", words.ComparisonName(c, x), strings.Join(Findings(f, c, contrast.Curve(f.Result, c.Data, x, times), 0, 1), "; ")))
		}
	}
	if list == nil {
		return nil
	}
	blocks = append(blocks, list)
	if caveat := CureOrDelay(f, c, columns...); caveat != "" {
		blocks = append(blocks, document.Notice{Text: caveat})
	}
	return blocks
}

// negligibleCure is a share too small for anybody to be called cured.
const negligibleCure = 0.005

// Findings are the clauses that state an effect, the main one first. They claim
// no more than the model leaves free. Start and end are indices of the effect's
// times: that of time 0, if any, and the one to quote.
func Findings(f rank.Fit, c *cohort.Cohort, e contrast.Effect, start, end int) (clauses []string) {
	level, reach := c.Confidence(), contrast.ReachOf(f.Spec, e.Column)
	plateau, timing := words.For(c), words.TimingFinding(c, e.LogMedianRatio.Ratio(level))
	nobodyCured := max(e.ArmTo.Cured.Value, e.ArmFrom.Cured.Value) < negligibleCure
	if !nobodyCured {
		timing = "among " + plateau.Others + ", " + timing
	}
	// Without a plateau, both who is cured and the timing of the rest are extrapolations.
	seen := !f.NoPlateau || nobodyCured
	survival, timed := e.SurvivalDifference[end], seen && reach.Timing && e.LogMedianRatio.Sound()
	switch {
	case seen && reach.Separates() && !nobodyCured && e.CureDifference.Sound():
		clauses = append(clauses, words.CureFinding(c, e.CureDifference.Interval(level)))
	case timed && !reach.Cure:
	case survival.Sound():
		clauses = append(clauses, words.SurvivalFinding(c, e.Times[end], survival.Interval(level)))
	default:
		return []string{"this fit cannot estimate the effect"}
	}
	if timed {
		clauses = append(clauses, timing)
	}
	if reach.Zero && start >= 0 && e.SurvivalDifference[start].Sound() {
		clauses = append(clauses, words.ShareFinding(c, e.SurvivalDifference[start].Interval(level),
			"%s fewer have the event at time 0", "%s more have the event at time 0", "no clear difference in events at time 0"))
	}
	if remark := remarkOnCure(f, plateau, e); remark != "" && seen {
		clauses = append(clauses, remark)
	}
	return clauses
}

// remarkOnCure says why a model with cure states no difference in it, if that needs saying.
func remarkOnCure(f rank.Fit, plateau words.Plateau, e contrast.Effect) string {
	separates := contrast.ReachOf(f.Spec, e.Column).Separates()
	switch {
	case !f.Spec.HasCure():
		return ""
	case max(e.ArmTo.Cured.Value, e.ArmFrom.Cured.Value) < negligibleCure:
		return fmt.Sprintf("in this fit next to none are %s on either side", plateau.Those)
	case separates && e.Doubt == contrast.CureAtLimit:
		return fmt.Sprintf("%s is %s against %s, with no interval for the difference",
			plateau.Share, document.Percent(e.ArmTo.Cured.Value), document.Percent(e.ArmFrom.Cured.Value))
	case separates && !e.CureDifference.Sound():
		return "the data do not fix the difference in " + plateau.Share
	case e.CureDifference == contrast.Estimate{}:
		return "the model assumes no difference in " + plateau.Share
	}
	return ""
}

// CureOrDelay warns of the columns whose effect on cure the model cannot tell
// from one on timing. It is empty if there are none, or if no model could.
func CureOrDelay(f rank.Fit, c *cohort.Cohort, columns ...string) string {
	tied := slices.DeleteFunc(slices.Clone(columns), func(column string) bool {
		reach := contrast.ReachOf(f.Spec, column)
		return !reach.Cure || reach.Timing
	})
	if len(tied) == 0 || f.NoPlateau || words.For(c).NoCure {
		return ""
	}
	return fmt.Sprintf("This model cannot tell cure from delay for %[1]s: later events alone would show as a larger share cured. "+
		"To tell them apart, choose a model that lets %[1]s change the timing of events too.", phrase.First(tied, 6, c.ColumnName))
}
