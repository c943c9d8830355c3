package plotting

// TTT shows each sample's scaled total time on test against the diagonal of a
// constant hazard. It is nil when no sample has an event after time 0.
func TTT(samples []Sample) *Figure {
	f := &Figure{
		Key: "ttt", Title: "Total time on test", Square: true,
		X: Axis{Label: "Share of events", Min: new(0.0), Max: new(1.0)},
		Y: Axis{Label: "Scaled total time on test", Min: new(0.0), Max: new(1.0)},
	}
	points := 0
	for _, sample := range samples {
		ttt := sample.TTT()
		points += len(ttt.Share)
		f.Layers = append(f.Layers, Line{Series: Series{Group: sample.Group}, X: ttt.Share, Y: ttt.Total})
	}
	if points == 0 {
		return nil
	}
	f.Layers = append(f.Layers, Reference{Direction: Diagonal})
	return f
}
