package cox

import (
	"errors"
	"math"
	"testing"
)

// example has 60 rows with many ties. Its twin in R is
//
//	i <- 0:59; a <- i%%2; b <- (i*7)%%11; time <- 2+((i*13)%%17)%/%(1+a); event <- i%%5 != 0
func example() Data {
	return Data{
		Time:  column(func(i int) int { return 2 + i*13%17/(1+i%2) }),
		Event: each(func(i int) bool { return i%5 != 0 }),
		X:     [][]float64{column(func(i int) int { return i % 2 }), column(func(i int) int { return i * 7 % 11 })},
	}
}

func each[T any](of func(i int) T) (values []T) {
	for i := range 60 {
		values = append(values, of(i))
	}
	return values
}

func column(of func(i int) int) []float64 {
	return each(func(i int) float64 { return float64(of(i)) })
}

func TestAgreesWithR(t *testing.T) {
	entry, weight := column(func(i int) int { return i * 5 % 7 }), column(func(i int) int { return 1 + i%3 })
	// Coefficients, standard errors, both log-likelihoods, and cox.zph's column, from survival 3.
	for name, c := range map[string]struct {
		ties   Ties
		change func(*Data)
		want   []float64
	}{
		"Efron": {Efron, func(*Data) {},
			[]float64{1.202391717, 0.02043093131, 0.3623960949, 0.04626652966, -152.0438455, -145.9752687, 3.850720311, 1.697837013, 5.430862684}},
		"Breslow": {Breslow, func(*Data) {},
			[]float64{1.114302256, 0.01864747589, 0.3567589383, 0.04622825798, -154.447554, -149.112175, 2.806046023, 1.482991001, 4.172111843}},
		"late entry": {Efron, func(d *Data) { d.Entry = entry },
			[]float64{1.520841759, 0.0524826922, 0.4270507445, 0.05226506694, -109.8325026, -102.1989145, 1.100190451, 0.7081258773, 1.805091525}},
		"offset": {Efron, func(d *Data) { d.Offset = each(func(i int) float64 { return float64(i*3%5) / 10 }) },
			[]float64{1.198620107, 0.008001654634, 0.3620109276, 0.04667519524, -150.0310876, -144.1172847, 3.819778435, 1.211316048, 5.007502837}},
		"repeated rows": {Efron, func(d *Data) { d.Weight = weight },
			[]float64{1.277889285, 0.003099103886, 0.263006005, 0.03225843969, -366.7909091, -353.8742127, 8.995027768, 1.24418095, 10.04527624}},
		"sampling weights": {Efron, func(d *Data) { d.Entry, d.Weight, d.SamplingWeights = entry, weight, true },
			[]float64{1.64630334, 0.0297732126, 0.446871853, 0.04460899184, -263.0937004, -247.5189374}},
	} {
		data := example()
		c.change(&data)
		r, err := Fit(data, c.ties)
		if err != nil {
			t.Fatal(name, err)
		}
		got := []float64{
			r.Coefficients[0], r.Coefficients[1], r.SE(0), r.SE(1), r.NullLogLik, r.LogLik,
			r.Proportionality(0).ChiSquare, r.Proportionality(1).ChiSquare, r.Proportionality().ChiSquare,
		}
		for i, want := range c.want {
			if !(math.Abs(got[i]-want) < 1e-5) {
				t.Errorf("%s: figure %d is %.9g, want %.9g", name, i, got[i], want)
			}
		}
		if r.Infinite[0] || r.Infinite[1] {
			t.Errorf("%s: a finite coefficient is called infinite", name)
		}
	}
}

func TestGroupWithoutEventsIsInfinite(t *testing.T) {
	data := example()
	data.Event = each(func(i int) bool { return i%2 == 0 })
	r, err := Fit(data, Efron)
	if err != nil || !r.Infinite[0] || r.Infinite[1] {
		t.Fatalf("got %+v, %v; want only the first coefficient infinite", r, err)
	}
}

func TestRefusals(t *testing.T) {
	for want, change := range map[error]func(*Data){
		errNoEvents:  func(d *Data) { clear(d.Event) },
		errNoTerms:   func(d *Data) { d.X = nil },
		errCollinear: func(d *Data) { d.X[1] = d.X[0] },
	} {
		data := example()
		change(&data)
		if _, err := Fit(data, Efron); !errors.Is(err, want) {
			t.Errorf("got %v, want %v", err, want)
		}
	}
}
