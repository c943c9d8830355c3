// Plateau is a desktop workbench for cure-rate survival models.
package main

import (
	"os"

	"plateau/app/cli"
	"plateau/views"
)

func main() {
	os.Exit(cli.Run(os.Args[1:], os.Stdout, os.Stderr, views.Show))
}
