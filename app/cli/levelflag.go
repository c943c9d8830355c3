package cli

import "plateau/stats/confidence"

// levelFlag reads a confidence level.
type levelFlag struct{ *confidence.Level }

func (levelFlag) Type() string { return "level" }

func (f levelFlag) Set(text string) (err error) {
	*f.Level, err = confidence.Parse(text)
	return err
}
