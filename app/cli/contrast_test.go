package cli

import (
	"testing"

	"plateau/stats/cure"
)

const (
	colonTrial = "../../assets/examples/colon.csv --time years --event recurred --preset mixture --on cure=rx,node4 --on scale=rx,node4 --reference rx=Obs "
	reversed   = "testdata/conclusions/reversed.csv --time years --event event "
	timingOnly = "testdata/conclusions/timing_only.csv --time years --event event "
	bothParts  = "--preset mixture --on cure=treated --on scale=treated "
)

type printedContrasts struct {
	SeparatesCure bool `json:"separates_cure"`
	Contrasts     []struct {
		Level, Reference string
		Cure             cure.Interval `json:"cure_difference"`
		Timing           cure.Interval `json:"uncured_median_ratio"`
		Times            []struct {
			Survival cure.Interval `json:"survival_difference"`
			RMST     cure.Interval `json:"rmst_difference"`
		}
	}
	Cox []struct {
		Ratios       []cure.Interval     `json:"hazard_ratios"`
		Proportional struct{ P float64 } `json:"proportional_hazards"`
	}
}

// The figures are R's: a separate implementation of the mixture, coxph and cox.zph.
func TestContrastOfTheColonTrial(t *testing.T) {
	out := printedJSON[printedContrasts](t, "contrast "+colonTrial+"--of RX --times 2,5")
	got := out.Contrasts[1]
	if got.Level != "Lev+5FU" || got.Reference != "Obs" || !out.SeparatesCure {
		t.Fatalf("%+v", out)
	}
	agrees(t, "cure", got.Cure.Upper, 0.246479, 1e-4)
	agrees(t, "survival", got.Times[0].Survival.Lower, 0.0681803, 1e-4)
	agrees(t, "restricted mean", got.Times[1].RMST.Estimate, 0.626321, 1e-4)
	agrees(t, "hazard ratio", out.Cox[0].Ratios[1].Estimate, 0.5992400, 1e-6)
	agrees(t, "adjusted hazard ratio", out.Cox[1].Ratios[1].Upper, 0.7532622, 1e-6)
	agrees(t, "proportional hazards", out.Cox[1].Proportional.P, 0.9316844, 1e-6)

	turned := printedJSON[printedContrasts](t, "contrast "+colonTrial+"--of rx --level obs --against Lev+5FU")
	agrees(t, "cure, turned round", turned.Contrasts[0].Cure.Lower, -0.246479, 1e-4)
	agrees(t, "hazard ratio, turned round", turned.Cox[0].Ratios[0].Estimate, 1/0.5992400, 1e-5)
	printsText(t, "contrast "+colonTrial+"--of rx --level Lev+5FU", "17 more patients in 100 are cured in the Lev+5FU group than in the Obs group (95% CI 9 to 25)", "0.60 (0.47 to 0.76)")
}

func TestContrastTellsDelayFromCure(t *testing.T) {
	// The treatment doubles the times, and cures no more.
	got := printedJSON[printedContrasts](t, "contrast "+timingOnly+bothParts+"--of treated").Contrasts[0]
	if got.Cure.Lower > 0 || got.Cure.Upper < 0 || got.Timing.Lower > 2 || got.Timing.Upper < 2 || got.Timing.Lower < 1 {
		t.Errorf("%+v", got)
	}
	printsText(t, "contrast "+reversed+bothParts+"--of treated", "Among the uncured, events come later", "The hazards are not proportional (p < 0.001)")
	printsText(t, "contrast "+reversed+"--preset mixture --on cure=treated --of treated", "cannot tell cure from delay, because it does not let treated change the timing")
}

func TestContrastOfAMeasurement(t *testing.T) {
	const line = "contrast " + melanomaData + "--causes none --baseline weibull --on scale=age --of age "
	printsText(t, line, "age 60 against 40")
	printsText(t, line+"--level 120 --against 40", "age 120 against 40", "age 120 is outside the data's range")
	isRefused(t, line+"--level 60", "give both")
	isRefused(t, line+"--level 60 --against 60", "two different values")
	isRefused(t, line+"--level old --against 60", "must be a number")
	isRefused(t, line+"--of ulcer", "does not use", "--on")
	isRefused(t, "contrast "+melanomaData+"--preset mixture", "--of")
}

// The hazard ratios are coxph's, the last on the rows repeated.
func TestContrastHonoursEachKindOfRow(t *testing.T) {
	const folder, model = "contrast ../../stats/nonparam/testdata/", " --reference rx=Obs --preset mixture --on cure=rx,node4 --on scale=rx --of rx --level Lev+5FU "
	const study = folder + "colon_late_entry.csv --time years --event recurred" + model
	for flags, upper := range map[string]float64{"--entry entry": 0.7644014, "--entry entry --sampling-weight weight": 0.7427868, "--weight count": 0.7193395} {
		agrees(t, flags, printedJSON[printedContrasts](t, study+flags).Cox[0].Ratios[0].Upper, upper, 1e-6)
	}
	printsText(t, folder+"colon_visits.csv --time last_clear --time-upper found"+model, "in 100 are cured", "cannot allow for interval censoring")
	printsText(t, "contrast ../../assets/examples/colon_deaths.csv --time years --event died --life-table us --age age --sex sex --year 1986"+model,
		"Fitted relative survival at 5 years", "deaths from all causes, not of excess deaths")
}
