package project

import (
	"bytes"
	"strings"
	"testing"
)

func writtenVersion(t *testing.T, work string) int {
	t.Helper()
	var out bytes.Buffer
	if err := (File{Work: []byte(work)}).Write(&out); err != nil {
		t.Fatal(err)
	}
	file, _, _ := Read[map[string]any]("study.plateau", out.Bytes()) // It may refuse a model, but gives the header.
	return file.Version
}

func TestAProjectHasTheLowestVersionThatHoldsIt(t *testing.T) {
	const first = `{"roles": {"time": "t", "reference": {"unit": "A"}, "filters": [{"op": "<"}]},
		"models": [{"spec": {"baseline": "weibull", "settings": [{"fixed": 1}]}, "result": {"edge": true}}],
		"settings": {"group_by": "", "figures": {"hazard": {"x": {"min": 0}}}, "prediction": {"patients": [[{"value": "1"}]]}}}`
	for _, c := range []struct {
		old, replacement string
		want             int
	}{
		{`"t"`, `"anything"`, 1}, {`"hazard"`, `"anything"`, 1},
		{`"time"`, `"entry"`, 2}, {`"weibull"`, `"cox"`, 2}, {`"group_by": ""`, `"report_sections": ["data"]`, 2},
		{`"time": "t"`, `"prepared": {"age": {"cuts": [50]}}`, 2},
		{`"time": "t"`, `"prepared": {"age": {"novel": 1}}`, 3}, {`"group_by": ""`, `"report_sections": ["data", "novel"]`, 3},
		{`"roles"`, `"novel"`, 3}, {`"time"`, `"novel"`, 3}, {`"fixed"`, `"novel"`, 3}, {`"edge"`, `"novel"`, 3}, {`"x"`, `"novel"`, 3},
		{`"min"`, `"novel"`, 3}, {`"value"`, `"novel"`, 3}, {`"weibull"`, `"novel"`, 3}, {`"<"`, `"novel"`, 3},
		// These are old keys in new places.
		{`"group_by"`, `"covariates"`, 3}, {`"edge"`, `"design"`, 3},
	} {
		if got := writtenVersion(t, strings.Replace(first, c.old, c.replacement, 1)); got != c.want {
			t.Errorf("with %s for %s the version is %d, want %d", c.replacement, c.old, got, c.want)
		}
	}
}
