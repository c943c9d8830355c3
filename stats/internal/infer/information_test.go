package infer

import (
	"math"
	"testing"

	"plateau/stats/internal/newton"
	"plateau/stats/internal/search"
)

func TestNothingIsKnownWithoutAnInformationMatrix(t *testing.T) {
	o := &search.Optimum{Point: newton.NewPoint(2), Ending: newton.Flat}
	copy(o.Point.Hessian, []float64{math.NaN(), 0, 0, -1})
	if u := directions(o); len(u.Flat) != 2 || u.Spread != nil {
		t.Errorf("%+v", u)
	}
}
