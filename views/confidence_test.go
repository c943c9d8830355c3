package views

import (
	"testing"

	"plateau/views/internal/forms"
)

func TestChoosingTheConfidenceLevelFitsTheModelsAgain(t *testing.T) {
	u := newTester(t)
	u.openExample("melanoma")
	u.tap("Predict for a patient")
	forms.AskConfidence(u.Env)
	u.enter("Confidence level", "90")
	u.tap("Use this level")
	u.see("90% CI", "Brackets hold 90% intervals")
	u.seeNo("95% CI")
	for _, m := range u.WS.Models() {
		if m.Stale || m.Result.Confidence != 0.9 {
			t.Errorf("%s is stale or at the old level", m.Name)
		}
	}
}
