package sas

import (
	"encoding/binary"

	"plateau/app/table/internal/cursor"
)

// Both ways of unpacking append to a buffer, stop soon after size bytes, and
// leave it empty if the row is damaged.

func repeat(to []byte, b byte, count int) []byte {
	for range count {
		to = append(to, b)
	}
	return to
}

// unpackRuns undoes COMPRESS=CHAR. The high half of each control byte is a
// command, and the low half a length.
func unpackRuns(to, packed []byte, size int) []byte {
	const fillers = "@ \x00"
	c := &cursor.Cursor{Rest: packed}
	for len(c.Rest) > 0 && len(to) <= size && !c.Failed {
		control := c.Count(1)
		switch command, n := control>>4, control&0xf; command {
		case 0, 1:
			to = append(to, c.Bytes(command<<12+n<<8+c.Count(1)+64)...)
		case 2:
			to = append(to, c.Bytes(n+96)...)
		case 4:
			n = n<<8 + c.Count(1) + 18
			to = repeat(to, byte(c.Count(1)), n)
		case 5, 6, 7:
			to = repeat(to, fillers[command-5], n<<8+c.Count(1)+17)
		case 8, 9, 10, 11:
			to = append(to, c.Bytes((command-8)<<4+n+1)...)
		case 12:
			to = repeat(to, byte(c.Count(1)), n+3)
		case 13, 14, 15:
			to = repeat(to, fillers[command-13], n+2)
		default:
			c.Failed = true
		}
	}
	if c.Failed {
		return to[:0]
	}
	return to
}

// unpackRoss undoes COMPRESS=BINARY, which is Ross Data Compression. Each of 16
// control bits says whether a plain byte follows, or a run or a repeat of earlier bytes.
func unpackRoss(to, packed []byte, size int) []byte {
	c := &cursor.Cursor{Rest: packed, Order: binary.BigEndian}
	for control, bit := 0, 0; len(c.Rest) > 0 && len(to) <= size && !c.Failed; bit >>= 1 {
		if bit == 0 {
			control, bit = c.Count(2), 1<<15
		}
		first := c.Count(1)
		switch command, n := first>>4, first&0xf; {
		case control&bit == 0:
			to = append(to, byte(first))
		case command == 0:
			to = repeat(to, byte(c.Count(1)), n+3)
		case command == 1:
			n += c.Count(1)<<4 + 19
			to = repeat(to, byte(c.Count(1)), n)
		default:
			back, count := n+c.Count(1)<<4+3, command
			if command == 2 {
				count = c.Count(1) + 16
			}
			if back > len(to) {
				return to[:0]
			}
			for range count {
				to = append(to, to[len(to)-back])
			}
		}
	}
	if c.Failed {
		return to[:0]
	}
	return to
}
