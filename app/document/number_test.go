package document

import (
	"math"
	"strconv"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"plateau/internal/seeded"
)

func TestFormats(t *testing.T) {
	nan, inf := math.NaN(), math.Inf(1)
	for _, c := range []struct {
		cell Cell
		want string
	}{
		{Number(0.64486), "0.6449"},
		{Number(2.41), "2.410"},
		{Number(-9.99999), "-10.00"},
		{Number(1374.9), "1375"},
		{Number(0.00033917), "0.0003392"},
		{Number(3.3917e-5), "3.39e-05"},
		{Number(1.2345e9), "1.23e+09"},
		{Number(0), "0"},
		{Short(29.563), "29.6"},
		{Plain(365.25), "365.25"},
		{Plain(2e6), "2000000"},
		{Fixed(-199.9397, 2), "-199.94"},
		{Fixed(-0.001, 2), "0.00"},
		{Count(7062), "7,062"},
		{Count(-123456), "-123,456"},
		{Count(1000000), "1,000,000"},
		{Percent(0.645), "64.5%"},
		{Percent(1e-9), "< 0.1%"},
		{Percent(0.99999), "> 99.9%"},
		{Percent(1), "100.0%"},
		{PValue(0.0004), "< 0.001"},
		{PValue(0.0321), "0.032"},
		{Interval(Number, 0.64486, 0.55361, 0.72212), "0.6449 (0.5536 to 0.7221)"},
		{Interval(Percent, 0.5, nan, nan), "50.0%"},
		{Interval(Percent, 1e-9, 1e-12, 1e-5), "< 0.1% (wholly < 0.1%)"},
		{Interval(Short, 2, 1, inf), "2.00 (1.00 to no limit)"},
		{Interval(Short, inf, 1, inf).Or("not reached"), "not reached"},
		{Range(Short, nan, nan), Dash},
	} {
		if c.cell.Text != c.want {
			t.Errorf("%v shown as %q, want %q", c.cell.Values, c.cell.Text, c.want)
		}
	}
}

func TestNoFormatShowsNaNOrInf(t *testing.T) {
	twoDecimals := func(x float64) Cell { return Fixed(x, 2) }
	for _, format := range []func(float64) Cell{Number, Short, Plain, Percent, PValue, twoDecimals} {
		for _, x := range []float64{math.NaN(), math.Inf(1), math.Inf(-1)} {
			if got := format(x).Text; got != Dash {
				t.Errorf("%v shown as %q", x, got)
			}
		}
	}
}

func TestNumberReadsBackWithinItsRounding(t *testing.T) {
	seeded.Check(t, func(t *rapid.T) {
		x := rapid.Float64Range(-1e300, 1e300).Draw(t, "x")
		text, tolerance := Number(x).Text, 5.001e-4
		if strings.Contains(text, "e") {
			tolerance = 5.001e-3
		}
		back, err := strconv.ParseFloat(text, 64)
		if err != nil || math.Abs(back-x) > tolerance*math.Abs(x) {
			t.Fatalf("%v shown as %q", x, text)
		}
	})
}
