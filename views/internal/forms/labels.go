package forms

import (
	"strings"

	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/views/internal/ui"
)

// CausesLabel names a law of latent causes in a list.
func CausesLabel(causes cure.Causes) string {
	switch causes {
	case cure.Bernoulli:
		return "Mixture (Bernoulli)"
	case cure.Poisson:
		return "Poisson (promotion time)"
	default:
		return ui.Capitalised(causes.Title())
	}
}

// BaselineLabel names a baseline in a list.
func BaselineLabel(family *dist.Family) string {
	if family.Name == "minwb" {
		return family.Title
	}
	return ui.Capitalised(family.Title)
}

func presetLabel(preset cure.Preset) string {
	if strings.HasPrefix(preset.Title, preset.Short) || strings.HasPrefix(preset.Short, "ZAC") {
		return preset.Title
	}
	return preset.Short + ": " + preset.Title
}
