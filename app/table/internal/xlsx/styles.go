package xlsx

import "plateau/app/table/internal/excel"

type styleSheet struct {
	Formats []struct {
		ID   int    `xml:"numFmtId,attr"`
		Code string `xml:"formatCode,attr"`
	} `xml:"numFmts>numFmt"`
	Styles []struct {
		Format int `xml:"numFmtId,attr"`
	} `xml:"cellXfs>xf"`
}

func (w *Workbook) readStyles(part string) error {
	var sheet styleSheet
	if err := decodePart(w, part, &sheet); err != nil {
		return err
	}
	codes := map[int]string{}
	for _, format := range sheet.Formats {
		codes[format.ID] = format.Code
	}
	var formats []int
	for _, style := range sheet.Styles {
		formats = append(formats, style.Format)
	}
	w.styles = excel.Styles(formats, codes)
	return nil
}
