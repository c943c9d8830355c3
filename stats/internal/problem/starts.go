package problem

import (
	"math"
	"math/rand/v2"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/dist"
	"plateau/stats/internal/design"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
	"plateau/stats/internal/likelihood"
	"plateau/stats/internal/search"
)

// guess is one way to explain the Kaplan-Meier curve.
type guess struct {
	baseline kernel.Vector
	cure     float64 // the cure fraction
	delay    float64 // how much later than the events the baseline lies, in spreads
	inflated float64 // the part of the cure fraction that pi explains
	p, phi   float64
}

// guesser derives starts from the data alone.
type guesser struct {
	problem   *Problem
	form      *likelihood.Form
	design    *design.Design
	baselines []kernel.Vector
	plain     guess
	random    *rand.Rand
}

// Starts implements search.Problem.
func (p *Problem) Starts() search.Starts { return p.newGuesser() }

func (p *Problem) newGuesser() *guesser {
	d, s := p.Design, p.Design.Sample
	g := &guesser{problem: p, form: p.Form, design: d, baselines: d.Kernel.Starts(d.Spread), random: rand.New(rand.NewPCG(2, 3))} //nolint:gosec // repeatable on purpose
	g.plain = guess{baseline: g.baselines[0], cure: 0.5, inflated: 0.5, p: 0.5, phi: 1}
	if p.Form.Incidence != absent {
		g.plain.cure = min(max(0.95*p.plateau(), 0.02), 0.98)
	} else {
		// Without a cured share, censoring means that the bulk of events lies later.
		events := s.SizeOf(design.LaterEvents...)
		g.plain.delay = 0.8 * math.Log((events+s.SizeOf(design.Censored))/events)
	}
	return g
}

// Unremarkable returns a point within the model at which no coefficient has a special value.
func (p *Problem) Unremarkable() []float64 {
	g := p.newGuesser()
	g.plain.cure, g.plain.delay = 0.4, 0.3
	x := g.at(g.plain)
	for i := range x {
		if !g.walled(p.Design.Terms[i].Block) {
			x[i] += 0.25 + 0.2*g.random.Float64()
		}
	}
	return x
}

// walled reports a parameter that a start may shrink but not move freely: a spline's after its first.
func (g *guesser) walled(block int) bool {
	return g.design.Kernel.Wall != nil && block > 0 && block < g.design.BaselineSize()
}

// Plateau is the height at which the observed curve ends, kept away from 0 and 1.
func (p *Problem) Plateau() float64 { return min(max(p.plateau(), 0.02), 0.98) }

// Curing returns a plain start that has about this share cured.
func (p *Problem) Curing(share float64) []float64 {
	g := p.newGuesser()
	g.plain.cure = share
	x := g.at(g.plain)
	if b := &p.Design.Blocks[0]; p.Design.Family.Defective && b.Intercept {
		x[b.From] = min(x[b.From], -0.5) // Only below 0 does it cure anybody.
	}
	return x
}

// at turns a guess into working coordinates, with every slope at 0.
func (g *guesser) at(r guess) []float64 {
	x := make([]float64, len(g.design.Terms))
	set := func(i int, eta float64) float64 {
		if b := &g.design.Blocks[i]; !b.Intercept {
			return b.Fixed
		}
		x[g.design.Blocks[i].From] = eta
		return eta
	}
	zeros := (g.design.Sample.SizeOf(design.EventAtZero) + 0.5) / (g.design.Sample.Size() + 1)
	w := likelihood.Logistic(math.Inf(-1))
	if g.form.Incidence == absent && g.form.Zero != absent {
		set(g.form.Zero, dist.Logit.Apply(zeros))
	} else if g.form.Zero != absent {
		w = likelihood.Logistic(set(g.form.Zero, dist.Logit.Apply(min(zeros/(1-r.cure), 0.9))))
	}
	if g.form.Incidence != absent {
		r.delay += g.setCure(r, w, set)
	}
	for i := range g.design.BaselineSize() {
		set(i, r.baseline[i])
	}
	g.design.SetBaseline(x, g.design.Baseline(x, r.delay*g.design.Spread))
	return x
}

// setCure sets the cure part. It returns the further delay of the baseline,
// since the first of many causes comes early.
func (g *guesser) setCure(r guess, w likelihood.Share, set func(block int, eta float64) float64) (delay float64) {
	phi, left := g.form.KnownPhi, r.cure
	if g.form.Phi != absent {
		phi = math.Exp(set(g.form.Phi, math.Log(r.phi)))
	}
	if g.form.Pi != absent {
		pi := likelihood.Logistic(set(g.form.Pi, dist.Logit.Apply(r.inflated*r.cure)))
		left = max((r.cure-pi.Yes)/pi.No, 0.01)
	}
	logU := likelihood.LogCausesFor(-math.Log(left), phi)
	delay = 0.35 * (1 + min(phi, 2)) / (1 + max(phi, 0)) * jet.Softplus(logU).V
	if g.form.CureForm {
		set(g.form.Incidence, dist.Logit.Apply(r.cure)-w.LogNo)
		return delay
	}
	if g.form.Bounded {
		logU += math.Log(-phi)
		r.p = math.Exp(logU * (1 - r.p))
	}
	if g.form.P != absent {
		if !g.design.Blocks[g.form.Incidence].Intercept && !g.form.Bounded {
			r.p = min(math.Exp(logU-g.design.Blocks[g.form.Incidence].Fixed), 0.7)
		}
		logU -= likelihood.Logistic(set(g.form.P, dist.Logit.Apply(r.p))).LogYes
	}
	if g.form.Bounded {
		logU = dist.Logit.Apply(min(math.Exp(logU), 0.99))
	}
	set(g.form.Incidence, logU)
	return delay
}

// Opening lists the starts that every fit tries: the plain guess, then one
// for each way in which the model could read the curve otherwise.
func (g *guesser) Opening() []search.Start {
	starts := []search.Start{{X: g.at(g.plain)}}
	vary := func(applies bool, change func(r *guess)) {
		if r := g.plain; applies {
			change(&r)
			starts = append(starts, search.Start{X: g.at(r)})
		}
	}
	vary(g.form.Incidence != absent, func(r *guess) { r.cure, r.delay, r.p = r.cure*0.2, 0.3+1.5*r.cure, 0.2 })
	vary(g.form.Pi != absent, func(r *guess) { r.inflated, r.p = 0.9, 0.25 })
	vary(g.form.P != absent, func(r *guess) { r.inflated, r.p = 0.15, 0.8 })
	vary(g.form.Phi != absent, func(r *guess) { r.phi = 0.1 })
	vary(g.form.Phi != absent, func(r *guess) { r.phi = 5 })
	for _, baseline := range g.baselines[1:] {
		vary(true, func(r *guess) { r.baseline = baseline })
	}
	return starts
}

// farOut is a working value at which a parameter is at its limit to within
// what the data can see, yet from which a climb can still return.
const farOut = 14

// nested lists starts that fit a simpler model first, so that the fit is never below it.
func (g *guesser) nested() (starts []search.Start) {
	hold := func(block int, eta float64, r guess, alsoHeld ...int) {
		if block == absent || !g.design.Blocks[block].Intercept {
			return
		}
		s := search.Start{X: g.at(r)}
		s.X[g.design.Blocks[block].From] = eta
		s.Held = g.problem.termsOf(append(alsoHeld, block)...)
		starts = append(starts, s)
	}
	r := g.plain
	r.inflated, r.p, r.phi = 1e-6, 0.999, 1e-3
	hold(g.form.Pi, -farOut, r)
	hold(g.form.P, farOut, r)
	hold(g.form.Phi, -farOut, r)
	hold(g.form.Phi, 0, g.plain)
	if g.form.KnownPhi == -1 && g.form.Incidence != absent {
		r.delay, r.cure = 2*r.cure, 1e-6
		hold(g.form.Incidence, g.at(r)[min(g.design.Blocks[g.form.Incidence].From, len(g.design.Terms)-1)], r)
	}
	for _, reduction := range g.design.Kernel.Reductions {
		switch block := g.design.Find(reduction.Parameter); {
		case block == absent:
		case reduction.AtLimit:
			hold(block, -farOut, g.plain, g.design.Find(reduction.Vanishes))
		default:
			hold(block, g.design.Blocks[block].Link.Apply(reduction.Value), g.plain)
		}
	}
	return starts
}

// stepped lists starts in which a share steps from 0 to 1 along a covariate,
// sparing the rows beyond the outermost event. With few events that limit can
// be the maximum, and no gentle start leads to it.
func (g *guesser) stepped() (starts []search.Start) {
	const steepness = 12
	r := g.plain
	r.p, r.inflated = 0.999, 1e-3
	x := make([]float64, g.design.Sample.Rows())
	for _, share := range []struct {
		block int
		cures float64 // the sign of its effect on cure
	}{{g.form.P, -1}, {g.form.Pi, 1}, {g.form.Incidence, 1}} {
		if share.block == absent || !g.design.Blocks[share.block].Intercept || share.block == g.form.Incidence && !g.form.CureForm && !g.form.Bounded {
			continue
		}
		b := &g.design.Blocks[share.block]
		if share.block == g.form.Incidence && !g.form.CureForm {
			share.cures = -1
		}
		for t := b.Slopes(); t < b.To; t++ {
			if g.design.Terms[t].IsIndicator() {
				continue
			}
			g.design.Fill(x, t, 0)
			for _, side := range []float64{-1, 1} {
				floats.Scale(-1, x) // now side times the covariate
				if outermost := g.largestAtEvents(x); outermost < floats.Max(x) {
					s := search.Start{X: g.at(r)}
					s.X[t], s.X[b.From] = share.cures*side*steepness, -share.cures*(steepness*outermost+2)
					starts = append(starts, s)
				}
			}
		}
	}
	return starts
}

// largestAtEvents is the largest of the rows' values among those with an event after time 0.
func (g *guesser) largestAtEvents(values []float64) float64 {
	largest := math.Inf(-1)
	for _, kind := range design.LaterEvents {
		if from, to := g.design.Sample.Span(kind); to > from {
			largest = max(largest, floats.Max(values[from:to]))
		}
	}
	return largest
}

// Further implements search.Starts.
func (g *guesser) Further() []search.Start { return append(g.nested(), g.stepped()...) }

// Random draws a guess at random, with slopes.
func (g *guesser) Random() search.Start {
	uniform, normal := g.random.Float64, g.random.NormFloat64
	r := g.plain
	r.baseline = g.baselines[g.random.IntN(len(g.baselines))]
	for i := range g.design.BaselineSize() {
		if g.walled(i) {
			r.baseline[i] *= 1 - uniform()/2
		} else {
			r.baseline[i] += 0.6 * normal()
		}
	}
	if g.form.Incidence != absent && uniform() < 0.5 {
		kept := uniform()
		r.cure, r.delay = r.cure*max(kept*kept, 1e-3), (1-kept)*(0.3+1.5*r.cure)
	}
	r.inflated, r.p, r.phi = likelihood.Logistic(2*normal()).Yes, likelihood.Logistic(2*normal()).Yes, math.Exp(1.5*normal())
	x := g.at(r)
	size := math.Exp(1.2 * normal())
	for i := range g.design.Blocks {
		for t := g.design.Blocks[i].Slopes(); t < g.design.Blocks[i].To; t++ {
			x[t] = normal() * g.slopeSize(i, size)
		}
	}
	return search.Start{X: x}
}

// slopeSize lets slopes on shares be steep, since a share that steps from 0 to 1 is often a maximum.
func (g *guesser) slopeSize(block int, size float64) float64 {
	if block < g.design.BaselineSize() {
		return min(0.4*size, 1)
	}
	return 1.5 * size
}

// softened shrinks each extreme parameter as a whole, so that a step in a
// covariate stays about where it was but can move again.
func (g *guesser) softened(x []float64) []float64 {
	x = slices.Clone(x)
	for _, b := range g.design.Blocks {
		own, limit := x[b.From:b.To], 2*math.Pow(10, g.random.Float64())
		if size := floats.Norm(own, 2); size > 8 {
			floats.Scale(min(1, limit/size), own)
			own[0] += g.random.NormFloat64()
		}
	}
	return x
}

// Mutated keeps x but for some parameters, which are drawn afresh.
func (g *guesser) Mutated(x []float64) search.Start {
	s, keep := g.Random(), g.softened(x)
	if !slices.Equal(keep, x) && g.random.IntN(3) == 0 {
		return search.Start{X: keep}
	}
	chosen := g.design.Terms[g.random.IntN(len(g.design.Terms))].Block
	for i := range g.design.Blocks {
		if b := &g.design.Blocks[i]; i != chosen && g.random.Float64() < 0.7 {
			copy(s.X[b.From:b.To], keep[b.From:b.To])
		}
	}
	return s
}
