package views

import (
	"slices"
	"time"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"

	"plateau/views/internal/page"
	"plateau/views/internal/ui"
)

// typedKey takes the keys that no control has taken.
func (s *shell) typedKey(event *fyne.KeyEvent) {
	if top := s.Window.Canvas().Overlays().Top(); top != nil {
		if event.Name == fyne.KeyEscape {
			top.Hide()
		}
		return
	}
	switch event.Name {
	case fyne.KeyF1:
		s.GoTo(page.Help)
	case fyne.KeyEscape:
		s.WS.Cancel()
	default:
		s.scrollWith(event.Name)
	}
}

// scrollWith scrolls the last of the page's panes, which holds its results.
func (s *shell) scrollWith(key fyne.KeyName) {
	panes := ui.ScrollsIn(s.body)
	if len(panes) == 0 {
		return
	}
	pane := panes[len(panes)-1]
	const line = 48
	screen, whole := pane.Size().Height-line, pane.Content.Size().Height
	scrollBy(pane, map[fyne.KeyName]float32{
		fyne.KeyDown: line, fyne.KeyUp: -line, fyne.KeyPageDown: screen, fyne.KeyPageUp: -screen, fyne.KeyEnd: whole, fyne.KeyHome: -whole,
	}[key])
}

func scrollBy(pane *container.Scroll, distance float32) {
	if distance != 0 {
		pane.Scrolled(&fyne.ScrollEvent{Scrolled: fyne.Delta{DY: -distance}})
	}
}

// followFocus scrolls to whatever Tab reaches. Fyne neither does that nor says
// when the focus moves, so this looks a few times a second until it is stopped.
func (s *shell) followFocus() (stop func()) {
	ticker, stopped := time.NewTicker(120*time.Millisecond), make(chan struct{})
	var last fyne.Focusable
	look := func() {
		if focused := s.Window.Canvas().Focused(); focused != last {
			last = focused
			s.revealFocused()
		}
	}
	go func() {
		defer ticker.Stop()
		for {
			select {
			case <-ticker.C:
				fyne.Do(look)
			case <-stopped:
				return
			}
		}
	}()
	return func() { close(stopped) }
}

func (s *shell) revealFocused() {
	control, ok := s.Window.Canvas().Focused().(fyne.CanvasObject)
	if !ok || s.Window.Canvas().Overlays().Top() != nil || inside(s.actions, control) || inside(s.status.content, control) {
		return
	}
	// A control that is partly in view stays put, as it may have been clicked.
	const enough, margin = 16, 40
	driver := s.Program.Driver()
	for _, pane := range ui.ScrollsIn(s.body) {
		if !holds(pane.Content, control, driver) {
			continue
		}
		top := driver.AbsolutePositionForObject(control).Y - driver.AbsolutePositionForObject(pane).Y
		height, room := control.Size().Height, pane.Size().Height
		if top+height < enough {
			scrollBy(pane, top-margin)
		} else if top > room-enough {
			scrollBy(pane, min(top-margin, top+height+margin-room))
		}
	}
}

// holds goes by position, as a widget does not tell what it contains.
func holds(content, control fyne.CanvasObject, driver fyne.Driver) bool {
	at := driver.AbsolutePositionForObject(control).Subtract(driver.AbsolutePositionForObject(content))
	return at.X >= 0 && at.X < content.Size().Width && at.Y >= 0 && at.Y < content.Size().Height
}

// inside reports whether a control is among a container's descendants.
func inside(o, control fyne.CanvasObject) bool {
	parent, ok := o.(*fyne.Container)
	return o == control || ok && slices.ContainsFunc(parent.Objects, func(child fyne.CanvasObject) bool { return inside(child, control) })
}
