package dist

import (
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

type (
	links      = [jet.Variables]jet.Jet
	anchorFunc = func(eta *links, logTime float64) jet.Jet
)

func anchor(parameter int, at anchorFunc) kernel.Anchor {
	return kernel.Anchor{Parameter: parameter, At: at}
}

func likeTime(eta *links, logTime float64) jet.Jet { return eta[0].Const(logTime) }

func likeRate(eta *links, logTime float64) jet.Jet { return eta[0].Const(-logTime) }

// likePower anchors a, the parameter before b, at a·tᵇ = 1.
func likePower(eta *links, logTime float64) jet.Jet { return eta[1].Exp().Times(-logTime) }

// likeBurr anchors k at k·log(1 + tᶜ) = 1, where c is the parameter of that index.
func likeBurr(c int) anchorFunc {
	return func(eta *links, logTime float64) jet.Jet {
		w := eta[c].Exp().Times(logTime)
		log, _ := jet.LogSoftplus(w.V)
		return w.Chain(log).Times(-1)
	}
}
