package views

import (
	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/canvas"

	"plateau/assets"
	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

const railWidth = 156

// rail is the list of pages down the left of the window.
type rail struct {
	shell   *shell
	content fyne.CanvasObject
	items   []railItem
}

type railItem struct {
	tile  *ui.Tile
	icon  *ui.IconView
	label *ui.Text
}

func newRail(s *shell) *rail {
	r := &rail{shell: s}
	brand := ui.Row(logo(28), ui.Heading("Plateau").Sized(17).Coloured(ui.ColourRailBright).Unwrapped())
	list := ui.StackWithGap(2, ui.Inset(7, 8, brand), railCaption("ANALYSE"))
	foot := ui.Stack()
	for _, slot := range s.slots {
		if caption := map[page.ID]string{page.Simulate: "STUDY THE MODELS", page.Plan: "THE NEXT STUDY"}[slot.id]; caption != "" {
			list.Add(railCaption(caption))
		}
		item := newRailItem(string(slot.id), slot.icon, func() { s.GoTo(slot.id) })
		r.items = append(r.items, item)
		if slot.id == page.Help {
			foot.Add(item.tile)
		} else {
			list.Add(item.tile)
		}
	}
	r.content = ui.Backed(ui.ColourRail, ui.Sized(railWidth, 0, ui.Inset(8, 6, ui.Between(list, ui.Stack(), foot))))
	return r
}

func newRailItem(name string, icon ui.Icon, onTapped func()) railItem {
	item := railItem{icon: ui.NewIcon(icon, ui.ColourRailText, 19), label: ui.Label(name).Coloured(ui.ColourRailText)}
	style := ui.TileStyle{Hovered: ui.ColourRailActive, Selected: ui.ColourRailActive, Focused: ui.ColourRailText, Radius: 8}
	item.tile = ui.NewTile(name, style, ui.Inset(11, 6, ui.Row(item.icon, item.label)), onTapped)
	return item
}

func railCaption(text string) fyne.CanvasObject {
	return ui.Inset(11, 5, ui.Label(text).Sized(10).Coloured(ui.ColourRailText))
}

func logo(size float32) fyne.CanvasObject {
	image := canvas.NewImageFromResource(fyne.NewStaticResource("icon.png", assets.Icon))
	image.FillMode = canvas.ImageFillContain
	image.SetMinSize(fyne.NewSquareSize(size))
	return image
}

func (r *rail) refresh() {
	for i, item := range r.items {
		current := r.shell.slots[i] == r.shell.current
		if r.shell.slots[i].id == page.Figure {
			ui.ShowIf(item.tile, current || len(r.shell.WS.Settings.Tracings) > 0)
		}
		if item.label.Style.Bold == current {
			continue
		}
		ink := ui.ColourRailText
		if current {
			ink = ui.ColourRailBright
		}
		item.icon.Colour, item.label.Colour, item.label.Style.Bold = ink, ink, current
		item.tile.SetSelected(current)
		item.tile.Refresh()
	}
}

func (r *rail) hasFocus() bool {
	for _, item := range r.items {
		if r.shell.Window.Canvas().Focused() == item.tile {
			return true
		}
	}
	return false
}
