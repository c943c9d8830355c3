package cohort

import (
	"maps"
	"slices"
	"strconv"
	"strings"

	"plateau/app/table"
)

// Arguments returns the command-line flags, unquoted, that read a file with
// these options and roles. Named lists the covariates that the rest of the
// command names; the others are required to be complete, which keeps the same rows.
func Arguments(options table.Options, roles Roles, named ...string) []string {
	var args arguments
	args.add("time", strings.Join(without([]string{roles.Time, roles.TimeFallback}, ""), ","))
	args.add("start", roles.Start)
	args.add("end", strings.Join(without([]string{roles.End, roles.Fallback}, ""), ","))
	if roles.Time != "" && roles.Unit != UnitOf(roles.Time) || roles.Time == "" && roles.Unit != Days {
		args.add("unit", string(roles.Unit))
	}
	args.add("convert-to", string(roles.ConvertTo))
	args.add("event", roles.Event)
	args.add("event-value", roles.EventValues...)
	args.add("event-is", string(roles.EventIs))
	args.addCompeting(roles.Competing)
	args.addObservation(roles.Observation)
	for _, filter := range roles.Filters {
		args.add("where", filter.String())
	}
	args.add("one-row-per", roles.OneRowPer)
	if roles.KeepRepeats {
		args = append(args, "--keep-repeats")
	}
	args.add("confirm", roles.Confirmed...)
	args.addPrepared(roles)
	for _, name := range roles.Covariates {
		if !slices.Contains(named, name) {
			args.add("complete", name)
		}
		if slices.Contains(roles.Categorical, name) {
			args.add("categorical", name)
		}
		if level := roles.Reference[name]; level != "" {
			args.add("reference", name+"="+level)
		}
	}
	if roles.Confidence != 0 {
		args.add("confidence", roles.Confidence.String())
	}
	args.addOptions(options)
	return args
}

type arguments []string

func (a *arguments) add(flag string, values ...string) {
	for _, value := range values {
		switch {
		case strings.HasPrefix(value, "-"):
			*a = append(*a, "--"+flag+"="+value)
		case value != "":
			*a = append(*a, "--"+flag, value)
		}
	}
}

func (a *arguments) addOptions(o table.Options) {
	a.add("sheet", o.Sheet)
	a.add("encoding", o.Encoding)
	a.add("delimiter", string(o.Delimiter))
	if o.HeaderRow == table.NoHeader {
		a.add("header-row", "none")
	} else if o.HeaderRow > 0 {
		a.add("header-row", strconv.Itoa(o.HeaderRow))
	}
	a.add("decimal", string(o.Decimal))
	a.add("date-order", string(o.DateOrder))
	if o.FirstYear != 0 {
		a.add("first-year", strconv.Itoa(o.FirstYear))
	}
	for _, code := range o.Missing {
		a.add("missing", code.String())
	}
	if o.KeepUserMissing {
		*a = append(*a, "--keep-user-missing")
	}
	for _, name := range slices.Sorted(maps.Keys(o.Types)) {
		a.add("type", name+"="+string(o.Types[name]))
	}
	for _, name := range slices.Sorted(maps.Keys(o.KeepCase)) {
		a.add(map[bool]string{true: "keep-case", false: "ignore-case"}[o.KeepCase[name]], name)
	}
	a.add("censor-marks", o.CensorMarks...)
	if o.DayZero != 0 {
		a.add("day-zero", strconv.Itoa(o.DayZero))
	}
}
