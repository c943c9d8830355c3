package nonparam

import (
	"math/rand/v2"
	"testing"
)

func BenchmarkOf(b *testing.B) {
	for _, kind := range []string{"entry", "intervals", "sampling", "background"} {
		data, _ := hidden(rand.New(rand.NewPCG(1, 2)), kind, 20_000)
		b.Run(kind, func(b *testing.B) {
			for b.Loop() {
				Of(data)
			}
		})
	}
}
