//go:build !windows && !darwin

package richclip

import (
	"encoding/binary"
	"errors"
	"io"

	"github.com/jezek/xgb"
	"github.com/jezek/xgb/xproto"
)

// largestOffer is what fits in one X request.
const largestOffer = 260_000

func init() {
	// It reports a missing authority file, which is normal, on standard error.
	xgb.Logger.SetOutput(io.Discard)
}

// offer is the clipboard's content in one format.
type offer struct {
	kind xproto.Atom
	bits byte
	data []byte
}

// write takes ownership of the clipboard. X11 stores nothing itself, so a
// goroutine answers each paste until another program, or a later copy, takes over.
func write(text, fragment string) error {
	html := page(fragment)
	if max(len(html), len(text)) > largestOffer {
		return errors.New("too large to offer as HTML")
	}
	conn, err := xgb.NewConn()
	if err != nil {
		return err
	}
	offers, err := own(conn, map[string]string{
		"text/html": html, "UTF8_STRING": text, "text/plain;charset=utf-8": text, "text/plain": text,
	})
	if err != nil {
		conn.Close()
		return err
	}
	go serve(conn, offers)
	return nil
}

func own(conn *xgb.Conn, contents map[string]string) (map[xproto.Atom]offer, error) {
	var failed error
	atom := func(name string) xproto.Atom {
		reply, err := xproto.InternAtom(conn, false, uint16(len(name)), name).Reply()
		if err != nil {
			failed = err
			return xproto.AtomNone
		}
		return reply.Atom
	}
	clipboard, targets := atom("CLIPBOARD"), atom("TARGETS")
	offers := map[xproto.Atom]offer{}
	list := binary.LittleEndian.AppendUint32(nil, uint32(targets)) // xgb always speaks little-endian
	for name, content := range contents {
		kind := atom(name)
		offers[kind] = offer{kind, 8, []byte(content)}
		list = binary.LittleEndian.AppendUint32(list, uint32(kind))
	}
	offers[targets] = offer{xproto.AtomAtom, 32, list}

	window, err := xproto.NewWindowId(conn)
	if err := errors.Join(failed, err); err != nil {
		return nil, err
	}
	root := xproto.Setup(conn).DefaultScreen(conn).Root
	xproto.CreateWindow(conn, 0, window, root, 0, 0, 1, 1, 0, xproto.WindowClassInputOnly, 0, 0, nil)
	return offers, xproto.SetSelectionOwnerChecked(conn, window, clipboard, xproto.TimeCurrentTime).Check()
}

func serve(conn *xgb.Conn, offers map[xproto.Atom]offer) {
	for {
		// An error here is about one paste, whose window may have gone.
		event, err := conn.WaitForEvent()
		switch e := event.(type) {
		case xproto.SelectionRequestEvent:
			answer(conn, e, offers)
		case xproto.SelectionClearEvent:
			conn.Close()
			return
		case nil:
			if err == nil { // the connection has closed
				return
			}
		}
	}
}

func answer(conn *xgb.Conn, request xproto.SelectionRequestEvent, offers map[xproto.Atom]offer) {
	reply := xproto.SelectionNotifyEvent{
		Time: request.Time, Requestor: request.Requestor, Selection: request.Selection, Target: request.Target,
	}
	if o, offered := offers[request.Target]; offered && request.Property != xproto.AtomNone {
		reply.Property = request.Property
		items := uint32(len(o.data) * 8 / int(o.bits))
		xproto.ChangeProperty(conn, xproto.PropModeReplace, request.Requestor, request.Property, o.kind, o.bits, items, o.data)
	}
	xproto.SendEvent(conn, false, request.Requestor, xproto.EventMaskNoEvent, string(reply.Bytes()))
}
