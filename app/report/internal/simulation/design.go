package simulation

import (
	"cmp"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/command"
	"plateau/internal/lists"
	"plateau/internal/spreadsheet"
	"plateau/plotting"
	"plateau/stats/cure"
	"plateau/stats/nonparam"
	"plateau/stats/sim"
)

func studyDesign(r *sim.Result) document.Section {
	d := r.Design
	facts := document.List{"True values: " + TrueValues(d.Truth) + "."}
	if len(d.Covariates) > 0 {
		facts = append(facts, "Covariates: "+lists.Join(d.Covariates, "; ", covariateLaw)+".")
	}
	d.Replicates = r.Finished
	s := document.Section{Title: "Design of the study"}
	s.Add(document.Paragraph(d.Truth.Spec.Describe()), append(facts, ExpectedSample(r.Expected)),
		command.Line(Arguments(d)...))
	if slices.ContainsFunc(d.Covariates, func(c sim.Covariate) bool { return c.Law == sim.Resampled }) {
		s.Add(document.Paragraph("Add the data file and its DATA flags to this command, since covariates are resampled from it."))
	}
	return s
}

// ValueName is how a true value's name reads outside commands and JSON.
func ValueName(name string) string {
	if parameter, term, found := strings.Cut(name, ":"); found {
		if term == cure.Intercept {
			term = "intercept"
		}
		return parameter + ": " + term
	}
	return cmp.Or(map[string]string{
		cure.CureFraction: "share cured", sim.MeanCure: "mean share cured",
		cure.ZeroFraction: "share at time 0", sim.MeanZero: "mean share at time 0",
		cure.Gamma1: "γ₁", cure.Gamma2: "γ₂",
	}[name], name)
}

// TrueValues gives "shape = 2, scale = 1.5".
func TrueValues(t sim.Truth) string {
	return lists.Join(t.Values, ", ", func(v sim.Value) string { return fmt.Sprintf("%s = %s", ValueName(v.Name), TrueValue(v.Value)) })
}

func covariateLaw(c sim.Covariate) string {
	if c.Law == sim.Resampled {
		return c.Name + " resampled from the data"
	}
	var numbers []string
	for i, p := range c.Law.Parameters() {
		if i < len(c.Parameters) {
			numbers = append(numbers, fmt.Sprintf("%s %s", p.Name, TrueValue(c.Parameters[i])))
		}
	}
	return fmt.Sprintf("%s %s (%s)", c.Name, strings.Replace(string(c.Law), "bern", "Bern", 1), strings.Join(numbers, ", "))
}

// ExpectedSample says how samples are censored, and what they hold on average.
func ExpectedSample(e sim.Expected) string {
	var how string
	switch time := TrueValue(e.Censoring.Time); {
	case e.Censoring.Law == sim.UniformCensoring:
		how = fmt.Sprintf("Censoring is uniform from %s to %s.", TrueValue(e.Censoring.From), time)
	case e.Censoring.Law == sim.ExponentialCensoring:
		how = fmt.Sprintf("Censoring is exponential with mean %s.", time)
	case e.Censoring.Law == sim.FixedCensoring:
		how = fmt.Sprintf("Follow-up ends at time %s.", time)
	case e.Cure > 0:
		how = fmt.Sprintf("Nobody is lost: the cured are recorded as censored at time %s, by when practically all events have happened.", time)
	default:
		how = "Nobody is censored."
	}
	var shares []string
	for _, share := range []struct {
		size float64
		who  string
	}{{e.Censoring.Share, "are censored"}, {e.Cure, "are cured"}, {e.Zero, "have the event at time 0"}} {
		if share.size > 0 {
			shares = append(shares, fmt.Sprintf("%s %s", document.Percent(share.size), share.who))
		}
	}
	if shares == nil {
		return how
	}
	return how + " On average " + phrase.List(shares, len(shares)) + "."
}

// Arguments returns the arguments, unquoted, of the command that runs a design.
func Arguments(d sim.Design) []string {
	exact := func(x float64) string { return strconv.FormatFloat(x, 'g', -1, 64) }
	var values []string
	for _, v := range d.Truth.Values {
		values = append(values, v.Name+"="+exact(v.Value))
	}
	args := slices.Concat([]string{"simulate"}, command.ModelArguments(d.Truth.Spec), []string{"--set", spreadsheet.Line(values)})
	for _, c := range d.Covariates {
		law, separator := c.Name+"="+string(c.Law), ":"
		for _, p := range c.Parameters {
			law, separator = law+separator+exact(p), ","
		}
		args = append(args, "--covariate", law)
	}
	switch c := d.Censoring; {
	case c.Share != 0 && c.Longest != 0 && c.Law == sim.UniformCensoring:
		args = append(args, "--censoring", string(c.Law)+":"+exact(c.Longest), "--censored", exact(c.Share))
	case c.Share != 0:
		args = append(args, "--censoring", string(c.Law), "--censored", exact(c.Share))
	case c.From != 0:
		args = append(args, "--censoring", string(c.Law)+":"+exact(c.From)+","+exact(c.Time))
	case c.Time != 0:
		args = append(args, "--censoring", string(c.Law)+":"+exact(c.Time))
	}
	for _, rival := range d.Rivals {
		words := command.ModelArguments(rival)
		for i, word := range words {
			if strings.ContainsAny(word, ` "`) {
				words[i] = `"` + strings.ReplaceAll(word, `"`, `""`) + `"`
			}
		}
		args = append(args, "--rival", strings.Join(words, " "))
	}
	if !d.FitsTruth() {
		args = append(args, "--omit-true")
	}
	if d.Hint {
		args = append(args, "--hint")
	}
	if d.Confidence != 0 {
		args = append(args, "--confidence", d.Confidence.String())
	}
	return append(args, "--n", lists.Join(d.Sizes, ",", strconv.Itoa), "--reps", strconv.Itoa(d.Replicates), "--seed", strconv.FormatUint(d.Seed, 10))
}

// GeneratedSample shows a sample beside the truth that it came from.
func GeneratedSample(p *sim.Population, data cure.Data) document.Figure {
	curve := nonparam.Of(data).Observed
	return document.Figure{
		Figure:  plotting.GeneratedSample(plotting.Sample{Curve: curve}, p.Survival),
		Caption: fmt.Sprintf("Synthetic data: %s, %s censored.", phrase.Count(curve.Events, "event"), phrase.Int(curve.N-curve.Events)),
	}
}
