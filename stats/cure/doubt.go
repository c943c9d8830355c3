package cure

import (
	"math"
	"slices"

	"gonum.org/v1/gonum/floats"

	"plateau/stats/internal/newton"
)

// The rules here judge, from what a search has found, how much more it deserves.
// Their numbers were chosen on simulated problems, for few misses at little cost.

// Looseness above which a summit is somewhat doubtful, doubtful, and as good as at a limit.
const (
	slightDoubt = 0.4
	someDoubt   = 1.2
	greatDoubt  = 3
)

func (d *design) eventsPerParameter() float64 { return float64(d.events()) / float64(len(d.terms)) }

// rivals counts the other maxima found that are not far below the best.
func (s *search) rivals() (count int) {
	for i, other := range distinct(s.summits, 4) {
		if i > 0 && (other.ending == newton.Peak || other.ending == newton.Level) {
			count++
		}
	}
	return count
}

// wanted is how many starts the surface deserves.
func (s *search) wanted() int {
	if len(s.summits) == 0 {
		return 40
	}
	wanted, rivals, perParameter := 0, s.rivals(), s.eventsPerParameter()
	switch doubt := looseness(s.best()); {
	case doubt > greatDoubt:
		wanted += 24
	case doubt > someDoubt:
		wanted += 12
	case doubt > slightDoubt:
		wanted += 6
	}
	if rivals == 0 && perParameter >= 8 {
		wanted /= 2
	}
	wanted += 10 * rivals
	if s.base.Rugged {
		wanted += 30
	}
	// Few events for each parameter leave room for many accidental maxima.
	switch {
	case perParameter < 2.5:
		wanted += 60
	case perParameter < 6 && (s.base.Rugged || s.phi != absent || s.baselineSize() > 2):
		wanted += 30
	}
	const plenty, most = 24, 150
	if wanted = min(wanted, most); wanted > plenty && s.leansOnSubmodels() {
		return plenty + (wanted-plenty)/3
	}
	return wanted
}

// hopeless reports a search too far below its bar for more starts to get there.
func (s *search) hopeless() bool {
	return s.best() != nil && max(s.best().height, s.highestEdge()) < s.bar-2-50/float64(s.tried)
}

func (s *search) highestEdge() float64 {
	if len(s.edges) == 0 {
		return math.Inf(-1)
	}
	return s.edges[0].height
}

func (f finding) height() float64 {
	if f.best == nil {
		return math.Inf(-1)
	}
	return f.best.height
}

// promise is the fit's height, or that of an edge which a nested fit could force in its place.
func (f finding) promise() float64 {
	return max(f.height(), min(f.search.highestEdge(), f.height()+edgeLead))
}

// troubled reports a search that found no smooth maximum of the model's own.
func (f finding) troubled() bool { return f.best == nil || f.best.contour == edged || f.stranded }

// amongEdges reports a surface on which heights are no guide to which submodels
// matter: any of them may come upon an edge far above the rest.
func (f finding) amongEdges() bool {
	return f.troubled() || f.search.tiesInviteEdge()
}

// contested reports a search that met other maxima, or an edge, not far below its best.
func (f finding) contested() bool {
	return f.troubled() || f.search.rivals() > 0 || f.search.highestEdge() > f.best.height-edgeLead
}

// treacherous reports a surface on which a search may miss what a simpler model's search finds.
func (f finding) treacherous() bool {
	s := f.search
	if f.troubled() || s.tiesInviteEdge() {
		return true
	}
	small := s.rows() <= fewRows
	switch doubt, perParameter := looseness(f.best), s.eventsPerParameter(); {
	case small && s.spec.M > 1 && !s.cureForm && s.blocks[s.level].varies():
		return true // binomial causes can become certain for some rows, however sharp the peak
	case s.baselineSize() > 2:
		return doubt > someDoubt || perParameter < 6 || doubt > slightDoubt && f.contested()
	case small && (s.p != absent || s.pi != absent): // layers offer several accounts of one cured share
		return doubt > someDoubt || perParameter < 6
	case doubt > someDoubt:
		invitesEdge := small && s.phi != absent && perParameter < 8
		return f.contested() || invitesEdge || doubt > greatDoubt && perParameter < 3
	}
	return false
}

// tiesInviteEdge reports a density that can start abruptly, and enough events
// tied at the first event time for that to pay.
func (d *design) tiesInviteEdge() bool {
	if d.phi == absent && d.baselineSize() <= 2 {
		return false
	}
	times := d.time[:d.ends[eventLater]]
	first := slices.Min(times)
	tied := floats.Count(func(t float64) bool { return t == first }, times)
	return tied > 1 && 50*tied > len(times)
}

// mayReach reports whether a model's own submodels could lift it to bar.
func (f finding) mayReach(bar float64) bool {
	if f.troubled() {
		return true
	}
	reach := min(3, 1+float64(f.search.rivals())/2)
	return (f.contested() || f.search.baselineSize() > 2) && f.promise()+reach >= bar
}
