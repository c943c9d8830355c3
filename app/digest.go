package app

import (
	"crypto/sha256"
	"encoding/binary"
	"encoding/hex"
	"fmt"
	"hash"
	"math"

	"plateau/stats/cure"
)

// digests identify a cohort's columns by their contents, so that a result is
// stale exactly when something that it was fitted to has changed.
type digests struct {
	outcome    []byte
	covariates map[string][]byte
}

func digest(data cure.Data) digests {
	h := sha256.New()
	hashNumbers(h, data.Time)
	_ = binary.Write(h, binary.LittleEndian, data.Event) // A hash never fails.
	// A field that is not used adds nothing, so that the digests in saved projects still hold.
	for i, field := range [][]float64{data.Entry, data.Upper, data.Weight, data.ExpectedHazard, data.ExpectedInInterval} {
		if field != nil {
			fmt.Fprint(h, i, uint(data.Features()))
			hashNumbers(h, field)
		}
	}
	if data.Confidence.Share() != 0.95 { // a result holds its intervals
		fmt.Fprint(h, data.Confidence.Share())
	}
	d := digests{outcome: h.Sum(nil), covariates: map[string][]byte{}}
	for _, covariate := range data.Covariates {
		h.Reset()
		fmt.Fprintf(h, "%q", covariate.Levels)
		hashNumbers(h, covariate.Values)
		d.covariates[covariate.Name] = h.Sum(nil)
	}
	return d
}

func hashNumbers(h hash.Hash, numbers []float64) {
	buffer := make([]byte, 0, 4096)
	for _, x := range numbers {
		if buffer = binary.LittleEndian.AppendUint64(buffer, math.Float64bits(x)); len(buffer) == cap(buffer) {
			h.Write(buffer)
			buffer = buffer[:0]
		}
	}
	h.Write(buffer)
}

// of identifies the outcome together with these covariates.
func (d digests) of(covariates []string) string {
	h := sha256.New()
	h.Write(d.outcome)
	for _, name := range covariates {
		fmt.Fprintf(h, "%q%x", name, d.covariates[name])
	}
	return hex.EncodeToString(h.Sum(nil))
}
