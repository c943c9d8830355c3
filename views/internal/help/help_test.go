package help

import (
	"slices"
	"testing"
)

func TestEveryTopicHasWordsAndNamesOfItsOwn(t *testing.T) {
	owners := map[string]string{}
	for _, topic := range Search("") {
		if topic.Group == "" || topic.Text == "" {
			t.Errorf("%q is incomplete", topic.Title)
		}
		for _, name := range topic.names {
			if owner, taken := owners[name]; taken {
				t.Errorf("%q names both %q and %q", name, owner, topic.Title)
			}
			owners[name] = topic.Title
		}
	}
}

func TestHeadingsFindTheirTopicsOnce(t *testing.T) {
	var titles []string
	for _, topic := range ForHeadings([]string{"Model", "Cured (95% CI)", "MSE", "RMSE", "p"}) {
		titles = append(titles, topic.Title)
	}
	if want := []string{"Cure fraction", "Interval", "MSE", "p-value"}; !slices.Equal(titles, want) {
		t.Errorf("got %q, want %q", titles, want)
	}
}
