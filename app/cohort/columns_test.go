package cohort

import (
	"reflect"
	"slices"
	"testing"
)

// notColumns are the plain strings in Roles that name no column.
var notColumns = []string{"Observation.Background.SexCodes", "EventValues", "Competing.Values", "Competing.Model", "Filters.Value", "Confirmed"}

// fillStrings gives every plain string in v its own path as its value, and lists them.
func fillStrings(v reflect.Value, path string) (paths []string) {
	switch {
	case v.Type() == reflect.TypeFor[string]():
		v.SetString(path[1:])
		return []string{path[1:]}
	case v.Kind() == reflect.Slice:
		v.Set(reflect.MakeSlice(v.Type(), 1, 1))
		return fillStrings(v.Index(0), path)
	case v.Kind() == reflect.Pointer && v.Type().Elem().PkgPath() == reflect.TypeFor[Roles]().PkgPath():
		v.Set(reflect.New(v.Type().Elem()))
		return fillStrings(v.Elem(), path)
	case v.Kind() == reflect.Struct:
		for field, value := range v.Fields() {
			if field.IsExported() {
				paths = append(paths, fillStrings(value, path+"."+field.Name)...)
			}
		}
	}
	return paths
}

func TestNoRoleIsForgotten(t *testing.T) {
	var roles Roles
	for _, path := range fillStrings(reflect.ValueOf(&roles).Elem(), "") {
		if slices.Contains(roles.Columns(), path) == slices.Contains(notColumns, path) {
			t.Errorf("Roles.%s must be either in columnNames or in notColumns", path)
		}
	}
}
