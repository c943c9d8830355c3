package lifefile

import (
	"errors"
	"regexp"
	"strings"
)

// A title, a blank line, and names aligned with spaces.
var hmdStart = regexp.MustCompile(`^.*\n\s*\n +Year +Age +\w`)

func isHMD(data []byte) bool { return hmdStart.Match(data[:min(len(data), 1024)]) }

func (c *collection) readHMD(data []byte, like entry) error {
	lines := strings.Split(string(data), "\n")
	title := strings.ToLower(lines[0])
	if strings.Contains(title, "cohort") || !strings.Contains(title, "death rates") && !strings.Contains(title, "life table") {
		return errors.New("it does not hold death rates by calendar year; download the period death rates (Mx_1x1.txt) or a period life table")
	}
	rows, numbers := [][]string{{lines[0]}}, []int{1}
	for i, line := range lines[1:] {
		if cells := strings.Fields(line); len(cells) > 0 {
			rows, numbers = append(rows, cells), append(numbers, i+2)
		}
	}
	country, _, _ := strings.Cut(lines[0], ",")
	c.title = "Death rates of " + strings.Replace(strings.TrimSpace(strings.ToValidUTF8(country, "")), "The ", "the ", 1)
	c.credit = "Human Mortality Database (CC BY 4.0)"
	cell := func(row, column int) string {
		if cells := rows[row]; column < len(cells) && cells[column] != "." {
			return cells[column]
		}
		return ""
	}
	return c.readSheet(sheet{rows: len(rows), columns: len(rows[1]), cell: cell, code: cell, number: func(row int) int { return numbers[row] }}, like)
}
