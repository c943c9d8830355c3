package cli

import (
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"plateau/plotting"
)

// figureFlags hold the groups' looks in the order of the legend, until the figure gives their names.
type figureFlags struct {
	plotting.Options
	labels, colours, lines []string
}

// options returns the settings for a figure.
func (f *figureFlags) options(figure *plotting.Figure) (plotting.Options, error) {
	o, groups := f.Options, figure.Groups()
	o.Style.Groups = map[string]plotting.GroupStyle{}
	for _, list := range [][]string{f.labels, f.colours, f.lines} {
		if list != nil && len(list) != len(groups) {
			return o, fmt.Errorf("--labels, --colours and --lines each take one value for each of the figure's curves, and it has %d", len(groups))
		}
	}
	for i, name := range groups {
		at := func(list []string) string {
			if list == nil {
				return ""
			}
			return strings.TrimSpace(list[i])
		}
		if look := (plotting.GroupStyle{Label: at(f.labels), Colour: at(f.colours), Line: plotting.Dashes(at(f.lines))}); look != (plotting.GroupStyle{}) {
			o.Style.Groups[name] = look
		}
	}
	if (o.Style.Test || o.Style.Ratios) && figure.Comparison == nil {
		return o, errors.New("this figure compares no observed groups, so it has no p-value or hazard ratio; use --by with a figure of survival or incidence")
	}
	return o, nil
}

// addFigureFlags gives cmd the settings of the export dialog.
func addFigureFlags(cmd *cobra.Command) *figureFlags {
	o, flags := &figureFlags{}, &pflag.FlagSet{}
	flags.StringVar(&o.Title, "title", "", "the `TEXT` of the title")
	flags.BoolVar(&o.HideTitle, "no-title", false, "leave out the title")
	flags.IntVar(&o.DPI, "dpi", 0, "the resolution `N` of PNG and TIFF, from 300 to 1200 (default 300)")
	flags.Float64Var(&o.WidthMM, "width", 0, "the width in `MM` (default 180, or 90 for a square figure)")
	flags.Float64Var(&o.HeightMM, "height", 0, "the height in `MM` (default: to suit the figure)")
	flags.Float64Var(&o.FontSize, "font-size", 0, "the size in `POINTS` of the smallest text (default 8)")
	flags.StringVar(&o.X.Label, "x-label", "", "the `TEXT` under the horizontal axis")
	flags.StringVar(&o.Y.Label, "y-label", "", "the `TEXT` beside the vertical axis")
	addAxisFlags(flags, "x", "horizontal", &o.X)
	addAxisFlags(flags, "y", "vertical", &o.Y)
	flags.StringVar((*string)(&o.Legend), "legend", "", "the legend's `PLACE`: top, bottom, right or none")
	flags.BoolVar(&o.HideBands, "no-bands", false, "leave out the confidence bands")
	flags.BoolVar(&o.HideRisk, "no-risk-table", false, "leave out the numbers at risk")
	flags.BoolVar(&o.Complement, "complement", false, "show 1 − survival")
	flags.BoolVar(&o.Greyscale, "greyscale", false, "use shades and line styles, not colours")
	flags.StringVar((*string)(&o.Style.Palette), "palette", "", "the `NAME` of other colours: tol, nejm, lancet or jama")
	flags.StringSliceVar(&o.labels, "labels", nil, "each group's legend text, in order, as `TEXT,TEXT`")
	flags.StringSliceVar(&o.colours, "colours", nil, "each group's colour, in order, as `HEX,HEX`, such as 000000,D55E00")
	flags.StringSliceVar(&o.lines, "lines", nil, "each group's line, in order, as `LINE,LINE`: solid, dashed, dotted or dash-dot")
	flags.StringVar((*string)(&o.Style.Shares), "probabilities", "", "label an axis of probability in this `WAY`: percent or proportion")
	flags.Func("risk-rows", "the risk table's rows, as `ROW,ROW`: at-risk, censored or events", func(text string) error {
		for row := range strings.SplitSeq(text, ",") {
			o.Style.RiskCounts = append(o.Style.RiskCounts, plotting.RiskCount(strings.TrimSpace(row)))
		}
		return nil
	})
	flags.BoolVar(&o.Style.Test, "p-value", false, "print the log-rank p-value, or Gray's")
	flags.BoolVar(&o.Style.Ratios, "hazard-ratio", false, "print the unadjusted hazard ratios")
	addGroup(cmd, figureGroup, flags)
	return o
}

// addAxisFlags adds the limits and ticks of one axis.
func addAxisFlags(flags *pflag.FlagSet, letter, name string, axis *plotting.AxisOptions) {
	add := func(flag, usage string, set func(float64), list bool) {
		flags.Func(letter+"-"+flag, usage, func(text string) error {
			words := []string{text}
			if list {
				words = strings.Split(text, ",")
			}
			for _, word := range words {
				value, err := strconv.ParseFloat(strings.TrimSpace(word), 64)
				if err != nil {
					return errors.New("give numbers such as 2.5, and 0.5 for 50%")
				}
				set(value)
			}
			return nil
		})
	}
	add("min", "the `VALUE` at which the "+name+" axis starts", func(v float64) { axis.Min = &v }, false)
	add("max", "the `VALUE` at which the "+name+" axis ends", func(v float64) { axis.Max = &v }, false)
	add("ticks", "the ticks of the "+name+" axis, as `VALUE,VALUE`", func(v float64) { axis.Ticks = append(axis.Ticks, v) }, true)
}
