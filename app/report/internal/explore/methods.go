package explore

import (
	"cmp"
	"fmt"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/report/internal/cite"
	"plateau/app/report/internal/data"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
)

// SurvivalMethods says how survival was estimated and compared without a model.
func (e *Exploration) SurvivalMethods(b *cite.Bibliography, withShape bool) []string {
	c := e.Cohort
	method, limits := "the Kaplan-Meier method "+b.CiteIf(e.All.Method != nonparam.Turnbull && e.outcomes == nil, cite.KaplanMeier), ""
	if e.All.Method == nonparam.Turnbull {
		method, limits = "Turnbull's method for interval-censored times "+b.Cite(cite.Turnbull), " from the observed information"
	}
	if e.Uses(cure.SamplingWeights) {
		limits = " from a robust variance"
	}
	sentences := []string{fmt.Sprintf("Survival was estimated by %s, with log-log %s confidence limits%s.", method, c.Confidence(), limits)}
	if e.outcomes != nil {
		sentences = e.incidenceMethods(b)
	}
	if e.Uses(cure.DelayedEntry) {
		sentences = append(sentences, "Patients were at risk only from their entry (left truncation).")
	}
	if e.Uses(cure.FrequencyWeights) {
		sentences = append(sentences, "Each row was counted as often as its frequency weight.")
	}
	if e.Uses(cure.SamplingWeights) {
		sentences = append(sentences, "Rows were weighted by their sampling weights, which were taken as known.")
	}
	if e.LogRank.DF > 0 && e.outcomes == nil {
		sentences = append(sentences, strings.TrimSpace("Groups were compared by the "+e.testName()+" test "+b.CiteIf(e.All.Method == nonparam.Turnbull, cite.Sun))+".")
	}
	sentences = append(sentences, backgroundMethods(c))
	if net := e.Total().Net; net != nil && net.Method == nonparam.PoharPerme {
		sentences = append(sentences, "Net survival was estimated by the Pohar Perme method "+b.Cite(cite.PoharPerme)+".")
	} else if net != nil {
		sentences = append(sentences, "Relative survival was estimated as observed over expected survival (Ederer I).")
	}
	if e.All.Method == nonparam.Turnbull || !withShape {
		return sentences
	}
	return append(sentences, "The shape of the hazard was judged from the total time on test plot "+b.Cite(cite.Aarset)+
		", and the density of event times was estimated with a Gaussian kernel "+b.Cite(cite.Silverman)+".")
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
		sentence = fmt.Sprintf("Expected mortality was taken from %s, by %s", "the "+data.MidSentenceTable(r.LifeTable.Describe()), matched)
		if r.OneYear != 0 {
			sentence += fmt.Sprintf(", with follow-up taken to start in %d for everyone", int(r.OneYear))
		}
		if r.OneAge > 0 {
			sentence += fmt.Sprintf(". All patients were taken to be aged %s at time 0", document.Plain(r.OneAge))
		}
		if r.PercentWomen != nil {
			sentence += fmt.Sprintf(", and %s%% of them to be women", document.Plain(*r.PercentWomen))
		}
	case r.ExpectedRate != "":
		sentence = "Expected mortality at the end of each patient's follow-up was supplied with the data"
	default:
		return ""
	}
	if cmp.Or(r.SMR, 1) != 1 {
		sentence += fmt.Sprintf(". The rates were multiplied by a standardised mortality ratio of %s", document.Plain(r.SMR))
	}
	if r.LifeTable != nil && r.LifeTable.Credit != "" {
		return sentence + ". Source of the life table: " + strings.TrimSuffix(r.LifeTable.Credit, ".") + "."
	}
	return sentence + "."
}

// LikelihoodMethods says how the models allow for the kind of row.
func (e *Exploration) LikelihoodMethods(b *cite.Bibliography) (sentences []string) {
	if e.Uses(cure.BackgroundMortality) {
		sentences = append(sentences, "The models describe relative survival: the hazard of death is the general population's plus an excess hazard, "+
			"and the cured are those with no excess "+b.Cite(cite.Lambert)+".")
	}
	if e.Uses(cure.Intervals) {
		sentences = append(sentences, "An event between two examinations contributed the probability of that interval to the likelihood.")
	}
	if e.Uses(cure.DelayedEntry) {
		sentences = append(sentences, "The likelihood was conditional on survival to entry.")
	}
	if e.Uses(cure.SamplingWeights) {
		return append(sentences, "The likelihood was weighted, with sandwich standard errors and with design-based information criteria and tests "+b.Cite(cite.LumleyScott)+".")
	}
	return append(sentences, "Standard errors come from the observed information.")
}
