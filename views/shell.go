package views

import (
	"slices"

	"fyne.io/fyne/v2"
	"fyne.io/fyne/v2/container"
	"fyne.io/fyne/v2/widget"

	"plateau/app"
	"plateau/views/internal/blocks"
	"plateau/views/internal/dialogs"
	"plateau/views/internal/figures"
	"plateau/views/internal/glossary"
	"plateau/views/internal/page"
	"plateau/views/internal/published"
	"plateau/views/internal/ui"
)

// shell is the window around the pages.
type shell struct {
	*page.Env

	slots   []*pageSlot
	current *pageSlot
	rail    *rail
	status  *statusBar

	title, question *ui.Text
	actions, body   *fyne.Container
	refreshing      bool

	recovery  *app.Recovery
	forgiving bool
	// quitting says that the user chose to, and has saved or given up the work.
	quitting                bool
	savePrompt, faultPrompt *widget.PopUp
}

// pageSlot holds a page once it is built, and the changes that it has missed.
type pageSlot struct {
	pageEntry
	page     page.Page
	content  fyne.CanvasObject
	controls []fyne.CanvasObject
	missed   app.Change
}

func newShell(program fyne.App, ws *app.Workspace) *shell {
	program.Settings().SetTheme(ui.NewTheme(ui.Appearance(program.Preferences().String(appearanceKey))))
	s := &shell{
		title:    ui.Heading("").Sized(ui.SizeTitle).Unwrapped(),
		question: ui.Paragraph("").Coloured(ui.ColourMuted),
		actions:  ui.Row(), body: container.NewStack(),
	}
	d := &dialogs.Dialogs{Program: program, Window: program.NewWindow("Plateau"), Announce: s.announce}
	f := figures.New(ws, d)
	s.Env = &page.Env{Shell: s, Dialogs: d, WS: ws, Evidence: page.NewEvidence(ws, s.evidenceArrived), Figures: f, Blocks: blocks.New(ws, d, f)}
	helpPage := pageEntry{id: page.Help, icon: ui.IconInfo, question: "What does this mean?", build: glossary.New}
	figurePage := pageEntry{id: page.Figure, icon: ui.IconPicture, question: "Which patients lie behind this curve?", build: published.Builder()}
	for _, entry := range slices.Insert(append(pageList(), helpPage), 1, figurePage) {
		s.slots = append(s.slots, &pageSlot{pageEntry: entry})
	}
	s.rail, s.status = newRail(s), newStatusBar(ws)

	header := ui.Inset(ui.Margin, 9, ui.Sized(0, 34, ui.Row(s.title, ui.Inset(2, 0, ui.Label("")), s.question, s.actions)))
	whole := ui.Beside(s.rail.content, ui.Between(header, s.body, s.status.content))
	slices.Reverse(whole.Objects) // So that Tab reaches the page before the rail.
	scroll := container.NewScroll(whole)
	scroll.SetMinSize(leastSize)
	s.Window.SetContent(scroll)
	s.Window.SetPadded(false)
	s.restoreSize()
	s.Window.SetMaster()
	s.Window.SetMainMenu(s.mainMenu())
	s.Window.SetOnDropped(func(_ fyne.Position, dropped []fyne.URI) { s.openDropped(dropped) })
	s.Window.SetCloseIntercept(s.quit)
	s.Window.Canvas().SetOnTypedKey(s.typedKey)

	ws.Listen(s.changed)
	s.GoTo(page.Start)
	return s
}

func (s *shell) slot(id page.ID) *pageSlot {
	for _, slot := range s.slots {
		if slot.id == id {
			return slot
		}
	}
	panic("no page " + id)
}

// Current returns the page on show.
func (s *shell) Current() page.ID { return s.current.id }

// GoTo shows a page.
func (s *shell) GoTo(id page.ID) {
	s.current = s.slot(id)
	s.Announce("")
	s.Evidence.Resume()
	s.current.missed |= app.SettingsChanged
	s.title.SetText(string(id))
	s.question.SetText(s.current.question)
	s.rail.refresh()
	s.refreshPage()
}

func (s *shell) changed(change app.Change) {
	s.status.refresh()
	if change.Has(app.SavedChanged) {
		s.Window.SetTitle(s.windowTitle())
	}
	if change &^= app.JobsChanged | app.SavedChanged; change == 0 {
		return
	}
	s.Evidence.Prune()
	for _, slot := range s.slots {
		slot.missed |= change
		if s.outdates(change, slot) {
			figures.Release(slot.content)
			*slot = pageSlot{pageEntry: slot.pageEntry}
		}
	}
	s.refreshPage()
}

// outdates reports whether a page must be built afresh after a change.
func (s *shell) outdates(change app.Change, slot *pageSlot) bool {
	// A hidden page would hold its curves of the earlier rows until it was next shown.
	const manyRows = 100_000
	heavy := slot != s.current && slot.needs >= needsCohort && slot.id != page.Models && s.WS.Table() != nil && s.WS.Table().Rows() > manyRows
	return change.Has(app.ProjectOpened) || change.Has(app.DataOpened) && slot.needs != needsNothing || change.Has(app.DataChanged) && heavy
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
		slot.page.Refresh(missed)
	}
}

func (slot *pageSlot) open(s *shell) {
	built := slot.build(s.Env)
	content := built.Content()
	slot.page, slot.content, slot.controls, slot.missed = built, content, nil, app.Everything
	if p, ok := slot.page.(page.WithActions); ok {
		slot.controls = p.Actions()
	}
}

func (s *shell) display(content fyne.CanvasObject, controls []fyne.CanvasObject) {
	if len(s.body.Objects) == 1 && s.body.Objects[0] == content {
		return
	}
	// A control of the page that is leaving must not keep the keyboard.
	if !s.rail.hasFocus() && !s.DialogShown() {
		s.Window.Canvas().Unfocus()
	}
	ui.Replace(s.actions, controls...)
	ui.Replace(s.body, content)
}
