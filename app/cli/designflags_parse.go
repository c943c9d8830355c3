package cli

import (
	"encoding/csv"
	"errors"
	"fmt"
	"slices"
	"strconv"
	"strings"

	"github.com/spf13/cobra"
	"github.com/spf13/pflag"

	"plateau/stats/cure"
	"plateau/stats/sim"
)

// parseValues reads lists of NAME=VALUE. A term such as sex=male has an equals sign of its own.
func parseValues(cmd *cobra.Command, flag string, lists ...string) (values []sim.Value, err error) {
	for _, list := range lists {
		items, ok := splitColumns(list)
		for _, item := range items {
			cut := strings.LastIndex(item, "=")
			number, err := strconv.ParseFloat(strings.TrimSpace(item[cut+1:]), 64)
			if ok = ok && cut > 0 && err == nil; !ok {
				break
			}
			name, term, hasTerm := strings.Cut(strings.TrimSpace(item[:cut]), ":")
			if name = parameterName(name); strings.EqualFold(strings.Trim(term, "()"), "intercept") {
				term = cure.Intercept
			}
			if hasTerm {
				name += ":" + term
			}
			noteLogOdds(cmd, name, number, fmt.Sprintf("%s_fraction=%g", name, number))
			values = append(values, sim.Value{Name: name, Value: number})
		}
		if !ok {
			return nil, fmt.Errorf("%s %q should have the form NAME=VALUE,NAME=VALUE, such as shape=1.5,scale=2", flag, list)
		}
	}
	return values, nil
}

func parseCovariate(text string) (c sim.Covariate, err error) {
	cut := strings.LastIndex(text, "=")
	law, numbers, _ := strings.Cut(text[cut+1:], ":")
	c.Name, c.Law = strings.TrimSpace(text[:max(cut, 0)]), sim.CovariateLaw(parameterName(law))
	for number := range strings.FieldsFuncSeq(numbers, func(r rune) bool { return r == ',' }) {
		value, bad := strconv.ParseFloat(strings.TrimSpace(number), 64)
		c.Parameters, err = append(c.Parameters, value), errors.Join(err, bad)
	}
	if cut < 1 || err != nil {
		return c, fmt.Errorf("--covariate %q should have the form NAME=LAW:NUMBERS, such as age=normal:60,10", text)
	}
	return c, nil
}

func parseRival(parent *cobra.Command, text string) (cure.Spec, error) {
	reader := csv.NewReader(strings.NewReader(strings.TrimSpace(text)))
	reader.Comma, reader.LazyQuotes = ' ', true
	words, err := reader.Read()
	if err != nil {
		return cure.Spec{}, errors.New("name a preset, or give MODEL flags in quotes")
	}
	words = slices.DeleteFunc(words, func(word string) bool { return word == "" })
	if len(words) > 0 && !strings.HasPrefix(words[0], "-") {
		words = slices.Insert(words, 0, "--preset")
	}
	cmd := &cobra.Command{}
	cmd.SetErr(parent.ErrOrStderr())
	model := addModelFlags(cmd)
	if err := cmd.ParseFlags(words); err != nil {
		if unknown, ok := errors.AsType[*pflag.NotExistError](err); ok {
			return cure.Spec{}, fmt.Errorf("there is no MODEL flag --%s; %s", unknown.GetSpecifiedName(), seeHelp(parent))
		}
		return cure.Spec{}, flagMistake(parent, err)
	}
	if extra := cmd.Flags().Args(); len(extra) > 0 {
		return cure.Spec{}, fmt.Errorf("%q is not a MODEL flag; give each rival its own --rival", extra[0])
	}
	return model.typableSpec()
}
