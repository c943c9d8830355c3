package report

import (
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/stats/followup"
)

// FollowUpCautions carries a doubtful verdict on the follow-up over to a fit that
// gives a share cured. The check may be nil while it is being worked out.
func (f Fit) FollowUpCautions(c *cohort.Cohort, check *followup.Check) []document.Notice {
	if check == nil || check.Verdict == followup.Supported || !f.Usable() || !f.Spec.HasCure() {
		return nil
	}
	_, reason, _ := strings.Cut(verdictHeadline(check, c.Unit).Text, ": ")
	return []document.Notice{{Level: document.Caution, Text: "Doubt the share cured: " + reason + " (see Explore)."}}
}
