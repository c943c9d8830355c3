package cohort_test

import (
	"fmt"
	"math/rand/v2"
	"testing"

	"plateau/app/cohort"
	"plateau/app/table"
)

func BenchmarkReadAndBuild(b *testing.B) {
	for _, rows := range []int{100_000, 1_000_000} {
		random := rand.New(rand.NewPCG(1, 2))
		file := []byte("years,died,thickness,ulcer\n")
		for range rows {
			file = fmt.Appendf(file, "%.7g,%d,%.6g,%d\n", 15*random.Float64(), random.IntN(2), 3*random.ExpFloat64(), random.IntN(2))
		}
		b.Run(fmt.Sprint(rows), func(b *testing.B) {
			b.ReportAllocs()
			for b.Loop() {
				t, err := table.Read(b.Context(), "a.csv", file, table.Options{}, nil)
				if err == nil {
					_, err = cohort.Build(t, cohort.Roles{Time: "years", Event: "died", Covariates: []string{"thickness", "ulcer"}})
				}
				if err != nil {
					b.Fatal(err)
				}
			}
		})
	}
}
