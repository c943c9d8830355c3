package display

import "image"

// frame is the title bar and borders around a window's contents.
type frame struct{ left, top, right, bottom int }

// fitted returns the least change to a window that puts it, framed, within the
// work area that holds most of it.
func fitted(window image.Rectangle, f frame, areas []image.Rectangle) image.Rectangle {
	var room image.Rectangle
	most := -1
	for _, area := range areas {
		if shared := area.Intersect(window); shared.Dx()*shared.Dy() > most {
			room, most = area, shared.Dx()*shared.Dy()
		}
	}
	room.Min, room.Max = room.Min.Add(image.Pt(f.left, f.top)), room.Max.Sub(image.Pt(f.right, f.bottom))
	if room.Empty() {
		return window
	}
	size := image.Pt(min(window.Dx(), room.Dx()), min(window.Dy(), room.Dy()))
	corner := image.Pt(
		max(room.Min.X, min(window.Min.X, room.Max.X-size.X)),
		max(room.Min.Y, min(window.Min.Y, room.Max.Y-size.Y)))
	return image.Rectangle{corner, corner.Add(size)}
}
