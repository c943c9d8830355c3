package vector

import "golang.org/x/sys/cpu"

var accelerated = cpu.X86.HasAVX2 && cpu.X86.HasFMA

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
func exp(to, a *Column, n Rows, less float64)

//go:noescape
func log(to, a *Column, n Rows, more float64)

//go:noescape
func poly(to, a *Column, n Rows, coefficients *float64, count int)

//go:noescape
func dot(a, b *Column, n Rows) float64

//go:noescape
func outside(a *Column, low, high float64) Set
