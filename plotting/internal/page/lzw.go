package page

import "math/bits"

const (
	lzwClear, lzwEnd = 256, 257
	lzwFirstFree     = 258
	lzwFull          = 4094
)

// lzwCoder compresses by the LZW of TIFF 6.0, whose codes widen one step sooner
// than those of compress/lzw.
type lzwCoder struct {
	// longer holds, at code<<8|byte, the code of that string, or 0.
	longer [lzwFull << 8]uint16
	used   []uint32

	pending     uint32
	pendingBits int
}

// appendCompressed appends one strip, which must not be empty.
func (c *lzwCoder) appendCompressed(dst, strip []byte) []byte {
	c.forget()
	dst = c.put(dst, lzwClear)
	code := uint32(strip[0])
	for _, b := range strip[1:] {
		key := code<<8 | uint32(b)
		if known := c.longer[key]; known != 0 {
			code = uint32(known)
			continue
		}
		dst = c.put(dst, code)
		c.longer[key] = uint16(c.nextCode())
		c.used = append(c.used, key)
		if c.nextCode() == lzwFull {
			dst = c.put(dst, lzwClear)
			c.forget()
		}
		code = uint32(b)
	}
	dst = c.put(dst, code)
	c.used = append(c.used, 0) // a reader counts a string for the last code too
	dst = c.put(dst, lzwEnd)
	if c.pendingBits > 0 {
		dst = append(dst, byte(c.pending<<(8-c.pendingBits)))
		c.pendingBits = 0
	}
	return dst
}

func (c *lzwCoder) nextCode() uint { return uint(lzwFirstFree + len(c.used)) }

func (c *lzwCoder) forget() {
	for _, key := range c.used {
		c.longer[key] = 0
	}
	c.used = c.used[:0]
}

func (c *lzwCoder) put(dst []byte, code uint32) []byte {
	width := bits.Len(c.nextCode())
	c.pending = c.pending<<width | code
	for c.pendingBits += width; c.pendingBits >= 8; c.pendingBits -= 8 {
		dst = append(dst, byte(c.pending>>(c.pendingBits-8)))
	}
	return dst
}
