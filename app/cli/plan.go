package cli

import (
	"errors"
	"fmt"
	"time"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/document"
	"plateau/app/report/planning"
	"plateau/plotting"
	"plateau/stats/plan"
)

func planCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "plan --cured C0,C1 --median M0[,M1] --accrual A --follow-up F --power P",
		Short: "Size a two-arm trial in which some patients are cured",
		Example: "  plateau plan --cured 30%,45% --median 1 --accrual 3 --follow-up 3 --power 80%\n" +
			"  plateau plan --cured 30%,45% --median 1 --accrual 3 --follow-up 3 --patients 400 --reps 200 -o protocol.docx",
		Args: noArguments,
	}
	p, flags := addTrialFlags(cmd), cmd.Flags()
	simulation := plan.Simulation{Conclude: app.ConcludeTrial}
	flags.IntVar(&simulation.Trials, "reps", 0, "also simulate `N` trials, and analyse each as real data")
	flags.Float64SliceVar(&simulation.FollowUps, "simulate-at", nil,
		"other lengths of follow-up to simulate, as `T,T` (default: up to four round ones, or with --json none)")
	flags.Uint64Var(&simulation.Seed, "seed", 1, "the `SEED` of the simulation")
	output := flags.StringP("output", "o", "", "also write the paragraph for the protocol, with its figure, to this .docx or .html `FILE`")
	asJSON := addJSONFlag(cmd)
	cmd.RunE = func(cmd *cobra.Command, _ []string) (err error) {
		if err := checkTrialFlags(cmd); err != nil {
			return err
		}
		if !*asJSON && !flags.Changed("simulate-at") {
			simulation.FollowUps = p.Trial.FollowUpsToTry()
		}
		if flags.Changed("reps") {
			line, began := newProgressLine(cmd, "Simulating"), time.Now()
			simulation.Progress = func(finished int) { line.say(app.StudyProgress(finished, simulation.Trials, time.Since(began))) }
			p.Outlook, err = p.Trial.Simulate(cmd.Context(), simulation)
			if line.clear(); err != nil {
				return err
			}
		}
		sized, err := p.Sized()
		if err == nil && *output != "" {
			err = p.SaveProtocol(cmd.Context(), *output, nil, plotting.Style{})
		}
		switch {
		case err != nil:
			return err
		case *asJSON:
			err = writeJSON(cmd.OutOrStdout(), newPlanJSON(sized))
		default:
			protocol := document.Section{Title: "For the protocol", Blocks: []document.Block{sized.Paragraph(app.Version)}}
			err = document.WriteText(cmd.OutOrStdout(), append(sized.Sizing(), sized.Simulated(), protocol)...)
		}
		return errors.Join(err, cmd.Context().Err())
	}
	return cmd
}

func checkTrialFlags(cmd *cobra.Command) error {
	changed := cmd.Flags().Changed
	for _, name := range []string{"cured", "median", "accrual", "follow-up"} {
		if !changed(name) {
			return fmt.Errorf("give --%s; a plan needs --cured, --median, --accrual and --follow-up; %s", name, seeHelp(cmd))
		}
	}
	switch {
	case changed("power") == changed("patients"):
		return errors.New("give either --power, to find the patients, or --patients, to find the power")
	case changed("simulate-at") && !changed("reps"):
		return errors.New("--simulate-at is for a simulation; ask for one with --reps, such as --reps 200")
	}
	return nil
}

type planJSON struct {
	Patients int      `json:"patients"`
	Control  int      `json:"control"`
	Treated  int      `json:"treated"`
	Events   float64  `json:"events"`
	Power    float64  `json:"power"`
	Duration float64  `json:"duration"`
	Notes    []string `json:"notes"`
	// Simulated is at the planned follow-up, and ByFollowUp at each.
	Simulated  *lookJSON  `json:"simulated,omitempty"`
	ByFollowUp []lookJSON `json:"by_follow_up,omitempty"`
}

type successesJSON struct {
	LogRank       float64 `json:"logrank"`
	MoreCured     float64 `json:"more_cured"`
	CureSupported float64 `json:"cure_supported"`
}

type lookJSON struct {
	FollowUp float64 `json:"follow_up"`
	Trials   int     `json:"replicates"`
	successesJSON
	MCSE successesJSON `json:"mcse"`
}

func newPlanJSON(p planning.Plan) planJSON {
	out := planJSON{
		Patients: p.Size.Patients(), Control: p.Size.Control, Treated: p.Size.Treated, Events: p.Size.Events, Power: p.Size.Power,
		Duration: p.Trial.Duration(), Notes: noticeTexts(p.Cautions()),
	}
	if o := p.Outlook; o != nil {
		of := func(l plan.Look) lookJSON {
			test, more, supported := o.Share(l.LogRank), o.Share(l.MoreCured), o.Share(l.CureSupported)
			return lookJSON{l.FollowUp, o.Trials, successesJSON{test.Value, more.Value, supported.Value}, successesJSON{test.Error, more.Error, supported.Error}}
		}
		out.Simulated = new(of(o.Planned()))
		for _, look := range o.Looks {
			out.ByFollowUp = append(out.ByFollowUp, of(look))
		}
	}
	return out
}
