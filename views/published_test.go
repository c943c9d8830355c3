package views

import (
	"path/filepath"
	"strings"
	"testing"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/test"

	"plateau/app/cohort"
	"plateau/views/internal/page"
)

type pictureBoard interface {
	fyne.CanvasObject
	fyne.Tappable
	fyne.SecondaryTappable
	fyne.Draggable
	fyne.Scrollable
}

// clickPicture clicks a pixel of the colon figure, which is 1200 by 900.
func (u *tester) clickPicture(x, y float32) {
	board := findAll[pictureBoard](u)[0]
	room := board.Size()
	scale := min(room.Width/1200, room.Height/900)
	board.Tapped(&fyne.PointEvent{Position: fyne.NewPos(room.Width/2+(x-600)*scale-0.5, room.Height/2+(y-450)*scale-0.5)})
	u.WS.Wait()
}

func (u *tester) traceObservationArm() {
	u.OpenPath(filepath.Join("..", "docs", "images", "colon-figure.png"))
	u.WS.Wait()
	for i, tick := range [][2]float32{{241, 670}, {1026, 670}, {196, 637}, {196, 57}} {
		u.clickPicture(tick[0], tick[1])
		test.Type(u.Window.Canvas().Focused(), []string{"0", "8", "0", "1"}[i])
	}
	u.clickPicture(344, 227)
	u.clickPicture(1099, 401)
	u.enter("Times of the numbers at risk", "0 1 2 3 4 5 6 7 8")
	u.enter("Numbers at risk", "315 227 177 155 141 128 81 34 6")
	u.enter("Events", "177")
}

func TestAPictureBecomesDataAndStaysInTheProject(t *testing.T) {
	u := newTester(t)
	u.traceObservationArm()
	u.see("177 of 315 patients")
	u.clickPicture(700, 600)
	u.see("without turning back")
	u.tap("Undo")
	u.see("177 of 315 patients")
	u.tap("Analyse these patients")
	u.see("Reconstructed from colon-figure.png · 315 rows · 177 events")

	path := filepath.Join(t.TempDir(), "figure.plateau")
	u.saveTo(path, nil)
	u.WS.Wait()
	u.closeWork()
	u.OpenPath(path)
	u.WS.Wait()
	u.visit(page.Figure)
	u.see("177 of 315 patients", "Reconstructed from colon-figure.png")
}

func TestPastedPointsJoinTheOpenStudy(t *testing.T) {
	u := newTester(t)
	u.openCSV("colon.csv", cohort.Roles{Time: "years", Event: "recurred", Covariates: []string{"rx"}})
	u.Program.Clipboard().SetContent("6\t75\n18\t50\n48\t50\n")
	u.PastePoints(u.AddPoints)
	u.WS.Wait()
	u.enter("Numbers at risk", "40")
	u.enter("Events", "20")
	u.see("20 of 40 patients", "follow-up is invented")
	u.choose("Unit of time", "months")
	u.screenshot("pasted-points")
	u.tap("Add to the open study…")
	u.see("not randomised")
	u.tap("Add")
	u.tap("Don't save")
	c := u.WS.Cohort()
	if levels := strings.Join(c.Data.Covariates[0].Levels, ", "); len(c.Data.Time) != 929+40 || !strings.Contains(levels, "Curve 1") || !c.JoinsStudies() {
		t.Errorf("got %d rows in %s", len(c.Data.Time), levels)
	}
	u.see("Partly reconstructed from pasted points")
}
