package plotting

// Inequality is a named Lorenz curve, at shares above 0.
type Inequality struct {
	Name           string
	Shares, Lorenz []float64
}

// Lorenz shows the share of all the time lived that belongs to the shortest times.
func Lorenz(curves []Inequality) *Figure {
	f := inequalityFigure("lorenz", "Lorenz curve", "L(p)")
	f.Layers = []Layer{Reference{Direction: Diagonal}}
	for _, c := range curves {
		f.Layers = append(f.Layers, Line{Series: Series{Group: c.Name}, X: append([]float64{0}, c.Shares...), Y: append([]float64{0}, c.Lorenz...)})
	}
	return f
}

// Bonferroni shows the mean of the shortest times over the mean of all.
func Bonferroni(curves []Inequality) *Figure {
	f := inequalityFigure("bonferroni", "Bonferroni curve", "B(p)")
	for _, c := range curves {
		line := Line{Series: Series{Group: c.Name}, X: c.Shares}
		for i, p := range c.Shares {
			line.Y = append(line.Y, c.Lorenz[i]/p)
		}
		f.Layers = append(f.Layers, line)
	}
	return f
}

func inequalityFigure(key, title, label string) *Figure {
	return &Figure{
		Key: key, Title: title, Square: true,
		X: Axis{Label: "Share p with the shortest times", Min: new(0.0), Max: new(1.0)},
		Y: Axis{Label: label, Min: new(0.0), Max: new(1.0)},
	}
}
