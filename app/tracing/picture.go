package tracing

import (
	"bytes"
	"fmt"
	"image"
	"image/jpeg"
	"image/png"
	"path/filepath"
	"slices"
	"strings"

	"plateau/app/internal/phrase"
	"plateau/stats/trace"
)

// LargestFile is the most bytes, and mostPixels the most pixels, that a picture may have.
const (
	LargestFile = 30 << 20
	mostPixels  = 40_000_000
)

// Extensions lists the endings of the pictures that can be traced.
func Extensions() []string { return []string{".png", ".jpg", ".jpeg"} }

// IsPicture reports whether a path names such a picture.
func IsPicture(path string) bool {
	return slices.Contains(Extensions(), strings.ToLower(filepath.Ext(path)))
}

// Decode reads a PNG or JPEG file. It refuses one that is too large before it unpacks it.
func Decode(name string, file []byte) (*trace.Picture, error) {
	measure, decode := png.DecodeConfig, png.Decode
	if bytes.HasPrefix(file, []byte("\xff\xd8\xff")) {
		measure, decode = jpeg.DecodeConfig, jpeg.Decode
	} else if !bytes.HasPrefix(file, []byte("\x89PNG")) {
		return nil, fmt.Errorf("%s is not a PNG or JPEG picture; take a screenshot of the figure, or save it in one of those formats", phrase.Quote(name))
	}
	size, err := measure(bytes.NewReader(file))
	if len(file) > LargestFile || float64(size.Width)*float64(size.Height) > mostPixels {
		return nil, TooLarge(name)
	}
	var figure image.Image
	if err == nil {
		figure, err = decode(bytes.NewReader(file))
	}
	if err != nil || figure.Bounds().Empty() {
		return nil, fmt.Errorf("the picture %s is damaged or cut short; save it again, or take a screenshot of the figure", phrase.Quote(name))
	}
	return trace.NewPicture(figure), nil
}

// TooLarge refuses a picture for its size.
func TooLarge(name string) error {
	return fmt.Errorf("%s is too large: a picture may have at most 40 million pixels and 30 MB; crop it to the figure, or reduce it", phrase.Quote(name))
}
