package model

import (
	"fmt"

	"plateau/app/document"
	"plateau/app/internal/analysis/rank"
	"plateau/app/internal/phrase"
	"plateau/app/report/internal/words"
	"plateau/plotting"
	"plateau/stats/cure"
)

// profileCell shows the limits, on the scale that transform gives.
func profileCell(p rank.Profile, transform func(float64) float64) document.Cell {
	side := func(limit float64, open bool) string {
		if open {
			return "no limit"
		}
		return document.Number(transform(limit)).Or("not found").Text
	}
	cell := document.Range(document.Number, transform(p.Limits.Lower), transform(p.Limits.Upper))
	cell.Text = side(p.Limits.Lower, p.OpenBelow) + " to " + side(p.Limits.Upper, p.OpenAbove)
	return cell
}

// IntervalSections gives the profile and bootstrap intervals that the fit has.
func IntervalSections(f rank.Fit) (sections []document.Section) {
	if f.Result == nil {
		return nil
	}
	if len(f.Profiles) > 0 || f.CureProfile != nil {
		sections = append(sections, profileSection(f))
	}
	if b := f.Bootstrap; b != nil && len(b.Coefficients) == len(f.Result.Coefficients()) {
		sections = append(sections, bootstrapSection(f, b))
	}
	// The curves come last, lest they push the bootstrap out of sight.
	var curves document.Section
	for _, p := range f.Profiles {
		curves.Add(document.Figure{Figure: ProfileFigure(f, p)})
	}
	if len(curves.Blocks) > 0 {
		sections = append(sections, curves)
	}
	return sections
}

func profileSection(f rank.Fit) document.Section {
	level := f.Result.Confidence
	t := document.NewTable("Profile and Wald intervals", "Coefficient", "Link", "Estimate", "Wald "+level.CI(), "Profile "+level.CI(), "Parameter's own scale")
	t.Note = fmt.Sprintf("The profile interval holds the values at which the log-likelihood is within %.2f of its maximum; trust it where the two differ. ", level.Fall()) +
		"\"No limit\" means that the data do not rule out any value on that side."
	section := document.Section{Title: "Profile likelihood"}
	if share := f.CureProfile; share != nil {
		section.Add(document.Paragraph(fmt.Sprintf("The profile %s of %s is %s.", level.CI(), words.For(f.Names).Share,
			document.Range(func(x float64) document.Cell { return document.Percent(x).Or("not found") }, share.Lower, share.Upper).Or("not found"))))
	}
	if len(f.Profiles) > 0 {
		section.Add(t)
	}
	for _, c := range f.Result.Coefficients() {
		for _, p := range f.Profiles {
			if p.Term != c.Term {
				continue
			}
			var own document.Cell
			if len(f.Spec.Setting(c.Parameter).Covariates) == 0 {
				own = profileCell(p, c.Link.Invert)
			}
			t.AddRow(document.Text(TermNameIn(f, c.Term)), document.Text(linkName(c.Term)), document.Number(c.Estimate).Or(c.Remark),
				document.Range(document.Number, c.Lower, c.Upper), profileCell(p, func(x float64) float64 { return x }), own)
		}
	}
	return section
}

// ProfileFigure draws one of the fit's profiles.
func ProfileFigure(f rank.Fit, p rank.Profile) *plotting.Figure {
	figure := plotting.ProfileLikelihoodAt(f.Result.Confidence, TermNameIn(f, p.Term), p.Points, f.Result.LogLik)
	figure.X.Label += " (" + linkName(p.Term) + " scale)"
	return figure
}

func bootstrapSection(f rank.Fit, b *cure.Bootstrap) document.Section {
	section := document.Section{Title: "Bootstrap"}
	section.Add(document.Paragraph(fmt.Sprintf(
		"Of %s with seed %d, %s failed and are left out. The intervals keep the %s at a boundary and the %s that were unidentified.",
		phrase.Count(b.Resamples, "resample"), b.Seed, phrase.Int(b.Failed), phrase.Int(b.Boundary), phrase.Int(b.Unidentified))))
	if b.Failed*20 > b.Resamples {
		section.Add(document.Notice{Level: document.Caution,
			Text: "More than 5% of the resamples failed. They are likely to be the extreme ones, so these intervals may be too narrow."})
	}
	level := f.Result.Confidence
	t := document.NewTable("Bootstrap and usual intervals", "Quantity", "Link", "Estimate", "Usual "+level.CI(), "Bootstrap "+level.CI())
	t.Note = fmt.Sprintf("Bootstrap limits are percentiles. \"No limit\" means that in over %s%% of the resamples the coefficient had no estimate on that side.",
		document.Plain(100*level.Tail()))
	add := func(name, link string, format func(float64) document.Cell, wald, resampled cure.Interval) {
		t.AddRow(document.Text(name), document.Text(link), format(wald.Estimate),
			document.Range(format, wald.Lower, wald.Upper), document.Range(format, resampled.Lower, resampled.Upper))
	}
	if f.Spec.HasCure() {
		add("Share cured", "", document.Percent, f.Result.CureFraction, b.CureFraction)
	}
	if f.Spec.ZeroAdjusted {
		add("Share at time 0", "", document.Percent, f.Result.ZeroFraction, b.ZeroFraction)
	}
	for i, c := range f.Result.Coefficients() {
		add(TermNameIn(f, c.Term), linkName(c.Term), document.Number, cure.Interval{Estimate: c.Estimate, Lower: c.Lower, Upper: c.Upper}, b.Coefficients[i])
	}
	section.Add(t)
	return section
}
