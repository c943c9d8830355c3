package geom

import (
	"math"
	"math/rand/v2"
	"slices"
	"testing"

	"gonum.org/v1/plot/vg"
)

func TestAThinnedCurveIsShortAndKeepsItsEndsAndSpikes(t *testing.T) {
	const n = 200_000
	at := func(i int) vg.Point {
		x := 500 * float64(i) / n
		return vg.Point{X: vg.Length(x), Y: vg.Length(100*math.Exp(-x/100) + map[bool]float64{true: 50}[i == 77_777])}
	}
	var c Curve
	for i := range n {
		c.Add(at(i))
	}
	kept := c.Pieces()[0]
	if len(kept) > 200 || kept[0] != at(0) || kept[len(kept)-1] != at(n-1) || !slices.Contains(kept, at(77_777)) {
		t.Errorf("kept %d points: %v", len(kept), kept)
	}
}

func TestEveryPointIsNearTheThinnedCurve(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	var c Curve
	walk := make([]vg.Point, 5000)
	for i := 1; i < len(walk); i++ {
		walk[i] = walk[i-1].Add(vg.Point{X: vg.Length(0.05 * random.Float64()), Y: vg.Length(0.3 * random.NormFloat64())})
	}
	for _, p := range walk {
		c.Add(p)
	}
	kept := c.Pieces()[0]
	for _, p := range walk {
		nearest := math.Inf(1)
		for i := 1; i < len(kept); i++ {
			along, offset := kept[i].Sub(kept[i-1]), p.Sub(kept[i-1])
			offset = offset.Sub(along.Scale(min(max(offset.Dot(along)/along.Dot(along), 0), 1)))
			nearest = min(nearest, math.Sqrt(float64(offset.Dot(offset))))
		}
		if !(nearest <= columnWidth+tolerance) {
			t.Fatalf("%v is %g from the curve", p, nearest)
		}
	}
}
