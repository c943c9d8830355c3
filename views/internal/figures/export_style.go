package figures

import (
	"fmt"
	"image/color"
	"slices"
	"strings"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/dialog"
	"fyne.io/fyne/v2/widget"

	"plateau/plotting"
	"plateau/views/internal/ui"
)

// named is a choice and what the window calls it.
type named[T comparable] struct {
	value T
	name  string
}

var (
	paletteNames = []named[plotting.Palette]{
		{"", "Okabe-Ito"}, {"tol", "Tol's bright"}, {"nejm", "Like NEJM"}, {"lancet", "Like The Lancet"}, {"jama", "Like JAMA"},
	}
	shareNames = []named[plotting.Shares]{{"", "As suits each figure"}, {plotting.Percentages, "Percent: 50%"}, {plotting.Proportions, "Proportion: 0.5"}}
	lineNames  = []named[plotting.Dashes]{
		{"", "Automatic"}, {plotting.Solid, "Solid"}, {plotting.Dashed, "Dashed"}, {plotting.Dotted, "Dotted"}, {plotting.DashDot, "Dash-dot"},
	}
	riskCountNames = []named[plotting.RiskCount]{{plotting.CountAtRisk, "At risk"}, {plotting.CountCensored, "Censored"}, {plotting.CountEvents, "Events"}}
)

func choiceAmong[T comparable](choices []named[T], chosen T, onChanged func(T)) *widget.Select {
	at := max(slices.IndexFunc(choices, func(c named[T]) bool { return c.value == chosen }), 0)
	return ui.ChoiceOf(choices, func(c named[T]) string { return c.name }, choices[at], func(c named[T]) { onChanged(c.value) })
}

// styleForm edits the style that all the figures share, with the groups of one of them.
type styleForm struct {
	style   plotting.Style
	window  fyne.Window
	changed func()
	// repaint brings each group's swatch up to date.
	repaint []func()
}

func (f *styleForm) edit(change func()) {
	change()
	for _, repaint := range f.repaint {
		repaint()
	}
	f.changed()
}

func (f *styleForm) content(figure plotting.Figure) fyne.CanvasObject {
	s := &f.style
	rows := ui.StackWithGap(8,
		ui.Hint("These choices hold for every figure of the project, in the window, in exports and in the report."),
		ui.Columns(150,
			ui.Field("Palette", "The first two can be told apart with the common kinds of colour blindness.",
				choiceAmong(paletteNames, s.Palette, func(p plotting.Palette) { f.edit(func() { s.Palette = p }) })),
			ui.Field("Axes of probability", "", choiceAmong(shareNames, s.Shares, func(v plotting.Shares) { f.edit(func() { s.Shares = v }) }))))
	groups := ui.StackWithGap(4)
	names := figure.Groups()
	for _, name := range names {
		groups.Add(f.groupRow(s.Rank(names, name), name))
	}
	rows.Add(ui.Field("Legend text, colour and line", "Click a colour to choose another, or type one such as #0072B2. "+
		"Where lines tell several models apart, a group's own line is not used.", groups))
	if len(figure.Risk) > 0 {
		rows.Add(ui.Field("Rows of the risk table", "With one row, each group takes a single line.", f.riskRows()))
	}
	if figure.Comparison != nil {
		rows.Add(ui.Field("Print on the figure", "The log-rank test and the Cox hazard ratio against the reference level, adjusted for nothing. "+
			"On cumulative incidence they are Gray's test and the Fine-Gray ratio.", ui.Row(
			ui.Check("p-value", s.Test, func(on bool) { f.edit(func() { s.Test = on }) }),
			ui.Check("Hazard ratio", s.Ratios, func(on bool) { f.edit(func() { s.Ratios = on }) }))))
	}
	return rows
}

func (f *styleForm) riskRows() fyne.CanvasObject {
	row := ui.Row()
	var checks []*widget.Check
	for i, count := range riskCountNames {
		checks = append(checks, ui.Check(count.name, f.style.RiskCounts == nil || slices.Contains(f.style.RiskCounts, count.value), func(bool) {
			var counts []plotting.RiskCount
			for k, check := range checks {
				if check.Checked {
					counts = append(counts, riskCountNames[k].value)
				}
			}
			switch len(counts) {
			case 0:
				checks[i].SetChecked(true) // The other tab hides the whole table.
			case len(checks):
				f.edit(func() { f.style.RiskCounts = nil })
			default:
				f.edit(func() { f.style.RiskCounts = counts })
			}
		}))
		row.Add(checks[i])
	}
	return row
}

func (f *styleForm) groupRow(rank int, name string) fyne.CanvasObject {
	look := f.style.Groups[name]
	keep := func() { f.edit(func() { f.style.Groups[name] = look }) }
	label, code := widget.NewEntry(), widget.NewEntry()
	label.Text, label.PlaceHolder, code.Text = look.Label, name, look.Colour
	if name == "" {
		label.PlaceHolder = "The one curve"
		label.Disable()
	}
	label.OnChanged = func(text string) { look.Label = strings.TrimSpace(text); keep() }
	code.OnChanged = func(text string) { look.Colour = strings.TrimSpace(text); keep() }

	patch := newPatch(color.Black)
	repaint := func() {
		colours := f.style.Palette.Colours()
		patch.FillColor, code.PlaceHolder = colours[rank%len(colours)], hexCode(colours[rank%len(colours)])
		if own, ok := look.RGB(); ok {
			patch.FillColor = own
		}
		patch.Refresh()
		code.Refresh()
	}
	repaint()
	f.repaint = append(f.repaint, repaint)
	var swatch *ui.Tile
	swatch = ui.NewTile("Colour of "+name, ui.PlainTile(), ui.Inset(4, 4, patch), func() { f.offerColours(swatch, patch.FillColor, code.SetText) })
	line := choiceAmong(lineNames, look.Line, func(d plotting.Dashes) { look.Line = d; keep() })
	return ui.Row(ui.Grow(label), swatch, ui.Sized(88, 0, code), ui.Sized(116, 0, line))
}

// offerColours shows the colours of every palette, a row for each, and the way to any other.
func (f *styleForm) offerColours(under fyne.CanvasObject, present color.Color, chosen func(code string)) {
	var popUp *widget.PopUp
	lists := [][]color.NRGBA{{{A: 255}, {R: 0x55, G: 0x55, B: 0x55, A: 255}, {R: 0x99, G: 0x99, B: 0x99, A: 255}}}
	for _, palette := range paletteNames {
		lists = slices.Insert(lists, len(lists)-1, palette.value.Colours())
	}
	rows := ui.StackWithGap(0)
	for _, colours := range lists {
		row := container.NewHBox()
		for _, c := range colours {
			row.Add(ui.NewTile(hexCode(c), ui.PlainTile(), ui.Inset(2, 2, newPatch(c)), func() { popUp.Hide(); chosen(hexCode(c)) }))
		}
		rows.Add(row)
	}
	rows.Add(ui.Inset(2, 4, ui.Link("Another colour…", func() {
		popUp.Hide()
		picker := dialog.NewColorPicker("Choose a colour", "", func(c color.Color) { chosen(hexCode(c)) }, f.window)
		picker.Advanced = true
		picker.SetColor(present)
		picker.Show()
	})))
	popUp = widget.NewPopUp(ui.Inset(6, 6, rows), f.window.Canvas())
	popUp.ShowAtRelativePosition(fyne.NewPos(0, under.Size().Height), under)
}

func newPatch(c color.Color) *canvas.Rectangle {
	patch := &canvas.Rectangle{FillColor: c, CornerRadius: 4, StrokeColor: color.Gray{Y: 128}, StrokeWidth: 0.5}
	patch.SetMinSize(fyne.NewSquareSize(24))
	return patch
}

func hexCode(c color.Color) string {
	rgb := color.NRGBAModel.Convert(c).(color.NRGBA)
	return fmt.Sprintf("#%02X%02X%02X", rgb.R, rgb.G, rgb.B)
}
