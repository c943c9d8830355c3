// Package command writes the command lines that repeat an analysis.
package command

import (
	"fmt"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/table"
	"plateau/internal/spreadsheet"
	"plateau/stats/cure"
)

// ShellWord quotes text, where that is needed, as one word of a POSIX shell.
func ShellWord(text string) string {
	const plain = "abcdefghijklmnopqrstuvwxyzABCDEFGHIJKLMNOPQRSTUVWXYZ0123456789_-.,/:="
	switch {
	case text != "" && text[0] != '=' && strings.Trim(text, plain) == "":
		return text
	case document.OneLine(text) == text:
		return "'" + strings.ReplaceAll(text, "'", `'\''`) + "'"
	}
	// What a page cannot show is spelled out in bytes.
	var word strings.Builder
	for _, b := range []byte(text) {
		if b < ' ' || b > '~' || b == '\'' || b == '\\' {
			fmt.Fprintf(&word, `\%03o`, b)
		} else {
			word.WriteByte(b)
		}
	}
	return "$'" + word.String() + "'"
}

// Line gives the command that runs Plateau with these arguments.
func Line(args ...string) document.Code {
	line := "plateau"
	for _, arg := range args {
		line += " " + ShellWord(arg)
	}
	return document.Code(line)
}

// Fit gives the command that fits a model to the same rows of a file.
func Fit(file string, options table.Options, roles cohort.Roles, spec cure.Spec) document.Code {
	return Line(append([]string{"fit"}, FitArguments(file, options, roles, spec)...)...)
}

// FitArguments are those that any command takes to fit a model to the same rows.
func FitArguments(file string, options table.Options, roles cohort.Roles, spec cure.Spec) []string {
	return append(dataArguments(file, options, roles, spec.Covariates()), ModelArguments(spec)...)
}

// Compare gives the command that compares the usual models with these covariates.
func Compare(file string, options table.Options, roles cohort.Roles, covariates []string) document.Code {
	args := append([]string{"compare"}, dataArguments(file, options, roles, covariates)...)
	if len(covariates) > 0 {
		args = append(args, "--covariates="+spreadsheet.Line(covariates))
	}
	return Line(args...)
}

func dataArguments(file string, options table.Options, roles cohort.Roles, covariates []string) []string {
	if strings.HasPrefix(file, "-") {
		file = "./" + file
	}
	return append([]string{file}, cohort.Arguments(options, roles, covariates...)...)
}
