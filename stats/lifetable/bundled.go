package lifetable

import (
	_ "embed" // for the tables
	"encoding/json"
	"strings"
	"sync"
)

// Both tables stop before 2020, because the last year serves for all later ones
// and the pandemic's rates should not.
var (
	//go:embed bundled/us.json
	usJSON string
	//go:embed bundled/uk.json
	ukJSON string

	us, uk = decodeOnce(usJSON), decodeOnce(ukJSON)
)

func decodeOnce(text string) func() *Table {
	return sync.OnceValue(func() *Table {
		var t Table
		if err := json.Unmarshal([]byte(text), &t); err != nil {
			panic(err)
		}
		return &t
	})
}

// BundledNames lists the tables that are part of the program.
func BundledNames() []string { return []string{"us", "uk"} }

// Bundled returns one of the tables that are part of the program.
func Bundled(name string) (*Table, bool) {
	switch strings.ToLower(name) {
	case "us":
		return us(), true
	case "uk":
		return uk(), true
	}
	return nil, false
}
