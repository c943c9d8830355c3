package cli

import (
	"strings"
	"testing"
)

func TestPlotStylesTheGroupsInOrderAndPrintsTheirComparison(t *testing.T) {
	const km = melanomaData + "--kind km --by sex "
	svg := plotted(t, "figure.svg", km+"--labels Women,Men --colours 000000,AA0011 --probabilities percent --risk-rows at-risk --p-value --hazard-ratio")
	// The ratio is that of R's coxph, and the p-value that of survdiff.
	for _, want := range []string{"1.94 (1.15 to 3.26) for Men vs Women", "Log-rank p = 0.011", "100%", "#aa0011"} {
		if !strings.Contains(strings.ToLower(svg), strings.ToLower(want)) || strings.Contains(svg, "Censored") {
			t.Errorf("the figure lacks %q, or counts the censored", want)
		}
	}
	for flags, want := range map[string]string{
		"--labels Women":         "it has 2",
		"--colours red,blue":     "six hexadecimal digits",
		"--lines solid,wavy":     "dash-dot",
		"--risk-rows deaths":     "at-risk",
		"--palette rainbow":      "nejm",
		"--kind ttt --p-value":   "no p-value",
		"--probabilities stones": "percent",
	} {
		isRefused(t, "plot "+km+flags+" -o "+t.TempDir()+"/figure.svg", want)
	}
}
