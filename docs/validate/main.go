// Validate prints the tables of docs/validation.md by running the command line.
// Run it from the repository's root, after make build:
//
//	go run ./docs/validate [-w] [TABLE...]
package main

import (
	"encoding/json"
	"flag"
	"fmt"
	"log"
	"os"
	"os/exec"
	"regexp"
	"slices"
	"strings"
)

const page = "docs/validation.md"

var program = flag.String("plateau", "bin/plateau", "the program to run")

func main() {
	log.SetFlags(0)
	write := flag.Bool("w", false, "also put each table between its markers in "+page)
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
		text := s.table.String() + "\n" + s.commands.String()
		fmt.Printf("## %s\n\n%s\n", table.name, text)
		if *write {
			replace(table.name, text)
		}
	}
}

func replace(name, text string) {
	old, err := os.ReadFile(page)
	if err != nil {
		log.Fatal(err)
	}
	marker := "<!-- " + name + " -->\n"
	between := regexp.MustCompile("(?s)" + marker + ".*?<!-- end -->")
	if err := os.WriteFile(page, between.ReplaceAllLiteral(old, []byte(marker+text+"<!-- end -->")), 0o644); err != nil {
		log.Fatal(err)
	}
}

// sheet is a Markdown table and the commands behind it.
type sheet struct{ table, commands strings.Builder }

func (s *sheet) row(cells ...string) {
	first := s.table.Len() == 0
	fmt.Fprintf(&s.table, "| %s |\n", strings.Join(cells, " | "))
	if first {
		fmt.Fprintf(&s.table, "|%s\n", strings.Repeat("---|", len(cells)))
	}
}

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
