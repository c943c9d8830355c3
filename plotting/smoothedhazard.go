package plotting

import "slices"

// SmoothedHazard shows each sample's hazard as estimated without a model. It is
// nil when no sample has enough events.
func SmoothedHazard(samples []Sample, timeLabel, rateLabel string) *Figure {
	f := &Figure{
		Key: "smoothed-hazard", Title: "Smoothed hazard",
		X: Axis{Label: timeLabel, Min: new(0.0)},
		Y: Axis{Label: rateLabel, Min: new(0.0)},
	}
	var highestRate float64
	for _, sample := range samples {
		h := sample.SmoothHazard()
		line := Line{Series: Series{Group: sample.Group}, X: h.Time, Y: h.Rate}
		if len(h.Time) == 0 {
			f.Layers = append(f.Layers, line) // so that later groups keep their colours
			continue
		}
		if highestRate = max(highestRate, slices.Max(h.Rate)); len(samples) <= mostBands {
			line.Lower, line.Upper = h.Lower, h.Upper
		}
		f.Layers = append(f.Layers, line)
	}
	if highestRate == 0 {
		return nil
	}
	return f
}
