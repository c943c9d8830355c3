package cli

import (
	"archive/zip"
	"encoding/json"
	"fmt"
	"html"
	"io/fs"
	"os"
	"os/exec"
	"path/filepath"
	"regexp"
	"strings"
	"testing"

	"plateau/app"
	"plateau/app/cohort"
	"plateau/app/table"
	"plateau/stats/cure"
)

// writtenReport runs the report command and returns the page, without its pictures.
func writtenReport(t *testing.T, args ...string) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "report.html")
	if _, stderr, status := runPlateau(append([]string{"report", "-o", path}, args...)...); status != 0 {
		t.Fatal(stderr)
	}
	content, err := os.ReadFile(path)
	if err != nil {
		t.Fatal(err)
	}
	page := regexp.MustCompile(`base64,[^"]*`).ReplaceAllString(string(content), "")
	if raw := regexp.MustCompile(`.{0,40}(NaN|\bInf\b|%!).{0,40}`).FindString(page); raw != "" {
		t.Errorf("the report shows %q", raw)
	}
	return page
}

func reportHas(t *testing.T, page string, wanted ...string) {
	t.Helper()
	for _, words := range wanted {
		if !strings.Contains(html.UnescapeString(page), words) {
			t.Errorf("the report lacks %q", words)
		}
	}
}

func savedProject(t *testing.T, w *app.Workspace) string {
	t.Helper()
	path := filepath.Join(t.TempDir(), "study.plateau")
	w.Wait()
	w.Save(path, func(err error) {
		if err != nil {
			t.Error(err)
		}
	})
	w.Wait()
	return path
}

func TestReportOnTheMelanomaProject(t *testing.T) {
	w := app.NewWorkspace(nil)
	w.OpenExample(app.Examples()[0], func(error) {})
	w.Wait()
	for _, m := range w.Models() {
		if m.Spec.Causes == cure.Geometric && m.Spec.Destructive {
			w.Select(m.ID)
		}
	}
	page := writtenReport(t, savedProject(t, w), "--sections", "all")
	reportHas(t, page, ">Data and exclusions<", ">Follow-up check<", ">Comparison of models<", ">Chosen model<", ">Diagnostics<",
		">Predictions<", ">Caveats<", ">Methods<", "Plateau "+app.Version, "Odense", "57 events, 14 competing, 134 censored", "Gray's test",
		"−199.94", "64.5%", "64.5% (55.4% to 72.2%)", "plateau fit melanoma.csv --time years --event status")
	if strings.Contains(page, "Louzada F") || strings.Contains(page, "Nasir") {
		t.Error("the report cites models that it does not use")
	}
	reportHas(t, page, "(Pescim et al., 2021)", "Pescim RR", "(Maller and Zhou, 1994;", "Maller RA")
}

func TestWordReportOnADataFile(t *testing.T) {
	path := filepath.Join(t.TempDir(), "Report.DOCX")
	if _, stderr, status := runPlateau("report", "../../assets/examples/kevlar.csv", "--sections", "all", "-o", path); status != 0 {
		t.Fatal(stderr)
	}
	archive, err := zip.OpenReader(path)
	if err != nil {
		t.Fatal(err)
	}
	defer archive.Close()
	body, _ := fs.ReadFile(archive, "word/document.xml")
	reportHas(t, string(body), "<w:tbl>", "nobody is cured", "decreasing-increasing-decreasing", "Chen G, Balakrishnan N")
}

// The file needs most of the flags, and every name in it needs quoting.
func TestCommandsInAReportRepeatItsFits(t *testing.T) {
	shell, err := exec.LookPath("bash")
	if err != nil {
		t.Skip("no shell to read the commands")
	}
	melanoma, err := os.ReadFile("../../assets/examples/melanoma.csv")
	if err != nil {
		t.Fatal(err)
	}
	const time, event, thickness, ulcer, age = "=1+1", "<b>", "50%_a, \"mm\"", "it's $(x)\x01", "-age"
	content := strings.Join([]string{time, "days", "died", event, `"50%_a, ""mm"""`, ulcer, "sex", age}, ",") +
		string(melanoma[strings.IndexByte(string(melanoma), '\n'):])
	source := app.Source{Name: "-my study.csv", Bytes: []byte(content), Options: table.Options{
		Missing: []table.MissingCode{{Column: age, Code: "52"}},
	}}
	t.Chdir(t.TempDir())
	if err := os.WriteFile(source.Name, source.Bytes, 0o600); err != nil {
		t.Fatal(err)
	}
	w := app.NewWorkspace(nil)
	w.OpenData(source, &cohort.Roles{
		Time: time, Event: event, EventValues: []string{"melanoma death"}, Covariates: []string{thickness, ulcer, age},
		Categorical: []string{ulcer}, Reference: map[string]string{ulcer: "1"},
		Filters: []cohort.Filter{{Column: "days", Op: cohort.Greater, Value: "100"}},
	}, func(error) {})
	if w.Wait(); w.Cohort() == nil || w.Cohort().Dropped == 0 || w.Cohort().Filtered == 0 {
		t.Fatalf("the rows are not as planned: %v", w.CohortError())
	}
	w.Fit(cure.Spec{Baseline: "weibull", Causes: cure.Poisson}.On(cure.Theta, thickness, ulcer),
		cure.Spec{Baseline: "lognormal", Causes: cure.NegBin}.Fix(cure.Phi, 0.5).On("meanlog", age),
		cure.Spec{Baseline: "gamma", Causes: cure.None})
	page := writtenReport(t, savedProject(t, w), "--sections", "all")
	if strings.Contains(page, "<b>") {
		t.Error("a column's name became a tag")
	}
	commands := regexp.MustCompile(`<pre>(plateau fit .*)</pre>`).FindAllStringSubmatch(page, -1)
	_, _ = w.Answer()
	w.Wait()
	ranked := w.Comparison().Rows
	if len(commands) != 4 {
		t.Fatalf("%d commands for 3 fits and the default model", len(commands))
	}
	for i, command := range commands {
		words, err := exec.CommandContext(t.Context(), shell, "-c", `plateau() { printf '%s\0' "$@"; }; `+html.UnescapeString(command[1])).Output()
		if err != nil {
			t.Fatal(err)
		}
		stdout, stderr, _ := runPlateau(strings.Split(string(words)+"--json", "\x00")...)
		var got struct {
			N      int
			LogLik float64
		}
		if want := ranked[i].Result; json.Unmarshal([]byte(stdout), &got) != nil || got.N != want.N || got.LogLik != want.LogLik {
			t.Errorf("%s\ngave %+v %s, want %d rows and %v", command[1], got, stderr, want.N, want.LogLik)
		}
	}
}

func TestReportOwnsUpToStaleModelsAndSyntheticData(t *testing.T) {
	var rows strings.Builder
	for i := range 40 {
		fmt.Fprintf(&rows, "%d,%d,%d\n", i+1, i%2, (i+1)%2)
	}
	w := app.NewWorkspace(nil)
	w.OpenData(app.Source{Name: "made.csv", Bytes: []byte("t,a,b\n" + rows.String()), Synthetic: true}, &cohort.Roles{Time: "t", Event: "a"}, func(error) {})
	w.Wait()
	w.Fit(cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli})
	w.Wait()
	w.SetRoles(cohort.Roles{Time: "t", Event: "b"})
	page := writtenReport(t, savedProject(t, w), "--sections", "all")
	reportHas(t, page, "These data are synthetic", "is not described", "no command repeats it")
	if strings.Contains(page, "Cured:") {
		t.Error("a stale estimate is reported")
	}
}

func TestReportOnASimulationAlone(t *testing.T) {
	w, design := app.NewWorkspace(nil), app.UsualDesign()
	design.Sizes, design.Replicates = []int{60}, 10
	w.SetDesign(design, 60)
	w.RunStudy(func(error) {})
	reportHas(t, writtenReport(t, savedProject(t, w)), ">Simulation study<", "10 samples of each size", "plateau simulate")
}

func TestReportMistakes(t *testing.T) {
	folder := t.TempDir()
	output, kevlar := filepath.Join(folder, "r.html"), "../../assets/examples/kevlar.csv"
	for want, args := range map[string][]string{
		"with -o":               {kevlar},
		".docx or .html":        {kevlar, "-o", filepath.Join(folder, "r.pdf")},
		"--time does not apply": {"a.plateau", "--time", "t", "-o", output},
		"nothing to report":     {savedProject(t, app.NewWorkspace(nil)), "-o", output},
		`no column "arm"`:       {kevlar, "--by", "arm", "-o", output},
	} {
		if _, stderr, status := runPlateau(append([]string{"report"}, args...)...); status == 0 || !strings.Contains(stderr, want) {
			t.Errorf("%q: status %d, %q", args, status, stderr)
		}
	}
	if left, _ := os.ReadDir(folder); len(left) > 0 {
		t.Errorf("failures left %v behind", left)
	}
}

func TestTheUsualReportIsShort(t *testing.T) {
	markup := regexp.MustCompile(`(?s)<style>.*</style>|<[^>]*>`)
	for _, flags := range []string{colonRecurrence + "--covariates rx,node4,age", melanomaData + "--covariates ulcer,thickness", melanomaData + "--preset mixture --on cure=ulcer"} {
		page := writtenReport(t, strings.Fields(flags)...)
		reportHas(t, page, ">Summary<", ">The patients<", "<figure>", ">Caveats<", ">Methods<")
		if words, tables := len(strings.Fields(markup.ReplaceAllString(page, " "))), strings.Count(page, "<table"); words > 1500 || tables > 5 {
			t.Errorf("%s gives %d words and %d tables", flags, words, tables)
		}
	}
}
