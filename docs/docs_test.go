package docs

import (
	"io/fs"
	"os"
	"path"
	"regexp"
	"strings"
	"testing"
)

var (
	link     = regexp.MustCompile(`\]\(([^) ]+)\)`)
	code     = regexp.MustCompile("(?ms)^```.*?^```|^    [^\n]*|`[^`\n]*`")
	heading  = regexp.MustCompile(`(?m)^#+ (.*)`)
	noAnchor = regexp.MustCompile(`[^\pL\pN _-]`)
)

func read(t *testing.T, name string) string {
	t.Helper()
	text, err := os.ReadFile(name)
	if err != nil {
		t.Fatal(err)
	}
	return string(text)
}

func glob(patterns ...string) (names []string) {
	for _, pattern := range patterns {
		found, _ := fs.Glob(Manual, pattern)
		names = append(names, found...)
	}
	return names
}

func hasHeading(text, anchor string) bool {
	for _, match := range heading.FindAllStringSubmatch(text, -1) {
		if strings.ReplaceAll(noAnchor.ReplaceAllString(strings.ToLower(match[1]), ""), " ", "-") == anchor {
			return true
		}
	}
	return false
}

func TestEveryLinkAndPictureResolvesAndEveryPictureIsShown(t *testing.T) {
	linked := map[string]bool{}
	for _, page := range append(glob("*.md", "guide/*.md"), "../README.md") {
		for _, match := range link.FindAllStringSubmatch(code.ReplaceAllString(read(t, page), ""), -1) {
			file, anchor, _ := strings.Cut(match[1], "#")
			if strings.Contains(file, "://") {
				continue
			}
			target := page
			if file != "" {
				target = strings.TrimPrefix(path.Join(path.Dir(page), file), "../docs/")
			}
			linked[target] = true
			if _, err := os.Stat(target); err != nil || anchor != "" && !hasHeading(read(t, target), anchor) {
				t.Errorf("%s links to %s, which is not there", page, match[1])
			}
		}
	}
	for _, picture := range glob("images/*") {
		if !linked[picture] {
			t.Errorf("no page shows %s", picture)
		}
	}
}

func TestTheIndexListsEveryPage(t *testing.T) {
	index := read(t, "README.md")
	for _, page := range glob("*.md", "guide/*.md") {
		if page != "README.md" && !strings.Contains(index, "("+page+")") {
			t.Errorf("docs/README.md lacks %s", page)
		}
	}
}
