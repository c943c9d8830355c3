package grid

import (
	"errors"
	"fmt"
)

// Dataset is a file of a statistics package, which describes its own columns.
// Its cells hold nothing but data.
type Dataset struct {
	Cells           Grid
	Variables       []Variable
	Notes, Warnings []string
}

// Variable describes a column of a Dataset.
type Variable struct {
	Name, Label string
	// Labels are the value labels, by their code as the cells spell it.
	Labels map[string]string
	// UserMissing counts the cells left empty because the file declares their code missing.
	UserMissing int
	// PerYear is 12 when the numbers count months since 1960, and likewise for
	// weeks, quarters and half-years. Otherwise it is 0.
	PerYear int
}

// Damaged is the error for a file that breaks the rules of its format.
func Damaged(format, why string) error {
	return fmt.Errorf("this %s is damaged or incomplete (%s); save or copy it again from its source", format, why)
}

// ErrEmpty refuses a file with nothing in it.
var ErrEmpty = errors.New("the file holds no rows of data; check that it was saved in full")
