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
	File             = data.File
	Columns          = data.Columns
	Preview          = data.Preview
	Detected         = data.Detected
	FileNotices      = data.FileNotices
	Cohort           = data.Cohort
	CohortNotices    = data.CohortNotices
	RowsUsed         = data.RowsUsed
	Exclusions       = data.Exclusions
	ExclusionNotices = data.ExclusionNotices
	ReadingChange    = data.ReadingChange
)

// The names of models and of their terms, for people and for the command line.
var (
	DescribeModel  = model.DescribeModel
	TermName       = model.TermName
	ProductName    = model.ProductName
	ModelArguments = command.ModelArguments
	ShellWord      = command.ShellWord
)

// The account of a simulation study, and of its design.
var (
	Simulation          = simulation.Sections
	SimulationArguments = simulation.Arguments
	StudyModels         = simulation.StudyModels
	ExpectedSample      = simulation.ExpectedSample
	GeneratedSample     = simulation.GeneratedSample
	ValueName           = simulation.ValueName
)

// The usual choices of an analysis, and the reading of a list of times.
var (
	UsualTimes     = landmark.Usual
	UsualResamples = rank.UsualResamples
	ByRank         = rank.ByRank
	ParseTimes     = landmark.Parse
)

// ZeroOrOne reports whether a numeric covariate is an indicator.
func ZeroOrOne(values []float64) bool {
	return !slices.ContainsFunc(values, func(v float64) bool { return v != 0 && v != 1 })
}
