package layout

import (
	"math"
	"slices"
	"strings"
	"unicode"

	"gonum.org/v1/gonum/floats"
	"gonum.org/v1/gonum/stat"

	"plateau/app/table/internal/cell"
)

// longestSummary bounds the rows of a block of statistics.
const longestSummary = 15

var statisticWords = strings.Fields("total totals subtotal sum mean average avg median sd stdev std deviation se sem error var variance " +
	"min minimum max maximum range n count iqr q1 q3 quartile " +
	"summe gesamt mittelwert anzahl moyenne médiane écart totale totaal promedio media média mediana mínimo máximo gemiddelde")

// namesStatistic accepts "Mean", "Std. error" and "Arm A total". Some of the
// words are also names or codes, so this is never evidence enough by itself.
func namesStatistic(text string) bool {
	if len(text) > 40 {
		return false
	}
	words := strings.FieldsFunc(strings.ToLower(text), func(r rune) bool { return !unicode.IsLetter(r) && !unicode.IsDigit(r) })
	return slices.ContainsFunc(words, func(word string) bool { return slices.Contains(statisticWords, word) })
}

// skipSummaries takes out the rows whose numbers are statistics of the rows above
// them, at the foot of the table and, where they are labelled, after each group.
func (l *Layout) skipSummaries(p *profile) {
	const fewest = 3 // rows that can be summed up
	var skip []int32
	group := 0 // where the rows since the last summary start
	for i, tries := fewest, 0; i < len(l.Data) && tries < 4*longestSummary; i++ {
		row, atFoot := int(l.Data[i]), len(l.Data)-i <= longestSummary
		detached := l.Data[i-1] != l.Data[i]-1
		if !p.startsSummary(row) && (!atFoot || !detached && !p.isFinerThanAbove(row, l.Data[:i])) {
			continue
		}
		n := p.summaryRows(l.Data[i:], l.Data[group:i], detached)
		if n == 0 && group > 0 && atFoot {
			above := slices.DeleteFunc(slices.Clone(l.Data[:i]), func(row int32) bool { return slices.Contains(skip, row) })
			n = p.summaryRows(l.Data[i:], above, detached)
		}
		if n == 0 {
			tries++
			continue
		}
		skip = append(skip, l.Data[i:i+n]...)
		group, i = i+n, i+n-1
	}
	if skip != nil {
		l.Summaries = l.remove(skip)
	}
}

// startsSummary reports whether a row starts with the name of a statistic.
func (p *profile) startsSummary(row int) bool {
	for column := range p.cells.Width(row) {
		if text := p.cells.Text(row, column); text != "" {
			if text[0]-'0' < 10 || column < len(p.words) && p.words[column][text] > len(p.sample)/5 {
				return false
			}
			isID := text[len(text)-1]-'0' < 10 && len(text) > 2 // and not Q1 or Q3
			return !isID && namesStatistic(text)
		}
	}
	return false
}

// isFinerThanAbove reports whether a number has more decimals than those over it, as a mean has.
func (p *profile) isFinerThanAbove(row int, above []int32) bool {
	above = above[max(len(above)-20, 0):]
	for column, valued := range p.valued {
		own := decimals(p.cells.Text(row, column))
		if valued && own > 0 && !slices.ContainsFunc(above, func(other int32) bool { return decimals(p.cells.Text(int(other), column)) >= own }) {
			return true
		}
	}
	return false
}

func decimals(text string) int {
	if at := strings.LastIndexAny(text, ".,"); at >= 0 {
		return len(text) - at - 1
	}
	return 0
}

func numberIn(text string) (float64, bool) {
	if v, _, ok := cell.Plain(text, ','); ok {
		return v, true
	}
	return cell.Number(text, '.')
}

// summaryRows counts the first of rows that sum up data. A patient can have the
// highest time by chance, so the block must prove itself: by labels, or by a
// figure with more digits than chance would match.
func (p *profile) summaryRows(rows, data []int32, detached bool) (n int) {
	if len(data) < 2 {
		return 0
	}
	known := make([][]float64, len(p.valued))
	proof := 0
	if detached {
		proof = 2
	}
	for i, row := range rows[:min(len(rows), longestSummary)] {
		labelled := p.startsSummary(int(row))
		matched, digits := p.matchStatistics(int(row), data, known)
		// Unlabelled rows end at an empty one, after which the next group may start.
		if !labelled && (!matched || i > 0 && row != rows[i-1]+1 || digits < 3 && len(rows) > longestSummary || digits < 3 && i == 0 && !detached) {
			break
		}
		if n = i + 1; labelled && matched {
			proof += 3
		}
		if labelled || digits >= 3 {
			proof += digits
		}
	}
	if proof < 5 {
		return 0
	}
	return n
}

// matchStatistics reports whether every number in a row is a statistic of its
// column, and counts the digits of the longest that is not one of the values. Known caches
// the statistics.
func (p *profile) matchStatistics(row int, data []int32, known [][]float64) (matched bool, digits int) {
	for column, valued := range p.valued {
		text := p.cells.Text(row, column)
		v, isNumber := numberIn(text)
		if !valued || !isNumber {
			continue
		}
		if known[column] == nil {
			known[column] = p.statistics(data, column)
		}
		slack := math.Max(0.5001*math.Pow10(-decimals(text)), 1e-9*math.Abs(v))
		at := slices.IndexFunc(known[column], func(statistic float64) bool { return math.Abs(statistic-v) <= slack })
		switch {
		case at < 0:
			return false, 0
		case at >= ordinaryStatistics && v != 0:
			digits = max(digits, int(math.Log10(math.Abs(v)))+1+decimals(text))
		}
		matched = true
	}
	return matched, digits
}

// ordinaryStatistics is how many of a column's statistics a patient could well have as a value.
const ordinaryStatistics = 5

func (p *profile) statistics(data []int32, column int) []float64 {
	var x []float64
	for _, row := range data {
		if v, ok := numberIn(p.cells.Text(int(row), column)); ok {
			x = append(x, v)
		}
	}
	if len(x) < 2 {
		return []float64{}
	}
	slices.Sort(x)
	n := float64(len(x))
	mean, sd := stat.MeanStdDev(x, nil)
	quantile := func(p float64) float64 { // as a spreadsheet interpolates
		below, share := math.Modf(p * (n - 1))
		return x[int(below)] + share*(x[int(below)+1]-x[int(below)])
	}
	return []float64{x[0], x[len(x)-1], quantile(0.5), quantile(0.25), quantile(0.75),
		mean, sd, sd / math.Sqrt(n), sd * math.Sqrt((n-1)/n), sd * sd, floats.Sum(x), n, x[len(x)-1] - x[0], quantile(0.75) - quantile(0.25)}
}
