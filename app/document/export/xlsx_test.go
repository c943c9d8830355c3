package export

import (
	"bytes"
	"strings"
	"testing"
	"unicode/utf16"

	"github.com/xuri/excelize/v2"

	"plateau/app/document"
)

func TestACellTooLongForExcelIsCutAndSaysSo(t *testing.T) {
	for text, cut := range map[string]bool{
		strings.Repeat("é", 32767): false, strings.Repeat("a", 32768): true,
		strings.Repeat("😀", 20000): true, "a" + strings.Repeat("😀", 20000): true,
	} {
		table := document.NewTable("Notes", "Note")
		table.AddRow(document.Text(text))
		var file bytes.Buffer
		if err := writeXLSX(&file, table); err != nil {
			t.Fatal(err)
		}
		book, err := excelize.OpenReader(&file)
		if err != nil {
			t.Fatal(err)
		}
		got, _ := book.GetCellValue("Notes", "A2")
		start, _, marked := strings.Cut(got, " [cut to fit Excel")
		if units := len(utf16.Encode([]rune(got))); units > 32767 || units < 32760 || marked != cut || !strings.HasPrefix(text, start) {
			t.Errorf("%d units, ending in %q", units, got[max(0, len(got)-60):])
		}
	}
}
