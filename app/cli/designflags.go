package cli

import (
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/stats/cure"
	"plateau/stats/sim"
)

// designFlags say how data arise and what a study does with them.
// report.SimulationArguments is their inverse.
type designFlags struct {
	changed                 func(name string) bool
	model                   *modelFlags
	study                   sim.Design
	set, covariates, rivals []string
	censoring, censored     string
	// fitted says that the truth is to be fitted to data, so --preset names a model and not a study.
	fitted bool
}

func addDesignFlags(cmd *cobra.Command) *designFlags {
	d, f, usual := &designFlags{model: addModelFlags(cmd)}, cmd.Flags(), app.UsualDesign()
	d.changed = f.Changed
	f.Lookup("preset").Usage = "a published study listed above, or a model from 'plateau presets', by its `NAME`; other flags amend it"
	f.StringArrayVar(&d.set, "set", nil, "true values, as `NAME=VALUE,NAME=VALUE`; a coefficient is PARAMETER:TERM; repeatable")
	f.StringArrayVar(&d.covariates, "covariate", nil, "`NAME=LAW`: bernoulli:P, exponential:MEAN, normal:MEAN,SD, uniform:FROM,TO, or data; repeatable")
	f.StringVar(&d.censoring, "censoring", "", "`LAW[:TIME]`: none (the default), uniform:[FROM,]END, exponential:MEAN or fixed:TIME")
	f.StringVar(&d.censored, "censored", "", "find the censoring's time from this target `SHARE`, such as 0.35 or 35%")
	f.IntSliceVar(&d.study.Sizes, "n", usual.Sizes, "the sample `SIZES`, unless a published study sets them")
	f.IntVar(&d.study.Replicates, "reps", usual.Replicates, "the number `N` of replicates, unless a published study sets it")
	f.Uint64Var(&d.study.Seed, "seed", usual.Seed, "the seed `N` of the random numbers")
	f.BoolVar(&d.study.Hint, "hint", false, "give fits of the true model the true values as one more start")
	f.StringArrayVar(&d.rivals, "rival", nil, "also fit this `MODEL`, a preset or MODEL flags in quotes, and report how often each is chosen; repeatable")
	f.BoolVar(&d.study.OmitTrue, "omit-true", false, "fit the rivals alone")
	return d
}

// design returns the design without the values of --set or the levels of
// resampled covariates, which wait for any data.
func (d *designFlags) design() (design sim.Design, err error) {
	design = d.study
	design.Censoring.Law = sim.NoCensoring
	if preset, ok := sim.LookupPreset(d.model.preset); ok && !d.fitted {
		design, d.model.from = preset.Design, &preset.Design.Truth.Spec
	} else if _, err := cure.LookupPreset(d.model.preset); err != nil && d.model.preset != "" {
		return design, fmt.Errorf("there is no preset called %q; 'plateau simulate --help' lists the studies and 'plateau presets' the models", d.model.preset)
	}
	if design.Truth.Spec, err = d.model.typableSpec(); err != nil {
		return design, err
	}
	for _, text := range d.covariates {
		c, err := parseCovariate(text)
		if err != nil {
			return design, err
		}
		if i := slices.IndexFunc(design.Covariates, func(old sim.Covariate) bool { return old.Name == c.Name }); i >= 0 {
			design.Covariates[i] = c
		} else {
			design.Covariates = append(design.Covariates, c)
		}
	}
	if d.changed("rival") {
		design.Rivals = nil
	}
	for _, text := range d.rivals {
		rival, err := parseRival(d.model.cmd, text)
		if err != nil {
			return design, fmt.Errorf("--rival %q: %w", text, err)
		}
		design.Rivals = append(design.Rivals, rival)
	}
	if d.study.OmitTrue && len(design.Rivals) == 0 {
		return design, errors.New("--omit-true leaves nothing to fit; add models with --rival")
	}
	return design, nil
}

// amend applies the flags for the truth, the censoring and the study.
func (d *designFlags) amend(design sim.Design) (sim.Design, error) {
	if d.changed("n") {
		design.Sizes = d.study.Sizes
	}
	if d.changed("reps") {
		design.Replicates = d.study.Replicates
	}
	design.Seed, design.Hint, design.OmitTrue = d.study.Seed, d.study.Hint, d.study.OmitTrue
	values, err := parseValues(d.model.cmd, "--set", d.set...)
	if err == nil {
		design.Truth, err = design.Truth.Amended(design.Columns(), values)
	}
	if err == nil {
		design.Censoring, err = d.amendCensoring(design.Censoring)
	}
	if err != nil {
		return design, err
	}
	_, err = design.Truth.Model(design.Columns())
	return design, hintAtSet(err)
}

func hintAtSet(err error) error {
	if err != nil {
		return fmt.Errorf("%w (see --set)", err)
	}
	return nil
}

func (d *designFlags) amendCensoring(c sim.Censoring) (_ sim.Censoring, err error) {
	law, time, timed := strings.Cut(d.censoring, ":")
	if d.changed("censoring") {
		if c.Law = sim.CensoringLaw(parameterName(law)); timed || c.Law == sim.NoCensoring || c.Share == 0 {
			c = sim.Censoring{Law: c.Law}
		}
		var badFrom error
		if from, end, both := strings.Cut(time, ","); both {
			c.From, badFrom = strconv.ParseFloat(strings.TrimSpace(from), 64)
			time = end
		}
		if c.Time, err = strconv.ParseFloat(strings.TrimSpace(time), 64); timed && err != nil || badFrom != nil {
			return c, fmt.Errorf("--censoring %q should have the form LAW:TIME, such as uniform:5 or uniform:2,5", d.censoring)
		}
	}
	if !d.changed("censored") {
		return c, nil
	}
	if !timed {
		c.From, c.Time = 0, 0
	} else if c.Law == sim.UniformCensoring && c.From == 0 {
		c.Longest, c.Time = c.Time, 0
	}
	if c.Law == sim.NoCensoring && !d.changed("censoring") {
		c.Law = sim.UniformCensoring
	}
	if readShare(&c.Share)(d.censored) != nil || !(c.Share > 0 && c.Share < 1) {
		return c, fmt.Errorf("--censored %q should be a share between 0 and 1, such as 0.35 or 35%%", d.censored)
	}
	return c, nil
}
