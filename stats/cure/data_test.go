package cure

import (
	"errors"
	"math"
	"reflect"
	"slices"
	"testing"
)

// steady is a constant hazard.
type steady float64

func (s steady) CumHazard(t float64) float64 { return float64(s) * t }

func TestNoFieldOfDataIsDropped(t *testing.T) {
	plain := Data{Time: []float64{1, 2, 3}, Event: []bool{true, false, true}, Covariates: []Covariate{{Column{Name: "x"}, []float64{4, 5, 6}}}, Weight: []float64{1, 1, 1}}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[Data]())[3:] {
		before, data := plain, plain
		var want reflect.Value
		switch value := reflect.ValueOf(&data).Elem().FieldByIndex(field.Index); field.Type {
		case reflect.TypeFor[[]float64]():
			reflect.ValueOf(&before).Elem().FieldByIndex(field.Index).SetZero()
			value.Set(reflect.ValueOf([]float64{7, 8, 9}))
			want = reflect.ValueOf([]float64{9, 7})
		case reflect.TypeFor[bool]():
			value.SetBool(true)
			want = value
		case reflect.TypeFor[[]Mortality]():
			data.Population = []Mortality{steady(7), steady(8), steady(9)}
			want = reflect.ValueOf([]Mortality{steady(9), steady(7)})
		case reflect.TypeOf(data.Confidence):
			data.Confidence = 0.9
			want = value
		default:
			t.Fatalf("teach Rows, Features, the digest and this test about %s", field.Name)
		}
		if got := reflect.ValueOf(data.Rows([]int{2, 0})).FieldByIndex(field.Index); !reflect.DeepEqual(got.Interface(), want.Interface()) {
			t.Errorf("Rows made %v of %s", got, field.Name)
		}
		if data.Only(before.Features(), "this test") == nil && field.Name != "Confidence" {
			t.Errorf("%s is no feature, so a method could ignore it", field.Name)
		}
	}
}

func TestBadRowsAreNamed(t *testing.T) {
	never := math.Inf(1)
	for problem, c := range map[string]struct {
		data Data
		rows []int
	}{
		"entry is at or after exit":                               {Data{Entry: []float64{2, 1, 5}}, []int{0, 2}},
		"the entry time is not a finite number of 0 or more":      {Data{Entry: []float64{0, -1, 0}}, []int{1}},
		"the upper time is below the lower":                       {Data{Upper: []float64{2, never, 3}}, []int{2}},
		"the upper time contradicts the event":                    {Data{Upper: []float64{never, 5, 4}}, []int{0, 1}},
		"the weight is not a finite number of 0 or more":          {Data{Weight: []float64{0, -1, math.NaN()}}, []int{1, 2}},
		"the expected hazard is not a finite number of 0 or more": {Data{ExpectedHazard: []float64{never, 0, 0}}, []int{0}},
	} {
		c.data.Time, c.data.Event = []float64{2, 3, 4}, []bool{true, false, true}
		if bad, ok := errors.AsType[*RowsError](c.data.Validate()); !ok || bad.Problem != problem || !slices.Equal(bad.Rows, c.rows) {
			t.Errorf("%s: got %v", problem, c.data.Validate())
		}
	}
	// A row may enter at the visit that opens its interval.
	if err := (Data{Time: []float64{2}, Event: []bool{true}, Entry: []float64{2}, Upper: []float64{3}}).Validate(); err != nil {
		t.Error(err)
	}
}
