package trace

import (
	"image"
	"math"

	"plateau/stats/rebuild"
)

var origin = rebuild.Point{Time: 0, Survival: 1}

// leastReach is how many pixels a click may miss its line by in a small picture.
const leastReach = 4

// frame is the part of the reduced picture that a curve crosses, with a margin. It is
// turned over if the curve rises, so that the curve always runs rightwards and down.
type frame struct {
	picture *image.RGBA
	// corner is the picture's pixel at the frame's top left, and down is 1, or −1 if turned over.
	corner         image.Point
	down           int
	scaleX, scaleY float64
	width, height  int
	// reach grows with the picture, which a screen shows reduced.
	reach  int
	start  image.Point
	clicks []image.Point
}

func newFrame(p *Picture, axes Axes, clicks []Pixel) *frame {
	size := p.Image.Rect.Size()
	reach := max(leastReach, size.X/200)
	margin := 3 * reach
	f := &frame{picture: p.Image, down: 1, reach: reach, scaleX: float64(size.X) / float64(p.Size.X), scaleY: float64(size.Y) / float64(p.Size.Y)}
	if axes.Rising {
		f.down = -1
	}
	reduced := func(at Pixel) image.Point {
		return image.Pt(int(min(max(at.X*f.scaleX, 0), float64(size.X-1))), int(min(max(at.Y*f.scaleY, 0), float64(size.Y-1))))
	}
	f.start = image.Pt(margin, margin)
	f.corner = reduced(axes.Pixel(origin)).Sub(image.Pt(margin, margin*f.down))
	for _, click := range clicks {
		at := reduced(click).Sub(f.corner)
		at = image.Pt(max(at.X, margin), max(at.Y*f.down, margin))
		f.clicks = append(f.clicks, at)
		f.width, f.height = max(f.width, at.X+margin+1), max(f.height, at.Y+margin+1)
	}
	return f
}

// pixel returns where the centre of a column and row of the frame lies in the original picture.
func (f *frame) pixel(x, y float64) Pixel {
	return Pixel{(float64(f.corner.X) + x + 0.5) / f.scaleX, (float64(f.corner.Y) + y*float64(f.down) + 0.5) / f.scaleY}
}

// colour is red, green and blue, from 0 to 255.
type colour [3]float64

func (f *frame) colour(x, y int) colour {
	size := f.picture.Rect.Size()
	c := f.picture.RGBAAt(min(max(f.corner.X+x, 0), size.X-1), min(max(f.corner.Y+y*f.down, 0), size.Y-1))
	return colour{float64(c.R), float64(c.G), float64(c.B)}
}

func (c colour) minus(d colour) colour { return colour{c[0] - d[0], c[1] - d[1], c[2] - d[2]} }
func (c colour) dot(d colour) float64  { return c[0]*d[0] + c[1]*d[1] + c[2]*d[2] }
func (c colour) length() float64       { return math.Sqrt(c.dot(c)) }

// field holds a number for each pixel of a frame, by column and then row.
type field [][]float32

func (f *frame) newField(value func(x, y int) float32) field {
	values := make(field, f.width)
	for x := range values {
		values[x] = make([]float32, f.height)
		for y := range values[x] {
			values[x][y] = value(x, y)
		}
	}
	return values
}

// at is 0 outside the frame.
func (v field) at(x, y int) float32 {
	if x < 0 || x >= len(v) || y < 0 || y >= len(v[x]) {
		return 0
	}
	return v[x][y]
}

// near visits the pixels within reach of a click, with a weight that falls from 1 with distance.
func (f *frame) near(click image.Point, visit func(x, y int, weight float64)) {
	radius := 2 * f.reach // A click may fall between two dashes.
	for dx := -radius; dx <= radius; dx++ {
		for dy := -radius; dy <= radius; dy++ {
			visit(click.X+dx, click.Y+dy, 1/(1+float64(dx*dx+dy*dy)/float64(f.reach*f.reach)))
		}
	}
}
