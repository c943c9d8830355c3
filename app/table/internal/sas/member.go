// Package sas reads SAS transport files of versions 5 and 8, as SAS's technical
// paper TS-140 describes them, and SAS data sets and catalogues. SAS does not
// publish the layout of those two; we follow what the ReadStat and Parso projects
// have found out about it.
package sas

import (
	"bytes"
	"cmp"
	"encoding/binary"
	"strconv"
	"strings"

	"plateau/app/table/internal/charset"
	"plateau/app/table/internal/cursor"
	"plateau/app/table/internal/grid"
)

// Format names this kind of file.
const Format = "SAS transport file"

const (
	recordSize   = 80
	headerPrefix = "HEADER RECORD*******"
)

// Matches reports whether data start as a transport file does.
func Matches(data []byte) bool { return bytes.HasPrefix(data, []byte(headerPrefix+"LIB")) }

// Member is one of the data sets in a file.
type Member struct {
	Name       string
	variables  []variable
	data       []byte
	longLabels []byte
	declared   int // the number of rows, which only version 8 may state
	decode     func([]byte) string
}

type variable struct {
	grid.Variable
	text   bool
	width  int
	format string
	clock  clock
	offset int // in a row of a data set
}

func damaged(why string) error { return grid.Damaged(Format, why) }

// Open lists the members of a file, whose text is in the named encoding if that is given.
func Open(data []byte, encoding string) ([]*Member, error) {
	decode, err := charset.Decoder(encoding)
	if err != nil {
		return nil, err
	}
	if len(data)%recordSize != 0 {
		return nil, damaged("it stops in the middle of a record")
	}
	c := &cursor.Cursor{Rest: data, Order: binary.BigEndian}
	c.Bytes(3 * recordSize)
	var members []*Member
	for len(c.Rest) > 0 && !c.Failed {
		m := &Member{decode: decode}
		m.readHeaders(c)
		m.data = c.Bytes(distanceTo(c.Rest, "MEMB"))
		members = append(members, m)
	}
	if c.Failed || members == nil {
		return nil, damaged("its list of variables cannot be read")
	}
	return members, nil
}

// header returns the next record, which must be a header of the given kind.
func header(c *cursor.Cursor, kind string) string {
	record := string(c.Bytes(recordSize))
	if !strings.HasPrefix(record, headerPrefix+kind) {
		c.Failed = true
		return strings.Repeat(" ", recordSize)
	}
	return record
}

// distanceTo measures the records before the next header of the given kind, or the end.
func distanceTo(data []byte, kind string) (at int) {
	for mark := []byte(headerPrefix + kind); at < len(data) && !bytes.HasPrefix(data[at:], mark); {
		at += recordSize
	}
	return at
}

func digits(field string) int {
	n, _ := strconv.Atoi(strings.TrimSpace(field))
	return n
}

func (m *Member) readHeaders(c *cursor.Cursor) {
	member := header(c, "MEMB")
	long, entrySize, nameSize := strings.Contains(member, "MEMBV8"), digits(member[74:78]), 8
	if long {
		nameSize = 32
	}
	header(c, "DSC")
	description := c.Sub(2 * recordSize)
	description.Bytes(8)
	m.Name = m.field(description, nameSize)
	count := digits(header(c, "NAM")[53:58])
	for i := 0; i < count && !c.Failed; i++ {
		entry := c.Sub(entrySize)
		m.variables = append(m.variables, m.readVariable(entry, long))
		c.Failed = entry.Failed
	}
	c.Bytes(len(c.Rest) % recordSize)
	m.longLabels = c.Bytes(distanceTo(c.Rest, "OBS"))
	if observations := header(c, "OBS"); long {
		m.declared = digits(observations[48:63])
	}
	c.Failed = c.Failed || count <= 0
}

func (m *Member) readVariable(entry *cursor.Cursor, long bool) (v variable) {
	v.text = entry.Count(2) == 2
	entry.Bytes(2)
	v.width = entry.Count(2)
	entry.Bytes(2)
	v.Name, v.Label = m.field(entry, 8), m.field(entry, 40)
	v.format = m.field(entry, 8)
	entry.Bytes(24)
	if long {
		if name := m.field(entry, 32); name != "" {
			v.Name = name
		}
	}
	if v.width == 0 || !v.text && v.width > 8 {
		entry.Failed = true
	}
	return v
}

// readLongLabels completes the labels of over 40 bytes, and the names of formats of over 8.
func (m *Member) readLongLabels() error {
	if len(m.longLabels) == 0 {
		return nil
	}
	c := &cursor.Cursor{Rest: m.longLabels, Order: binary.BigEndian}
	record := header(c, "LABELV")
	for left := digits(record[48:]); left > 0 && !c.Failed; left-- {
		number, nameSize, labelSize := c.Count(2), c.Count(2), c.Count(2)
		var formatSize, informatSize int
		if strings.Contains(record, "LABELV9") {
			formatSize, informatSize = c.Count(2), c.Count(2)
		}
		c.Bytes(nameSize)
		label, format := m.field(c, labelSize), m.field(c, formatSize)
		c.Bytes(informatSize)
		if c.Failed = c.Failed || number < 1 || number > len(m.variables); !c.Failed {
			v := &m.variables[number-1]
			v.Label, v.format = cmp.Or(label, v.Label), cmp.Or(format, v.format)
		}
	}
	if c.Failed {
		return damaged("its long labels cannot be read")
	}
	return nil
}

func (m *Member) field(c *cursor.Cursor, size int) string { return grid.Trim(m.decode(c.Bytes(size))) }
