package faultlog

import (
	"fmt"
	"io"
	"log"
	"os"
	"path/filepath"
	"strings"
	"testing"
)

func useTemporary(t *testing.T) {
	Use(filepath.Join(t.TempDir(), "log"))
	log.SetOutput(io.Discard)
	t.Cleanup(func() {
		Use("")
		log.SetOutput(os.Stderr)
	})
}

func TestAFaultIsPlacedWithoutItsValues(t *testing.T) {
	useTemporary(t)
	for _, step := range []func(int){
		func(int) { panic(fmt.Errorf("row of %s", "Jane Roe")) },
		func(i int) { _ = []int{}[i] },
	} {
		func() {
			defer func() { Fault(recover()) }()
			step(3)
		}()
	}
	Crash("panic: Jane Roe\n\ngoroutine 1 [running]:\nplateau/app.(*Workspace).Fit(0x4045, {0x1, 0x2})\n\t/home/Jane Roe/app/fit.go:12 +0x1d\n")
	text, _ := Read()
	for _, want := range []string{"index out of range [3]", "faultlog_test.go:", "plateau/app.(*Workspace).Fit fit.go:12\n"} {
		if !strings.Contains(text, want) {
			t.Errorf("no %q in:\n%s", want, text)
		}
	}
	if strings.Contains(text, "Jane") || strings.Contains(text, "0x") {
		t.Errorf("values reached the log:\n%s", text)
	}
}

func TestTheLogStaysSmall(t *testing.T) {
	useTemporary(t)
	for range 200 {
		Note(Event(strings.Repeat("x", 1000)))
	}
	Note("The last.")
	if text, _ := Read(); len(text) > mostBytes || !strings.HasSuffix(text, "The last.\n") {
		t.Errorf("%d bytes, ending in %q", len(text), text[len(text)-20:])
	}
}
