// Package report turns results into sections of sentences, tables and figures.
// The window, the command line and the written report all show these, so a
// result is worded and rounded in one place.
//
// Each chapter is worded by a package under internal, from values that app/internal/analysis
// works out. This package joins the chapters, and gives them their public names.
package report
