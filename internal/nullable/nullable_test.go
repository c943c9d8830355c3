package nullable

import (
	"encoding/json"
	"math"
	"testing"
)

func TestWhatIsNotFiniteIsNullAndComesBackAsNaN(t *testing.T) {
	text, err := json.Marshal([]Float{-0.25, Float(math.NaN()), Float(math.Inf(-1))})
	if err != nil || string(text) != "[-0.25,null,null]" {
		t.Fatalf("wrote %s, error %v", text, err)
	}
	var back []Float
	if err := json.Unmarshal(text, &back); err != nil || back[0] != -0.25 || !math.IsNaN(float64(back[1])) || !math.IsNaN(float64(back[2])) {
		t.Errorf("read %v, error %v", back, err)
	}
}
