package cure

import "math"

// FirstEntry is when the first row came under observation, which is 0 without delayed entry.
// Nothing is known of the time before it, so a share of the patients is of those who were event-free then.
func (d Data) FirstEntry() float64 {
	first := math.Inf(1)
	for row, entry := range d.Entry {
		if d.Weight == nil || d.Weight[row] > 0 {
			first = min(first, entry)
		}
	}
	if math.IsInf(first, 1) {
		return 0
	}
	return first
}
