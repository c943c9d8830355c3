package app

import (
	"reflect"
	"testing"

	"plateau/stats/cure"
)

func TestEveryFieldOfTheDataIsInTheDigest(t *testing.T) {
	plain := cure.Data{Time: []float64{1, 2}, Event: []bool{true, false}, Weight: []float64{1, 1}}
	seen := map[string]string{digest(plain).of(nil): "no change"}
	for _, field := range reflect.VisibleFields(reflect.TypeFor[cure.Data]())[3:] {
		data := plain
		switch value := reflect.ValueOf(&data).Elem().FieldByIndex(field.Index); {
		case field.Name == "Population": // a fit sees only the hazards that are read from it
			continue
		case value.Kind() == reflect.Bool:
			value.SetBool(true)
		case value.CanFloat():
			value.SetFloat(0.9)
		default:
			value.Set(reflect.ValueOf([]float64{3, 4}))
		}
		sum := digest(data).of(nil)
		if other, met := seen[sum]; met {
			t.Errorf("%s has the same digest as %s", field.Name, other)
		}
		seen[sum] = field.Name
	}
}
