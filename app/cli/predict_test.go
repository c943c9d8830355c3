package cli

import (
	"math"
	"testing"

	"plateau/stats/cure"
)

type printedOutlook struct {
	Cure  cure.Interval `json:"cure_fraction"`
	Times []struct {
		Time                   float64
		Survival, Hazard, RMST cure.Interval
		Cured                  cure.Interval `json:"cured_given_alive"`
	}
	Versus []printedOutlook
}

const ulcerated = "predict " + melanomaData + dzigModel + "--at ulcer=1 --at thickness=1.94 "

func TestPredictForAnUlceratedMelanoma(t *testing.T) {
	o := printedJSON[printedOutlook](t, ulcerated+"--times 0,5 --versus ulcer=0")
	at := o.Times[1]
	for what, pair := range map[string]struct {
		got  cure.Interval
		want float64
	}{"cure": {o.Cure, 0.5583}, "survival": {at.Survival, 0.7422}, "cured given alive": {at.Cured, 0.7522}, "restricted mean": {at.RMST, 4.5059}} {
		agrees(t, what, pair.got.Estimate, pair.want, 1e-4)
		if !(pair.got.Lower < pair.want && pair.want < pair.got.Upper) {
			t.Errorf("%s: %v", what, pair.got)
		}
	}
	if start := o.Times[0]; start.Survival.Estimate != 1 || !math.IsNaN(start.Hazard.Estimate) {
		t.Errorf("at time 0: %+v", start)
	}
	if len(o.Versus) != 1 || o.Versus[0].Cure.Estimate <= o.Cure.Estimate {
		t.Errorf("without an ulcer: %+v", o.Versus)
	}
	printsText(t, ulcerated+"--times 0,5,1000 --by ulcer", "Chance of cure: 55.8%", "(median) not reached", "numbers at 1000 are an extrapolation", "1 90 59% (48 to 69)")
}

func TestPredictSaysWhatItAssumesAndWhatIsUnlikeTheData(t *testing.T) {
	const line = "predict " + melanomaData + dzigModel
	printsText(t, line+"--at ulcer=1", "Chance of cure: 55.8%", "Where no value was given", "thickness is 1.94")
	printsText(t, line+"--at ulcer=0.5 --at thickness=40", "thickness 40 is outside the data's range, 0.1 to 17.42", "ulcer is only ever 0 or 1")
}

func TestPredictRefusesWhatItCannotRead(t *testing.T) {
	const line = "predict " + melanomaData + dzigModel
	for flags, want := range map[string]string{
		"--at age=50":                      "does not use",
		"--at thickness=deep":              "must be a number",
		"--at thickness=NaN":               "must be a number",
		"--at ulcer=":                      "has no value",
		"--at ulcer=1 --at ulcer=0":        "--versus",
		"--times 1,soon":                   `"soon" is not a time`,
		"--times -1":                       "0 or more",
		"--categorical ulcer --at ulcer=2": `its levels are "0" and "1"`,
	} {
		isRefused(t, line+flags, want)
	}
}
