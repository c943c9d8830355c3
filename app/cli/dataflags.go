package cli

import (
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"plateau/app/cohort"
	"plateau/app/internal/analysis/outcomes"
	"plateau/app/internal/phrase"
	"plateau/app/report"
	"plateau/app/table"
	"plateau/internal/lists"
	"plateau/stats/cure"
)

// dataFlags say how to read a file and what its columns mean. cohort.Arguments
// is their inverse.
type dataFlags struct {
	readFlags
	observation                 observationFlags
	prepare                     prepareFlags
	roles                       cohort.Roles
	time, end                   string
	where, references, complete []string
}

// addDataFlags gives cmd the DATA flags.
func addDataFlags(cmd *cobra.Command) *dataFlags {
	d, flags := &dataFlags{}, &pflag.FlagSet{}
	flags.StringVar(&d.time, "time", "", "the `COLUMN[,FALLBACK]` of follow-up times; the fallback fills its gaps")
	flags.StringVar(&d.roles.Start, "start", "", "the `COLUMN` of start dates, instead of --time")
	flags.StringVar(&d.end, "end", "", "the `COLUMN[,FALLBACK]` of end dates; the fallback fills its gaps")
	flags.StringVar((*string)(&d.roles.Unit), "unit", "", "the `UNIT` that --time is in, or that dates are turned into (days unless given)")
	flags.StringVar((*string)(&d.roles.ConvertTo), "convert-to", "", "turn the times from --unit into this `UNIT`")
	flags.StringVar(&d.roles.Event, "event", "", "the `COLUMN` of outcomes; without it every time is an event")
	flags.StringArrayVar(&d.roles.EventValues, "event-value", nil, "a `VALUE` that means an event; repeatable")
	flags.StringVar((*string)(&d.roles.EventIs), "event-is", "", "the `KIND` of event, which decides what \"cured\" means: relapse, disease-death or any-death")
	competing := &d.roles.Competing
	flags.StringArrayVar(&competing.Values, "competing-value", nil, "a `VALUE` of --event (or of --competing) that means a competing event, one that prevents the event; repeatable")
	flags.StringVar(&competing.Column, "competing", "", "the `COLUMN` that flags or dates a competing event, such as death before relapse")
	flags.StringVar(&competing.Time, "competing-time", "", "the `COLUMN` of that event's own times or dates")
	flags.StringVar((*string)(&competing.As), "competing-as", "", "count a third outcome in this `WAY` instead: censoring or event")
	flags.Func("competing-model", "the competing event's model, as `CAUSES,BASELINE`; otherwise it is chosen", func(text string) error {
		_, err := outcomes.ParseModel(text)
		competing.Model = strings.ToLower(strings.ReplaceAll(text, " ", ""))
		return err
	})
	flags.StringArrayVar(&d.where, "where", nil, "keep the rows with `COLUMN=VALUE` (or != < <= > >=); repeatable")
	flags.StringVar(&d.roles.OneRowPer, "one-row-per", "", "count each patient once, as this `COLUMN` identifies them")
	flags.BoolVar(&d.roles.KeepRepeats, "keep-repeats", false, "count every row although a patient's identifier repeats")
	flags.StringArrayVar(&d.roles.Categorical, "categorical", nil, "take a numeric `COLUMN` as categories; repeatable")
	flags.StringArrayVar(&d.references, "reference", nil, "the reference level, as `COLUMN=LEVEL`; repeatable")
	flags.StringArrayVar(&d.complete, "complete", nil, "also leave out the rows with a gap in `COLUMN`; repeatable")
	flags.StringArrayVar(&d.roles.Confirmed, "confirm", nil, "stand by the use made of `COLUMN`, or by leaving it unused, although the data cast doubt on that; repeatable")
	d.prepare.add(flags)
	flags.Var(levelFlag{&d.roles.Confidence}, "confidence", "the `LEVEL` of every interval, such as 90")
	addGroup(cmd, dataGroup, flags)
	d.observation.add(cmd)
	d.add(cmd)
	return d
}

// needsFile refuses DATA flags without a file, where they would be ignored.
func needsFile(cmd *cobra.Command, hasFile bool) (err error) {
	cmd.Flags().Visit(func(flag *pflag.Flag) {
		if group := groupOf(flag); !hasFile && flag.Name != "confidence" && (group == dataGroup || group == observedGroup || group == readGroup) {
			err = fmt.Errorf("--%s describes a data file, but none is given; name the file or leave the flag out", flag.Name)
		}
	})
	return err
}

// study is a data file as the DATA flags describe it.
type study struct {
	source  []byte
	options table.Options
	table   *table.Table
	cohort  *cohort.Cohort
}

// load reads the file and builds its cohort, with the given covariates in use.
func (d *dataFlags) load(cmd *cobra.Command, path string, covariates ...string) (*study, error) {
	s, err := d.read(cmd, path)
	if err != nil {
		return nil, err
	}
	return d.build(s, covariates)
}

// loadFor is load for any other covariates and a model, which it returns with its terms resolved.
func (d *dataFlags) loadFor(cmd *cobra.Command, path string, spec cure.Spec, others ...string) (*study, cure.Spec, error) {
	s, err := d.read(cmd, path)
	if err == nil {
		spec, err = withTerms(spec, s.table)
	}
	if err == nil {
		s, err = d.build(s, slices.Concat(others, spec.Covariates()))
	}
	return s, spec, err
}

func (d *dataFlags) build(s *study, covariates []string) (*study, error) {
	roles, err := d.resolve(s.table, covariates)
	if err == nil {
		s.cohort, err = buildCohort(s.table, roles)
	}
	if question, ok := errors.AsType[*table.Question](err); ok && question.Setting == table.AskTime && roles.Time+roles.Start+roles.End == "" {
		err = withGuess(question, s.table, roles)
	}
	if err != nil {
		return nil, nameFlag(err)
	}
	// Models look for their covariates as the user spelled them.
	built := s.cohort.Data.Covariates
	s.cohort.Data.Covariates = nil
	for i, name := range covariates {
		if c, err := s.table.Column(name); err == nil && !slices.Contains(covariates[:i], name) {
			x := built[slices.IndexFunc(built, func(x cure.Covariate) bool { return x.Name == c.Name })]
			x.Name = name
			s.cohort.Data.Covariates = append(s.cohort.Data.Covariates, x)
		}
	}
	return s, nil
}

// withGuess adds to the question for a time the flags that Plateau would guess, or else the columns.
func withGuess(question *table.Question, t *table.Table, given cohort.Roles) error {
	guessed := cohort.GuessRest(t, cohort.Roles{Event: given.Event})
	if guessed.Time+guessed.Start == "" {
		return fmt.Errorf("%w; the file has %s", question, phrase.Quoted(t.Names(), 40))
	}
	remedies := []cohort.Remedy{{Arguments: cohort.Arguments(table.Options{}, guessed)}}
	for i, other := range cohort.Endpoints(t) {
		if given.Event == "" && i > 0 && i < 3 {
			remedies = append(remedies, cohort.Remedy{Arguments: cohort.Arguments(table.Options{}, other)})
		}
	}
	return fmt.Errorf("no time is given; to take the columns that Plateau guesses, add %s", remedyFlags(remedies))
}

// buildCohort adds to each warning the flags that would settle it.
func buildCohort(t *table.Table, roles cohort.Roles) (*cohort.Cohort, error) {
	c, err := cohort.Build(t, roles)
	for i := 0; err == nil && i < len(c.Notes); i++ {
		if doubt, ok := errors.AsType[*cohort.Doubt](c.Notes[i].Doubt); ok {
			c.Notes[i].Text += " (Use " + remedyFlags(doubt.Remedies) + ".)"
		}
	}
	return c, err
}

func remedyFlags(remedies []cohort.Remedy) string {
	return lists.Join(remedies, ", or ", func(r cohort.Remedy) string { return lists.Join(r.Arguments, " ", report.ShellWord) })
}

// resolve needs the table because column names may hold commas and equals signs.
func (d *dataFlags) resolve(t *table.Table, covariates []string) (cohort.Roles, error) {
	roles := d.roles.Clone()
	roles.Covariates = slices.Concat(covariates, d.complete)
	if slices.Contains(roles.Covariates, "") {
		return roles, errors.New("a covariate has no name; look for a stray comma")
	}
	isColumn := func(name string) bool { _, err := t.Column(name); return err == nil }
	for _, name := range covariates {
		if term := cure.ParseProduct(name, isColumn); !isColumn(name) && isColumn(term[0].Column) {
			return roles, fmt.Errorf("%s is a term, and only columns can be listed here; to fit a model with it, use 'plateau fit' with --on %s",
				phrase.Quote(name), report.ShellWord("cure="+name))
		}
	}
	var err error
	if roles.Time, roles.TimeFallback, err = withFallback(t, d.time); err != nil {
		return roles, err
	}
	if roles.End, roles.Fallback, err = withFallback(t, d.end); err != nil {
		return roles, err
	}
	if roles.Time == "" && roles.Start == "" && d.end == "" && len(t.Columns) == 1 {
		roles.Time = t.Columns[0].Name
	}
	if err := d.prepare.apply(t, &roles); err != nil {
		return roles, err
	}
	for _, text := range d.where {
		filter, err := cohort.ParseFilter(t, text)
		if err != nil {
			return roles, fmt.Errorf("--where: %w", err)
		}
		roles.Filters = append(roles.Filters, filter)
	}
	roles.Reference = map[string]string{}
	for _, text := range d.references {
		column, level, err := cutColumn(t, text, "=")
		if err != nil {
			return roles, fmt.Errorf("--reference: %w", err)
		}
		roles.Reference[column] = level
	}
	roles.Observation, err = d.observation.resolve(t)
	return roles, err
}

// withFallback reads COLUMN[,FALLBACK].
func withFallback(t *table.Table, text string) (column, fallback string, err error) {
	if _, err := t.Column(text); err == nil || !strings.Contains(text, ",") {
		return text, "", nil
	}
	return cutColumn(t, text, ",")
}

// cutColumn cuts text at the last separator that follows the name of a column.
func cutColumn(t *table.Table, text, separator string) (column, rest string, err error) {
	err = fmt.Errorf("%q should have the form COLUMN%sVALUE", text, separator)
	for i := strings.LastIndex(text, separator); i >= 0; i = strings.LastIndex(text[:i], separator) {
		var c *table.Column
		if c, err = t.Column(text[:i]); err == nil {
			return c.Name, text[i+len(separator):], nil
		}
	}
	return "", "", err
}
