package app

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"plateau/app/cohort"
	"plateau/plotting"
	"plateau/stats/cure"
)

func TestTheStyleReachesExportsAndTheReportAndOutlastsANewName(t *testing.T) {
	example := exampleIn("melanoma.csv")
	example.models = nil
	w := openedWith(t, example)
	setRoles := func(p cohort.Preparation) {
		w.SetRoles(cohort.Roles{Time: "years", Event: "died", Covariates: []string{"sex"}, Reference: map[string]string{"sex": "male"},
			Prepared: map[string]cohort.Preparation{"sex": p}})
		w.Wait()
	}
	setRoles(cohort.Preparation{Name: "Sex", LevelNames: map[string]string{"male": "M"}})
	w.Settings.ReportSections = []string{"observed"}
	report := func() string {
		path := filepath.Join(t.TempDir(), "report.html")
		r, _ := w.Report()
		if err := r.Save(t.Context(), path, func(float64) {}); err != nil {
			t.Fatal(err)
		}
		contents, _ := os.ReadFile(path)
		return string(contents)
	}
	plain := report()
	if !w.SetFigureStyle(plotting.Style{Test: true, Ratios: true, Groups: map[string]plotting.GroupStyle{w.Cohort().GroupName("sex", "male"): {Label: "Men"}}}) || w.SetFigureStyle(w.FigureStyle()) {
		t.Error("only a change is a change")
	}
	if report() == plain {
		t.Error("the report's figures have not changed")
	}

	setRoles(cohort.Preparation{Name: "Gender"})
	w.Fit(plainMixture.On(cure.Cure, "sex"))
	w.Wait()
	w.Settings.ReportSections = nil
	gather, _ := w.AllFigures(nil)
	figures, err := gather(t.Context())
	if err != nil {
		t.Fatal(err)
	}
	folder, _, err := FigureSet{Figures: figures, Formats: []plotting.Format{plotting.SVG}, Style: w.FigureStyle()}.Save(t.Context(), t.TempDir(), func(float64) {})
	files, _ := filepath.Glob(filepath.Join(folder, "*kaplan-meier.svg"))
	if err != nil || len(files) != 1 {
		t.Fatal(files, err)
	}
	contrasts, _ := filepath.Glob(filepath.Join(folder, "*survival-difference.svg"))
	if svg, _ := os.ReadFile(append(contrasts, "")[0]); !strings.Contains(string(svg), "female against Men") {
		t.Errorf("the contrast in %q does not follow the legend text", contrasts)
	}
	svg, _ := os.ReadFile(files[0])
	// R's coxph gives men 1.939 (1.153 to 3.260) times the hazard of women, and survdiff p = 0.01098.
	for _, want := range []string{"0.52 (0.31 to 0.87) for female vs Men", "Log-rank p = 0.011"} {
		if !strings.Contains(string(svg), want) {
			t.Errorf("the figure lacks %q", want)
		}
	}
}
