package cli

import (
	"math"
	"regexp"
	"strings"
	"testing"

	"plateau/stats/cure"
)

func TestIntervalsFollowTheConfidenceLevel(t *testing.T) {
	const ratio = 1.644854 / 1.959964
	reach := func(level string) (cured, difference float64) {
		share := printedJSON[struct {
			Cure cure.Interval `json:"cure_fraction"`
		}](t, "fit "+colonTrial+level).Cure
		d := printedJSON[printedContrasts](t, "contrast "+colonTrial+"--of rx "+level).Contrasts[0].Cure
		return math.Log(share.Upper/(1-share.Upper)) - math.Log(share.Lower/(1-share.Lower)), d.Upper - d.Lower
	}
	cured95, difference95 := reach("")
	cured90, difference90 := reach("--confidence 90")
	agrees(t, "share cured", cured90/cured95, ratio, 1e-6)
	agrees(t, "difference", difference90/difference95, ratio, 1e-6)

	study := printedJSON[struct{ Rows []struct{ Coverage float64 } }](t, "simulate --preset weibull --set shape=2,scale=1 --n 60 --reps 400 --confidence 50%")
	agrees(t, "coverage", study.Rows[0].Coverage, 0.5, 3*0.025)
	isRefused(t, "fit "+colonTrial+"--confidence 5", "--confidence", "from 50 to 99.9")
}

func TestNoIntervalOfAReportIsAtAnotherLevel(t *testing.T) {
	page := writtenReport(t, strings.Fields(colonTrial+"--confidence 90")...)
	reportHas(t, page, "90% CI", "The Cox hazard ratio, adjusted for node4, was")
	if usual := regexp.MustCompile(`.{0,40}95% (CI|interval|band|limit|Wald|confidence|log-log|of the points).{0,20}`).FindAllString(page, -1); usual != nil {
		t.Errorf("%q", usual)
	}
}
