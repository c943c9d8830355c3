package design

import (
	"math"
	"slices"
)

// sortRows orders rows by the bits of each field in turn, which for a number that is not negative
// is by its size. A key has a row's index in its lower half, and is sorted on half a number at a time.
func sortRows(keys, spare []uint64, fields [][]float64, half int) {
	if len(keys) < 2 || half == 2*len(fields) {
		return
	}
	field, shift := fields[half/2], half%2*32
	for i, key := range keys {
		keys[i] = math.Float64bits(field[uint32(key)])<<shift>>32<<32 | key&math.MaxUint32
	}
	if len(keys) < 1000 {
		slices.Sort(keys)
	} else if !slices.IsSorted(keys) {
		radixSort(keys, spare[:len(keys)])
	}
	for from, to := 0, 1; from < len(keys); to++ {
		if to == len(keys) || keys[to]>>32 != keys[from]>>32 {
			sortRows(keys[from:to], spare, fields, half+1)
			from = to
		}
	}
}

// radixSort sorts on the upper half, 11 bits at a time. On many keys that takes a tenth as long as comparisons.
func radixSort(keys, spare []uint64) {
	const digits = 1 << 11
	for shift := 32; shift < 64; shift += 11 {
		var next [digits]int
		for _, key := range keys {
			next[key>>shift%digits]++
		}
		total := 0
		for digit, count := range next {
			next[digit], total = total, total+count
		}
		for _, key := range keys {
			spare[next[key>>shift%digits]] = key
			next[key>>shift%digits]++
		}
		copy(keys, spare)
	}
}
