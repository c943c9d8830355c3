package views

import (
	"testing"

	"plateau/plotting"
)

func TestTheExportDialogKeepsTheStyleOfAllFigures(t *testing.T) {
	u := showFigure(t)
	u.tap("Export…")
	u.enter("Ticks", "0 4")
	u.tap("Groups and style of all figures")
	u.seeNo("Hazard ratio")
	u.choose("Axes of probability", "Proportion: 0.5")
	u.tap("Censored")
	u.tap("Events")
	u.tap("At risk")
	u.tap("Colour of ")
	u.tap("#BC3C29")
	u.tap("Apply")
	o := u.WS.FigureOptions("curve/1")
	if s := o.Style; s.Shares != plotting.Proportions || len(s.RiskCounts) != 1 || s.Groups[""].Colour != "#BC3C29" || len(o.X.Ticks) != 2 {
		t.Errorf("kept %+v", o)
	}

	u.tap("Export…")
	u.tap("Groups and style of all figures")
	u.tap("Reset")
	u.tap("Apply")
	if s := u.WS.Settings; len(s.GroupLooks) > 0 || s.FigureStyle.Shares != "" || len(s.Figures["curve/1"].X.Ticks) != 2 {
		t.Errorf("after Reset: %+v", s)
	}
}
