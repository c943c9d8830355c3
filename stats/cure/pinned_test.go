package cure

import (
	"bytes"
	"encoding/json"
	"flag"
	"fmt"
	"hash/crc32"
	"math"
	"os"
	"runtime"
	"testing"

	"plateau/internal/nullable"
	"plateau/internal/numeric"
	"plateau/internal/parallel"
)

var (
	pinnedAll    = flag.Bool("pinned.all", false, "have TestPinnedResults fit the slow problems too, which takes minutes")
	pinnedRecord = flag.Bool("pinned.record", false, "rewrite "+pinnedFile+" from today's results")
)

const pinnedFile = "testdata/pinned.jsonl"

// pin is what a user would see of a fit. Pins do not say that a result is right,
// only that a change which should not alter results has not.
type pin struct {
	Name   string
	Status Status
	Edge   bool `json:",omitempty"`
	// Words is a checksum of the notes and remarks.
	Words uint32
	// Numbers are the log-likelihood, the cure fraction with its limits, and the sums of the estimates and of their standard errors.
	Numbers []nullable.Float
}

func pinOf(name string, r *Result) pin {
	words, estimates, errors := fmt.Sprint(r.Notes), 0.0, 0.0
	for _, c := range r.Coefficients() {
		if words += c.Name + c.Remark; c.Remark == "" {
			estimates, errors = estimates+math.Abs(c.Estimate), errors+c.SE
		}
	}
	p := pin{Name: name, Status: r.Status, Edge: r.Edge, Words: crc32.ChecksumIEEE([]byte(words))}
	for _, x := range []float64{r.LogLik, r.CureFraction.Estimate, r.CureFraction.Lower, r.CureFraction.Upper, estimates, errors} {
		p.Numbers = append(p.Numbers, nullable.Float(x))
	}
	return p
}

// matches allows for rounding, which differs between processors and moves the point at
// which a climb stops. On the way to a limit that point is arbitrary, and so are the estimates.
// Which edge a search meets depends on rounding too.
func (p pin) matches(want pin) bool {
	if want.Edge {
		return p.Edge && p.Status == want.Status
	}
	same, tolerances := p.Status == want.Status && p.Edge == want.Edge && p.Words == want.Words, []float64{1e-6, 1e-5, 1e-5, 1e-5, 1e-5, 1e-5}
	if want.Status != Converged {
		tolerances = tolerances[:4]
	}
	for i, tolerance := range tolerances {
		got, x := float64(p.Numbers[i]), float64(want.Numbers[i])
		same = same && (math.Abs(got-x) <= tolerance*(1+math.Abs(x)) || !numeric.Finite(got) && !numeric.Finite(x))
	}
	return same
}

func TestPinnedResults(t *testing.T) {
	if runtime.GOARCH != "amd64" {
		t.Skip("other processors round differently, and a search for a limit then stops elsewhere")
	}
	problems := map[string]simulated{}
	var names []string
	for _, c := range referenceFits(t) {
		if atHand(c.Data) != "" {
			names, problems[c.Name] = append(names, c.Name), simulated{spec: c.Spec, data: load(t, c.Data, c.Time, c.Event, c.Spec.Covariates()...)}
		}
	}
	for seed := range 300 {
		name, p := fmt.Sprint("seed ", seed), drawProblem(seed)
		quick := len(p.data.Time) < 1000 && len(p.truth.Terms()) <= 7 && len(p.truth.At().Baseline().Values()) <= 2
		if quick || *pinnedAll || *pinnedRecord {
			names, problems[name] = append(names, name), p
		}
	}
	got := make([]pin, len(names))
	parallel.For(len(names), parallel.Workers(), func(_, i int) {
		if f, err := newFitting(problems[names[i]].spec, problems[names[i]].data); err == nil {
			r, _ := f.run(t.Context()) // before any profile of the cure fraction, which has tests of its own
			if r.Model != nil {
				r.addCaveats(f.data, false)
			}
			got[i] = pinOf(names[i], r)
		}
	})
	if *pinnedRecord {
		recordPins(t, got)
	}
	want := recordedPins(t)
	for i, name := range names {
		if got[i].Name == "" || !got[i].matches(want[name]) {
			t.Errorf("%s:\n got %v\nwant %v", name, got[i], want[name])
		}
	}
}

func recordedPins(t *testing.T) map[string]pin {
	t.Helper()
	text, err := os.ReadFile(pinnedFile)
	if err != nil {
		t.Fatal(err)
	}
	pins := map[string]pin{}
	for line := range bytes.Lines(text) {
		var p pin
		if err := json.Unmarshal(line, &p); err != nil {
			t.Fatal(err)
		}
		pins[p.Name] = p
	}
	return pins
}

func recordPins(t *testing.T, pins []pin) {
	t.Helper()
	var text bytes.Buffer
	for _, p := range pins {
		if err := json.NewEncoder(&text).Encode(p); err != nil {
			t.Fatal(err)
		}
	}
	if err := os.WriteFile(pinnedFile, text.Bytes(), 0o600); err != nil {
		t.Fatal(err)
	}
}
