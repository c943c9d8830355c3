package plotting

import "plateau/stats/nonparam"

// Histogram shows the distribution of event times with its kernel estimate. It
// is nil when there are no bars.
func Histogram(bars nonparam.Histogram, kernel nonparam.Density, timeLabel string) *Figure {
	if len(bars.Heights) == 0 {
		return nil
	}
	f := &Figure{
		Key: "histogram", Title: "Distribution of event times",
		X:      Axis{Label: timeLabel, Min: new(0.0)},
		Y:      Axis{Label: "Density", Min: new(0.0)},
		Layers: []Layer{Bars{Series: Series{Name: "Histogram"}, Edges: bars.Edges, Heights: bars.Heights}},
	}
	if len(kernel.Time) > 0 {
		f.Layers = append(f.Layers, Line{Series: Series{Name: "Kernel estimate"}, X: kernel.Time, Y: kernel.Height})
	}
	return f
}
