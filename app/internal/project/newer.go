package project

import (
	"encoding/json"
	"fmt"
	"maps"
	"slices"

	"plateau/app/internal/phrase"
	"plateau/stats/cure"
)

func savedByNewer(name, sign string) error {
	return fmt.Errorf("%s was saved by a newer version of Plateau (%s); update Plateau to open it", name, sign)
}

// decode reads a manifest, unless it holds something that this version would
// misread or lose. That is a sign of a newer Plateau, not of damage, which the
// checksums have ruled out.
func decode[W any](name string, manifest []byte) (work W, err error) {
	var given, understood map[string]any
	if err := json.Unmarshal(manifest, &given); err != nil {
		return work, err
	}
	if sign := unknownModel(given); sign != "" {
		return work, savedByNewer(name, sign)
	}
	if json.Unmarshal(manifest, &work) != nil {
		return work, Damaged(name, "its description of the work cannot be read")
	}
	// Writing it again also finds the keys ignored by types that decode themselves.
	again, err := json.Marshal(work)
	if err != nil || json.Unmarshal(again, &understood) != nil {
		return work, Damaged(name, "its description of the work cannot be read")
	}
	for _, inHeader := range []string{"format", "version", "written_by"} {
		delete(given, inHeader)
	}
	if key := lostKey(given, understood); key != "" {
		return work, savedByNewer(name, "this one does not know "+phrase.Quote(key[1:]))
	}
	return work, nil
}

// unknownModel looks through decoded JSON for a baseline or a law of causes that
// does not exist.
func unknownModel(value any) string {
	var parts []any
	switch v := value.(type) {
	case []any:
		parts = v
	case map[string]any:
		baseline, _ := v["baseline"].(string)
		causes, _ := v["causes"].(string)
		switch {
		case baseline == "" || causes == "":
		case !slices.Contains(cure.AllCauses(), cure.Causes(causes)):
			return "this one has no law of causes " + phrase.Quote(causes)
		case !knownBaseline(baseline):
			return "this one has no baseline " + phrase.Quote(baseline)
		}
		for _, key := range slices.Sorted(maps.Keys(v)) {
			parts = append(parts, v[key])
		}
	}
	for _, part := range parts {
		if sign := unknownModel(part); sign != "" {
			return sign
		}
	}
	return ""
}

func knownBaseline(name string) bool {
	return slices.ContainsFunc(cure.AllCauses(), func(causes cure.Causes) bool {
		return cure.Spec{Baseline: name, Causes: causes}.Validate() == nil
	})
}

// lostKey gives the path, such as ".roles.cluster", of a value that says something
// in given and is absent from understood.
func lostKey(given, understood any) string {
	switch v := given.(type) {
	case []any:
		kept, _ := understood.([]any)
		for i := range min(len(v), len(kept)) {
			if path := lostKey(v[i], kept[i]); path != "" {
				return path
			}
		}
	case map[string]any:
		kept, _ := understood.(map[string]any)
		for _, key := range slices.Sorted(maps.Keys(v)) {
			inner, known := kept[key]
			if path := lostKey(v[key], inner); path != "" || !known && !saysNothing(v[key]) {
				return "." + key + path
			}
		}
	}
	return ""
}

// saysNothing reports whether a value is one that writing may leave out. An object
// is judged by its keys.
func saysNothing(value any) bool {
	switch v := value.(type) {
	case []any:
		return len(v) == 0
	case map[string]any:
		return true
	}
	return value == nil || value == false || value == 0.0 || value == ""
}
