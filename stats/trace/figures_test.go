package trace

import (
	"encoding/csv"
	"encoding/json"
	"flag"
	"fmt"
	"image"
	_ "image/jpeg"
	_ "image/png"
	"math"
	"os"
	"path/filepath"
	"slices"
	"strconv"
	"strings"
	"testing"

	"plateau/stats/nonparam"
	"plateau/stats/rebuild"
)

var figureFolder = flag.String("figures", "testdata", "a folder of figures that testdata/draw.R has filled")

// drawn is an entry of figures.json.
type drawn struct {
	Image, Data string
	Rising      bool
	XAxis       string `json:"x_axis"`
	YAxis       string `json:"y_axis"`
	Curves      []struct {
		Level   string
		Through []string
		AtRisk  string `json:"at_risk"`
		Events  int
	}
}

func must[T any](value T, err error) T {
	if err != nil {
		panic(err)
	}
	return value
}

func numbers(text string) (values []float64) {
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return r == ',' || r == '=' }) {
		values = append(values, must(strconv.ParseFloat(word, 64)))
	}
	return values
}

func open(name string) *strings.Reader {
	return strings.NewReader(string(must(os.ReadFile(filepath.Join(*figureFolder, name)))))
}

func (d drawn) truth(level string) (time []float64, event []bool) {
	for _, row := range must(csv.NewReader(open(d.Data)).ReadAll()) {
		if row[2] == level {
			time, event = append(time, numbers(row[0])[0]), append(event, row[1] == "1")
		}
	}
	return time, event
}

// distance compares rebuilt patients with the true ones, while ten of those are at risk.
func distance(r *rebuild.Result, time []float64, event []bool) (meanGap, meanTime, personTime float64) {
	truth, end := nonparam.KaplanMeier(time, event), slices.Sorted(slices.Values(time))[len(time)-10]
	var ours, theirs, followed, trulyFollowed float64
	for i := range 500 {
		at := end * (float64(i) + 0.5) / 500
		a, b := r.Curve.At(at).Survival, truth.At(at).Survival
		meanGap, ours, theirs = meanGap+math.Abs(a-b)/500, ours+a, theirs+b
	}
	for i := range time {
		followed, trulyFollowed = followed+r.Time[i], trulyFollowed+time[i]
	}
	return meanGap, ours/theirs - 1, followed/trulyFollowed - 1
}

func TestDrawnFiguresGiveBackTheirPatients(t *testing.T) {
	var figures []drawn
	if err := json.NewDecoder(open("figures.json")).Decode(&figures); err != nil {
		t.Fatal(err)
	}
	for _, d := range figures {
		figure, _, err := image.Decode(open(d.Image))
		if err != nil {
			t.Fatal(err)
		}
		x, y, picture := numbers(d.XAxis), numbers(d.YAxis), NewPicture(figure)
		axes := Axes{X: Axis{{x[0], x[1]}, {x[2], x[3]}}, Y: Axis{{y[0], y[1]}, {y[2], y[3]}}, Rising: d.Rising}
		for _, c := range d.Curves {
			t.Run(d.Image+"/"+c.Level, func(t *testing.T) {
				var clicks []Pixel
				for pair := range slices.Chunk(numbers(strings.Join(c.Through, ",")), 2) {
					clicks = append(clicks, Pixel{pair[0], pair[1]})
				}
				curve, err := picture.Follow(axes, clicks)
				if err != nil {
					t.Fatal(err)
				}
				published := rebuild.Published{Points: curve.Points, Events: &c.Events}
				for pair := range slices.Chunk(numbers(c.AtRisk), 2) {
					published.AtRisk = append(published.AtRisk, rebuild.AtRisk{Time: pair[0], Patients: int(pair[1])})
				}
				r, err := rebuild.Patients(t.Context(), published)
				if err != nil {
					t.Fatal(err)
				}
				time, event := d.truth(c.Level)
				gap, mean, followed := distance(r, time, event)
				found := fmt.Sprintf("mean gap %.4f, restricted mean %+.1f%%, person-time %+.1f%%, astray %.0f%%, n %d", gap, 100*mean, 100*followed, 100*curve.Astray, len(time))
				if t.Log(found); gap > max(0.006, 0.6/float64(len(time))) || math.Abs(mean) > 0.015 || math.Abs(followed) > 0.03 {
					t.Fail()
				}
			})
		}
	}
}
