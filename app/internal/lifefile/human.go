package lifefile

import (
	"fmt"
	"math"
	"sync"

	"plateau/stats/lifetable"
)

// TypicalRate is a yardstick of human mortality: the yearly death rate at an age in
// the UK in 2010, averaged over the sexes. From 70 on, national tables lie
// within about a factor of 2.5 of it.
func TypicalRate(age int) float64 { return (uk().Rate(0, age, 2010) + uk().Rate(1, age, 2010)) / 2 }

var uk = sync.OnceValue(func() *lifetable.Table { t, _ := lifetable.Bundled("uk"); return t })

// profile sums some rates, and the yardstick's, by decade of age up to veryOld.
type profile [10]struct{ count, rates, typical float64 }

func (p *profile) add(age int, rate float64) {
	if age < veryOld {
		p[age/10].count++
		p[age/10].rates += rate
		p[age/10].typical += TypicalRate(age)
	}
}

// level is the ratio to the yardstick from 70 on, where populations differ least,
// or else in the oldest decade. It is NaN if nobody is 50, which is too young to tell.
func (p *profile) level() float64 {
	var rates, typical float64
	for decade := 9; decade >= 7 || decade >= 5 && typical == 0; decade-- {
		rates, typical = rates+p[decade].rates, typical+p[decade].typical
	}
	return rates / typical
}

// human reports whether some population could have these rates. In middle age, war and epidemics leave far more room.
func (p *profile) human() bool {
	const inOldAge, below, above = 4, 8, 25
	for _, decade := range p[4:] {
		if !(decade.rates >= decade.typical/below && decade.rates <= decade.typical*above) {
			return false
		}
	}
	return math.Abs(math.Log(p.level())) <= math.Log(inOldAge)
}

// distance says how far the rates are from the yardstick at the end of life, as a log ratio.
// Populations converge with age, so the trend from middle age is carried on.
func (p *profile) distance() float64 {
	level := math.Log(p.level())
	if middle := p[5].rates / p[5].typical; middle > 0 {
		level += (level - math.Log(middle)) / 2
	}
	return math.Abs(level)
}

// falls reports whether the rates halve over thirty years of adult life, as no mortality does.
func (p *profile) falls() bool {
	for young := 4; young+3 < len(p); young++ {
		if old := p[young+3]; old.rates/old.count < p[young].rates/p[young].count/2 {
			return true
		}
	}
	return false
}

// openRate estimates the death rate of all who are older than some age, given the rate just before it.
// It is one over the yardstick's life expectancy, times the square root of the ratio
// to the yardstick before that age, since populations converge in old age.
func openRate(from int, before float64) float64 {
	alive, years := 1.0, 0.0
	for age := from; age <= oldestAge; age++ {
		rate := TypicalRate(age)
		years += alive * -math.Expm1(-rate) / rate
		alive *= math.Exp(-rate)
	}
	return math.Sqrt(before/((TypicalRate(from-1)+TypicalRate(from-5))/2)) / years
}

// Doubts lists the reasons to distrust a table. They rest on its rates alone, so they
// also catch one that an earlier Plateau misread and kept in a project.
func Doubts(t *lifetable.Table) []string {
	var p profile
	for sex := range t.Strata {
		for age := t.FirstAge; age <= t.LastAge(); age++ {
			p.add(age, t.Rate(sex, age, t.LastYear()))
		}
	}
	const lowest, highest = 0.35, 4
	const advice = " If it came with a project from an earlier Plateau, choose its file again, which is now read with more care."
	last := t.LastAge()
	rate := func(age int) float64 { return t.Rate(0, age, t.LastYear()) }
	switch level := p.level(); {
	case level < lowest || level > highest || p.falls():
		return []string{fmt.Sprintf("The life table is unlike human mortality: at age %d its yearly rate is %.2g, where about %.2g is usual. "+
			"Check that its rates are by the year and for one person.%s", min(80, last), rate(min(80, last)), TypicalRate(min(80, last)), advice)}
	case last < veryOld && last%5 == 0 && rate(last) > rate(last-11) && rate(last) == rate(last-1) && (rate(last) == rate(last-5) || rate(last) != rate(last-2)):
		return []string{fmt.Sprintf("The life table gives everyone from age %d the rate of the ages before, so the old seem to live too long.%s", last, advice)}
	}
	return t.Cautions
}
