package report

import (
	"plateau/app/document"
	"plateau/app/report/internal/diagnostics"
	"plateau/internal/lists"
	"plateau/plotting"
)

// Diagnosis sets fits against the data, in the groups of an exploration.
type Diagnosis diagnostics.Diagnosis

func (d *Diagnosis) inner() *diagnostics.Diagnosis { return (*diagnostics.Diagnosis)(d) }

// Diagnose takes at least one fit. All must be usable.
func Diagnose(e *Exploration, fits ...Fit) *Diagnosis {
	return (*Diagnosis)(diagnostics.Of(e.inner(), lists.Map(fits, Fit.inner)...))
}

// DiagnosisPart is one of the Sections.
type DiagnosisPart int

// The parts, in order.
const (
	DiagnoseCurves DiagnosisPart = iota
	DiagnoseAgreement
	DiagnoseResiduals
)

// Section works out one of the Sections alone.
func (d *Diagnosis) Section(part DiagnosisPart, seed uint64) document.Section {
	switch part {
	case DiagnoseCurves:
		return d.inner().Curves()
	case DiagnoseAgreement:
		return d.inner().Agreement()
	default:
		return d.inner().ResidualSection(seed)
	}
}

// Sections gives every diagnostic. The seed is that of the residuals.
func (d *Diagnosis) Sections(seed uint64) []document.Section { return d.inner().Sections(seed) }

// Refusal says why the fits cannot be set against the data, if they cannot.
func (d *Diagnosis) Refusal() error { return d.inner().Refusal() }

// Residuals returns each fit's residuals.
func (d *Diagnosis) Residuals(seed uint64) []plotting.Residuals { return d.inner().Residuals(seed) }

// HazardFigure is the fitted hazard over the band of the smoothed hazard.
func (d *Diagnosis) HazardFigure() *plotting.Figure { return d.inner().HazardFigure() }

// QQFigure is the QQ plot, with a notice if it leaves out any points.
func (d *Diagnosis) QQFigure() (*plotting.Figure, []document.Notice) { return d.inner().QQFigure() }

// OverallFigure is fitted survival from every cause over that observed, or nil without a life table.
func (d *Diagnosis) OverallFigure() *plotting.Figure { return d.inner().OverallFigure() }

// CoefficientFigure is the forest plot of the fits, with each number's effect across a round step.
func (d *Diagnosis) CoefficientFigure() *plotting.Figure { return d.inner().CoefficientFigure() }
