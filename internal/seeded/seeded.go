// Package seeded runs property tests from a fixed seed, so that a failure
// follows from a change and never from chance. -rapid.seed=0 draws a fresh one.
package seeded

import (
	"flag"
	"testing"

	"pgregory.net/rapid"
)

func init() {
	if err := flag.Set("rapid.seed", "1"); err != nil {
		panic(err)
	}
}

// Check fails the test if some drawn case breaks the property.
func Check(t *testing.T, property func(*rapid.T)) {
	t.Helper()
	rapid.Check(t, property)
}
