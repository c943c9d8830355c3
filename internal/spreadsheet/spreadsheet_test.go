package spreadsheet

import "testing"

func TestOnlyFormulasAreMadeInert(t *testing.T) {
	for _, formula := range []string{"=1+1", " =A1", "\t@SUM(A1)", "+A1", "-4.4 (-5.1 to -3.7)"} {
		if got := Inert(formula); got != "'"+formula {
			t.Errorf("%q became %q", formula, got)
		}
	}
	for _, harmless := range []string{"", "-", "-4.4", "+1e-3", "-12%", "a=b"} {
		if got := Inert(harmless); got != harmless {
			t.Errorf("%q became %q", harmless, got)
		}
	}
}

func TestALabelKeepsItsSign(t *testing.T) {
	for label, want := range map[string]string{"+1": "'+1", "-": "'-", "=A1": "'=A1", "1+": "1+", "": ""} {
		if got := Label(label); got != want {
			t.Errorf("%q became %q, want %q", label, got, want)
		}
	}
}
