package cli

import (
	"errors"
	"fmt"

	"github.com/spf13/cobra"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
	"plateau/app/report"
)

func convertCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "convert FILE",
		Short: "Print a data file as it was read, as clean CSV",
		Long: "Print a data file as it was read: UTF-8 CSV with decimal points, ISO dates and empty cells for gaps.\n" +
			"Notes on how it was read go to standard error.\n\n" +
			"With --describe, print instead what was detected, the columns' types, the counts and the rows left out,\n" +
			"for the time and event that you name or else those that Plateau guesses.",
		Example: "  plateau convert trial.sav > trial.csv\n  plateau convert trial.xlsx --sheet Patients --describe",
		Args:    oneFile,
	}
	data := addDataFlags(cmd)
	codes := cmd.Flags().Bool("codes", false, "print codes, not value labels")
	describe := cmd.Flags().Bool("describe", false, "describe the file instead of printing it")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		s, err := data.read(cmd, args[0])
		if err != nil {
			return err
		}
		roles, err := data.resolve(s.table, nil)
		if err != nil {
			return err
		}
		if *describe {
			return describeFile(cmd, s, roles)
		}
		return convertFile(cmd, s, roles, *codes)
	}
	return cmd
}

// convertFile prints the rows that the roles keep, which without any roles is all of them.
func convertFile(cmd *cobra.Command, s *study, roles cohort.Roles, codes bool) error {
	if s.table.Question != nil {
		return nameFlag(s.table.Question)
	}
	rows, excluded, err := cohort.Select(s.table, roles)
	if err != nil {
		return nameFlag(err)
	}
	if err := s.table.WriteCSV(cmd.OutOrStdout(), rows, codes); err != nil {
		return nameFlag(err)
	}
	for _, notice := range append(report.FileNotices(s.table), report.ExclusionNotices(excluded)...) {
		fmt.Fprintf(cmd.ErrOrStderr(), "%s: %s\n", notice.Level, notice.Text)
	}
	return nil
}

func describeFile(cmd *cobra.Command, s *study, roles cohort.Roles) error {
	sections := []document.Section{report.File(s.table)}
	given := roles
	roles = cohort.GuessRest(s.table, given)
	guessed := given.Time+given.Start+given.End == "" || roles.Event != given.Event
	c, problem := buildCohort(s.table, roles)
	if pairs := cohort.Endpoints(s.table); guessed && len(pairs) > 1 {
		sections[0].Add(document.Paragraph("Times and events that seem to belong together: " +
			phrase.First(pairs, 12, func(r cohort.Roles) string { return "(" + r.Endpoint() + ")" }) + "."))
	}
	switch {
	case problem == nil && guessed:
		section := report.Cohort(c)
		section.Title += ", with the roles guessed"
		sections = append(sections, section)
	case problem == nil:
		sections = append(sections, report.Cohort(c))
	case guessed:
		sections[0].Add(document.Notice{Level: document.Problem, Text: nameFlag(problem).Error()})
		problem = nil
	}
	return errors.Join(document.WriteText(cmd.OutOrStdout(), sections...), nameFlag(problem))
}
