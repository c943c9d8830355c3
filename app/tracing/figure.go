// Package tracing turns a user's work on a published Kaplan-Meier figure into rows of data.
package tracing

import (
	"context"
	"errors"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"plateau/app/cohort"
	"plateau/app/internal/phrase"
	"plateau/stats/rebuild"
	"plateau/stats/trace"
)

// Figure is all that the user has clicked and typed about one figure. A project keeps it.
type Figure struct {
	// Source is what reports call the figure.
	Source string `json:"source"`
	// Picture is the name of an attachment. It is empty if there are only pasted points.
	Picture string `json:"picture,omitempty"`
	// Ticks are two of the time axis, and then two of the vertical axis.
	Ticks  [4]Tick     `json:"ticks"`
	Rising bool        `json:"rising,omitempty"`
	Unit   cohort.Unit `json:"unit,omitempty"`
	// Times are those of the numbers at risk, as typed.
	Times  string  `json:"times,omitempty"`
	Curves []Curve `json:"curves"`
}

// Tick is a mark on an axis. Each part is nil until it has been given.
type Tick struct {
	At    *trace.Pixel `json:"at,omitempty"`
	Value *float64     `json:"value,omitempty"`
}

// Curve is one group of patients in a figure.
type Curve struct {
	Name   string        `json:"name"`
	Clicks []trace.Pixel `json:"clicks,omitempty"`
	// Pasted points, from another digitiser, take the place of clicks.
	Pasted []rebuild.Point `json:"pasted,omitempty"`
	// AtRisk and Events are as typed.
	AtRisk string `json:"at_risk,omitempty"`
	Events string `json:"events,omitempty"`
}

// Clone returns a copy whose curves and clicks may be changed.
func (f Figure) Clone() Figure {
	f.Curves = slices.Clone(f.Curves)
	for i := range f.Curves {
		f.Curves[i].Clicks = slices.Clone(f.Curves[i].Clicks)
	}
	return f
}

// Axes returns the figure's scale, and whether all four ticks have a place and a value.
func (f Figure) Axes() (axes trace.Axes, complete bool) {
	if slices.ContainsFunc(f.Ticks[:], func(t Tick) bool { return t.At == nil || t.Value == nil }) {
		return axes, false
	}
	for i := range 2 {
		axes.X[i] = trace.Tick{Pixel: f.Ticks[i].At.X, Value: *f.Ticks[i].Value}
		axes.Y[i] = trace.Tick{Pixel: f.Ticks[2+i].At.Y, Value: *f.Ticks[2+i].Value}
	}
	axes.Rising = f.Rising
	return axes, true
}

// Arm is what has been made of a curve so far.
type Arm struct {
	Name   string
	Traced trace.Curve
	AtRisk []rebuild.AtRisk
	// Patients is nil while something is lacking, or if there is a Problem.
	Patients *rebuild.Result
	Problem  error

	axes   trace.Axes
	clicks []trace.Pixel
}

// Rebuilt is what has been made of a figure.
type Rebuilt struct {
	Source string
	Unit   cohort.Unit
	Arms   []Arm
}

// Rebuild takes each curve as far as it can. It keeps the earlier traces of the same picture whose clicks are unchanged.
func (f Figure) Rebuild(ctx context.Context, picture *trace.Picture, earlier Rebuilt) (Rebuilt, error) {
	r := Rebuilt{Source: f.Source, Unit: f.Unit}
	axes, scaled := f.Axes()
	for i, curve := range f.Curves {
		arm := Arm{Name: strings.TrimSpace(curve.Name)}
		same := slices.IndexFunc(earlier.Arms, func(a Arm) bool {
			return a.Traced.Points != nil && a.axes == axes && slices.Equal(a.clicks, curve.Clicks)
		})
		switch {
		case curve.Pasted != nil && f.Rising:
			arm.Traced.Points = fromRising(curve.Pasted)
		case curve.Pasted != nil:
			arm.Traced.Points = curve.Pasted
		case !scaled || picture == nil || len(curve.Clicks) == 0:
		case same >= 0:
			arm.Traced, arm.axes, arm.clicks = earlier.Arms[same].Traced, axes, curve.Clicks
		default:
			arm.axes, arm.clicks = axes, curve.Clicks
			arm.Traced, arm.Problem = picture.Follow(axes, curve.Clicks)
		}
		if arm.Name == "" || slices.ContainsFunc(r.Arms[:i], func(a Arm) bool { return strings.EqualFold(a.Name, arm.Name) }) {
			arm.Problem = errors.New("each curve needs a name of its own")
		}
		if arm.Problem == nil && arm.Traced.Points != nil && strings.TrimSpace(curve.AtRisk) != "" {
			arm.Problem = arm.rebuild(ctx, f.Times, curve)
		}
		r.Arms = append(r.Arms, arm)
	}
	return r, ctx.Err()
}

func (a *Arm) rebuild(ctx context.Context, times string, curve Curve) (err error) {
	published := rebuild.Published{Points: a.Traced.Points}
	if published.AtRisk, err = atRiskTable(times, curve.AtRisk, published.Points); err != nil {
		return err
	}
	if typed := strings.TrimSpace(curve.Events); typed != "" {
		events, err := count(typed)
		if err != nil {
			return err
		}
		published.Events = &events
	}
	a.AtRisk = published.AtRisk
	a.Patients, err = rebuild.Patients(ctx, published)
	return err
}

var (
	// bracketed matches the numbers censored that some journals print after those at risk.
	bracketed = regexp.MustCompile(`\(.*?\)`)
	// separator takes a comma to part two numbers only if a space follows it.
	separator = regexp.MustCompile(`,?[\s\p{Zs};]+`)
	thousands = regexp.MustCompile(`^\d{1,3}(,\d{3})+$`)
)

func words(text string) []string {
	parts := strings.Fields(separator.ReplaceAllString(bracketed.ReplaceAllString(text, " ")+" ", " "))
	if len(parts) == 1 && strings.Count(parts[0], ",") > 1 {
		return strings.Split(parts[0], ",")
	}
	return parts
}

func count(word string) (int, error) {
	if thousands.MatchString(word) {
		word = strings.ReplaceAll(word, ",", "")
	}
	n, err := strconv.Atoi(word)
	if err != nil {
		return 0, fmt.Errorf("%s is not a number of patients; type whole numbers with spaces between them", phrase.Quote(word))
	}
	return n, nil
}

// atRiskTable pairs a row of times with a row of numbers. That may be the shorter only if
// the curve has ended, or if it is the number of patients alone.
func atRiskTable(timesTyped, numbersTyped string, curve []rebuild.Point) (table []rebuild.AtRisk, err error) {
	times, numbers := words(timesTyped), words(numbersTyped)
	if len(numbers) == 1 && len(times) == 0 {
		times = []string{"0"}
	}
	mismatch := fmt.Errorf("there are %s but %s at risk; give one number for each time", phrase.Count(len(times), "time"), phrase.Count(len(numbers), "number"))
	if len(numbers) > len(times) {
		return nil, mismatch
	}
	for i, word := range times {
		var column rebuild.AtRisk
		if column.Time, err = strconv.ParseFloat(strings.Replace(word, ",", ".", 1), 64); err != nil {
			return nil, fmt.Errorf("%s is not a time; type numbers with spaces between them", phrase.Quote(word))
		}
		if i == len(numbers) {
			if i > 1 && slices.ContainsFunc(curve, func(p rebuild.Point) bool { return p.Time > 1.01*column.Time }) {
				return nil, mismatch
			}
			break
		}
		if column.Patients, err = count(numbers[i]); err != nil {
			return nil, err
		}
		table = append(table, column)
	}
	return table, nil
}
