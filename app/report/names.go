package report

import (
	"slices"

	"plateau/app/internal/analysis/landmark"
	"plateau/app/internal/analysis/rank"
	"plateau/app/report/internal/command"
	"plateau/app/report/internal/data"
	"plateau/app/report/internal/model"
	"plateau/app/report/internal/simulation"
)

// The account of a file and of the rows taken from it.
var (
	File, Columns, Preview, Detected, FileNotices = data.File, data.Columns, data.Preview, data.Detected, data.FileNotices
	Cohort, CohortNotices, RowsUsed               = data.Cohort, data.CohortNotices, data.RowsUsed
	Exclusions, ExclusionNotices, ReadingChange   = data.Exclusions, data.ExclusionNotices, data.ReadingChange
)

// The names of models and of their terms, for people and for the command line.
var (
	DescribeModel, TermName, ProductName = model.DescribeModel, model.TermName, model.ProductName
	ModelArguments, ShellWord            = command.ModelArguments, command.ShellWord
)

// The account of a simulation study, and of its design.
var (
	Simulation, SimulationArguments, StudyModels = simulation.Sections, simulation.Arguments, simulation.StudyModels
	ExpectedSample, GeneratedSample, ValueName   = simulation.ExpectedSample, simulation.GeneratedSample, simulation.ValueName
)

// The usual choices of an analysis, and the reading of a list of times.
var UsualTimes, UsualResamples, ByRank, ParseTimes = landmark.Usual, rank.UsualResamples, rank.ByRank, landmark.Parse

// ZeroOrOne reports whether a numeric covariate is an indicator.
func ZeroOrOne(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != 0 && v != 1 })
}

// each converts a list, and leaves nil as it is.
func each[From, To any](list []From, convert func(From) To) (converted []To) {
	for _, item := range list {
		converted = append(converted, convert(item))
	}
	return converted
}
