package trace

import (
	"errors"
	"image"
	"math"
	"slices"
)

const (
	// faintest is the least distance in colour between a line and its background.
	faintest = 40
	// hueTolerance is the angle between two colours, in radians, at which their likeness has fallen to 1/e.
	hueTolerance = 0.25
	// A pixel within or beside one that is darker times as strong as the line belongs to another line.
	darker = 1.3
	// These are the scores of a line in another colour, and of a solid line when the curve is dashed.
	otherColour, otherPattern = 0.3, 0.5
)

// ink scores each pixel from 0, for the background, to 1, for the line that was clicked.
func (f *frame) ink() (field, error) {
	background := f.background()
	tint := func(x, y int) colour { return f.colour(x, y).minus(background) }
	line := f.lineColour(tint)
	full := line.length()
	if full < faintest {
		return nil, errors.New("there is no line at these points; put them on the curve itself")
	}
	strength := f.newField(func(x, y int) float32 { return float32(tint(x, y).length() / full) })
	own := f.newField(func(x, y int) float32 {
		// The soft edge of a black line has the colour of a grey one.
		if strength[x][y] < 0.05 || max(strength[x][y], strength.at(x-1, y), strength.at(x+1, y), strength.at(x, y-1), strength.at(x, y+1)) > darker {
			return 0
		}
		return float32(likeness(tint(x, y), line))
	})
	f.favourDashes(own)
	// Where the line is missing, it is likelier to be under another line than nowhere.
	return f.newField(func(x, y int) float32 { return max(own[x][y], otherColour*min(strength[x][y], 1)) }), nil
}

// background is the median colour of the whole picture.
func (f *frame) background() (median colour) {
	for channel := range median {
		var values []uint8
		for i := channel; i < len(f.picture.Pix); i += 4 * 97 {
			values = append(values, f.picture.Pix[i])
		}
		slices.Sort(values)
		median[channel] = float64(values[len(values)/2])
	}
	return median
}

// likeness is the share of a pixel that a line covers, if the pixel is of the line's hue.
// Both colours are measured from the background, so a soft edge differs only in length.
func likeness(pixel, line colour) float64 {
	cover := pixel.dot(line) / line.dot(line)
	if cover <= 0 {
		return 0
	}
	offHue := 1 - cover*pixel.dot(line)/pixel.dot(pixel) // The squared sine of their angle.
	return max(min(cover, 2-cover), 0) * math.Exp(-offHue/(hueTolerance*hueTolerance))
}

// lineColour returns the strong colour that is found closest to all the clicks.
func (f *frame) lineColour(tint func(x, y int) colour) (line colour) {
	best, tried := 0.0, map[colour]bool{}
	for _, click := range f.clicks {
		f.near(click, func(x, y int, _ float64) {
			candidate := tint(x, y)
			coarse := colour{math.Round(candidate[0] / 12), math.Round(candidate[1] / 12), math.Round(candidate[2] / 12)}
			if candidate.length() < faintest || tried[coarse] {
				return
			}
			tried[coarse] = true
			support := 0.0
			for _, click := range f.clicks {
				closest := 0.0
				f.near(click, func(x, y int, weight float64) { closest = max(closest, weight*likeness(tint(x, y), candidate)) })
				support += closest * closest
			}
			if score := support * math.Pow(candidate.length(), 0.75); score > best {
				best, line = score, candidate
			}
		})
	}
	return line
}

// favourDashes fades the unbroken lines if most clicks are on dashes or dots. The
// trace would otherwise leave a dashed curve for a solid one of the same colour.
func (f *frame) favourDashes(ink field) {
	const inked, longestDash = 0.4, 60
	length := f.newField(func(int, int) float32 { return 0 })
	for x := range ink {
		for y := range ink[x] {
			var stroke []image.Point
			var bounds image.Rectangle
			add := func(p image.Point) {
				if ink.at(p.X, p.Y) > inked && length[p.X][p.Y] == 0 {
					length[p.X][p.Y], stroke, bounds = 1, append(stroke, p), bounds.Union(image.Rectangle{p, p.Add(image.Pt(1, 1))})
				}
			}
			add(image.Pt(x, y))
			for i := 0; i < len(stroke); i++ { //nolint:intrange // The stroke grows as it is walked.
				for neighbour := range 9 {
					add(stroke[i].Add(image.Pt(neighbour%3-1, neighbour/3-1)))
				}
			}
			for _, p := range stroke {
				length[p.X][p.Y] = float32(max(bounds.Dx(), bounds.Dy()))
			}
		}
	}
	onDashes := 0
	for _, click := range f.clicks {
		closest, dash := 0.0, false
		f.near(click, func(x, y int, weight float64) {
			if l := length.at(x, y); l > 0 && weight > closest {
				closest, dash = weight, l <= longestDash
			}
		})
		if dash {
			onDashes++
		}
	}
	for x := 0; x < len(ink) && 2*onDashes > len(f.clicks); x++ {
		for y := range ink[x] {
			if length[x][y] > longestDash {
				ink[x][y] *= otherPattern
			}
		}
	}
}
