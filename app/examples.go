package app

import (
	"context"
	"slices"

	"plateau/app/cohort"
	"plateau/app/internal/project"
	"plateau/assets"
	"plateau/stats/cure"
	"plateau/stats/lifetable"
)

// Example is a bundled data set, set up with its paper's models.
type Example struct {
	// File is its name in assets/examples.
	File, Title string
	// Shows names the lesson, and Summary the data.
	Shows, Summary string
	// Credit says where the data come from, and Terms on what conditions.
	Credit, Terms string

	synthetic bool
	roles     cohort.Roles
	models    []cure.Spec
	// shown is the preset of the paper's own model, which is selected in place of the default.
	shown string
	// lifeTable names a bundled table, which is loaded only when the example is opened.
	lifeTable string
}

// Examples lists the bundled data sets.
func Examples() []Example {
	const (
		fromMASS = "From the R package MASS, under GPL-2 or GPL-3."
		printed  = "As printed by Nasir, Jamal, Chesneau and Shah (2019)."
	)
	arms := map[string]cohort.Preparation{"rx": {Name: "Treatment", Order: []string{"Obs"}}}
	lifetimes := func(e Example) Example {
		e.Shows, e.Terms = "minWB and its rivals, without cure", printed+e.Terms
		e.roles, e.models, e.shown = cohort.Roles{Time: "time"}, presets(nil, "minwb", "wl", "ew", "owb"), "minwb"
		return e
	}
	return []Example{
		{
			File: "melanoma.csv", Title: "Melanoma", Shows: "Models see a cure; the data cannot",
			Summary: "205 patients after surgery. Six cure models, with thickness and ulceration.",
			Credit:  "Odense University Hospital, 1962–77; Andersen, Borgan, Gill and Keiding (1993).", Terms: fromMASS,
			roles: cohort.Roles{
				Time: "years", Unit: cohort.Years, Event: "status", EventValues: []string{"melanoma death"}, EventIs: cohort.DiseaseDeath,
				Competing: cohort.CompetingRoles{Values: []string{"other death"}}, Covariates: []string{"thickness", "ulcer"},
			},
			shown: "dzig",
			models: append(
				presets(map[string][]string{cure.P: {"thickness"}, cure.Theta: {"ulcer"}}, "dzip", "dzinb", "dzig"),
				presets(map[string][]string{cure.Theta: {"thickness", "ulcer"}}, "poisson", "negbin", "geometric")...),
		},
		{
			File: "colon.csv", Title: "Colon cancer", Shows: "Start here: cure, or only delay?",
			Summary: "Recurrence in 929 patients of a three-arm trial. minWB, its rivals, and models that leave timing free.",
			Credit:  "Laurie et al. (1989) and Moertel et al. (1990).", Terms: "From the R package survival, under LGPL-2 or later.",
			roles: cohort.Roles{
				Time: "years", Unit: cohort.Years, Event: "recurred", EventIs: cohort.Relapse,
				Covariates: []string{"rx"}, Reference: map[string]string{"rx": "Obs"}, Prepared: arms,
			},
			models: append(
				presets(map[string][]string{cure.Theta: {"rx"}}, "pwb", "pw", "pb", "pwll", "prb", "peb", "pwlx", "pgw", "pgll", "pgbs", "pgghn"),
				onBoth("rx", cure.Bernoulli, cure.Poisson, cure.Geometric)...),
		},
		{
			File: "colon_deaths.csv", Title: "Colon cancer deaths", Shows: "Allowing for other causes of death",
			Summary: "The same trial against the US life table. Excess deaths slow but go on, so cure is only bounded.",
			Credit:  "Laurie et al. (1989) and Moertel et al. (1990).",
			Terms:   "From the R package survival, under LGPL-2 or later. It has no dates of entry, so 1986 is taken for everyone.",
			roles: cohort.Roles{
				Time: "years", Unit: cohort.Years, Event: "died", EventIs: cohort.AnyDeath,
				Covariates: []string{"rx"}, Reference: map[string]string{"rx": "Obs"}, Prepared: arms,
				Observation: cohort.Observation{Background: cohort.Background{Age: "age", Sex: "sex", OneYear: 1986}},
			},
			lifeTable: "us",
			models: append(onBoth("rx", cure.Bernoulli, cure.Poisson, cure.Geometric),
				cure.Spec{Baseline: "loglogistic", Causes: cure.Bernoulli}.On(cure.Cure, "rx"),
				cure.Spec{Baseline: "weibull", Causes: cure.Bernoulli}.On(cure.Cure, "rx"),
				cure.Spec{Baseline: "lognormal", Causes: cure.None}.On("meanlog", "rx")),
		},
		{
			File: "transplant.csv", Title: "Bone marrow transplants", Shows: "When patients also die in remission",
			Summary: "137 patients with acute leukaemia. Relapse, death in remission or neither, by risk group.",
			Credit:  "Copelan et al. (1991), as in Klein and Moeschberger (2003).", Terms: "From the R package KMsurv, under GPL-3 or later.",
			roles: cohort.Roles{
				Time: "days", Unit: cohort.Days, ConvertTo: cohort.Years, Event: "outcome", EventValues: []string{"relapse"}, EventIs: cohort.Relapse,
				Competing: cohort.CompetingRoles{Values: []string{"died in remission"}}, Covariates: []string{"disease"},
			},
			models: onBoth("disease", cure.Bernoulli, cure.Poisson, cure.Geometric),
		},
		{
			File: "aids.csv", Title: "AIDS in Australia", Shows: "When cure cannot be claimed",
			Summary: "2,843 patients, with 28 deaths on the day of diagnosis and no convincing plateau.",
			Credit:  "P. J. Solomon and the Australian National Centre in HIV Epidemiology and Clinical Research.", Terms: fromMASS,
			roles: cohort.Roles{Time: "days", Unit: cohort.Days, Event: "died", EventIs: cohort.AnyDeath},
			models: []cure.Spec{
				{Baseline: "weibull", Causes: cure.None, ZeroAdjusted: true},
				{Baseline: "weibull", Causes: cure.Bernoulli, ZeroAdjusted: true},
				{Baseline: "weibull", Causes: cure.Poisson, ZeroAdjusted: true},
				{Baseline: "weibull", Causes: cure.Geometric, ZeroAdjusted: true},
			},
		},
		{
			File: "labour_synthetic.csv", Title: "Labour (synthetic)", Shows: "Events at time 0",
			Summary: "7,062 generated times to delivery, not real women. Four zero-adjusted models.",
			Credit:  "Synthetic, drawn from the model that Louzada et al. report.", Terms: "Generated for this example.",
			synthetic: true, roles: cohort.Roles{Time: "hours", Unit: cohort.Hours, Event: "delivered", EventValues: []string{"1"}, EventIs: cohort.Relapse},
			shown:  "zac-geometric",
			models: presets(nil, "zac-mixture", "zac-promotion", "zac-nb-0.5", "zac-geometric"),
		},
		lifetimes(Example{File: "kevlar.csv", Title: "Kevlar strands", Summary: "Failure times of 101 strands at 90% stress.", Credit: "Cooray and Ananda (2008)."}),
		lifetimes(Example{
			File: "guinea_pigs.csv", Title: "Guinea pigs", Summary: "Survival of 72 animals with tuberculosis.", Credit: "Bjerkedal (1960).",
			Terms: " That list has 7 and 0.08 where its order suggests 1.07 and 1.08; they are kept, as in the paper.",
		}),
		lifetimes(Example{File: "drilling.csv", Title: "Drilling", Summary: "50 measurements from a drilling machine.", Credit: "Dasgupta (2011)."}),
		lifetimes(Example{File: "failure_times.csv", Title: "Failure times", Summary: "Times to failure of 50 items.", Credit: "Murthy et al. (2004)."}),
	}
}

// presets returns named models with the same covariates on their parameters.
func presets(on map[string][]string, names ...string) (specs []cure.Spec) {
	for _, name := range names {
		preset, err := cure.LookupPreset(name)
		if err != nil {
			panic(err) // The names are constants, and a test opens every example.
		}
		for parameter, covariates := range on {
			preset.Spec = preset.Spec.On(parameter, covariates...)
		}
		specs = append(specs, TidySpec(preset.Spec))
	}
	return specs
}

// onBoth returns log-logistic models that let a column change cure and timing.
func onBoth(column string, laws ...cure.Causes) (specs []cure.Spec) {
	for _, causes := range laws {
		spec := cure.Spec{Baseline: "loglogistic", Causes: causes}
		specs = append(specs, TidySpec(spec.On(spec.Form(), column).On("scale", column)))
	}
	return specs
}

// OpenExample is OpenFile for an example, and then fits its models. Those do not
// count as unsaved work, since another click brings them back.
func (w *Workspace) OpenExample(example Example, done func(error)) {
	w.open("Opening the example", func(err error) {
		if err == nil {
			w.fit(example.models, false)
			for id, r := range w.awaited {
				if slices.ContainsFunc(PresetsOf(r.spec), func(p cure.Preset) bool { return p.Name == example.shown }) {
					w.selected = id
				}
			}
		}
		done(err)
	}, func(ctx context.Context, task *Task) (opened, error) {
		contents, err := assets.Examples.ReadFile("examples/" + example.File)
		if err != nil {
			return opened{}, err
		}
		source := Source{Name: example.File, Bytes: contents, Credit: example.Credit + " " + example.Terms, Synthetic: example.synthetic}
		example.roles.LifeTable, _ = lifetable.Bundled(example.lifeTable)
		data, err := readDataset(ctx, task, source, fixedRoles(example.roles))
		return opened{data: data, origin: project.Origin{Example: example.File}}, err
	})
}
