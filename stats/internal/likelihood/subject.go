package likelihood

import (
	"math"

	"plateau/stats/internal/fast"
	"plateau/stats/internal/jet"
	"plateau/stats/internal/kernel"
)

// Share is a probability with its complement and both logs.
type Share struct{ Yes, No, LogYes, LogNo float64 }

// Logistic returns the share with these log odds.
func Logistic(x float64) Share {
	e := fast.Exp(-math.Abs(x))
	r, log := 1/(1+e), fast.Log1p(e)
	if x > 0 {
		return Share{r, e * r, -log, -x - log}
	}
	return Share{e * r, r, x - log, -log}
}

// Subject is the layers above the baseline for one set of covariates, without
// derivatives. It makes predictions, and the property tests hold the likelihood to it.
type Subject struct {
	form    *Form
	u, logU float64 // the mean number of causes left
	phi     float64
	slack   float64 // 1 + φu, free of cancellation; kept when φ < 0
	pi, w   Share
}

// Subject takes the linear predictor of every block.
func (f *Form) Subject(eta []float64) Subject {
	share := func(block int, otherwise Share) Share {
		if block == absent {
			return otherwise
		}
		return Logistic(eta[block])
	}
	nobody := Share{No: 1, LogYes: math.Inf(-1)}
	s := Subject{form: f, phi: f.KnownPhi, pi: share(f.Pi, nobody), w: share(f.Zero, nobody)}
	if f.Phi != absent {
		s.phi = fast.Exp(max(eta[f.Phi], leastLogPhi))
	}
	switch p := share(f.P, Share{Yes: 1}); {
	case f.Incidence == absent:
	case f.CureForm && s.phi == -1:
		cured := Logistic(eta[f.Incidence] + s.w.LogNo)
		s.u, s.logU, s.slack = cured.No, cured.LogNo, cured.Yes
	case f.CureForm:
		logDepth, depth := jet.LogSoftplus(-eta[f.Incidence] - s.w.LogNo)
		s.logU = logDepth.V + jet.LogExprel(s.phi*depth.V).V
		s.u, s.slack = fast.Exp(s.logU), fast.Exp(s.phi*depth.V)
	case f.Bounded:
		present := Logistic(eta[f.Incidence])
		s.u, s.logU, s.slack = -present.Yes*p.Yes/s.phi, present.LogYes+p.LogYes-fast.Log(-s.phi), present.No+present.Yes*p.No
	default:
		s.logU = eta[f.Incidence] + p.LogYes
		s.u = fast.Exp(s.logU)
		s.slack = 1 + s.phi*s.u
	}
	return s
}

// Valid reports whether 1 + φu is positive, as a distribution needs.
func (s *Subject) Valid() bool { return !(s.phi < 0 && s.slack < 0) }

// Causes returns the mean number of causes left, u, and their dispersion, φ.
func (s *Subject) Causes() (u, phi float64) { return s.u, s.phi }

// logG is −log(1 + φuF)/φ, where the baseline has this log cumulative hazard.
func (s *Subject) logG(logH float64) float64 {
	h := fast.Exp(logH)
	cdf := -math.Expm1(-h)
	switch x := s.u * cdf; {
	case s.logU > hugeLogU:
		return s.hugeLogG(cdf, logH)
	case s.phi == 0:
		return -x
	case s.phi*x < -0.5:
		return -fast.Log(s.slack-s.phi*s.u*fast.Exp(-h)) / s.phi
	default:
		return -fast.Log1p(s.phi*x) / s.phi
	}
}

// hugeLogG works in logs, where u itself may overflow.
func (s *Subject) hugeLogG(cdf, logH float64) float64 {
	logX := s.logU + logH
	if cdf > 1e-17 {
		logX = s.logU + fast.Log(cdf)
	}
	if s.phi == 0 {
		return -fast.Exp(min(logX, hugeLogU))
	}
	return Logistic(logX+fast.Log(s.phi)).LogNo / s.phi
}

// Log returns the log of a quantity, given the log of the baseline's cumulative
// hazard there. A Density lacks the baseline's own log density.
func (s *Subject) Log(q Quantity, logH float64) (log float64) {
	latent := s.form.Incidence != absent
	switch {
	case !s.Valid(), q == Density && s.logU > largestLogU && s.phi > 0:
		return math.NaN()
	case !latent && q == MassAtZero:
		return s.w.LogYes
	case !latent && (q == Survival || q == CureFraction):
		return s.w.LogNo - math.Exp(logH)
	case !latent:
		return s.w.LogNo
	case q == Density && s.phi == -1:
		return s.logU + s.pi.LogNo + s.w.LogNo
	case q == Density:
		return s.logU + (1+s.phi)*s.logG(logH) + s.pi.LogNo + s.w.LogNo
	case q == MassAtZero:
		return jet.Log1mExp(s.logG(math.Inf(1))).V + s.pi.LogNo + s.w.LogYes
	case q == CureFraction:
		log = s.logG(math.Inf(1))
	case q == Survival:
		log = s.logG(logH)
	}
	if s.form.Zero != absent && q != CureFraction {
		log += jet.Softplus(s.logG(math.Inf(1))-log+s.w.LogYes-s.w.LogNo).V + s.w.LogNo
	}
	if s.form.Pi != absent {
		log = fast.Log(s.pi.Yes + s.pi.No*fast.Exp(log))
	}
	return log
}

// fall returns S(a) − S(b) from the baseline's cumulative hazards at a and b. It
// keeps its digits where both are so near the plateau that subtracting would lose them.
func (s *Subject) fall(a, b float64) float64 {
	survival := fast.Exp(-a)
	before, between := -s.u*math.Expm1(-a), -s.u*survival*math.Expm1(a-b)
	if s.phi != 0 {
		base := 1 + s.phi*before
		if s.phi < 0 {
			base = s.slack - s.phi*s.u*survival
		}
		before, between = math.Log1p(s.phi*before)/s.phi, math.Log1p(s.phi*between/base)/s.phi
	}
	return -s.pi.No * s.w.No * fast.Exp(-before) * math.Expm1(-between)
}

// LogCumHazardAt peels the layers off in turn, and returns the log of the
// baseline's cumulative hazard where the survival is this.
func (s *Subject) LogCumHazardAt(survival float64) float64 {
	if s.form.Incidence == absent {
		return math.Log(max(0, s.w.LogNo-math.Log(survival)))
	}
	cure := math.Exp(min(0, s.Log(CureFraction, 0)))
	if survival <= cure {
		return math.Inf(1)
	}
	g := (cure + (survival-cure)/s.w.No - s.pi.Yes) / s.pi.No
	if g >= 1 {
		return math.Inf(-1)
	}
	logF := LogCausesFor(-math.Log(g), s.phi) - s.logU
	if logF >= 0 {
		return math.Inf(1)
	}
	return kernel.FromLogCDF(logF).V
}

// LogCausesFor returns log x where G, with u·F = x, equals exp(−depth).
func LogCausesFor(depth, phi float64) float64 {
	return math.Log(depth) + jet.LogExprel(phi*depth).V
}
