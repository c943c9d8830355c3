// Package locale makes Fyne's own words English, like the rest of the program.
// That also stops Fyne logging an error as it loads in the C.UTF-8 locale.
//
// Go initialises packages in the order of their paths once their imports are
// ready. This one needs only os, so it runs before text/template, which Fyne's
// translations need.
package locale

import "os"

func init() {
	_ = os.Setenv("LANGUAGE", "en") // Failure costs only a line in the log.
}
