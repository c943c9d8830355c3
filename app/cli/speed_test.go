package cli

import "testing"

// BenchmarkMelanomaComparison reads the file, fits the usual grid and writes the ranking.
func BenchmarkMelanomaComparison(b *testing.B) {
	for b.Loop() {
		_, stderr, status := runPlateau("compare", "../../assets/examples/melanoma.csv", "--time", "years", "--event", "died", "--covariates", "thickness,ulcer", "--json")
		if status != 0 {
			b.Fatal(stderr)
		}
	}
}
