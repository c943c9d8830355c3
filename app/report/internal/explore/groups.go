package explore

import (
	"fmt"
	"slices"

	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/phrase"
	"plateau/internal/lists"
)

// GroupRows lists the rows of each sample. For all the rows the list is nil.
func (e *Exploration) GroupRows() [][]int {
	if e.Groups == nil {
		return [][]int{nil}
	}
	return lists.Members(e.Groups.Index, len(e.Samples))
}

// GroupCautions are what the reader must know to set fits against the groups.
func (e *Exploration) GroupCautions(fits ...rank.Fit) (notices []document.Notice) {
	g := e.Groups
	if g == nil {
		return nil
	}
	if len(g.Gaps) > 0 {
		notices = append(notices, document.Notice{Level: document.Caution, Text: fmt.Sprintf("The groups leave out %s with no value of %s (%s).",
			phrase.Count(len(g.Gaps), "row"), phrase.Quote(g.Title()), e.Cohort.CiteRows(g.Gaps))})
	}
	if !slices.ContainsFunc(fits, func(f rank.Fit) bool { return slices.Contains(f.Spec.Covariates(), g.Column) }) {
		notices = append(notices, document.Notice{Text: fmt.Sprintf(
			"Column %s is not in the model. If the groups differ more than the model says, try it as a covariate.", phrase.Quote(g.Title()))})
	}
	return notices
}

// NameInFile names a group, or after the groups all the rows, whatever the display names.
func (e *Exploration) NameInFile(group int) string {
	if e.Groups == nil || group >= len(e.Groups.Names) {
		return "All"
	}
	return e.Groups.LabelInFile(group)
}
