// Validate prints the tables behind docs/validation.md, and the commands that it ran.
// Run it from the repository's root, after make build:
//
//	go run ./docs/validate [-w] [TABLE...]
package main

import (
	"bytes"
	"encoding/csv"
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"slices"
	"strings"
)

const folder = "docs/validate/tables/"

var program = flag.String("plateau", "bin/plateau", "the program to run")

func main() {
	log.SetFlags(0)
	write := flag.Bool("w", false, "also write each table to "+folder)
	flag.Parse()
	for _, table := range []struct {
		name string
		fill func(*sheet)
	}{
		{"melanoma", melanoma}, {"dzig", dzig}, {"destructive", destructiveStudies},
		{"labour", labour}, {"zero-adjusted", zeroAdjustedStudies}, {"censoring", censoringBounds}, {"misspecification", misspecification},
		{"minwb-fits", minWBFits}, {"minwb-summaries", minWBSummaries}, {"minwb-studies", minWBStudies},
	} {
		if flag.NArg() > 0 && !slices.Contains(flag.Args(), table.name) {
			continue
		}
		var s sheet
		table.fill(&s)
		var text bytes.Buffer
		err := csv.NewWriter(&text).WriteAll(s.rows)
		fmt.Printf("## %s\n\n%s\n%s\n", table.name, &text, &s.commands)
		if err == nil && *write {
			err = os.WriteFile(folder+table.name+".csv", text.Bytes(), 0o644)
		}
		if err != nil {
			log.Fatal(err)
		}
	}
}

// sheet is a table and the commands behind it.
type sheet struct {
	rows     [][]string
	commands strings.Builder
}

func (s *sheet) row(cells ...string) { s.rows = append(s.rows, cells) }

// run runs a command, whose arguments hold no spaces, and reads its JSON.
func run[T any](s *sheet, command string) (result T) {
	fmt.Fprintln(&s.commands, "    plateau", command)
	cmd := exec.Command(*program, append(strings.Fields(command), "--json")...)
	cmd.Stderr = os.Stderr
	out, err := cmd.Output()
	if err == nil {
		err = json.Unmarshal(out, &result)
	}
	if err != nil {
		log.Fatalf("plateau %s: %v", command, err)
	}
	return result
}

// fixed writes numbers to so many decimals, with commas between them.
func fixed(decimals int, numbers ...float64) string {
	var parts []string
	for _, x := range numbers {
		parts = append(parts, fmt.Sprintf("%.*f", decimals, x))
	}
	return strings.Join(parts, ", ")
}
