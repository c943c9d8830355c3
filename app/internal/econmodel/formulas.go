package econmodel

import (
	"fmt"
	"math"
	"regexp"

	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/lifetime"
)

// baselineSurvival is S₀ for the baselines of health-technology assessment, with
// names in braces for cells. The functions are those that every spreadsheet has.
// In Excel −x^2 is (−x)², hence the brackets.
var baselineSurvival = map[string]string{
	"exponential": "EXP(-{rate}*{t})",
	"weibull":     "EXP(-(({t}/{scale})^{shape}))",
	"lognormal":   "NORMSDIST(({meanlog}-LN({t}))/{sdlog})",
	"loglogistic": "(1/(1+({t}/{scale})^{shape}))",
	"gamma":       "(1-GAMMADIST({rate}*{t},{shape},1,TRUE))",
	"gompertz":    "EXP(-{rate}*IF({shape}*{t}<0.000001,{t},(EXP(MIN(300,{shape}*{t}))-1)/{shape}))",
	"gengamma": "IF(ABS({q})<0.002,NORMSDIST(({mu}-LN({t}))/{sigma})," +
		"0.5+SIGN({q})*(0.5-GAMMADIST(EXP({q}*(LN({t})-{mu})/{sigma})/{q}^2,1/{q}^2,1,TRUE)))",
}

// What a pattern has beyond its parameters.
const (
	meanCauses = "u"
	shareCured = "cured"
)

// canBeLive says whether a spreadsheet can compute the curves, and remarks if not.
func (b *book) canBeLive() bool {
	if baselineSurvival[b.Result.Spec.Baseline] == "" {
		b.remarks = append(b.remarks, "", "Model holds fixed numbers, so draws change nothing. It has formulas of the parameters only with an exponential, Weibull, log-normal, "+
			"log-logistic, gamma, generalised gamma or Gompertz baseline.")
		return false
	}
	// Beyond these a spreadsheet overflows, or loses every digit of u·(1 − S₀).
	const mostCauses, steepest = 1e9, 60
	extreme := false
	b.eachMember(func(_ int, _ *group, _ lifetime.Member, law *cure.Law) {
		extreme = extreme || law.Value(cure.ThetaPi0) > mostCauses || law.Value("shape") > steepest && b.Result.Spec.Baseline != "gamma" ||
			math.Abs(law.Value("q")/law.Value("sigma")) > steepest
	})
	if extreme {
		b.remarks = append(b.remarks, "", "Model holds fixed numbers, and draws change nothing, because this fit's parameters are too extreme for a spreadsheet to compute with.")
	}
	return !extreme
}

var placeholder = regexp.MustCompile(`\{\w+\}`)

// fill puts cells in place of the names in braces.
func fill(formula string, cell func(name string) string) string {
	return placeholder.ReplaceAllStringFunc(formula, func(name string) string { return cell(name[1 : len(name)-1]) })
}

func inverseLink(link dist.Link, predictor string) string {
	switch link {
	case dist.Log:
		return "EXP(" + predictor + ")"
	case dist.Logit:
		return logistic(predictor)
	}
	return predictor
}

func logistic(x string) string { return "1/(1+EXP(-(" + x + ")))" }

// Below this φ the negative binomial's formulas lose their digits, and equal Poisson's.
const ifPoisson = "IF(ABS({phi})<0.0000001,%s,%s)"

// causesFormula is u, the mean number of causes left.
func causesFormula(spec cure.Spec) string {
	if spec.Form() == cure.Cure {
		switch spec.Causes {
		case cure.Bernoulli:
			return "1-{cured}"
		case cure.Binomial:
			return fmt.Sprintf("%d*(1-{cured}^(1/%[1]d))", spec.M)
		case cure.Poisson:
			return "-LN({cured})"
		case cure.Geometric:
			return "1/{cured}-1"
		}
		return fmt.Sprintf(ifPoisson, "-LN({cured})", "({cured}^(-{phi})-1)/{phi}")
	}
	u := "{theta}"
	switch spec.Causes {
	case cure.Bernoulli:
		u = "{theta}/(1+{theta})"
	case cure.Binomial:
		u = fmt.Sprintf("%d*{theta}/(1+{theta})", spec.M)
	}
	if spec.Destructive {
		u = "{p}*" + u
	}
	return u
}

// spared is the chance that no cause has struck, given the mean number that have.
func spared(spec cure.Spec, struck string) (formula string) {
	switch poisson := "EXP(-" + struck + ")"; spec.Causes {
	case cure.Bernoulli:
		formula = "1-" + struck
	case cure.Binomial:
		formula = fmt.Sprintf("(1-%s/%d)^%[2]d", struck, spec.M)
	case cure.Poisson:
		formula = poisson
	case cure.Geometric:
		formula = "1/(1+" + struck + ")"
	default:
		formula = fmt.Sprintf(ifPoisson, poisson, "(1+{phi}*"+struck+")^(-1/{phi})")
	}
	if spec.ZeroInflated {
		return "{pi}+(1-{pi})*(" + formula + ")"
	}
	return formula
}

func curedFormula(spec cure.Spec) string {
	switch {
	case spec.Form() != cure.Cure:
		return spared(spec, "{u}")
	case spec.ZeroAdjusted:
		return "1/(1+EXP(-{cure})+EXP({zero}-{cure}))"
	}
	return logistic("{cure}")
}

// survivalFormula is the model's survival, given the baseline's.
func survivalFormula(spec cure.Spec, baseline string) string {
	formula, cured := baseline, "{cured}"
	switch spec.Causes {
	case cure.None:
		cured = "0"
	case cure.Bernoulli:
		formula = "{cured}+(1-{cured})*" + baseline
	default:
		formula = spared(spec, "{u}*(1-"+baseline+")")
	}
	if spec.ZeroAdjusted {
		return cured + "+(" + formula + "-" + cured + ")/(1+EXP({zero}))"
	}
	return formula
}
