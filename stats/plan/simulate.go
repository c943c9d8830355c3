package plan

import (
	"context"
	"errors"
	"math"
	"slices"

	"plateau/internal/numeric"
	"plateau/stats/cure"
	"plateau/stats/sim"
)

// Conclusion is what an analysis makes of one simulated trial.
type Conclusion struct {
	// CureSupported is of the treated arm. MoreCured says that it cures more than the control.
	CureSupported, MoreCured bool
}

// Simulation says how to simulate a trial.
type Simulation struct {
	Trials int
	Seed   uint64
	// FollowUps are the lengths at which each trial is analysed, besides the planned one.
	FollowUps []float64
	// Conclude analyses a trial, whose one covariate is its arm, with the control as
	// the first level. Calls overlap. If it is nil, only the log-rank test is done.
	Conclude func(context.Context, cure.Data) (Conclusion, error)
	// Progress, which may be nil, is given the number of trials finished.
	Progress func(finished int)
}

// Outlook is how simulated trials ended.
type Outlook struct {
	Trial Trial `json:"trial"`
	// Trials is below the number asked for if the simulation was cancelled.
	Trials int    `json:"trials"`
	Seed   uint64 `json:"seed"`
	// Looks has one entry for each length of follow-up, shortest first.
	Looks []Look `json:"looks"`
}

// Look counts the trials that succeeded in each way at one length of follow-up.
type Look struct {
	FollowUp float64 `json:"follow_up"`
	// LogRank counts significant tests in the direction that the design expects.
	LogRank       int `json:"logrank"`
	CureSupported int `json:"cure_supported"`
	MoreCured     int `json:"more_cured"`
}

// Share turns a count into a share of the trials, with its Monte Carlo error.
func (o *Outlook) Share(count int) sim.Mean { return sim.Proportion(count, o.Trials) }

// Planned returns the look at the trial's own follow-up.
func (o *Outlook) Planned() Look {
	look, _ := o.first(func(l Look) bool { return l.FollowUp == o.Trial.FollowUp })
	return look
}

// Usually is the share of trials in which cure must be supported for follow-up to count as long enough.
const Usually = 0.8

// LongEnough returns the first look at which cure is usually supported.
func (o *Outlook) LongEnough() (look Look, found bool) {
	return o.first(func(l Look) bool { return o.Share(l.CureSupported).Value >= Usually })
}

func (o *Outlook) first(wanted func(Look) bool) (look Look, found bool) {
	if i := slices.IndexFunc(o.Looks, wanted); i >= 0 {
		return o.Looks[i], true
	}
	return Look{}, false
}

// FollowUpsToTry returns round lengths of follow-up that reach to where nearly all
// of the uncured have had the event, but for any that is close to the planned one.
func (t Trial) FollowUpsToTry() (lengths []float64) {
	const rungs = 4
	t = t.Filled()
	median := t.timeLeaving(0.5)
	step := numeric.Rounded(min(max(t.timeLeaving(0.001), 4*median), 12*median)/rungs, 1)
	for rung := range rungs {
		if length := numeric.Rounded(step*float64(rung+1), 2); math.Abs(length-t.FollowUp) > step/3 {
			lengths = append(lengths, length)
		}
	}
	return lengths
}

// Simulate runs trials of the planned size, and follows the same patients to each
// length of follow-up. If ctx ends, it returns the trials finished so far.
func (t Trial) Simulate(ctx context.Context, s Simulation) (*Outlook, error) {
	size, err := t.Size()
	if err != nil {
		return nil, err
	}
	if s.Trials < 1 || s.Trials > sim.MaxReplicates {
		return nil, errors.New("the number of trials to simulate must be from 1 to 1,000,000")
	}
	o := &Outlook{Trial: t, Seed: s.Seed}
	var sources []source
	for _, length := range slices.Compact(slices.Sorted(slices.Values(append([]float64{t.FollowUp}, s.FollowUps...)))) {
		t.FollowUp = length
		from, err := t.Filled().source(size, s.Seed)
		if err != nil {
			return nil, err
		}
		sources, o.Looks = append(sources, from), append(o.Looks, Look{FollowUp: length})
	}
	o.Trials, err = sim.Study[[]ending]{
		Replicates: s.Trials, Progress: s.Progress, Gather: o.gather,
		Analyse: func(ctx context.Context, replicate int) (endings []ending, err error) {
			endings = make([]ending, len(sources))
			for i := 0; i < len(sources) && err == nil; i++ {
				endings[i], err = sources[i].run(ctx, replicate, s.Conclude)
			}
			return endings, err
		},
	}.Run(ctx)
	if err != nil {
		return nil, err
	}
	return o, nil
}

// ending is how one trial stood at one look.
type ending struct {
	Conclusion
	significant bool
}

func (o *Outlook) gather(endings []ending) {
	count := func(total *int, happened bool) {
		if happened {
			*total++
		}
	}
	for i, e := range endings {
		count(&o.Looks[i].LogRank, e.significant)
		count(&o.Looks[i].CureSupported, e.CureSupported)
		count(&o.Looks[i].MoreCured, e.MoreCured)
	}
}
