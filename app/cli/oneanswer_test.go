package cli

import (
	"fmt"
	"html"
	"math"
	"math/rand/v2"
	"strings"
	"testing"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/stats/cure"
)

// randomTrial has two or three arms, which differ at random in cure and in timing, and follow-up of any length.
func randomTrial(rng *rand.Rand) string {
	rows, followUp := "years,event,arm,age\n", 2+10*rng.Float64()
	for _, arm := range []string{"Control", "Drug", "Surgery"}[:2+rng.IntN(2)] {
		cured, scale, shape := max(0, 0.7*rng.Float64()-0.1), 0.5+rng.Float64(), 0.8+rng.Float64()
		for range 40 + rng.IntN(120) {
			time, limit, event := scale*math.Pow(rng.ExpFloat64(), 1/shape), followUp*(0.5+rng.Float64()/2), 1
			if rng.Float64() < cured || time > limit {
				time, event = limit, 0
			}
			rows += fmt.Sprintf("%.4f,%d,%s,%d\n", time+0.001, event, arm, 40+rng.IntN(40))
		}
	}
	return rows
}

// claimsOf lists every sentence and cell of an answer.
func claimsOf(section document.Section) (claims []string) {
	for _, block := range section.Blocks {
		switch b := block.(type) {
		case document.Headline:
			claims = append(claims, b.Text, b.Detail)
		case document.Paragraph:
			claims = append(claims, string(b))
		case document.List:
			claims = append(claims, b...)
		case *document.Table:
			for _, row := range b.Rows {
				for _, cell := range row {
					claims = append(claims, cell.Text)
				}
			}
		}
	}
	return claims
}

func TestTheWindowTheCommandsAndTheReportMakeTheSameClaims(t *testing.T) {
	// Reports set a true minus sign, and keep some words together.
	plain := func(text string) string {
		return strings.Join(strings.Fields(strings.NewReplacer("−", "-", "\u2060", "").Replace(html.UnescapeString(text))), " ")
	}
	for seed := range uint64(6) {
		rng := rand.New(rand.NewPCG(seed, 9))
		rows, covariates := randomTrial(rng), []string{"arm", "age"}[:1+rng.IntN(2)]
		data := " " + dataFile(t, "trial.csv", rows) + " --time years --event event "
		w := app.NewWorkspace(nil)
		w.OpenData(app.Source{Name: "trial.csv", Bytes: []byte(rows)}, &cohort.Roles{Time: "years", Event: "event", Covariates: covariates}, func(error) {})
		w.Wait()
		commands := []string{"compare" + data + "--causes none --baselines weibull --covariates " + strings.Join(covariates, ",")}
		if seed%2 == 1 { // The user chooses a model.
			w.Fit(cure.Spec{Baseline: "gamma", Causes: cure.Poisson}.On(cure.Theta, covariates...).On("rate", "arm"))
			model := data + "--causes poisson --baseline gamma --on rate=arm --on theta=" + strings.Join(covariates, ",")
			commands = []string{"fit" + model, "predict" + model, "contrast" + model + " --of arm"}
		} else if len(covariates) == 1 {
			commands = append(commands, "explore"+data+"--by arm")
		}
		w.Wait()
		_, _ = w.Answer()
		w.Wait()
		answer, err := w.Answer()
		if err != nil {
			t.Fatal(err)
		}
		outputs := map[string]string{"the report": writtenReport(t, savedProject(t, w), "--sections", "none")}
		for _, command := range commands {
			outputs[command], _, _ = runPlateau(strings.Fields(command)...)
		}
		for name, output := range outputs {
			for _, claim := range claimsOf(answer.Section()) {
				if !strings.Contains(plain(output), plain(claim)) {
					t.Errorf("seed %d: %s lacks %q", seed, name, claim)
				}
			}
		}
	}
}
