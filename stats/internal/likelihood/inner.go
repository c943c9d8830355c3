package likelihood

import (
	"plateau/stats/internal/jet"
	"plateau/stats/internal/vector"
)

type column = vector.Column

// The log of a quantity depends on five inner variables. It is differentiated
// by hand with respect to these; the chain rule does the rest.
const (
	slotH    = iota // log of the baseline's cumulative hazard
	slotU           // log u
	slotPi          // logit π
	slotZero        // logit w
	slotPhi         // log φ
	slots
)

// inner is the log of a quantity, less the baseline's log density, with its
// derivatives in the inner variables that the model has.
type inner struct {
	v      column
	g      [slots]column
	packed [slots * (slots + 1) / 2]column
}

// h is a second derivative.
func (r *inner) h(i, j int) *column { return &r.packed[jet.Index(i, j)] }

// calculus works on some rows of inners.
type calculus struct {
	n     vector.Rows
	slots []int // those that the model has, in order
	spare *column
}

func newCalculus(f *Form) calculus {
	c := calculus{slots: []int{slotH}, spare: new(column)}
	for i, block := range []int{f.Incidence, f.Pi, f.Zero, f.Phi} {
		if block != absent {
			c.slots = append(c.slots, slotU+i)
		}
	}
	return c
}

// clear zeroes the derivatives in the slots of which this holds.
func (c *calculus) clear(r *inner, unused func(slot int) bool) {
	for k, i := range c.slots {
		if unused(i) {
			c.n.Fill(&r.g[i], 0)
		}
		for _, j := range c.slots[:k+1] {
			if unused(i) || unused(j) {
				c.n.Fill(r.h(i, j), 0)
			}
		}
	}
}

func (c *calculus) clearAll(r *inner) {
	c.n.Fill(&r.v, 0)
	c.clear(r, func(int) bool { return true })
}

// clearRows zeroes rows that count for nothing, and whose derivatives may have overflowed.
func (c *calculus) clearRows(r *inner, rows vector.Set) {
	if rows == 0 {
		return
	}
	n, kept := c.n, c.spare
	n.Fill(kept, 1)
	for row := range rows.Each {
		kept[row] = 0
	}
	keep := func(values *column) { n.Select(values, kept, 1, vector.Zeros, values) }
	keep(&r.v)
	for k, i := range c.slots {
		keep(&r.g[i])
		for _, j := range c.slots[:k+1] {
			keep(r.h(i, j))
		}
	}
}

// addLogShare adds the log of Yes, or of No, for the shares in this slot.
func (c *calculus) addLogShare(r *inner, slot int, s *vector.Shares, yes bool) {
	n := c.n
	if yes {
		n.Add(&r.v, &r.v, &s.LogYes)
		n.Add(&r.g[slot], &r.g[slot], &s.No)
	} else {
		n.Add(&r.v, &r.v, &s.LogNo)
		n.Sub(&r.g[slot], &r.g[slot], &s.Yes)
	}
	n.Mul(c.spare, &s.Yes, &s.No)
	n.Sub(r.h(slot, slot), r.h(slot, slot), c.spare)
}

// chain turns the derivatives of r into those of f(r), given f′ and f″. The value is the caller's to set.
func (c *calculus) chain(r *inner, d1, d2 *column) {
	n := c.n
	for k, i := range c.slots {
		n.Mul(c.spare, d2, &r.g[i])
		for _, j := range c.slots[:k+1] {
			h := r.h(i, j)
			n.Mul(h, h, d1)
			n.AddMul(h, h, c.spare, &r.g[j])
		}
	}
	for _, i := range c.slots {
		n.Mul(&r.g[i], &r.g[i], d1)
	}
}

// add adds weight times other to r.
func (c *calculus) add(r *inner, weight float64, other *inner) {
	n := c.n
	n.AddScaled(&r.v, &r.v, weight, &other.v)
	for k, i := range c.slots {
		n.AddScaled(&r.g[i], &r.g[i], weight, &other.g[i])
		for _, j := range c.slots[:k+1] {
			n.AddScaled(r.h(i, j), r.h(i, j), weight, other.h(i, j))
		}
	}
}

// substituteCure changes the variable in slotU from log u to cure, given log u
// as a function of cure, zero and log φ. The cure form has no π.
func (c *calculus) substituteCure(r, logU *inner) {
	n, g, others := c.n, &r.g[slotU], c.slots[2:]
	for k, i := range others {
		by, with := &logU.g[i], c.spare
		n.AddMul(with, r.h(i, slotU), by, r.h(slotU, slotU))
		for _, j := range others[k:] { // h(j, slotU) is not yet changed
			h := r.h(i, j)
			n.AddMul(h, h, by, r.h(j, slotU))
			n.AddMul(h, h, &logU.g[j], with)
			n.AddMul(h, h, g, logU.h(i, j))
		}
		n.AddMul(r.h(i, slotH), r.h(i, slotH), by, r.h(slotU, slotH))
		n.Mul(with, with, &logU.g[slotU])
		n.AddMul(r.h(i, slotU), with, g, logU.h(i, slotU))
		n.AddMul(&r.g[i], &r.g[i], g, by)
	}
	by, h := &logU.g[slotU], r.h(slotU, slotU)
	n.Mul(r.h(slotU, slotH), r.h(slotU, slotH), by)
	n.Mul(h, h, by)
	n.Mul(h, h, by)
	n.AddMul(h, h, g, logU.h(slotU, slotU))
	n.Mul(g, g, by)
}
