package cure

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/dist"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// start is where a climb begins. With held coordinates it first fits the
// nested model that they define, and then lets them go.
type start struct {
	x    []float64
	held []int
}

// reading is one way to explain the Kaplan-Meier curve.
type reading struct {
	baseline kernel.Vector
	cure     float64 // the cure fraction
	delay    float64 // how much later than the events the baseline lies, in spreads
	absent   float64 // the part of the cure fraction that pi explains
	p, phi   float64
}

// guesser derives starts from the data alone.
type guesser struct {
	*design
	baselines []kernel.Vector
	plain     reading
	random    *rand.Rand
}

func newGuesser(d *design) *guesser {
	g := &guesser{design: d, baselines: d.base.Starts(d.spread), random: rand.New(rand.NewPCG(2, 3))} //nolint:gosec // repeatable on purpose
	g.plain = reading{baseline: g.baselines[0], cure: 0.5, absent: 0.5, p: 0.5, phi: 1}
	if d.level != absent {
		g.plain.cure = min(max(0.95*d.plateau(), 0.02), 0.98)
	} else {
		// Without a cured share, censoring means that the bulk of events lies later.
		g.plain.delay = 0.8 * math.Log(float64(d.ends[censoredLater])/float64(d.count(eventLater)))
	}
	return g
}

// at turns a reading into working coordinates, with every slope at 0.
func (g *guesser) at(r reading) []float64 {
	x := make([]float64, len(g.terms))
	set := func(i int, eta float64) float64 {
		if b := &g.blocks[i]; !b.intercept {
			return b.offset
		}
		x[g.blocks[i].from] = eta
		return eta
	}
	zeros := (float64(g.count(eventAtZero)) + 0.5) / float64(g.rows()+1)
	w := nobody
	if g.level == absent && g.zero != absent {
		set(g.zero, dist.Logit.Apply(zeros))
	} else if g.zero != absent {
		w = logistic(set(g.zero, dist.Logit.Apply(min(zeros/(1-r.cure), 0.9))))
	}
	if g.level != absent {
		r.delay += g.setCure(r, w, set)
	}
	for i := range g.baselineSize() {
		set(i, r.baseline[i])
	}
	var a anchored
	g.anchor(&a, x, g.logTypical+r.delay*g.spread)
	g.unanchor(x, &a)
	return x
}

// setCure sets the cure part. It returns the further delay of the baseline,
// since the first of many causes comes early.
func (g *guesser) setCure(r reading, w share, set func(block int, eta float64) float64) (delay float64) {
	phi, left := g.knownPhi, r.cure
	if g.phi != absent {
		phi = math.Exp(set(g.phi, math.Log(r.phi)))
	}
	if g.pi != absent {
		pi := logistic(set(g.pi, dist.Logit.Apply(r.absent*r.cure)))
		left = max((r.cure-pi.yes)/pi.no, 0.01)
	}
	logU := logCausesFor(-math.Log(left), phi)
	delay = 0.35 * (1 + min(phi, 2)) / (1 + max(phi, 0)) * jet.Softplus(logU).V
	if g.cureForm {
		set(g.level, dist.Logit.Apply(r.cure)-w.logNo)
		return delay
	}
	if g.bounded {
		logU += math.Log(-phi)
		r.p = math.Exp(logU * (1 - r.p))
	}
	if g.p != absent {
		if !g.blocks[g.level].intercept && !g.bounded {
			r.p = min(math.Exp(logU-g.blocks[g.level].offset), 0.7)
		}
		logU -= logistic(set(g.p, dist.Logit.Apply(r.p))).logYes
	}
	if g.bounded {
		logU = dist.Logit.Apply(min(math.Exp(logU), 0.99))
	}
	set(g.level, logU)
	return delay
}

// opening lists the starts that every fit tries: the plain reading, then one
// for each way in which the model could read the curve otherwise.
func (g *guesser) opening() []start {
	starts := []start{{x: g.at(g.plain)}}
	vary := func(applies bool, change func(r *reading)) {
		if r := g.plain; applies {
			change(&r)
			starts = append(starts, start{x: g.at(r)})
		}
	}
	vary(g.level != absent, func(r *reading) { r.cure, r.delay, r.p = r.cure*0.2, 0.3+1.5*r.cure, 0.2 })
	vary(g.pi != absent, func(r *reading) { r.absent, r.p = 0.9, 0.25 })
	vary(g.p != absent, func(r *reading) { r.absent, r.p = 0.15, 0.8 })
	vary(g.phi != absent, func(r *reading) { r.phi = 0.1 })
	vary(g.phi != absent, func(r *reading) { r.phi = 5 })
	for _, baseline := range g.baselines[1:] {
		vary(true, func(r *reading) { r.baseline = baseline })
	}
	return starts
}

// farOut is a working value at which a parameter is at its limit to within
// what the data can see, yet from which a climb can still return.
const farOut = 14

// nested lists starts that fit a simpler model first, so that the fit is never below it.
func (g *guesser) nested() (starts []start) {
	hold := func(block int, eta float64, r reading, alsoHeld ...int) {
		if block == absent || !g.blocks[block].intercept {
			return
		}
		s := start{x: g.at(r)}
		s.x[g.blocks[block].from] = eta
		for t, term := range g.terms {
			if term.block == block || slices.Contains(alsoHeld, term.block) {
				s.held = append(s.held, t)
			}
		}
		starts = append(starts, s)
	}
	r := g.plain
	r.absent, r.p, r.phi = 1e-6, 0.999, 1e-3
	hold(g.pi, -farOut, r)
	hold(g.p, farOut, r)
	hold(g.phi, -farOut, r)
	hold(g.phi, 0, g.plain)
	if g.knownPhi == -1 && g.level != absent {
		r.delay, r.cure = 2*r.cure, 1e-6
		hold(g.level, g.at(r)[min(g.blocks[g.level].from, len(g.terms)-1)], r)
	}
	for _, reduction := range g.base.Reductions {
		switch block := g.find(reduction.Parameter); {
		case block == absent:
		case reduction.AtLimit:
			hold(block, -farOut, g.plain, g.find(reduction.Vanishes))
		default:
			hold(block, g.blocks[block].Link.Apply(reduction.Value), g.plain)
		}
	}
	return starts
}

// stepped lists starts in which a share steps from 0 to 1 along a covariate,
// sparing the rows beyond the outermost event. With few events that limit can
// be the maximum, and no gentle start leads to it.
func (g *guesser) stepped() (starts []start) {
	const steepness = 12
	r := g.plain
	r.p, r.absent = 0.999, 1e-3
	x := make([]float64, g.rows())
	for _, share := range []struct {
		block int
		cures float64 // the sign of its effect on cure
	}{{g.p, -1}, {g.pi, 1}, {g.level, 1}} {
		if share.block == absent || !g.blocks[share.block].intercept || share.block == g.level && !g.cureForm && !g.bounded {
			continue
		}
		b := &g.blocks[share.block]
		if b.Name == Theta {
			share.cures = -1
		}
		for t := b.slopes(); t < b.to; t++ {
			if g.terms[t].level != absent {
				continue
			}
			g.fill(x, t, 0)
			for _, side := range []float64{-1, 1} {
				floats.Scale(-1, x) // now side times the covariate
				if outermost := floats.Max(x[:g.ends[eventLater]]); outermost < floats.Max(x) {
					s := start{x: g.at(r)}
					s.x[t], s.x[b.from] = share.cures*side*steepness, -share.cures*(steepness*outermost+2)
					starts = append(starts, s)
				}
			}
		}
	}
	return starts
}

// scattered draws a reading at random, with slopes.
func (g *guesser) scattered() start {
	uniform, normal := g.random.Float64, g.random.NormFloat64
	r := g.plain
	r.baseline = g.baselines[g.random.IntN(len(g.baselines))]
	for i := range g.baselineSize() {
		r.baseline[i] += 0.6 * normal()
	}
	if g.level != absent && uniform() < 0.5 {
		kept := uniform()
		r.cure, r.delay = r.cure*max(kept*kept, 1e-3), (1-kept)*(0.3+1.5*r.cure)
	}
	r.absent, r.p, r.phi = logistic(2*normal()).yes, logistic(2*normal()).yes, math.Exp(1.5*normal())
	x := g.at(r)
	size := math.Exp(1.2 * normal())
	for i := range g.blocks {
		for t := g.blocks[i].slopes(); t < g.blocks[i].to; t++ {
			x[t] = normal() * g.slopeSize(i, size)
		}
	}
	return start{x: x}
}

// slopeSize lets slopes on shares be steep, since a share that steps from 0 to 1 is often a maximum.
func (g *guesser) slopeSize(block int, size float64) float64 {
	if block < g.baselineSize() {
		return min(0.4*size, 1)
	}
	return 1.5 * size
}

// recalled brings the extreme coordinates of x back to where the likelihood
// still feels them, in case a climb overshot onto a plateau.
func recalled(x []float64, limit float64) start {
	x = slices.Clone(x)
	for i := range x {
		x[i] = min(max(x[i], -limit), limit)
	}
	return start{x: x}
}

// released brings what a nested fit holds at a limit back to where the likelihood feels it.
func released(nested *summit) start {
	x, near := slices.Clone(nested.X), recalled(nested.X, farOut/2).x
	for _, t := range nested.held {
		x[t] = near[t]
	}
	return start{x: x}
}

// softened shrinks each extreme parameter as a whole, so that a step in a
// covariate stays about where it was but can move again.
func (g *guesser) softened(x []float64) []float64 {
	x = slices.Clone(x)
	for _, b := range g.blocks {
		own, limit := x[b.from:b.to], 2*math.Pow(10, g.random.Float64())
		if size := floats.Norm(own, 2); size > 8 {
			floats.Scale(min(1, limit/size), own)
			own[0] += g.random.NormFloat64()
		}
	}
	return x
}

// mutated keeps x but for some parameters, which are drawn afresh.
func (g *guesser) mutated(x []float64) start {
	s, keep := g.scattered(), g.softened(x)
	if !slices.Equal(keep, x) && g.random.IntN(3) == 0 {
		return start{x: keep}
	}
	chosen := g.terms[g.random.IntN(len(g.terms))].block
	for i := range g.blocks {
		if b := &g.blocks[i]; i != chosen && g.random.Float64() < 0.7 {
			copy(s.x[b.from:b.to], keep[b.from:b.to])
		}
	}
	return s
}
