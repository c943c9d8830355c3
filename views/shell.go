package views

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/views/internal/ui"
)

// shell is the window around the pages, and what a page knows of the rest.
type shell struct {
	program fyne.App
	window  fyne.Window
	ws      *app.Workspace

	slots   []*pageSlot
	current *pageSlot
	rail    *rail
	status  *statusBar
	figures figureCanvases

	evidence evidence

	title, question *ui.Text
	actions, body   *fyne.Container
	refreshing      bool
	forgiving       bool
	savePrompt      *widget.PopUp
}

// pageSlot holds a page once it is built, and the changes that it has missed.
type pageSlot struct {
	pageEntry
	page     page
	content  fyne.CanvasObject
	controls []fyne.CanvasObject
	missed   app.Change
}

func newShell(program fyne.App, ws *app.Workspace) *shell {
	program.Settings().SetTheme(ui.NewTheme(ui.Appearance(program.Preferences().String(appearanceKey))))
	s := &shell{
		program: program, window: program.NewWindow("Plateau"), ws: ws,
		title:    ui.Heading("").Sized(ui.SizeTitle).Unwrapped(),
		question: ui.Paragraph("").Coloured(ui.ColourMuted),
		actions:  ui.Row(), body: container.NewStack(),
	}
	glossary := pageEntry{id: pageHelp, icon: ui.IconInfo, question: "What does this mean?", build: newHelpPage}
	for _, entry := range append(pageList(), glossary) {
		s.slots = append(s.slots, &pageSlot{pageEntry: entry})
	}
	s.evidence = evidence{ws: ws, ready: s.evidenceArrived}
	s.rail, s.status = newRail(s), newStatusBar(ws)

	header := ui.Inset(ui.Margin, 9, ui.Sized(0, 34, ui.Row(s.title, ui.Inset(2, 0, ui.Label("")), s.question, s.actions)))
	whole := ui.Beside(s.rail.content, ui.Between(header, s.body, s.status.content))
	slices.Reverse(whole.Objects) // So that Tab reaches the page before the rail.
	s.window.SetContent(whole)
	s.window.SetPadded(false)
	s.window.Resize(fyne.NewSize(1280, 720))
	s.window.SetMaster()
	s.window.SetMainMenu(s.mainMenu())
	s.window.SetOnDropped(func(_ fyne.Position, dropped []fyne.URI) { s.openDropped(dropped) })
	s.window.SetCloseIntercept(s.quit)
	s.window.Canvas().SetOnTypedKey(s.typedKey)

	ws.Listen(s.changed)
	s.goTo(pageStart)
	return s
}

func (s *shell) slot(id pageID) *pageSlot {
	for _, slot := range s.slots {
		if slot.id == id {
			return slot
		}
	}
	panic("no page " + id)
}

// goTo shows a page.
func (s *shell) goTo(id pageID) {
	s.current = s.slot(id)
	s.announce("")
	s.evidence.resume()
	s.current.missed |= app.SettingsChanged
	s.title.SetText(string(id))
	s.question.SetText(s.current.question)
	s.rail.refresh()
	s.refreshPage()
}

func (s *shell) changed(change app.Change) {
	s.status.refresh()
	if change.Has(app.SavedChanged) {
		s.window.SetTitle(s.windowTitle())
	}
	if change &^= app.JobsChanged | app.SavedChanged; change == 0 {
		return
	}
	s.evidence.prune()
	for _, slot := range s.slots {
		slot.missed |= change
		if change.Has(app.ProjectOpened) || change.Has(app.DataOpened) && slot.needs != needsNothing {
			slot.page = nil
		}
	}
	s.refreshPage()
}

// evidenceArrived refreshes the current page if it can be waiting for evidence.
// The others catch up when they are next shown.
func (s *shell) evidenceArrived() {
	if s.current.needs >= needsCohort {
		s.current.missed |= app.SettingsChanged
		s.refreshPage()
	}
}

// refreshPage brings the current page up to date. A page may itself change the
// workspace or the current page as it refreshes; that takes another turn.
func (s *shell) refreshPage() {
	if s.refreshing {
		return
	}
	s.refreshing = true
	defer func() { s.refreshing = false }()
	s.survive(s.catchUp)
}

func (s *shell) catchUp() {
	for {
		slot := s.current
		if advice := s.unmetNeed(slot); advice != nil {
			s.display(advice, nil)
			return
		}
		if slot.page == nil {
			slot.open(s)
		}
		s.display(slot.content, slot.controls)
		missed := slot.missed
		if missed == 0 {
			return
		}
		slot.missed = 0
		slot.page.refresh(missed)
	}
}

func (slot *pageSlot) open(s *shell) {
	built := slot.build(s)
	content := built.content()
	slot.page, slot.content, slot.controls, slot.missed = built, content, nil, app.Everything
	if p, ok := slot.page.(pageWithActions); ok {
		slot.controls = p.actions()
	}
}

func (s *shell) display(content fyne.CanvasObject, controls []fyne.CanvasObject) {
	if len(s.body.Objects) == 1 && s.body.Objects[0] == content {
		return
	}
	// A control of the page that is leaving must not keep the keyboard.
	if !s.rail.hasFocus() {
		s.window.Canvas().Unfocus()
	}
	ui.Replace(s.actions, controls...)
	ui.Replace(s.body, content)
}
