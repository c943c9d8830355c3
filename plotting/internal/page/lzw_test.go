package page

import (
	"bytes"
	"io"
	"math/rand/v2"
	"testing"

	"golang.org/x/image/tiff/lzw"
)

// The lengths end a strip on both sides of each widening of the codes.
func TestLZWReadsBack(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 1))
	coder := new(lzwCoder)
	for length := 1; length < 4400; length++ {
		strip := make([]byte, length)
		for i := range strip {
			strip[i] = byte(random.IntN(256))
		}
		if length%100 == 0 {
			strip = bytes.Repeat(strip[:3], 20*length)
		}
		got, err := io.ReadAll(lzw.NewReader(bytes.NewReader(coder.appendCompressed(nil, strip)), lzw.MSB, 8))
		if err != nil || !bytes.Equal(got, strip) {
			t.Fatalf("length %d: %v", len(strip), err)
		}
	}
}
