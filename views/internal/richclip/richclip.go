// Package richclip puts on the system clipboard what Fyne cannot: images, and HTML
// beside plain text. Word pastes only HTML as a table.
package richclip

import "fmt"

// Write offers both forms, and each program that pastes takes the one that it
// prefers. After an error the caller should copy the plain text by other means.
func Write(text, htmlFragment string) error {
	return write(text, htmlFragment)
}

const (
	pageStart = `<html><head><meta http-equiv="Content-Type" content="text/html; charset=utf-8"></head>` +
		`<body><!--StartFragment-->`
	pageEnd = `<!--EndFragment--></body></html>`
)

func page(fragment string) string { return pageStart + fragment + pageEnd }

// windowsHTML returns the "HTML Format" of Windows: a header of byte offsets,
// then the page. It is built here so that it is tested on every system.
func windowsHTML(fragment string) string {
	const header = "Version:0.9\r\nStartHTML:%010d\r\nEndHTML:%010d\r\nStartFragment:%010d\r\nEndFragment:%010d\r\n"
	start := len(fmt.Sprintf(header, 0, 0, 0, 0))
	from := start + len(pageStart)
	to := from + len(fragment)
	return fmt.Sprintf(header, start, to+len(pageEnd), from, to) + page(fragment)
}
