package cli

import (
	"errors"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"plateau/plotting"
)

// addAxisFlags gives cmd the limits and ticks of one axis.
func addAxisFlags(cmd *cobra.Command, letter, name string, axis *plotting.AxisOptions) {
	add := func(flag, usage string, set func(float64), list bool) {
		cmd.Flags().Func(letter+"-"+flag, usage, func(text string) error {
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
