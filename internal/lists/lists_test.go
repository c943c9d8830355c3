package lists

import (
	"reflect"
	"strconv"
	"testing"
)

func TestEachOperationOnASmallCase(t *testing.T) {
	for name, c := range map[string]struct{ got, want any }{
		"Map":             {Map([]int{3, 1}, strconv.Itoa), []string{"3", "1"}},
		"Map of none":     {Map([]int{}, strconv.Itoa), []string(nil)},
		"Join":            {Join([]int{3, 1}, "; ", strconv.Itoa), "3; 1"},
		"Pick":            {Pick([]string{"a", "b", "c"}, []int{2, 0, 2}), []string{"c", "a", "c"}},
		"Pick of no rows": {Pick([]string{"a"}, nil), []string{}},
		"Pick from nil":   {Pick([]string(nil), []int{0}), []string(nil)},
		"AppendNew":       {AppendNew([]int{1, 2}, 2, 3, 3, 1), []int{1, 2, 3}},
		"Members":         {Members([]int{2, -1, 0, 2}, 3), [][]int{{2}, {}, {0, 3}}},
	} {
		if !reflect.DeepEqual(c.got, c.want) {
			t.Errorf("%s gives %#v, want %#v", name, c.got, c.want)
		}
	}
}
