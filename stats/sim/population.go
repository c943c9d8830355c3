package sim

import (
	"encoding/binary"
	"errors"
	"math"
	"math/big"
	"math/rand/v2"
	"slices"
	"sort"

	"plateau/stats/cure"
)

// Expected is what a design's samples hold on average.
type Expected struct {
	Cure float64 `json:"cure_fraction"`
	Zero float64 `json:"zero_fraction"`
	// Censoring has both its Time and its Share, whichever was given.
	Censoring Censoring `json:"censoring"`
}

// Population draws samples. It is safe for concurrent use.
type Population struct {
	Expected
	design  Design
	truth   resolved
	sources [][]float64
	used    []int     // the covariate behind each of the model's columns
	common  *cure.Law // everyone's law, if the model has no covariates
	times   []float64 // the event times of an even spread of subjects, in order
}

// Population prepares the design's data. Resampled covariates come from pool,
// whose columns must be equally long.
func (d Design) Population(pool []cure.Covariate) (p *Population, err error) {
	p = &Population{design: d}
	if p.sources, err = sources(d.Covariates, pool); err != nil {
		return nil, err
	}
	if p.truth, err = d.Truth.resolve(d.Columns()); err != nil {
		return nil, err
	}
	if err = d.Censoring.check(); err != nil {
		return nil, err
	}
	for _, column := range p.truth.model.Columns() {
		p.used = append(p.used, slices.IndexFunc(d.Covariates, func(c Covariate) bool { return c.Name == column.Name }))
	}
	if p.used == nil {
		p.common = p.truth.model.At()
	}
	if err = p.survey(); err != nil {
		return nil, err
	}
	if p.Censoring, err = d.Censoring.settled(p.times, p.Cure, p.Zero); err != nil {
		return nil, err
	}
	return p, nil
}

// subject is one person's covariates: all of them, and those that the model uses.
type subject struct{ all, used []float64 }

func (p *Population) newSubject() subject {
	return subject{make([]float64, len(p.sources)), make([]float64, len(p.used))}
}

// draw fills s from uniform numbers, always as many, and returns its law.
func (p *Population) draw(s subject, uniform func() float64) *cure.Law {
	row := -1
	for i, source := range p.sources {
		if source == nil {
			s.all[i] = p.design.Covariates[i].quantile(uniform())
			continue
		}
		if row < 0 {
			row = min(int(uniform()*float64(len(source))), len(source)-1)
		}
		s.all[i] = source[row]
	}
	if p.common != nil {
		return p.common
	}
	for i, covariate := range p.used {
		s.used[i] = s.all[covariate]
	}
	return p.truth.model.At(s.used...)
}

func eventTime(law *cure.Law, u float64) (float64, error) {
	if err := law.Check(); err != nil {
		return 0, err
	}
	t := law.Quantile(u)
	switch {
	case math.IsNaN(t):
		return 0, errors.New("these values are too extreme to give event times; choose smaller effects, or covariates that vary less")
	case t < earliest && u > law.ZeroShare():
		return earliest, nil
	}
	return t, nil
}

// survey finds the population's shares from a Kronecker sequence, which spreads
// far more evenly than random numbers and does not depend on the seed.
func (p *Population) survey() error {
	const size = 20_000
	var steps []float64
	for k := int64(2); len(steps) < len(p.sources); k++ {
		if big.NewInt(k).ProbablyPrime(0) {
			steps = append(steps, math.Sqrt(float64(k)))
		}
	}
	p.times = make([]float64, size)
	s := p.newSubject()
	for i := range p.times {
		position, dimension := float64(i)+0.5, 0
		law := p.draw(s, func() float64 {
			_, fraction := math.Modf(position * steps[dimension])
			dimension++
			return fraction
		})
		var err error
		if p.times[i], err = eventTime(law, position/size); err != nil {
			return err
		}
		p.Cure += (law.Cure() - p.Cure) / float64(i+1)
		p.Zero += (law.ZeroShare() - p.Zero) / float64(i+1)
	}
	slices.Sort(p.times)
	return nil
}

// Survival returns the true share without an event by time t, averaged over
// the covariates, to about three decimals.
func (p *Population) Survival(t float64) float64 {
	return 1 - float64(sort.Search(len(p.times), func(i int) bool { return p.times[i] > t }))/float64(len(p.times))
}

// Sample draws n rows. They are the first replicate of that size in a study.
func (p *Population) Sample(n int) (cure.Data, error) { return p.Replicate(n, 0) }

// Replicate draws the sample of n rows that has this number, counted from 0.
func (p *Population) Replicate(n, replicate int) (cure.Data, error) {
	if err := checkSize(n); err != nil {
		return cure.Data{}, err
	}
	s, err := p.sample(n, replicate)
	return s.Data, err
}

// sample is generated data, with the true shares among its own rows.
type sample struct {
	cure.Data
	cure, zero float64
}

func (p *Population) sample(n, replicate int) (sample, error) {
	var key [32]byte
	for i, part := range []uint64{p.design.Seed, uint64(n), uint64(replicate)} {
		binary.LittleEndian.PutUint64(key[8*i:], part)
	}
	random := rand.NewChaCha8(key)
	uniform := func() float64 { return (float64(random.Uint64()>>12) + 0.5) / (1 << 52) } // never 0 or 1

	out := sample{cure.Data{Time: make([]float64, n), Event: make([]bool, n)}, p.Cure, p.Zero}
	for _, c := range p.design.Covariates {
		out.Covariates = append(out.Covariates, cure.Covariate{Column: c.Column, Values: make([]float64, n)})
	}
	s := p.newSubject()
	for row := range n {
		law := p.draw(s, uniform)
		for i, value := range s.all {
			out.Covariates[i].Values[row] = value
		}
		event, err := eventTime(law, uniform())
		if err != nil {
			return sample{}, err
		}
		lost := p.Censoring.draw(uniform)
		out.Time[row], out.Event[row] = min(event, lost), event <= lost
		if p.common == nil {
			out.cure += (law.Cure() - out.cure) / float64(row+1)
			out.zero += (law.ZeroShare() - out.zero) / float64(row+1)
		}
	}
	return out, nil
}
