//go:build !amd64

package vector

func affine(to, a *Column, n Rows, c, d float64) { plainAffine(to, a, n, c, d) }

func addScaled(to, a *Column, n Rows, b *Column, c float64) { plainAddScaled(to, a, n, b, c) }

func mul(to, a *Column, n Rows, b *Column) { plainMul(to, a, n, b) }

func div(to, a *Column, n Rows, b *Column) { plainDiv(to, a, n, b) }

func addMul(to, a *Column, n Rows, b, c *Column) { plainAddMul(to, a, n, b, c) }

func clamp(to, a *Column, n Rows, low, high float64) { plainClamp(to, a, n, low, high) }

func choose(to, a *Column, n Rows, b, c *Column, limit float64) { plainChoose(to, a, n, b, c, limit) }

func exp(to, a *Column, n Rows, lessOne *Column) { plainExp(to, a, n, lessOne) }

func log(to, a *Column, n Rows, more float64) { plainLog(to, a, n, more) }

func poly(to, a *Column, n Rows, coefficients []float64) { plainPoly(to, a, n, coefficients) }

func project(sums []float64, a, b, mask *Column, n Rows, columns []Column) {
	plainProject(sums, a, b, mask, n, columns)
}

func outside(a *Column, low, high float64) Set { return plainOutside(a, low, high) }
