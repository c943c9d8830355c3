package typeset

import (
	"regexp"
	"slices"

	"github.com/go-text/typesetting/di"
	"github.com/go-text/typesetting/shaping"
	"golang.org/x/image/math/fixed"
)

const rightToLeftLetter = `[\p{Arabic}\p{Hebrew}\p{Syriac}\p{Thaana}\p{Nko}]`

// rightToLeft finds what was typed from right to left. That is a whole label if its first
// letter is such, also after "arm = " or "Arm: ", and else the words among the other text.
var rightToLeft = regexp.MustCompile(`(?:^|[=:] )(\PL*` + rightToLeftLetter + `.*)|(` + rightToLeftLetter + `(?:.*` + rightToLeftLetter + `)?\pM*(?: ?\d+(?:[.,]\d+)?)?)`)

// visualRuns splits text by direction, script and font, and puts the runs in the order in which they are seen.
func visualRuns(text []rune) []shaping.Input {
	line := string(text)
	at := rightToLeft.FindStringSubmatchIndex(line)
	if at == nil {
		return runsOf(line, di.DirectionLTR)
	}
	from, to := max(at[2], at[4]), at[1]
	turned := runsOf(line[from:to], di.DirectionRTL)
	slices.Reverse(turned)
	// Numbers and Latin words within it still run from left to right.
	for start, i := 0, 0; i <= len(turned); i++ {
		if i == len(turned) || turned[i].Direction == di.DirectionRTL {
			slices.Reverse(turned[start:i])
			start = i + 1
		}
	}
	return slices.Concat(runsOf(line[:from], di.DirectionLTR), turned, runsOf(line[to:], di.DirectionLTR))
}

func runsOf(text string, direction di.Direction) []shaping.Input {
	runes := []rune(text)
	if len(runes) == 0 {
		return nil
	}
	return slices.Clone(shared.segmenter.Split(shaping.Input{Text: runes, RunEnd: len(runes), Direction: direction, Size: fixed.I(shapingSize)}, fontChooser{}))
}
