package cli

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"plateau/plotting"
)

// addFigureFlags gives cmd the settings of the export dialog.
func addFigureFlags(cmd *cobra.Command) *plotting.Options {
	o, flags := &plotting.Options{}, &pflag.FlagSet{}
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
