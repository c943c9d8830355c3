package sim

import (
	"fmt"
	"math"
	"slices"
	"strings"

	"plateau/stats/cure"
	"plateau/stats/dist"
)

// Value is a true value. Its name is that of one of a Slot's scales, such as
// "pi", "gamma2", "cure_fraction" or "theta:age".
type Value struct {
	Name  string  `json:"name"`
	Value float64 `json:"value"`
}

// Truth is a model with a value for each of its Slots, in any order.
type Truth struct {
	Spec   cure.Spec `json:"model"`
	Values []Value   `json:"values"`
}

// TruthOf writes a model, such as a fitted one, on its usual scales.
func TruthOf(model *cure.Model) Truth {
	t := Truth{Spec: model.Spec()}
	slots, _ := Slots(t.Spec, model.Columns()) // A model's own parts agree.
	for i, slot := range slots {
		// At a limit a natural scale rounds to the end of its range, or no longer fixes the coefficient.
		for _, scale := range slot.Scales {
			value := measure(model, slots, i, scale.Name)
			if scale.Check(value) == nil && (scale.Link != dist.Logit || math.Abs(scale.Link.Apply(value)) < 12) {
				t.Values = append(t.Values, Value{scale.Name, value})
				break
			}
		}
	}
	return t
}

// Completed returns the truth with one value for each slot, in order. It keeps
// those that apply, and supplies typical ones for the rest.
func (t Truth) Completed(columns []cure.Column) (Truth, error) {
	slots, err := Slots(t.Spec, columns)
	whole := Truth{Spec: t.Spec}
	for _, slot := range slots {
		value := Value{slot.Scales[0].Name, slot.Scales[0].Typical}
		for _, given := range t.Values {
			if scale, ok := slot.Scale(given.Name); ok && scale.Check(given.Value) == nil {
				value = given
			}
		}
		whole.Values = append(whole.Values, value)
	}
	return whole, err
}

// Amended returns the truth with these values in place of any for the same
// slots. It drops earlier values that the model has no slot for.
func (t Truth) Amended(columns []cure.Column, values []Value) (Truth, error) {
	slots, err := Slots(t.Spec, columns)
	kept := slices.DeleteFunc(slices.Clone(t.Values), func(old Value) bool {
		i := slotOf(slots, old.Name)
		return i < 0 || slices.ContainsFunc(values, func(v Value) bool { return slotOf(slots, v.Name) == i })
	})
	return Truth{t.Spec, append(kept, values...)}, err
}

// Rescaled returns the same truth with one value given on the named scale.
func (t Truth) Rescaled(columns []cure.Column, name string) (Truth, error) {
	r, err := t.resolve(columns)
	if err != nil {
		return t, err
	}
	i := slotOf(r.slots, name)
	if i < 0 {
		return t, t.unknown(r.slots, name)
	}
	r.values[i] = Value{name, measure(r.model, r.slots, i, name)}
	return Truth{t.Spec, r.values}, nil
}

// Model returns the model that has these true values.
func (t Truth) Model(columns []cure.Column) (*cure.Model, error) {
	r, err := t.resolve(columns)
	return r.model, err
}

// resolved is a truth with its values in the order of its slots.
type resolved struct {
	slots  []Slot
	values []Value
	model  *cure.Model
}

func slotOf(slots []Slot, name string) int {
	return slices.IndexFunc(slots, func(s Slot) bool {
		_, ok := s.Scale(name)
		return ok
	})
}

func (t Truth) resolve(columns []cure.Column) (r resolved, err error) {
	if r.slots, err = Slots(t.Spec, columns); err != nil {
		return r, err
	}
	r.values = make([]Value, len(r.slots))
	for _, v := range t.Values {
		i := slotOf(r.slots, v.Name)
		switch {
		case i < 0:
			return r, t.unknown(r.slots, v.Name)
		case r.values[i].Name == v.Name:
			return r, fmt.Errorf("%s is given twice; give it once", v.Name)
		case r.values[i].Name != "":
			return r, fmt.Errorf("%s and %s set the same thing; give one of them", r.values[i].Name, v.Name)
		}
		scale, _ := r.slots[i].Scale(v.Name)
		if err := scale.Check(v.Value); err != nil {
			return r, err
		}
		r.values[i] = v
	}
	var missing []Slot
	for i, v := range r.values {
		if v.Name == "" {
			missing = append(missing, r.slots[i])
		}
	}
	if missing != nil {
		return r, fmt.Errorf("the model needs a value for %s", usualNames(missing))
	}
	r.model, err = solve(t.Spec, columns, r.slots, r.values)
	return r, err
}

func (t Truth) unknown(slots []Slot, name string) error {
	if fixed := t.Spec.Setting(name).Fixed; fixed != nil {
		return fmt.Errorf("%s is fixed at %g in this model, so it takes no other value", name, *fixed)
	}
	return fmt.Errorf("the model has no %q; it takes %s", name, usualNames(slots))
}

func usualNames(slots []Slot) string {
	names := make([]string, len(slots))
	for i, slot := range slots {
		names[i] = slot.Scales[0].Name
	}
	return strings.Join(names, ", ")
}
