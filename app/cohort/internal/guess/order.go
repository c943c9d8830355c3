package guess

import (
	"cmp"
	"math"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"plateau/app/cohort/internal/naming"
	"plateau/app/table"
)

const treatmentWords = "arm treatment treat treated trt trtp trta rx therapy regimen group grp allocation randomised randomized " +
	"tratamiento grupo traitement bras behandlung"

// NaturalOrder lists levels as a paper would: the control first, Low before
// High, "<20" before "20-50", labels by their codes, and the unknown last.
func NaturalOrder(levels []table.Level) []string {
	levels = slices.Clone(levels)
	known := slices.DeleteFunc(slices.Clone(levels), func(l table.Level) bool { return standing(l) != 0 })
	for _, rank := range []func(table.Level) float64{rankOnScale, rankOfRange, rankOfCode, rankOfNumeral} {
		if !slices.ContainsFunc(known, func(l table.Level) bool { return math.IsNaN(rank(l)) }) {
			slices.SortStableFunc(levels, func(a, b table.Level) int { return cmp.Compare(rank(a), rank(b)) })
			break
		}
	}
	slices.SortStableFunc(levels, func(a, b table.Level) int { return standing(a) - standing(b) })
	return (&table.Factor{Levels: levels}).Names()
}

// standing is negative for a level that others are compared with, and positive for a leftover.
func standing(l table.Level) int {
	parts := naming.Words(l.Name)
	switch whole := strings.Join(parts, " "); {
	case naming.HasWord(parts, "placebo pbo control ctrl controle kontrolle sham vehicle"):
		return -3
	case naming.HasWord(parts, "obs observation standard usual soc conventional untreated reference"):
		return -2
	case whole == "none", l.Name == "-", whole == "wild type", len(parts) > 0 && naming.HasWord(parts[:1], "no never absent negative neg wildtype wt normal"):
		return -1
	case naming.HasWord([]string{whole}, "other others"):
		return 1
	case l.Unknown(), naming.HasWord(parts, "unknown unstaged unspecified"):
		return 2
	}
	return 0
}

// scale holds words by their rank among their like, as in low, medium and high.
var scale = []string{
	"situ",
	"low lower bajo mild small well good favourable favorable former ex past localised localized local early pre premenopausal young younger first",
	"intermediate medium moderate moderately mid middle int medio fair regional locally peri perimenopausal second",
	"high higher alto severe large poorly poor adverse unfavourable unfavorable current distant late advanced post postmenopausal old older elderly third",
	"undifferentiated anaplastic metastatic fourth",
}

func rankOnScale(l table.Level) float64 {
	const middle = 2
	parts := naming.Words(l.Name)
	rank := slices.IndexFunc(scale, func(step string) bool { return naming.HasWord(parts, step) })
	switch {
	case rank < 0:
		return math.NaN()
	case naming.HasWord(parts, "very"):
		return float64(rank) + float64(rank-middle)/2
	}
	return float64(rank)
}

var firstNumber = regexp.MustCompile(`\d+(\.\d+)?`)

// rankOfRange goes by the first number, with "<20" before "20-50" before ">20".
func rankOfRange(l table.Level) float64 {
	at := firstNumber.FindStringIndex(l.Name)
	if at == nil {
		return math.NaN()
	}
	x, _ := strconv.ParseFloat(l.Name[at[0]:at[1]], 64)
	switch lead := strings.ToLower(strings.TrimSpace(l.Name[:at[0]])); lead {
	case "<", "<=", "≤", "under", "below", "less than", "up to":
		return math.Nextafter(x, math.Inf(-1))
	case ">", ">=", "≥", "over", "above", "more than":
		return math.Nextafter(x, math.Inf(1))
	case "":
		return x
	}
	return math.NaN()
}

func rankOfCode(l table.Level) float64 {
	if x, err := strconv.ParseFloat(l.Code, 64); err == nil {
		return x
	}
	return math.NaN()
}

var numeral = regexp.MustCompile(`(?:^|\s)(IX|IV|VI{0,3}|I{1,3}|X|0)[A-Ca-c]?\d?$`)

func rankOfNumeral(l table.Level) float64 {
	if match := numeral.FindStringSubmatch(l.Name); match != nil {
		return float64(slices.Index(strings.Fields("0 I II III IV V VI VII VIII IX X"), match[1]))
	}
	return math.NaN()
}

// Treatment returns the column that is plainly the treatment and has no gaps, or nil.
// Label gives what else a column is called.
func Treatment(t *table.Table, taken []string, label func(*table.Table, *table.Column) string) *table.Column {
	return best(t, func(c *table.Column) int {
		named := naming.Has(c.Name, treatmentWords) || naming.Has(label(t, c), treatmentWords)
		if !named || c.Gaps > 0 || slices.Contains(taken, c.Name) || !c.HasAtMost(4) || len(c.Factor().Levels) < 2 ||
			naming.Has(c.Name+" "+c.Label, "age risk blood ethnic stage type prior previous") {
			return 0
		}
		return 1 + points(1, naming.Has(c.Name, "arm treatment trt trtp rx"))
	})
}
