package dist

import (
	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// standard is a law of the standardised log time w, at one value of w.
type standard struct {
	cumHazard                float64
	logCumHazard, logDensity jet.Smooth
}

func extremeValue(w float64) standard {
	e := fast.Exp(w)
	return standard{e, jet.Smooth{V: w, D1: 1}, jet.Smooth{V: w - e, D1: 1 - e, D2: -e}}
}

func logistic(w float64) standard {
	log, s := jet.LogSoftplus(w)
	return standard{s.V, log, jet.Smooth{V: w - 2*s.V, D1: 1 - 2*s.D1, D2: -2 * s.D2}}
}

func normal(w float64) standard {
	s := standard{logDensity: jet.Smooth{V: -w*w/2 - kernel.LogRoot2Pi, D1: -w, D2: -1}}
	if w < -9 { // H and F agree to every digit
		logF := kernel.NormalLogSurvival(-w)
		s.cumHazard, s.logCumHazard = fast.Exp(logF.V), jet.Smooth{V: logF.V, D1: -logF.D1, D2: logF.D2}
		return s
	}
	s.setLogSurvival(kernel.NormalLogSurvival(w))
	return s
}

func (s *standard) setLogSurvival(logS jet.Smooth) {
	slope := logS.D1 / logS.V
	s.cumHazard = -logS.V
	s.logCumHazard = jet.Smooth{V: fast.Log(s.cumHazard), D1: slope, D2: logS.D2/logS.V - slope*slope}
}

// risk applies the law to any w(t), given log dw/dt.
func (s standard) risk(w, logSlope jet.Jet) risk {
	h, log := s.cumHazard, s.logCumHazard
	logHazard := jet.Smooth{V: s.logDensity.V + h, D1: s.logDensity.D1 + h*log.D1, D2: s.logDensity.D2 + h*(log.D2+log.D1*log.D1)}
	if h > 1e7 { // those sums cancel, and H is a power of w or of e^w
		bend := log.D2 / log.D1
		logHazard = jet.Smooth{V: log.V + fast.Log(log.D1), D1: log.D1 + bend, D2: log.D2 + bend*bend}
	}
	return risk{w.Chain(log), w.Chain(logHazard).Add(logSlope)}
}

// shapeScale is the kernel for w = shape·log(t/scale), with parameters (shape,
// scale). Its derivatives are written out because most fits run through it.
func shapeScale(law func(w float64) standard) func(*kernel.Point, *kernel.Terms) {
	return func(p *kernel.Point, out *kernel.Terms) {
		shape := p.Value[0]
		w := shape * (p.LogT - p.Eta[1])
		s := law(w)
		lift := func(to *jet.Taylor, f jet.Smooth) {
			both := f.D2*w + f.D1
			to.V, to.G[0], to.G[1] = f.V, f.D1*w, -f.D1*shape
			to.H[0], to.H[1], to.H[2] = both*w, -both*shape, f.D2*shape*shape
		}
		out.CumHazard = s.cumHazard
		lift(&out.LogCumHazard, s.logCumHazard)
		if p.Density {
			lift(&out.LogDensity, s.logDensity)
			out.LogDensity.V += p.Eta[0] - p.LogT
			out.LogDensity.G[0]++
		}
	}
}
