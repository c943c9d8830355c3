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
		if value := reflect.ValueOf(&data).Elem().FieldByIndex(field.Index); value.Kind() == reflect.Bool {
			value.SetBool(true)
		} else {
			value.Set(reflect.ValueOf([]float64{3, 4}))
		}
		sum := digest(data).of(nil)
		if other, met := seen[sum]; met {
			t.Errorf("%s has the same digest as %s", field.Name, other)
		}
		seen[sum] = field.Name
	}
}
