package spss

import (
	"bytes"
	"errors"
	"io"
	"math"
	"slices"

	"plateau/app/table/internal/charset"
	"plateau/app/table/internal/grid"
)

const (
	// A very long string is stored in segments that each hold 255 bytes in 256.
	segmentText, segmentSize = 255, 256
	// epoch is 14 October 1582 in seconds since 1970.
	epoch = -12_219_379_200
)

// span is the number of bytes of a case up to the variable's last.
func (v *variable) span() int { return max(slotSize, v.width+(v.width-1)/segmentText) }

type reader struct {
	*dictionary
	grid.Dataset
	decode      func([]byte) string
	keepMissing bool
}

// Read reads a file in the named encoding, or else the one that it declares.
// Values that it declares missing are left empty unless keepMissing is set.
func Read(data []byte, encoding string, keepMissing bool, pulse grid.Pulse) (*grid.Dataset, error) {
	d, err := readDictionary(data)
	if err != nil {
		return nil, err
	}
	r := &reader{dictionary: d, keepMissing: keepMissing}
	if r.decode, err = charset.Decoder(encoding); err != nil {
		return nil, err
	}
	if declared, err := charset.Decoder(d.encoding); err == nil && encoding == "" {
		r.decode = declared
	}
	r.describe()
	source := bytes.NewReader(d.Rest)
	cases, err := d.unpack(source)
	if err != nil {
		return nil, err
	}
	record := make([]byte, len(d.slots)*slotSize)
	for row := 0; row != d.cases; row++ {
		_, err := io.ReadFull(cases, record)
		switch {
		case errors.Is(err, io.EOF) && d.cases < 0:
			return &r.Dataset, nil
		case errors.Is(err, grid.ErrTooLarge):
			return nil, err
		case err != nil:
			return nil, damaged("its cases stop early")
		}
		for i, v := range d.variables {
			r.addCell(v, record[v.slot*slotSize:], &r.Variables[i])
		}
		if err := errors.Join(r.Cells.EndRow(), pulse.Row(row, len(d.Rest)-source.Len(), len(d.Rest))); err != nil {
			return nil, err
		}
	}
	// Reading on also checks the sum that ends a compressed block.
	if n, err := io.ReadFull(cases, record); n == len(record) && d.compression != uncompressed || err != nil && !errors.Is(err, io.EOF) && d.compression == zlibbed {
		return nil, damaged("its cases do not match their count or checksum")
	}
	return &r.Dataset, nil
}

func (r *reader) describe() {
	for _, v := range r.variables {
		described := grid.Variable{Name: r.decode(v.name), Label: r.decode(v.label)}
		for _, l := range v.labels {
			if described.Labels == nil {
				described.Labels = map[string]string{}
			}
			code := grid.Trim(r.decode(l.value))
			if v.width == 0 {
				code = grid.FormatNumber(r.number(l.value))
			}
			described.Labels[code] = r.decode(l.label)
		}
		r.Variables = append(r.Variables, described)
		if v.slot+1 == r.weight {
			r.Warnings = append(r.Warnings, "SPSS weights these cases by "+described.Name+". Plateau does not use weights: each row counts once.")
		}
	}
}

func (r *reader) number(slot []byte) float64 {
	v := math.Float64frombits(r.Order.Uint64(slot))
	if v == r.systemMissing {
		return math.NaN()
	}
	return v
}

func (r *reader) addCell(v *variable, field []byte, described *grid.Variable) {
	if v.width > 0 {
		text := bytes.TrimRight(v.text(field), " \x00")
		if !r.keepMissing && slices.ContainsFunc(v.missing, func(code []byte) bool { return bytes.Equal(bytes.TrimRight(code, " \x00"), text) }) {
			described.UserMissing++
			text = nil
		}
		r.Cells.Add(r.decode(text))
		return
	}
	x := r.number(field)
	if !r.keepMissing && r.isUserMissing(v, x) {
		described.UserMissing++
		x = math.NaN()
	}
	switch v.format {
	case 20, 23, 24, 28, 29, 30, 38, 39: // DATE, ADATE, JDATE, MOYR, QYR, WKYR, EDATE, SDATE
		r.Cells.AddDate(x+epoch, false)
	case 22, 41: // DATETIME, YMDHMS
		r.Cells.AddDate(x+epoch, true)
	case 21, 25, 40: // TIME, DTIME, MTIME
		r.Cells.AddDuration(x)
	default:
		r.Cells.AddNumber(x)
	}
}

func (v *variable) text(field []byte) []byte {
	if v.width <= segmentText {
		return field[:v.width]
	}
	text := make([]byte, 0, v.width)
	for at := 0; len(text) < v.width; at += segmentSize {
		text = append(text, field[at:at+min(segmentText, v.width-len(text))]...)
	}
	return text
}

func (r *reader) isUserMissing(v *variable, x float64) bool {
	codes := v.missing
	if v.ranged {
		// An open lower end may be stored as the system-missing value.
		if !(x < r.number(codes[0])) && x <= math.Float64frombits(r.Order.Uint64(codes[1])) {
			return true
		}
		codes = codes[2:]
	}
	return slices.ContainsFunc(codes, func(code []byte) bool { return r.number(code) == x })
}
