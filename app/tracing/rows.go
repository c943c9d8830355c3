package tracing

import (
	"bytes"
	"cmp"
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"plateau/app/cohort"
	"plateau/app/internal/phrase"
	"plateau/internal/spreadsheet"
)

const armColumn = "arm"

// Rows are patients on their way to a data file. Each says what it was reconstructed
// from, so that the file says so wherever it is opened.
type Rows struct {
	unit    cohort.Unit
	arms    []string
	records [][]string
}

func (r *Rows) add(time float64, event bool, arm, from string) {
	flag := "0"
	if event {
		flag = "1"
	}
	if arm = spreadsheet.Inert(arm); !slices.Contains(r.arms, arm) {
		r.arms = append(r.arms, arm)
	}
	r.records = append(r.records, []string{strconv.FormatFloat(time, 'f', -1, 64), flag, arm, spreadsheet.Inert(from)})
}

// Roles returns the meaning of the columns. The first arm is the reference.
func (r *Rows) Roles() cohort.Roles {
	roles := cohort.Roles{Time: strings.TrimSuffix("time_"+string(r.unit), "_"), Unit: r.unit, Event: "event", EventValues: []string{"1"}}
	if len(r.arms) > 1 {
		roles.Covariates, roles.Categorical = []string{armColumn}, []string{armColumn}
		roles.SetReference(armColumn, r.arms[0])
	}
	return roles
}

// CSV returns the file.
func (r *Rows) CSV() []byte {
	var file bytes.Buffer
	roles := r.Roles()
	names := []string{roles.Time, roles.Event, armColumn, cohort.ReconstructedColumn}
	_ = csv.NewWriter(&file).WriteAll(append([][]string{names}, r.records...)) // A buffer never fails.
	return file.Bytes()
}

// Complete reports whether every curve has its patients.
func (r Rebuilt) Complete() bool {
	return len(r.Arms) > 0 && !slices.ContainsFunc(r.Arms, func(a Arm) bool { return a.Patients == nil })
}

// Rows lists the patients, who must be Complete.
func (r Rebuilt) Rows() *Rows {
	rows := &Rows{unit: r.Unit}
	r.addTo(rows, 1)
	return rows
}

func (r Rebuilt) addTo(rows *Rows, scale float64) {
	for _, arm := range r.Arms {
		from := cohort.Reconstruction{Source: cmp.Or(strings.TrimSpace(r.Source), "a published figure"), Curve: arm.Name}
		for _, column := range arm.AtRisk {
			from.AtRiskTimes = append(from.AtRiskTimes, column.Time*scale)
			if column.Patients == 0 { // That says no more than the curve's end does.
				from.AtRiskTimes = from.AtRiskTimes[:len(from.AtRiskTimes)-1]
			}
		}
		cell := from.String()
		for i, time := range arm.Patients.Time {
			rows.add(time*scale, arm.Patients.Event[i], arm.Name, cell)
		}
	}
}

// Join lists a study's patients, in the groups of a column if one is named, and then the
// rebuilt ones in the study's unit of time. The study's other columns are left behind.
func (r Rebuilt) Join(study *cohort.Cohort, by string) (*Rows, error) {
	scale, known := r.Unit.In(study.Unit)
	switch d := study.Data; {
	case d.Entry != nil || d.Upper != nil || d.Weight != nil:
		return nil, errors.New("a figure's patients cannot join rows with delayed entry, intervals or weights; analyse the two apart")
	case study.Competing != nil:
		return nil, study.RefuseCompeting("a comparison with a published Kaplan-Meier curve")
	case !known:
		return nil, errors.New("the study and the figure both need a unit of time; choose the figure's here, and the study's on the Data page")
	}
	armOf, rows := func(int) string { return "This study" }, &Rows{unit: study.Unit}
	if by != "" {
		groups, err := study.GroupBy(by)
		if err != nil {
			return nil, err
		}
		if len(groups.Gaps) > 0 {
			return nil, fmt.Errorf("some of the study's patients have no value in %s; leave them out with a filter, or group by another column", phrase.Quote(by))
		}
		name := groups.Name
		if _, err := strconv.ParseFloat(name(0), 64); err == nil || groups.AtMedian {
			name = groups.Label // A bare code would mean nothing beside the curves' names.
		}
		armOf, rows.arms = func(i int) string { return name(groups.Index[i]) }, []string{spreadsheet.Inert(name(0))}
	} else if i := slices.IndexFunc(study.Reconstructed, func(r cohort.Reconstruction) bool { return len(r.Rows) == len(study.Data.Time) }); i >= 0 {
		armOf = func(int) string { return cmp.Or(study.Reconstructed[i].Curve, "This study") }
	}
	from := make([]string, len(study.Data.Time))
	for _, earlier := range study.Reconstructed {
		cell := earlier.String()
		for _, i := range earlier.Rows {
			from[i] = cell
		}
	}
	for i, time := range study.Data.Time {
		rows.add(time, study.Data.Event[i], armOf(i), from[i])
	}
	for _, arm := range r.Arms {
		if slices.ContainsFunc(rows.arms, func(name string) bool { return strings.EqualFold(name, spreadsheet.Inert(arm.Name)) }) {
			return nil, fmt.Errorf("the study already has an arm called %s; give the curve another name", phrase.Quote(arm.Name))
		}
	}
	r.addTo(rows, scale)
	return rows, nil
}
