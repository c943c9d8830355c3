package words

import (
	"fmt"
	"slices"
	"strings"

	"plateau/app/cohort"
	"plateau/app/document"
	"plateau/app/internal/phrase"
)

// Moment gives "5 years", "1 year" or "time 5", for a time that somebody chose.
func Moment(time float64, unit cohort.Unit) string {
	text := document.Plain(time).Text
	switch {
	case unit == "" || time == 0:
		return "time " + text
	case time == 1:
		return text + " " + strings.TrimSuffix(string(unit), "s")
	}
	return text + " " + string(unit)
}

// PointInTime gives "9.15 years", or "time 9.15" when the unit is unknown.
func PointInTime(time float64, unit cohort.Unit) string {
	if unit == "" {
		return "time " + TimeSpan(time, unit)
	}
	return TimeSpan(time, unit)
}

// TimeSpan gives "9.15 years", or "9.15" when the unit is unknown.
func TimeSpan(time float64, unit cohort.Unit) string {
	return strings.TrimSpace(document.Short(time).Text + " " + string(unit))
}

// BeyondFollowUp warns of any times that follow-up does not reach.
func BeyondFollowUp(times []float64, followUp float64, unit cohort.Unit) []document.Notice {
	late := slices.DeleteFunc(slices.Clone(times), func(t float64) bool { return t <= followUp })
	if len(late) == 0 {
		return nil
	}
	return []document.Notice{{Level: document.Caution, Text: fmt.Sprintf("Nobody was followed beyond %s, so the numbers at %s are an extrapolation.",
		TimeSpan(followUp, unit), phrase.First(late, 5, func(t float64) string { return document.Plain(t).Text }))}}
}

// InUnit gives "Median (years)", or "Median" when the unit is unknown.
func InUnit(c *cohort.Cohort, name string) string {
	return name + strings.TrimPrefix(c.TimeLabel(), "Time")
}
