package cli

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report"
	"plateau/plotting"
)

func plotCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plot FILE --kind KIND -o FIGURE.{png,tiff,svg,pdf,csv}",
		Short: "Draw any figure of the data, a fit, a comparison or a prediction",
		Long: "Draw a figure, or with .csv write the numbers behind it. A figure of a model takes the MODEL flags, or\n" +
			"--best N for the N best of the usual models.\n\nKinds:\n" + describeKinds(),
		Example: "  plateau plot melanoma.csv --time years --event died --kind km --by ulcer -o km.pdf\n" +
			"  plateau plot kevlar.csv --time time --best 3 --kind density --dpi 600 -o density.tiff",
		Args: oneFile,
	}
	p := &plotRequest{cmd: cmd, data: addDataFlags(cmd), model: addModelFlags(cmd), grid: addGridFlags(cmd), patients: addPatientFlags(cmd)}
	p.contrast = addContrastFlags(cmd)
	flags := cmd.Flags()
	kindName := flags.String("kind", "", "the `KIND` of figure")
	output := flags.StringP("output", "o", "", "the `FILE` to write; its extension sets the format")
	flags.StringVar(&p.by, "by", "", "group by this `COLUMN`; a measurement is split at its median")
	flags.IntVar(&p.best, "best", 0, "draw the `N` best of the usual models, in place of one named by the MODEL flags")
	flags.StringVar(&p.profile, "profile", "", "the coefficient to profile, as `PARAMETER[:TERM]`")
	flags.Uint64Var(&p.seed, "seed", 1, "the `SEED` of the randomised residuals")
	addHorizonFlag(cmd, &p.lifetime)
	options := addFigureFlags(cmd)
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		kind, err := findKind(*kindName, p.model.given() || p.best > 0)
		if err != nil {
			return err
		}
		if *output == "" {
			return errors.New("name the file to write with -o, such as -o figure.png")
		}
		_, err = plotting.FormatOf(*output)
		if err := cmp.Or(err, keepInputs(*output, args), options.Validate(), p.check(kind)); err != nil {
			return err
		}
		if err := p.prepare(args[0], kind); err != nil {
			return err
		}
		if err := p.refuseNetAsIncidence(kind, options.Complement); err != nil {
			return err
		}
		figure, err := kind.draw(p)
		if err != nil {
			return err
		}
		if figure == nil {
			return fmt.Errorf("there is nothing to draw for --kind %s: %s", kind.name, kind.lack)
		}
		chosen, err := options.options(figure)
		if err != nil {
			return err
		}
		warnings, err := app.SaveFigure(cmd.Context(), *output, *figure, chosen)
		for _, note := range append(noticeTexts(p.notices), warnings...) {
			fmt.Fprintln(cmd.ErrOrStderr(), "Note:", note)
		}
		return err
	}
	return cmd
}

// plotRequest is the flags of a figure, and then what they lead to.
type plotRequest struct {
	cmd         *cobra.Command
	data        *dataFlags
	model       *modelFlags
	grid        *gridFlags
	patients    *patientFlags
	contrast    *contrastFlags
	by, profile string
	best        int
	lifetime    report.LifetimePlan
	seed        uint64

	exploration *report.Exploration
	comparison  *report.Comparison
	fits        []report.Fit
	notices     []document.Notice
}

// check refuses flags that the figure would ignore.
func (p *plotRequest) check(kind figureKind) error {
	given, changed := p.model.given(), p.cmd.Flags().Changed
	for _, flag := range []string{"by", "at", "versus", "times", "profile", "horizon", "of", "level", "against"} {
		if changed(flag) && !slices.Contains(kind.flags, flag) {
			return fmt.Errorf("--kind %s makes no use of --%s; leave it out, or see 'plateau plot --help' for other kinds", kind.name, flag)
		}
	}
	switch {
	case changed("best") && p.best < 1:
		return errors.New("--best must be 1 or more")
	case given && (changed("best") || changed("covariates")):
		return errors.New("--best and --covariates are for the usual models; with a model of your own, give covariates by --on")
	case slices.Contains(kind.flags, "profile") && p.profile == "":
		return errors.New("name the coefficient to profile, as in --profile shape or --profile theta:age")
	case kind.needs == oneModel && p.best > 1:
		return fmt.Errorf("--kind %s shows one model; use --best 1", kind.name)
	case (kind.needs == oneModel || kind.needs == someModels) && !given && p.best == 0:
		return fmt.Errorf("--kind %s needs a model: name one, as in --preset mixture, or use --best 1", kind.name)
	}
	return nil
}

// prepare reads the data and fits what the figure needs. A figure of the data
// alone uses the rows that the named model would.
func (p *plotRequest) prepare(path string, kind figureKind) error {
	switch {
	case kind.needs == noModel && !p.model.given():
		covariates, err := p.grid.columns()
		if err != nil {
			return err
		}
		s, err := p.data.load(p.cmd, path, covariates...)
		if err != nil {
			return err
		}
		p.comparison = report.Compare(s.cohort, nil)
	case p.model.given():
		c, fit, err := loadAndFit(p.cmd, path, p.data, p.model)
		if err != nil {
			return err
		}
		p.comparison = report.Compare(c, []report.Fit{fit})
	default:
		var err error
		if p.comparison, err = p.grid.compare(p.cmd, path, p.data); err != nil {
			return err
		}
	}
	rows, c := p.comparison.Rows, p.comparison.Cohort
	if kind.needs != noModel && !rows[0].Usable() {
		return fmt.Errorf("there is no fit to draw. %s", rows[0].Notices()[0].Text)
	}
	p.notices = report.CohortNotices(c)
	for _, row := range rows[:min(len(rows), max(1, p.best))] {
		if row.Usable() {
			p.fits = append(p.fits, row.Fit)
			for _, notice := range row.Notices() {
				p.notices = append(p.notices, document.Notice{Text: row.Name + ": " + notice.Text})
			}
		}
	}
	by := p.by
	if kind.name == cureAgainstKind {
		by = ""
	}
	var err error
	if p.exploration, err = report.Explore(c, by); err != nil {
		return nameFlag(err)
	}
	p.notices = append(p.notices, p.exploration.GroupNotices()...)
	return nil
}
