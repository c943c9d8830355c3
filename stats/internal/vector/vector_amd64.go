package vector

import "golang.org/x/sys/cpu"

// The forms of each routine. The assembly chooses among them, so that the methods are small enough to inline.
const (
	plain uint8 = iota
	avx2
	avx512
)

var form = bestForm()

// The assembly jumps to these, which the linters cannot see.
var _, _, _, _, _, _ = plainAffine, plainAddScaled, plainMul, plainDiv, plainAddMul, plainClamp
var _, _, _, _, _, _ = plainChoose, plainExp, plainLog, plainPoly, plainProject, plainOutside

func bestForm() uint8 {
	switch has := &cpu.X86; {
	case !has.HasAVX2 || !has.HasFMA:
		return plain
	case has.HasAVX512F && has.HasAVX512DQ && has.HasAVX512VL:
		return avx512
	}
	return avx2
}

//go:noescape
func affine(to, a *Column, n Rows, c, d float64)

//go:noescape
func addScaled(to, a *Column, n Rows, b *Column, c float64)

//go:noescape
func mul(to, a *Column, n Rows, b *Column)

//go:noescape
func div(to, a *Column, n Rows, b *Column)

//go:noescape
func addMul(to, a *Column, n Rows, b, c *Column)

//go:noescape
func clamp(to, a *Column, n Rows, low, high float64)

//go:noescape
func choose(to, a *Column, n Rows, b, c *Column, limit float64)

//go:noescape
func exp(to, a *Column, n Rows, lessOne *Column)

//go:noescape
func log(to, a *Column, n Rows, more float64)

//go:noescape
func poly(to, a *Column, n Rows, coefficients []float64)

//go:noescape
func project(sums []float64, a, b, mask *Column, n Rows, columns []Column)

//go:noescape
func outside(a *Column, low, high float64) Set
