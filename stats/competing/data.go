// Package competing analyses an event that another event can prevent, as death
// in remission prevents relapse. At any time a patient has had the event, has had
// the competing event, or is free of both, and the three chances add up to 1.
//
// [Incidence] and [Gray] need no model. [Fits] joins an ordinary fit of each event.
// [Crude] treats the general population's mortality as the competing event.
package competing

import (
	"errors"
	"fmt"
	"math"

	"plateau/internal/lists"
	"plateau/stats/confidence"
	"plateau/stats/cure"
)

// Data are the times to the first of two events. The embedded data are those of
// the event itself, with the competing event censored.
type Data struct {
	cure.Data
	// Competing marks the rows that had the competing event at their time.
	Competing []bool
}

// Swapped exchanges the two events, so its Data are those of the competing event.
func (d Data) Swapped() Data {
	d.Event, d.Competing = d.Competing, d.Event
	return d
}

// Either returns the data of whichever event came first.
func (d Data) Either() cure.Data {
	either := d.Data
	either.Event = make([]bool, len(d.Event))
	for i := range either.Event {
		either.Event[i] = d.Event[i] || d.Competing[i]
	}
	return either
}

// Rows returns a copy of these rows, in this order.
func (d Data) Rows(rows []int) Data { return Data{d.Data.Rows(rows), lists.Pick(d.Competing, rows)} }

// Groups parts the rows, without their covariates, into the given number of groups.
// group holds each row's group, counted from 0, or -1 to leave the row out.
func (d Data) Groups(group []int, groups int) []Data {
	d.Covariates = nil
	return lists.Map(lists.Members(group, groups), d.Rows)
}

// Validate refuses what [cure.Data.Validate] does, a row with both events, and
// the kinds of row that this package cannot honour: intervals and background mortality.
func (d Data) Validate() error {
	if len(d.Competing) != len(d.Event) {
		return fmt.Errorf("there are %d event indicators but %d for the competing event", len(d.Event), len(d.Competing))
	}
	for i, competing := range d.Competing {
		if competing && d.Event[i] {
			return errors.New("a row cannot have both the event and the competing event; keep the one that came first")
		}
	}
	if err := d.Only(cure.DelayedEntry|cure.FrequencyWeights|cure.SamplingWeights, "an analysis of competing events"); err != nil {
		return err
	}
	return d.Data.Validate()
}

// Chances are those of having had the event, of having had the competing event,
// and of being free of both, at one time. The estimates add up to 1.
type Chances struct {
	Time      float64       `json:"time"`
	Event     cure.Interval `json:"event"`
	Competing cure.Interval `json:"competing"`
	Free      cure.Interval `json:"free"`
}

// The three outcomes, as indices.
const (
	event = iota
	competing
	free
	outcomes
)

func (c *Chances) of(outcome int) *cure.Interval {
	return [outcomes]*cure.Interval{&c.Event, &c.Competing, &c.Free}[outcome]
}

// logLog gives a chance its limits on the log(−log) scale. A chance of 0 or 1 is its own limits.
func logLog(chance, se float64, level confidence.Level) cure.Interval {
	if chance <= 0 || chance >= 1-1e-12 {
		chance = math.Round(math.Abs(chance))
		return cure.Interval{Estimate: chance, Lower: chance, Upper: chance}
	}
	power := math.Exp(-level.Z() * se / (chance * math.Log(chance)))
	return cure.Interval{Estimate: chance, Lower: math.Pow(chance, power), Upper: math.Pow(chance, 1/power)}
}
