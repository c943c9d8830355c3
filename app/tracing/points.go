package tracing

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"math"
	"slices"

	"plateau/app/table"
	"plateau/stats/rebuild"
)

// ReadPoints reads the columns time and survival of any table, or else its only two columns.
// Heights are taken to be in percent if any is above 1.5.
func ReadPoints(ctx context.Context, name string, file []byte) ([]rebuild.Point, error) {
	t, err := table.Read(ctx, name, file, table.Options{}, nil)
	if err != nil {
		return nil, err
	}
	x, noTime := t.Column("time")
	y, noSurvival := t.Column("survival")
	if noTime != nil || noSurvival != nil {
		if len(t.Columns) != 2 {
			return nil, errors.New("the points need two columns, the time and then the curve's height; give one curve at a time")
		}
		x, y = t.Columns[0], t.Columns[1]
	}
	times, badTime := x.Values()
	heights, badHeight := y.Values()
	if t.Question != nil || cmp.Or(badTime, badHeight) != nil || x.Kind != table.Number || y.Kind != table.Number || t.Rows() < 2 {
		return nil, errors.New("the points are not plainly numbers; give a row for each, with decimal points, and a tab or a comma between its time and its height")
	}
	whole := 1.0
	if slices.Max(heights) > 1.5 {
		whole = 100
	}
	points := make([]rebuild.Point, len(times))
	for i, time := range times {
		if math.IsNaN(time + heights[i]) {
			return nil, fmt.Errorf("row %d of the points lacks a time or a height; complete it or remove it", t.RowNumber(i))
		}
		points[i] = rebuild.Point{Time: time, Survival: heights[i] / whole}
	}
	return points, nil
}

// fromRising turns the points of a curve that shows the share with the event into survival.
func fromRising(points []rebuild.Point) []rebuild.Point {
	points = slices.Clone(points)
	for i := range points {
		points[i].Survival = 1 - points[i].Survival
	}
	return points
}

// PointsCSV writes points as ReadPoints reads them.
func PointsCSV(points []rebuild.Point) []byte {
	file := []byte("time,survival\n")
	for _, p := range points {
		file = fmt.Appendf(file, "%.6g,%.5f\n", p.Time, p.Survival)
	}
	return file
}
