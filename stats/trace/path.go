package trace

import (
	"errors"
	"image"
	"math"
	"slices"
)

// A pixel costs its distance from the line, up to farthest, and these weights times the lack of ink close by and further off.
const farthest, closeWeight, wideWeight = 8, 2, 0.5

// costs prices each pixel of a path. Distance from the line counts most, so that the gap
// between two dashes is cheap and a leap to another curve is dear. Within the line, and
// within a thicket of censoring marks, the middle is cheapest.
func (f *frame) costs(ink field) (cost, distance field) {
	distance = f.newField(func(x, y int) float32 { return farthest * (1 - ink[x][y]) })
	for x := 1; x < f.width; x++ {
		for y := 1; y < f.height; y++ {
			distance[x][y] = min(distance[x][y], distance[x-1][y]+1, distance[x][y-1]+1)
		}
	}
	for x := f.width - 2; x >= 0; x-- {
		for y := f.height - 2; y >= 0; y-- {
			distance[x][y] = min(distance[x][y], distance[x+1][y]+1, distance[x][y+1]+1)
		}
	}
	narrow := f.blurred(ink, 1)
	wide := f.blurred(narrow, 4)
	return f.newField(func(x, y int) float32 {
		return distance[x][y] + closeWeight*(1-narrow[x][y]) + wideWeight*(1-wide[x][y])
	}), distance
}

// blurred averages over a square, with weights that fall in a straight line from its centre.
func (f *frame) blurred(v field, radius int) field {
	along := func(v field, dx, dy int) field {
		return f.newField(func(x, y int) (sum float32) {
			for i := -radius; i <= radius; i++ {
				sum += v.at(x+i*dx, y+i*dy) * float32(radius+1-max(i, -i))
			}
			return sum / float32((radius+1)*(radius+1))
		})
	}
	return along(along(v, 1, 0), 0, 1)
}

// corridor returns the rows of a column that are open to a path which passes within reach of every click.
func (f *frame) corridor(x int) (top, bottom int) {
	top, bottom = f.start.Y, f.height-1
	for _, click := range f.clicks {
		if x > click.X+f.reach {
			top = max(top, click.Y-f.reach)
		}
		if x < click.X-f.reach || click == f.clicks[len(f.clicks)-1] {
			bottom = min(bottom, click.Y+f.reach)
		}
	}
	return top, bottom
}

// cheapestPath returns the row at which the path leaves each column, and the share of it that is on no line.
// A path moves one pixel right or down at a time, so all are equally long, and dynamic programming finds the cheapest.
func (f *frame) cheapestPath(ink field) (rows []float64, astray float64, err error) {
	cost, distance := f.costs(ink)
	closed, end := float32(math.Inf(1)), f.clicks[len(f.clicks)-1]
	total := f.newField(func(int, int) float32 { return closed })
	total[f.start.X-1][f.start.Y] = 0
	for x := f.start.X; x <= end.X; x++ {
		for y, bottom := f.corridor(x); y <= bottom; y++ {
			total[x][y] = cost[x][y] + min(total[x-1][y], total[x][y-1])
		}
	}
	lowest := slices.MaxFunc(f.clicks, func(a, b image.Point) int { return a.Y - b.Y }).Y
	y, best := 0, closed
	for row := lowest - f.reach; row <= end.Y+f.reach; row++ {
		// A path that stops higher is shorter, and must not be cheaper for that.
		if sum := total[end.X][row] - float32(row)*(closeWeight+wideWeight)/2; sum < best {
			y, best = row, sum
		}
	}
	if best == closed {
		return nil, 0, errors.New("no curve can pass all these points without turning back; remove the one that is off the curve")
	}
	path := make([]int, end.X-f.start.X+1)
	steps, off := 0, 0
	for x := end.X; x >= f.start.X; x-- {
		path[x-f.start.X] = y
		for ; ; y-- {
			if steps++; distance[x][y] > 0.9*farthest {
				off++
			}
			if total[x-1][y] <= total[x][y-1] {
				break
			}
		}
	}
	// A small fall at the very end, where the last click shows none, is the line's thickness or a censoring mark.
	// It would be taken for late events.
	if last := max(len(path)-2-f.reach, 0); end.Y-path[last] <= f.reach {
		copy(path[last:], slices.Repeat(path[last:last+1], len(path)))
	}
	return f.centred(path, ink), float64(off) / float64(steps), nil
}

// centred moves each level stretch of a path by up to a pixel, to the middle of its ink.
func (f *frame) centred(path []int, ink field) []float64 {
	rows := make([]float64, 0, len(path))
	for len(rows) < len(path) {
		first, y := len(rows), path[len(rows)]
		var mass, moment float32
		last := first
		for ; last < len(path) && path[last] == y; last++ {
			for dy := -3; dy <= 3; dy++ {
				v := ink.at(f.start.X+last, y+dy)
				mass, moment = mass+v*v, moment+v*v*float32(dy)
			}
		}
		shift := 0.0
		if last-first > 2*leastReach && mass > 0 {
			shift = min(max(float64(moment/mass), -1), 1)
		}
		rows = append(rows, slices.Repeat([]float64{float64(y) + shift}, last-first)...)
	}
	return rows
}
