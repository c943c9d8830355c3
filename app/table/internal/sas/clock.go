package sas

import (
	"slices"
	"strings"

	"plateau/app/table/internal/grid"
)

// epoch is 1 January 1960 in seconds since 1970.
const epoch = -315_619_200

// clock is what a variable's display format says that its numbers count.
type clock int

const (
	noClock clock = iota
	days
	instants
	durations
)

var clockFormats = map[clock][]string{
	days: strings.Fields("DATE DAY DDMMYY DDMMYYB DDMMYYC DDMMYYD DDMMYYN DDMMYYP DDMMYYS MMDDYY MMDDYYB MMDDYYC MMDDYYD MMDDYYN MMDDYYP MMDDYYS " +
		"YYMMDD YYMMDDB YYMMDDC YYMMDDD YYMMDDN YYMMDDP YYMMDDS E8601DA B8601DA IS8601DA JULIAN MONYY MMYY YYMM YYMON YYQ " +
		"WEEKDATE WEEKDATX WORDDATE WORDDATX NLDATE EURDFDD EURDFDE"),
	instants:  strings.Fields("DATETIME DATEAMPM DTDATE MDYAMPM E8601DT B8601DT IS8601DT E8601DZ B8601DZ E8601DN B8601DN NLDATM"),
	durations: strings.Fields("TIME TIMEAMPM TOD HHMM MMSS E8601TM B8601TM IS8601TM"),
}

// rarerClockFormats were plain numbers in version 1 projects.
var rarerClockFormats = map[clock][]string{
	days: strings.Fields("WEEKDAY DOWNAME YEAR JULDAY MONNAME MONTH QTR YYMMC YYMMD YYMMN YYMMP YYMMS MMYYC MMYYD MMYYN MMYYP MMYYS " +
		"YYQC YYQD YYQN YYQP YYQS YYQR NLDATEL NLDATEM NLDATES NLDATEW EURDFMY EURDFWDX EURDFWKX"),
	instants: strings.Fields("E8601DX E8601LX B8601DX B8601LX IS8601DN IS8601DZ DTMONYY DTWKDATX DTYEAR DTYYQC EURDFDT NLDATMAP"),
}

// formatName drops the width and decimals of DATE9. or BEST12.2.
func formatName(format string) string {
	return strings.TrimRight(strings.ToUpper(format), "0123456789.")
}

func clockOf(format string, asVersion1 bool) clock {
	name := formatName(format)
	for kind, names := range clockFormats {
		if slices.Contains(names, name) || !asVersion1 && slices.Contains(rarerClockFormats[kind], name) {
			return kind
		}
	}
	return noClock
}

// add appends a number as what it counts.
func (c clock) add(cells *grid.Grid, x float64) {
	// The formats for a time of day also serve for a whole date and time.
	const sinceThe1990s = 1e9
	switch {
	case c == days:
		cells.AddDate(x*grid.SecondsPerDay+epoch, false)
	case c == instants, c == durations && x > sinceThe1990s:
		cells.AddDate(x+epoch, true)
	case c == durations:
		cells.AddDuration(x)
	default:
		cells.AddNumber(x)
	}
}
