package stata

import (
	"bytes"
	"errors"
	"math"
	"slices"
	"strconv"

	"plateau/app/table/internal/charset"
	"plateau/app/table/internal/cursor"
	"plateau/app/table/internal/grid"
)

// epoch is 1 January 1960 in seconds since 1970.
const epoch = -315_619_200

// strLKey locates a long string by the cell that first held it.
type strLKey struct{ column, row uint64 }

type reader struct {
	*file
	grid.Dataset
	decode func([]byte) string
	strLs  map[strLKey]string
	widen  bool
}

// Read reads a file. The encoding applies to formats before 118, which declare none.
// A float is the decimal that Stata shows, 2.2, unless widen asks for 2.200000047683716.
func Read(data []byte, encoding string, widen bool, pulse grid.Pulse) (*grid.Dataset, error) {
	f, err := readHeader(data)
	if err != nil {
		return nil, err
	}
	if f.release >= firstUnicode {
		encoding = ""
	}
	r := &reader{file: f, widen: widen}
	if r.decode, err = charset.Decoder(encoding); err != nil {
		return nil, err
	}
	width := 0
	for _, v := range f.variables {
		width += widthOf(v.kind)
	}
	records := f.Sub(f.rows * width)
	r.readStrLs()
	labelSets := r.readLabelSets()
	if f.Failed {
		return nil, grid.Damaged(Format, "its data or labels stop early")
	}
	for _, v := range f.variables {
		r.Variables = append(r.Variables, grid.Variable{Name: r.decode(v.name), Label: r.decode(v.label), Labels: labelSets[string(v.labelSet)],
			PerYear: periodsOf(v.format)})
	}
	if len(labelSets) == 0 && slices.ContainsFunc(f.variables, func(v variable) bool { return len(v.labelSet) > 0 }) {
		r.Warnings = append(r.Warnings, "The file names value labels but holds none, so its codes were read as numbers. It may be incomplete.")
	}
	err = r.readRows(*records, pulse)
	// ReadStat, and so haven, locates the long strings of format 119 as in format 118.
	if errors.Is(err, errStrL) && f.release > firstUnicode {
		r.Cells, f.size.strLColumn = grid.Grid{}, sizesOf[firstUnicode].strLColumn
		err = r.readRows(*records, pulse)
	}
	return &r.Dataset, err
}

var errStrL = grid.Damaged(Format, "a long string is missing")

func (r *reader) readRows(records cursor.Cursor, pulse grid.Pulse) error {
	r.Cells.Reserve(r.rows, r.rows*len(r.variables))
	for row := range r.rows {
		for i := range r.variables {
			r.addCell(&r.variables[i], &records)
		}
		if records.Failed {
			return errStrL
		}
		if err := errors.Join(r.Cells.EndRow(), pulse.Row(row, row, r.rows)); err != nil {
			return err
		}
	}
	return nil
}

func (r *reader) readStrLs() {
	r.strLs = map[strLKey]string{{}: ""}
	r.tag("</data><strls>")
	for r.release >= firstTagged && r.Accept("GSO") {
		key := strLKey{column: r.Uint(4), row: r.Uint(r.size.rows)}
		r.Bytes(1) // binary or text
		r.strLs[key] = r.decode(terminated(r.Bytes(r.Count(4))))
	}
	r.tag("</strls>")
}

func (r *reader) readLabelSets() map[string]map[string]string {
	sets := map[string]map[string]string{}
	r.tag("<value_labels>")
	for !r.Failed && (r.release < firstTagged && len(r.Rest) > 0 || r.Accept("<lbl>")) {
		size := r.Count(4)
		name := terminated(r.Bytes(r.size.name + 3))
		set := r.Sub(size)
		count, textSize := set.Count(4), set.Count(4)
		offsets, values, text := set.Sub(4*count), set.Sub(4*count), set.Bytes(textSize)
		labels := map[string]string{}
		for i := 0; i < count && !set.Failed; i++ {
			label := text[min(offsets.Count(4), len(text)):]
			labels[strconv.Itoa(values.Int32())] = r.decode(terminated(label[:min(len(label), longestString)]))
		}
		sets[string(name)], r.Failed = labels, set.Failed
		r.tag("</lbl>")
	}
	r.tag("</value_labels></stata_dta>")
	delete(sets, "")
	return sets
}

func (r *reader) addCell(v *variable, record *cursor.Cursor) {
	switch {
	case v.kind <= longestString:
		r.Cells.Add(r.decode(terminated(record.Bytes(v.kind))))
		return
	case v.kind == typeStrL:
		text, found := r.strLs[strLKey{column: record.Uint(r.size.strLColumn), row: record.Uint(8 - r.size.strLColumn)}]
		record.Failed = record.Failed || !found
		r.Cells.Add(text)
		return
	}
	x, format := r.number(v.kind, record), bytes.TrimLeft(v.format, "%-")
	switch {
	case bytes.HasPrefix(format, []byte("td")), bytes.HasPrefix(format, []byte("d")):
		r.Cells.AddDate(x*grid.SecondsPerDay+epoch, false)
	case bytes.HasPrefix(format, []byte("tc")), bytes.HasPrefix(format, []byte("tC")):
		r.Cells.AddDate(x/1000+epoch, true)
	default:
		r.Cells.AddNumber(x)
	}
}

// number returns NaN for the top of each type's range, which holds . and .a to .z.
func (r *reader) number(kind int, record *cursor.Cursor) float64 {
	var x, missing float64
	switch bits := record.Uint(widthOf(kind)); kind {
	case typeByte:
		x, missing = float64(int8(bits)), 101
	case typeInt:
		x, missing = float64(int16(bits)), 32741
	case typeLong:
		x, missing = float64(int32(bits)), 2147483621
	case typeFloat:
		x, missing = float64(math.Float32frombits(uint32(bits))), 0x1p127
	default:
		x, missing = math.Float64frombits(bits), 0x1p1023
	}
	if r.release < firstMissingCode && kind >= typeLong {
		missing += 26 // only the very top is missing
	}
	switch {
	case x >= missing:
		return math.NaN()
	case kind == typeFloat && !r.widen && x != math.Trunc(x):
		var buffer [32]byte
		x, _ = strconv.ParseFloat(string(strconv.AppendFloat(buffer[:0], x, 'g', -1, 32)), 64)
	}
	return x
}

// periodsOf tells from a display format, such as %tm, how many of a date's units make a year.
func periodsOf(format []byte) int {
	format = bytes.TrimLeft(format, "%-")
	return map[string]int{"tw": 52, "tm": 12, "tq": 4, "th": 2}[string(format[:min(len(format), 2)])]
}
