package dist

import (
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

var burrParameters = [2]Parameter{
	shapeParameter("c", 1.5, "Above 1 the Burr risk rises to a peak near time 1; below 1 it only falls."),
	rateParameter("k", 1.8, "The size of the Burr risk: larger means earlier events."),
}

// S(t) = (1 + tᶜ)⁻ᵏ.
var burr = Family{
	Name: "burr", Title: "Burr", UnitDependent: true,
	Help:       "A risk that peaks near time 1, or falls from the start, with a long tail. The fit depends on the time unit.",
	Parameters: burrParameters[:],
	baseline: kernel.Baseline{
		Evaluate: func(p *kernel.Point, out *kernel.Terms) {
			r := burrRisk(p, 0)
			r.set(p, out)
		},
		Anchors: []kernel.Anchor{anchor(1, likeBurr(0))},
		Starts: func(spread float64) []kernel.Vector {
			c := weibullLogShape(spread)
			return []kernel.Vector{{c, -0.5}, {c + 1.5, -0.5}}
		},
	},
	tail: func(v kernel.Vector) tail { return powerTail(v[0] * v[1]) },
}

// burrRisk has cumulative hazard k·log(1 + tᶜ), where k is the parameter after c.
func burrRisk(p *kernel.Point, c int) (r risk) {
	w := p.Value[c] * p.LogT
	log, s := jet.LogSoftplus(w)
	timesK := func(f jet.Smooth) jet.Jet {
		x := p.Pad.Var(c+1, f.V+p.Eta[c+1])
		x.G[c], x.H[jet.Index(c, c)] = f.D1*w, (f.D2*w+f.D1)*w
		return x
	}
	r.logCumHazard = timesK(log)
	if p.Density {
		logShare := w - s.V
		if w > 36 {
			logShare = 0
		}
		r.logHazard = timesK(jet.Smooth{V: logShare + p.Eta[c] - p.LogT, D1: 1 - s.D1, D2: -s.D2})
		r.logHazard.G[c]++
	}
	return r
}
