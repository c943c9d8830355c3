package econmodel

import (
	"fmt"
	"math"
	"strings"

	"gonum.org/v1/gonum/mat"

	"plateau/app/document/export"
	"plateau/app/internal/phrase"
)

// The columns of Parameters.
const estimateColumn, drawColumn, usedColumn = 3, 5, 6

// parameterSheets returns Parameters, Covariance and, if there is one, Cholesky.
func (b *book) parameterSheets() []export.Sheet {
	coefficients, values := b.Result.Coefficients(), b.Result.Model.Coefficients()
	var names, held []string
	for _, c := range coefficients {
		names = append(names, c.Parameter+": "+c.Name)
		if math.IsNaN(c.SE) {
			held = append(held, c.Parameter+": "+c.Name)
		}
	}
	covariance := b.Result.Covariance()
	factor := cholesky(covariance)
	switch {
	case factor == nil:
		b.remarks = append(b.remarks, "Caution: the covariance is singular, so it has no Cholesky factor and draws change nothing.")
	case held != nil:
		b.remarks = append(b.remarks, fmt.Sprintf("Caution: the data do not pin down %s. What Parameters shows for such a coefficient is only where the search stopped. "+
			"Draws hold it there, and so misstate the uncertainty; prefer a simpler model.", phrase.Quoted(held, 8)))
	}

	if spec := b.Result.Model.Spec(); spec.HasKnots() {
		b.remarks = append(b.remarks, "The knots of the baseline are at the times "+listed(spec.Spline.Knots)+".")
	}
	for _, column := range b.Result.Model.Columns() {
		if column.Knots != nil {
			b.remarks = append(b.remarks, fmt.Sprintf("The knots of %s are %s.", phrase.Quote(column.Name), listed(column.Knots)))
		}
	}

	s := newSheet(parametersSheet, "Parameter", "Term", "Link", "Estimate", "Standard error", "Draw", "Value used")
	for i, c := range coefficients {
		sum := []string{export.CellName(i+1, estimateColumn)}
		for j := 0; j <= i && factor != nil; j++ {
			sum = append(sum, fixedCell(choleskySheet, i+1, j+1)+"*"+export.CellName(j+1, drawColumn))
		}
		addRow(&s, text(c.Parameter), text(c.Name), text(string(c.Link)), number(values[i]), number(c.SE), number(0), computed(strings.Join(sum, "+"), values[i]))
	}
	sheets := []export.Sheet{s, matrixSheet("Covariance", names, covariance)}
	if factor != nil {
		sheets = append(sheets, matrixSheet(choleskySheet, names, factor))
	}
	return sheets
}

func listed(numbers []float64) string {
	return phrase.First(numbers, len(numbers), func(x float64) string { return fmt.Sprint(x) })
}

// cholesky returns the lower factor, with zeros for coefficients that have no
// variance, or nil if the rest is singular.
func cholesky(covariance [][]float64) (factor [][]float64) {
	var free []int
	for i := range covariance {
		factor = append(factor, make([]float64, len(covariance)))
		if covariance[i][i] > 0 {
			free = append(free, i)
		}
	}
	if free == nil {
		return factor
	}
	part := mat.NewSymDense(len(free), nil)
	for a, i := range free {
		for b, j := range free {
			part.SetSym(a, b, covariance[i][j])
		}
	}
	var decomposition mat.Cholesky
	if !decomposition.Factorize(part) {
		return nil
	}
	var lower mat.TriDense
	decomposition.LTo(&lower)
	for a, i := range free {
		for b, j := range free {
			factor[i][j] = lower.At(a, b)
		}
	}
	return factor
}

func matrixSheet(name string, names []string, matrix [][]float64) export.Sheet {
	s := newSheet(name, append([]string{"Coefficient"}, names...)...)
	for i, values := range matrix {
		row := []export.SheetCell{text(names[i])}
		for _, x := range values {
			row = append(row, number(x))
		}
		addRow(&s, row...)
	}
	return s
}
