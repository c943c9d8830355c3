package cli

import (
	"cmp"
	"errors"
	"fmt"
	"strconv"
	"strings"

	"github.com/spf13/cobra"

	"plateau/app"
	"plateau/app/internal/atomicfile"
	"plateau/app/internal/phrase"
	"plateau/app/tracing"
	"plateau/stats/trace"
)

func traceCommand() *cobra.Command {
	cmd := &cobra.Command{
		Use:   "trace IMAGE",
		Short: "Follow a Kaplan-Meier curve across a PNG or JPEG picture, and write its points",
		Long: "Follow a Kaplan-Meier curve across a PNG or JPEG picture, and write its points for 'plateau rebuild'.\n\n" +
			"Pixels count from the top left corner. A vertical axis with a value above 1 is in percent.",
		Example: "  plateau trace figure.png --x-axis 241=0,1026=8 --y-axis 637=0,57=1 \\\n" +
			"    --through 344,227 --through 670,370 --through 1099,401 -o points.csv",
		Args: oneFile,
	}
	var axes trace.Axes
	x := cmd.Flags().String("x-axis", "", "two `TICKS` of the time axis, as PIXEL=TIME,PIXEL=TIME")
	y := cmd.Flags().String("y-axis", "", "two `TICKS` of the vertical axis, as PIXEL=VALUE,PIXEL=VALUE")
	through := cmd.Flags().StringArray("through", nil, "a point `X,Y` on the curve; give a few, the last at its end")
	cmd.Flags().BoolVar(&axes.Rising, "rising", false, "the curve shows the share with the event")
	output := cmd.Flags().StringP("output", "o", "", "the CSV `FILE` of points to write")
	cmd.RunE = func(cmd *cobra.Command, args []string) error {
		if err := cmp.Or(checkOutput(*output, "points.csv", args), parseAxis("x-axis", *x, &axes.X), parseAxis("y-axis", *y, &axes.Y), axes.Check()); err != nil {
			return err
		}
		var clicks []trace.Pixel
		for _, text := range *through {
			x, y, ok := cutNumbers(text, ",")
			if !ok {
				return fmt.Errorf("--through cannot be %s; give a point in pixels, such as 344,227", phrase.Quote(text))
			}
			clicks = append(clicks, trace.Pixel{X: x, Y: y})
		}
		source, err := app.ReadPicture(args[0])
		if err != nil {
			return err
		}
		picture, err := tracing.Decode(source.Name, source.Bytes)
		if err != nil {
			return err
		}
		curve, err := picture.Follow(axes, clicks)
		if err != nil {
			return err
		}
		if doubt := (tracing.Arm{Traced: curve}).Doubt(); doubt != "" {
			fmt.Fprintln(cmd.ErrOrStderr(), "Caution:", doubt)
		}
		return atomicfile.WriteBytes(*output, tracing.PointsCSV(curve.Points))
	}
	return cmd
}

func parseAxis(flag, text string, axis *trace.Axis) error {
	first, second, _ := strings.Cut(text, ",")
	for i, tick := range []string{first, second} {
		var ok bool
		if axis[i].Pixel, axis[i].Value, ok = cutNumbers(tick, "="); !ok {
			return fmt.Errorf("--%s needs two ticks, each a pixel and its value, such as 241=0,1026=8", flag)
		}
	}
	return nil
}

func cutNumbers(text, separator string) (a, b float64, ok bool) {
	first, second, _ := strings.Cut(text, separator)
	a, badFirst := strconv.ParseFloat(strings.TrimSpace(first), 64)
	b, badSecond := strconv.ParseFloat(strings.TrimSpace(second), 64)
	return a, b, errors.Join(badFirst, badSecond) == nil
}

func checkOutput(path, example string, inputs []string) error {
	if path == "" {
		return fmt.Errorf("name the file to write with -o, as in -o %s", example)
	}
	return keepInputs(path, inputs)
}
