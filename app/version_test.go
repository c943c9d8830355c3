package app

import (
	"os"
	"strings"
	"testing"
)

func TestPackagesCarryTheProgramsVersion(t *testing.T) {
	manifest, err := os.ReadFile("../FyneApp.toml")
	if err != nil {
		t.Fatal(err)
	}
	if !strings.Contains(string(manifest), `Version = "`+Version+`"`) {
		t.Errorf("FyneApp.toml does not give the version %s", Version)
	}
}
