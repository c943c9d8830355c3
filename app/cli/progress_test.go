package cli

import (
	"strings"
	"testing"
	"testing/synctest"
	"time"
)

func TestTheProgressLineMovesWhileAStepIsSilent(t *testing.T) {
	synctest.Test(t, func(t *testing.T) {
		var terminal strings.Builder
		line := &progressLine{label: "Writing", began: time.Now(), drawn: time.Now()}
		line.start(&terminal)
		line.update(0.4)
		time.Sleep(2500 * time.Millisecond)
		line.clear()
		time.Sleep(time.Minute)
		if want := "\rWriting  40% (1s)\rWriting  40% (2s)\r" + strings.Repeat(" ", 17) + "\r"; terminal.String() != want {
			t.Errorf("the terminal got %q, want %q", terminal.String(), want)
		}
	})
}
