package richclip

import (
	"fmt"
	"strings"
	"testing"
)

func TestWindowsOffsetsCountBytes(t *testing.T) {
	const fragment = "<table><tr><td>θ ≥ 1</td></tr></table>"
	data := windowsHTML(fragment)
	var start, end, from, to int
	_, err := fmt.Sscanf(strings.ReplaceAll(data, "\r\n", " "),
		"Version:0.9 StartHTML:%d EndHTML:%d StartFragment:%d EndFragment:%d", &start, &end, &from, &to)
	if err != nil || data[from:to] != fragment || end != len(data) || !strings.HasPrefix(data[start:], "<html>") {
		t.Errorf("offsets %d, %d, %d, %d (%v) in %q", start, end, from, to, err, data)
	}
}
