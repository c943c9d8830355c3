// Package cursor reads the fields of a binary file without trusting its lengths.
package cursor

import (
	"bytes"
	"encoding/binary"
	"math"
)

// Cursor moves through Rest. Once a read would pass the end, Failed is set and
// every read returns zero, so a parser need only check now and then.
type Cursor struct {
	Rest   []byte
	Order  binary.ByteOrder
	Failed bool
}

// Bytes returns the next n bytes, or nil.
func (c *Cursor) Bytes(n int) []byte {
	if c.Failed || n < 0 || n > len(c.Rest) {
		c.Failed = true
		return nil
	}
	field := c.Rest[:n:n]
	c.Rest = c.Rest[n:]
	return field
}

// Uint reads an unsigned number of at most eight bytes.
func (c *Cursor) Uint(size int) (n uint64) {
	field := c.Bytes(size)
	for i, b := range field {
		if c.Order == binary.BigEndian {
			i = size - 1 - i
		}
		n |= uint64(b) << (8 * i)
	}
	return n
}

// Count reads an unsigned number that is too large to be true if it overflows an int32.
func (c *Cursor) Count(size int) int { return int(min(c.Uint(size), math.MaxInt32)) }

// Int32 reads a signed number of four bytes.
func (c *Cursor) Int32() int { return int(int32(c.Uint(4))) }

// Float64 reads an IEEE double.
func (c *Cursor) Float64() float64 { return math.Float64frombits(c.Uint(8)) }

// Sub returns a cursor over the next n bytes.
func (c *Cursor) Sub(n int) *Cursor {
	field := c.Bytes(n)
	return &Cursor{Rest: field, Order: c.Order, Failed: c.Failed}
}

// Accept moves past text if that comes next.
func (c *Cursor) Accept(text string) bool {
	found := !c.Failed && bytes.HasPrefix(c.Rest, []byte(text))
	if found {
		c.Rest = c.Rest[len(text):]
	}
	return found
}

// Expect fails unless text comes next.
func (c *Cursor) Expect(text string) { c.Failed = !c.Accept(text) }
