//go:build !amd64

package vector

const accelerated = false

// These are never called.
func affine(_, _ *Column, _ Rows, _, _ float64)            {}
func addScaled(_, _ *Column, _ Rows, _ *Column, _ float64) {}
func mul(_, _ *Column, _ Rows, _ *Column)                  {}
func div(_, _ *Column, _ Rows, _ *Column)                  {}
func addMul(_, _ *Column, _ Rows, _, _ *Column)            {}
func clamp(_, _ *Column, _ Rows, _, _ float64)             {}
func choose(_, _ *Column, _ Rows, _, _ *Column, _ float64) {}
func exp(_, _ *Column, _ Rows, _ float64)                  {}
func log(_, _ *Column, _ Rows, _ float64)                  {}
func poly(_, _ *Column, _ Rows, _ *float64, _ int)         {}
func dot(_, _ *Column, _ Rows) float64                     { return 0 }
func outside(_ *Column, _, _ float64) Set                  { return 0 }
