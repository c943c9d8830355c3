package cohort

import (
	"context"
	"fmt"
	"regexp"
	"slices"
	"strconv"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/app/table"
	"plateau/internal/lists"
	"plateau/stats/cure"
	"plateau/stats/rebuild"
)

// ReconstructedColumn marks the rows that were rebuilt from a published curve. Its cells are
// as Reconstruction.String writes them, and are empty for real patients.
const ReconstructedColumn = "reconstructed_from"

// Reconstruction is the rows that were rebuilt from one curve of a figure.
type Reconstruction struct {
	Source, Curve string
	// AtRiskTimes are those of the numbers at risk that the rows honour, in the cohort's unit.
	AtRiskTimes []float64
	// Rows are places in Data.
	Rows []int
}

// FollowUpKnown reports whether any number at risk was given besides the number of patients.
func (r Reconstruction) FollowUpKnown() bool { return len(r.AtRiskTimes) > 1 }

// String gives "figure.png [Control] with numbers at risk at 0 12 24".
func (r Reconstruction) String() string {
	curve := r.Source + " [" + strings.NewReplacer("[", "(", "]", ")").Replace(r.Curve) + "]"
	if !r.FollowUpKnown() {
		return curve + " without numbers at risk"
	}
	return curve + " with numbers at risk at " + strings.Trim(fmt.Sprint(r.AtRiskTimes), "[]")
}

func parseReconstruction(cell string, scale float64) Reconstruction {
	parts := regexp.MustCompile(`^(.*) \[(.*)\] with(?:out)? numbers at risk(?: at (.*))?$`).FindStringSubmatch(cell)
	if parts == nil {
		return Reconstruction{Source: cell}
	}
	r := Reconstruction{Source: parts[1], Curve: parts[2]}
	for word := range strings.FieldsSeq(parts[3]) {
		if time, err := strconv.ParseFloat(word, 64); err == nil {
			r.AtRiskTimes = append(r.AtRiskTimes, time*scale)
		}
	}
	return r
}

func (b *builder) readReconstructed() {
	c, absent := b.table.Column(ReconstructedColumn)
	if absent != nil {
		return
	}
	places := map[string]int{}
	for i, row := range b.rows {
		if c.Missing(int(row)) {
			continue
		}
		cell := c.Raw(int(row))
		if _, seen := places[cell]; !seen {
			places[cell], b.Reconstructed = len(places), append(b.Reconstructed, parseReconstruction(cell, b.timeScale()))
		}
		b.Reconstructed[places[cell]].Rows = append(b.Reconstructed[places[cell]].Rows, i)
	}
	if from := b.ReconstructedFrom(); from != "" {
		b.Notes = append(b.Notes, table.Note{Text: "These data are " + from + ". Reconstructed rows follow the published curve, but are not real patients."})
	}
}

// sources lists the figures that rows come from, and reports whether there are real patients too.
func (c *Cohort) sources() (figures []string, realToo bool) {
	rows := 0
	for _, r := range c.Reconstructed {
		if rows += len(r.Rows); !slices.Contains(figures, r.Source) {
			figures = append(figures, r.Source)
		}
	}
	return figures, rows < len(c.Data.Time)
}

// ReconstructedFrom gives "reconstructed from figure.png" or "partly reconstructed from figure.png", or else nothing.
func (c *Cohort) ReconstructedFrom() string {
	figures, realToo := c.sources()
	from := "reconstructed from " + phrase.List(figures[:min(len(figures), 3)], len(figures))
	switch {
	case figures == nil:
		return ""
	case realToo:
		return "partly " + from
	}
	return from
}

// JoinsStudies reports whether the rows come from several figures, or from a figure and real patients.
func (c *Cohort) JoinsStudies() bool {
	figures, realToo := c.sources()
	return len(figures) > 1 || figures != nil && realToo
}

// Recensored returns the data with each curve's rows rebuilt again, under another assumption about
// when patients were censored. The curve and the numbers at risk stay.
func (c *Cohort) Recensored(ctx context.Context, censoring rebuild.Censoring) (cure.Data, error) {
	d := c.Data
	d.Time, d.Event, d.ExpectedHazard = slices.Clone(d.Time), slices.Clone(d.Event), slices.Clone(d.ExpectedHazard)
	for _, r := range c.Reconstructed {
		if !r.FollowUpKnown() {
			continue
		}
		again, err := rebuild.Recensor(ctx, lists.Pick(d.Time, r.Rows), lists.Pick(d.Event, r.Rows), r.AtRiskTimes, censoring)
		if err != nil {
			return d, err
		}
		for k, i := range r.Rows {
			if d.Time[i], d.Event[i] = again.Time[k], again.Event[k]; c.population != nil {
				d.ExpectedHazard[i] = c.population.Hazard(i, d.Time[i])
			}
		}
	}
	return d, nil
}
