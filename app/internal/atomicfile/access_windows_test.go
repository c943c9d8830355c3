package atomicfile

import (
	"io"
	"os"
	"path/filepath"
	"testing"
	"time"
)

func TestAFileThatIsOpenForAMomentIsReplaced(t *testing.T) {
	path := filepath.Join(t.TempDir(), "study")
	open, err := os.Create(path)
	if err != nil {
		t.Fatal(err)
	}
	time.AfterFunc(200*time.Millisecond, func() { _ = open.Close() })
	if err := Write(path, func(io.Writer) error { return nil }); err != nil {
		t.Error(err)
	}
}
