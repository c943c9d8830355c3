// Package markup reads the tables in a web page or an XML spreadsheet of Excel
// 2003. Hospital systems export both under the name .xls.
package markup

import (
	"errors"
	"strconv"
	"strings"

	"golang.org/x/net/html"

	"plateau/app/table/internal/excel"
	"plateau/app/table/internal/grid"
)

// Format names this kind of file.
const Format = "HTML or XML spreadsheet"

// Book has a sheet for each table with cells of its own.
type Book struct {
	sheets   []excel.Sheet
	contents []*excel.Contents
}

// Sheets lists the tables.
func (b *Book) Sheets() []excel.Sheet { return b.sheets }

// Read returns a whole table.
func (b *Book) Read(sheet, _ int, _ grid.Pulse) (*excel.Contents, error) {
	return b.contents[sheet], nil
}

// Open reads all the tables in a text, of which there may be none. Nothing that it links to is fetched.
func Open(text string, pulse grid.Pulse) (*Book, error) {
	r := &reader{}
	tokens := html.NewTokenizer(strings.NewReader(text))
	tokens.AllowCDATA(true)
	for n, done := 0, 0; r.err == nil && tokens.Next() != html.ErrorToken; n++ {
		done += len(tokens.Raw())
		token := tokens.Token()
		if token.Type == html.SelfClosingTagToken {
			tokens.NextIsNotRawText()
		}
		r.read(token)
		r.err = errors.Join(r.err, pulse.Row(n, done, len(text)))
	}
	if r.err == nil && r.table != nil && r.table.Cells.Rows() > 0 {
		r.err = grid.Damaged(Format, "its table never ends")
	}
	return &r.Book, r.err
}

type reader struct {
	Book
	err     error
	name    string // of the worksheet
	table   *sheet // the innermost, since the others only lay out the page
	cells   int    // in all the tables, to bound what spans can add
	ignored string // the element, such as a style or a comment, whose text is no part of a cell
}

// local drops a prefix such as ss:.
func local(name string) string { return name[strings.LastIndexByte(name, ':')+1:] }

func attribute(token html.Token, name string) string {
	for _, a := range token.Attr {
		if local(a.Key) == name {
			return a.Val
		}
	}
	return ""
}

func count(token html.Token, name string) int {
	n, _ := strconv.Atoi(attribute(token, name))
	return min(max(n, 0), grid.MaxRows+1)
}

func (r *reader) read(token html.Token) {
	name, closing := local(token.Data), token.Type == html.EndTagToken
	switch {
	case r.ignored != "":
		if closing && name == r.ignored {
			r.ignored = ""
		}
	case token.Type == html.TextToken:
		if r.table != nil && r.table.inCell {
			r.table.text.WriteString(token.Data)
		}
	case token.Type == html.CommentToken, token.Type == html.DoctypeToken:
	case token.Type == html.StartTagToken && (name == "style" || name == "script" || name == "comment"):
		r.ignored = name
	case name == "worksheet":
		r.name = attribute(token, "name")
	case name == "table" && !closing:
		r.table = &sheet{}
	case r.table == nil:
	case name == "table":
		r.endTable()
	default:
		r.err = r.table.read(name, token)
		if r.err == nil {
			r.err = grid.CheckCells(r.cells + r.table.size)
		}
	}
}

func (r *reader) endTable() {
	if r.err = r.table.endRow(); r.table.size > 0 {
		if r.name == "" {
			r.name = "Table " + strconv.Itoa(len(r.sheets)+1)
		}
		r.sheets, r.contents = append(r.sheets, excel.Sheet{Name: r.name}), append(r.contents, &r.table.Contents)
	}
	r.cells, r.table, r.name = r.cells+r.table.size, nil, ""
}
