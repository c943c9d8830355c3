package rebuild

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"sort"
)

// Point is the height of a survival curve from a time until the next point's.
type Point struct {
	Time     float64 `json:"time"`
	Survival float64 `json:"survival"`
}

const (
	// wobble is how far a digitised point may stray in height, or in time as a share of the whole.
	wobble = 0.02
	// blur is the share of the whole time within which a figure cannot place a step: a pixel or two.
	blur = 1.0 / 400
)

// curve is a step function that starts at (0, 1) and never rises.
type curve []Point

// newCurve sorts digitised points and irons out their wobble.
func newCurve(points []Point) (curve, error) {
	c := append(curve{{0, 1}}, points...)
	end := slices.MaxFunc(c, func(a, b Point) int { return cmp.Compare(a.Time, b.Time) }).Time
	for i, p := range c {
		if !(p.Time >= -wobble*end && p.Time < 1e12 && p.Survival >= -wobble && p.Survival <= 1+wobble) {
			return nil, fmt.Errorf("the point (%.4g, %.4g) is not on a survival curve, whose times start at 0 and whose heights lie between 0 and 1", p.Time, p.Survival)
		}
		c[i] = Point{max(p.Time, 0), min(max(p.Survival, 0), 1)}
	}
	if end < 1e-9 {
		return nil, errors.New("the curve has no point after time 0; give its points up to its end")
	}
	slices.SortFunc(c, func(a, b Point) int { return cmp.Or(cmp.Compare(a.Time, b.Time), cmp.Compare(b.Survival, a.Survival)) })
	// A point's height is midway between the lowest up to it and the highest from it on.
	lowest := make([]float64, len(c))
	for i, p := range c {
		lowest[i] = p.Survival
		if i > 0 {
			lowest[i] = min(p.Survival, lowest[i-1])
		}
		if p.Survival-lowest[i] > 2.5*wobble && lowest[c.index(p.Time-wobble*end)] < p.Survival-2.5*wobble {
			return nil, fmt.Errorf("the curve rises from %.1f%% to %.1f%% by time %.4g, which survival cannot do; "+
				"remove the stray point, or if the figure shows the share with the event, give one minus that", 100*lowest[i], 100*p.Survival, p.Time)
		}
	}
	for i, highest := len(c)-1, 0.0; i > 0; i-- {
		highest = max(highest, c[i].Survival)
		c[i].Survival = (lowest[i] + highest) / 2
	}
	return c, nil
}

func (c curve) end() float64 { return c[len(c)-1].Time }

// index finds the last point at or before t, or else the first.
func (c curve) index(t float64) int {
	return max(sort.Search(len(c), func(i int) bool { return c[i].Time > t })-1, 0)
}

func (c curve) at(t float64) float64 { return c[c.index(t)].Survival }

// around returns the highest and lowest that the curve may be at t, given the blur.
func (c curve) around(t float64) (high, low float64) {
	return c.at(t - blur*c.end()), c.at(t + blur*c.end())
}

// reaches returns when the curve falls to a level. A step is taken as a steep slope
// within its pixel, so that events which the figure cannot tell apart are not tied.
func (c curve) reaches(level float64) float64 {
	i := sort.Search(len(c), func(i int) bool { return c[i].Survival <= level })
	switch i {
	case 0:
		return 0
	case len(c):
		return math.Inf(1)
	}
	before, after := c[i-1], c[i]
	width := min(after.Time-before.Time, blur*c.end())
	return after.Time + width*((before.Survival-level)/(before.Survival-after.Survival)-0.5)
}
