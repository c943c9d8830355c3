// Package report turns results into sections of sentences, tables and figures.
// The window, the command line and the written report all show these, so a
// result is worded and rounded in one place.
package report
