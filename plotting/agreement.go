package plotting

import (
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/confidence"
	"plateau/stats/diagnose"
	"plateau/stats/nonparam"
)

// againstDiagonal starts a square figure in which agreement is the diagonal.
func againstDiagonal(key, title string, x, y Axis) *Figure {
	return &Figure{Key: key, Title: title, X: x, Y: y, Square: true, Layers: []Layer{Reference{Direction: Diagonal}}}
}

func (o Overlay) addPairs(f *Figure, of func(*diagnose.Population, nonparam.Curve) diagnose.Pairs) *Figure {
	for _, model := range o.Models {
		for g, sample := range o.Samples {
			pairs := of(model.Groups[g], sample.Curve)
			points := Points{Series: Series{Group: sample.Group}, X: pairs.Expected, Y: pairs.Observed}
			if len(o.Models) > 1 { // Colour tells models apart better than symbols do.
				if points.Series = (Series{Name: model.Name}); sample.Group != "" {
					points.Name += ", " + sample.Group
				}
			}
			f.Layers = append(f.Layers, points)
		}
	}
	return f
}

// PP sets the fitted share with the event against the observed share.
func (o Overlay) PP() *Figure {
	return o.addPairs(againstDiagonal("pp", "PP plot",
		Axis{Label: "Fitted share with the event", Min: new(0.0)},
		Axis{Label: "Observed share with the event", Min: new(0.0)}), (*diagnose.Population).PP)
}

// QQ sets fitted quantiles against observed event times. It also counts the
// times that have no point because a model levels off before them.
func (o Overlay) QQ() (f *Figure, unreached int) {
	f = o.addPairs(againstDiagonal("qq", "QQ plot",
		Axis{Label: "Fitted " + midSentence(o.TimeLabel), Min: new(0.0)},
		Axis{Label: "Observed " + midSentence(o.TimeLabel), Min: new(0.0)}),
		func(p *diagnose.Population, observed nonparam.Curve) diagnose.Pairs {
			pairs := p.QQ(observed)
			unreached += len(slices.DeleteFunc(slices.Clone(pairs.Expected), numeric.Finite))
			return pairs
		})
	return f, unreached
}

// Residuals are one model's residuals.
type Residuals struct {
	Model string
	Rows  []diagnose.Residual
	// Confidence is the level of the envelope.
	Confidence confidence.Level
}

// CoxSnell shows the cumulative hazard of each model's Cox-Snell residuals.
func CoxSnell(models []Residuals) *Figure {
	f := againstDiagonal("cox-snell", "Cox-Snell residuals",
		Axis{Label: "Cox-Snell residual", Min: new(0.0)}, Axis{Label: "Cumulative hazard of residuals", Min: new(0.0)})
	for _, model := range models {
		pairs := diagnose.CoxSnell(model.Rows)
		f.Layers = append(f.Layers, Points{Series: Series{Name: model.Model}, X: pairs.Expected, Y: pairs.Observed})
	}
	return f
}

// QuantileResiduals is the normal QQ plot of the models' quantile residuals,
// with a pointwise envelope. There must be at least one model.
func QuantileResiduals(models []Residuals) *Figure {
	f := againstDiagonal("quantile-residuals", "Quantile residuals", Axis{Label: "Standard normal quantile"}, Axis{Label: "Quantile residual"})
	var envelope Band
	envelope.X, envelope.Lower, envelope.Upper = diagnose.NormalEnvelopeAt(models[0].Confidence, len(models[0].Rows))
	f.Layers = append(f.Layers, envelope)
	for _, model := range models {
		events, censored := diagnose.NormalQQ(model.Rows)
		f.Layers = append(f.Layers,
			Points{Series: Series{Name: model.Model}, X: events.Expected, Y: events.Observed},
			Points{Series: Series{Name: model.Model}, X: censored.Expected, Y: censored.Observed, Marker: Ring})
	}
	return f
}
