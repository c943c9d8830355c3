package main

import "strings"

type fit struct {
	LogLik, AIC  float64
	Status       string
	Coefficients []struct {
		Parameter, Term string
		Estimate, SE    float64
	}
	Parameters []struct {
		Name     string
		Estimate float64
	}
	GOF struct {
		A  float64 `json:"a_star"`
		W  float64 `json:"w_star"`
		KS float64
	}
}

const (
	fitMelanoma = "fit assets/examples/melanoma.csv --time years --event died --preset "
	destructive = " --on p=thickness --on theta=ulcer"
	plain       = " --on theta=thickness,ulcer"
)

func melanoma(s *sheet) {
	s.row("Model", "Paper's log-likelihood", "Ours", "Paper's AIC", "Ours", "Status")
	for _, m := range [][4]string{
		{"DZIP", "dzip" + destructive, "-201.18", "416.3"}, {"DZINB", "dzinb" + destructive, "-198.95", "413.9"},
		{"DZIG", "dzig" + destructive, "-199.93", "413.8"}, {"Poisson", "poisson" + plain, "-207.83", "425.6"},
		{"Negative binomial", "negbin" + plain, "-201.52", "423.0"}, {"Geometric", "geometric" + plain, "-205.42", "420.8"},
	} {
		f := run[fit](s, fitMelanoma+m[1])
		s.row(m[0], m[2], fixed(4, f.LogLik), m[3], fixed(2, f.AIC), f.Status)
	}
}

func dzig(s *sheet) {
	f := run[fit](s, fitMelanoma+"dzig"+destructive)
	ours := map[string]string{}
	for _, p := range f.Parameters {
		ours[p.Name] = fixed(4, p.Estimate)
	}
	for _, c := range f.Coefficients {
		ours[c.Parameter+":"+c.Term] = fixed(3, c.Estimate) + " (" + fixed(2, c.SE) + ")"
	}
	s.row("Parameter", "Paper's estimate (SE)", "Ours")
	for _, p := range [][2]string{
		{"gamma1", "2.41"}, {"gamma2", "-5.00"}, {"pi", "0.3895"}, {"p:(Intercept)", "-4.41 (0.93)"}, {"p:thickness", "0.86 (0.26)"},
		{"theta:(Intercept)", "2.59 (0.88)"}, {"theta:ulcer", "3.76 (0.74)"},
	} {
		s.row(p[0], p[1], ours[p[0]])
	}
}

type moments struct{ Mean, Median, Variance, Skewness, Kurtosis float64 }

func (m moments) cells(decimals int) []string {
	return strings.Split(fixed(decimals, m.Mean, m.Median, m.Variance, m.Skewness, m.Kurtosis), ", ")
}

type distribution struct {
	moments
	Sample moments
	Cure   float64 `json:"cure_fraction"`
	Zero   float64 `json:"zero_fraction"`
	Times  []struct{ Survival float64 }
}

func labour(s *sheet) {
	d := run[distribution](s, "dist lognormal --causes geometric --zero-adjusted --set meanlog=5.8163,sdlog=1.6848,theta_pi0=64.4428,theta_pi1=21.0093 --times 6,12,18")
	s.row("Per cent", "Cured", "At time 0", "S(0)", "S(6)", "S(12)", "S(18)")
	s.row("Paper", "1.528", "4.544", "95.46", "61.82", "37.53", "26.16")
	ours := []string{"Ours", fixed(3, 100*d.Cure), fixed(3, 100*d.Zero), fixed(3, 100-100*d.Zero)}
	for _, at := range d.Times {
		ours = append(ours, fixed(3, 100*at.Survival))
	}
	s.row(ours...)
}

// lifetimes holds the minWB paper's Tables 5, 3 and 4.
var lifetimes = []struct{ name, logLiks, goodness, sample, fitted string }{
	{"drilling", "57.2249 56.7418 56.7323 55.8928", "0.4436, 0.0730, 0.0889", "0.163 0.160 0.007 0.072 2.216", "0.1633 0.1605 0.0065 0.0413 2.5005"},
	{"guinea_pigs", "-97.2426 -108.6217 -104.0168 -104.0160", "0.1536, 0.0232, 0.0514", "1.837 1.560 1.478 1.755 7.152", "1.8380 1.4866 1.5402 1.9570 8.8400"},
	{"kevlar", "-98.2315 -103.6844 -102.9160 -102.9772", "0.2816, 0.0347, 0.0523", "1.025 0.800 1.253 3.002 16.70", "1.0216 0.8186 1.1759 3.6427 34.6871"},
	{"failure_times", "-99.6313 -105.2206 -102.5311 -102.5315", "0.2519, 0.0437, 0.0866", "2.897 1.383 9.047 1.118 3.240", "2.8910 1.3886 8.5375 1.2355 3.8592"},
}

func minWBFits(s *sheet) {
	s.row("Data", "Model", "Paper's log-likelihood", "Ours", "Status", "Paper's A*, W*, K-S", "Ours")
	for _, data := range lifetimes {
		for i, model := range []string{"minwb", "wl", "ew", "owb"} {
			f := run[fit](s, "fit assets/examples/"+data.name+".csv --time time --preset "+model)
			theirs, ours := "", ""
			if i == 0 {
				theirs, ours = data.goodness, fixed(4, f.GOF.A, f.GOF.W, f.GOF.KS)
			}
			s.row(data.name, model, strings.Fields(data.logLiks)[i], fixed(4, f.LogLik), f.Status, theirs, ours)
		}
	}
	s.commands.Reset()
	s.commands.WriteString("    plateau fit assets/examples/DATA.csv --time time --preset MODEL\n")
}

func minWBSummaries(s *sheet) {
	s.row("Data", "Of the", "Mean (paper / ours)", "Median", "Variance", "Skewness", "Kurtosis")
	pair := func(name, of, paper string, ours []string) {
		cells := []string{name, of}
		for i, theirs := range strings.Fields(paper) {
			cells = append(cells, theirs+" / "+ours[i])
		}
		s.row(cells...)
	}
	for _, data := range lifetimes {
		d := run[distribution](s, "dist minwb assets/examples/"+data.name+".csv --time time")
		pair(data.name, "sample", data.sample, d.Sample.cells(3))
		pair(data.name, "fit", data.fitted, d.cells(4))
	}
}
