package report

import (
	"cmp"
	"fmt"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// survivalMethods says how survival was estimated and compared without a model.
func (e *Exploration) survivalMethods(b *bibliography, withShape bool) []string {
	c := e.Cohort
	method, limits := "the Kaplan-Meier method "+b.citeIf(e.All.Method != nonparam.Turnbull, kaplanMeier), ""
	if e.All.Method == nonparam.Turnbull {
		method, limits = "Turnbull's method for interval-censored times "+b.cite(turnbull), " from the observed information"
	}
	if e.uses(cure.SamplingWeights) {
		limits = " from a robust variance"
	}
	sentences := []string{fmt.Sprintf("Survival was estimated by %s, with log-log %s confidence limits%s.", method, c.Confidence(), limits)}
	if e.uses(cure.DelayedEntry) {
		sentences = append(sentences, "Patients were at risk only from their entry (left truncation).")
	}
	if e.uses(cure.FrequencyWeights) {
		sentences = append(sentences, "Each row was counted as often as its frequency weight.")
	}
	if e.uses(cure.SamplingWeights) {
		sentences = append(sentences, "Rows were weighted by their sampling weights, which were taken as known.")
	}
	if e.LogRank.DF > 0 {
		sentences = append(sentences, strings.TrimSpace("Groups were compared by the "+e.testName()+" test "+b.citeIf(e.All.Method == nonparam.Turnbull, sun))+".")
	}
	sentences = append(sentences, backgroundMethods(c))
	if net := e.total().Net; net != nil && net.Method == nonparam.PoharPerme {
		sentences = append(sentences, "Net survival was estimated by the Pohar Perme method "+b.cite(poharPerme)+".")
	} else if net != nil {
		sentences = append(sentences, "Relative survival was estimated as observed over expected survival (Ederer I).")
	}
	if e.All.Method == nonparam.Turnbull || !withShape {
		return sentences
	}
	return append(sentences, "The shape of the hazard was judged from the total time on test plot "+b.cite(aarset)+
		", and the density of event times was estimated with a Gaussian kernel "+b.cite(silverman)+".")
}

func (b *bibliography) citeIf(used bool, work reference) string {
	if !used {
		return ""
	}
	return b.cite(work)
}

// midSentenceTable lowers the capital of "Life table FILE", and keeps a country's.
func midSentenceTable(title string) string {
	return strings.Replace(title, "Life table", "life table", 1)
}

func backgroundMethods(c *cohort.Cohort) string {
	r := c.Roles
	var sentence string
	switch {
	case r.LifeTable != nil:
		matched := "attained age"
		if r.Sex != "" {
			matched = "sex, " + matched
		}
		if r.LifeTable.LastYear() > r.LifeTable.FirstYear {
			matched += " and calendar year"
		}
		sentence = fmt.Sprintf("Expected mortality was taken from %s, by %s", "the "+midSentenceTable(r.LifeTable.Describe()), matched)
		if r.OneYear != 0 {
			sentence += fmt.Sprintf(", with follow-up taken to start in %d for everyone", int(r.OneYear))
		}
	case r.ExpectedRate != "":
		sentence = "Expected mortality at the end of each patient's follow-up was supplied with the data"
	default:
		return ""
	}
	if cmp.Or(r.SMR, 1) != 1 {
		sentence += fmt.Sprintf(", and multiplied by a standardised mortality ratio of %s", document.Plain(r.SMR))
	}
	if r.LifeTable != nil && r.LifeTable.Credit != "" {
		return sentence + ". Source of the life table: " + strings.TrimSuffix(r.LifeTable.Credit, ".") + "."
	}
	return sentence + "."
}

// likelihoodMethods says how the models allow for the kind of row.
func (e *Exploration) likelihoodMethods(b *bibliography) (sentences []string) {
	if e.uses(cure.BackgroundMortality) {
		sentences = append(sentences, "The models describe relative survival: the hazard of death is the general population's plus an excess hazard, "+
			"and the cured are those with no excess "+b.cite(lambert)+".")
	}
	if e.uses(cure.Intervals) {
		sentences = append(sentences, "An event between two examinations contributed the probability of that interval to the likelihood.")
	}
	if e.uses(cure.DelayedEntry) {
		sentences = append(sentences, "The likelihood was conditional on survival to entry.")
	}
	if e.uses(cure.SamplingWeights) {
		return append(sentences, "The likelihood was weighted, with sandwich standard errors and with design-based information criteria and tests "+b.cite(lumleyScott)+".")
	}
	return append(sentences, "Standard errors come from the observed information.")
}

var (
	lambert = reference{"Lambert et al., 2007",
		"Lambert PC, Thompson JR, Weston CL, Dickman PW (2007). Estimating and modeling the cure fraction in population-based cancer survival analysis. " +
			"Biostatistics 8, 576–594."}
	lumleyScott = reference{"Lumley and Scott, 2015",
		"Lumley T, Scott A (2015). AIC and BIC for modeling with complex survey data. Journal of Survey Statistics and Methodology 3, 1–18."}
	poharPerme = reference{"Pohar Perme et al., 2012",
		"Pohar Perme M, Stare J, Estève J (2012). On estimation in relative survival. Biometrics 68, 113–120."}
	sun = reference{"Sun, 1996",
		"Sun J (1996). A non-parametric test for interval-censored failure time data with application to AIDS studies. Statistics in Medicine 15, 1387–1395."}
	turnbull = reference{"Turnbull, 1976",
		"Turnbull BW (1976). The empirical distribution function with arbitrarily grouped, censored and truncated data. " +
			"Journal of the Royal Statistical Society, Series B 38, 290–295."}
)
