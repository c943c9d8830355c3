package lifefile

import (
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"os"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"gonum.org/v1/gonum/floats"

	"plateau/app/table"
	"plateau/stats/lifetable"
)

func TestEveryLayoutGivesTheSameRates(t *testing.T) {
	// Men have the rates 0.1 and 0.2 at ages 60 and 61, and women half of those.
	for name, text := range map[string]string{
		"long":      "year,age,sex,rate\n1990,61,M,0.2\n1990,60,F,0.05\n1990,60,M,0.1\n1990,61,F,0.1\n",
		"no year":   "Age;Gender;mx\n60;Men;0,1\n61;Men;0,2\n60;Women;0,05\n61;Women;0,1\n",
		"rate wins": "_age,sex,prob,rate\n60,male,0.5,0.1\n61,male,0.5,0.2\n60,female,0.5,0.05\n61,female,0.5,0.1\n",
		"qx":        "age,qx_male,qx_female\n60,0.095162582,0.048770575\n61,0.181269247,0.095162582\n",
		"prob":      "age,sex,prob\n60,m,0.904837418\n61,m,0.818730753\n60,f,0.951229425\n61,f,0.904837418\n",
		"ranges":    "year,age,male,female\n1985-1994,55-60,0.1,0.05\n1985-1994,61-64,0.2,0.1\n",
		"HMD": "Utopia, Death rates (period 1x1), \tLast modified\r\n\r\n  Year  Age  Female  Male  Total\r\n" +
			"  1990-  60  0.9  0.9  0.9\r\n  1990+  60  0.05  0.1  0.07\r\n  1990+  61+  0.1  0.2  .\r\n",
	} {
		got, err := Read(t.Context(), "rates.txt", []byte(text))
		if err != nil {
			t.Errorf("%s: %v", name, err)
			continue
		}
		for sex, atSixty := range map[string]float64{lifetable.Male: 0.1, lifetable.Female: 0.05} {
			for age, want := range map[int]float64{60: atSixty, 61: 2 * atSixty, 99: 2 * atSixty} {
				if rate := got.Rate(slices.Index(got.Sexes(), sex), age, 1990); math.Abs(rate-want) > 1e-8 {
					t.Errorf("%s: %s at %d has %g, want %g", name, sex, age, rate, want)
				}
			}
		}
	}
}

func TestAWorkbookHasASheetForEachPeriod(t *testing.T) {
	for name, top := range map[string]string{
		"ages for each sex": "National Life Tables, Wales\n\nMales|||Females\nage|mx||age|mx\n60|RATE||60|0.05\n61|0.2||61|0.1",
		"ages given once":   "National Life Tables, Wales\n\nAge|Males||Females\nx|mx||mx\n60|RATE||0.05\n61|0.2||0.1",
	} {
		book := excelize.NewFile()
		for sheet, rate := range map[string]string{"1989-1991": "0.1", "1990-1992": "0.15"} {
			if _, err := book.NewSheet(sheet); err != nil {
				t.Fatal(err)
			}
			for i, line := range strings.Split(strings.Replace(top, "RATE", rate, 1), "\n") {
				if err := book.SetSheetRow(sheet, fmt.Sprint("A", i+1), new(strings.Split(line, "|"))); err != nil {
					t.Fatal(err)
				}
			}
		}
		file, err := book.WriteToBuffer()
		if err != nil {
			t.Fatal(err)
		}
		got, err := Read(t.Context(), "tables.xlsx", file.Bytes())
		if err != nil {
			t.Errorf("%s: %v", name, err)
		} else if got.Describe() != "Wales national life tables (1990 to 1991, ages 60 to 61)" || got.Rate(0, 60, 1991) != 0.15 || got.Rate(1, 61, 1990) != 0.1 {
			t.Errorf("%s: %+v", name, got)
		}
	}
}

func FuzzRead(f *testing.F) {
	f.Add("year,age,sex,qx\n1990-1991,60-64,m,0.2\n1990-1991,65+,m,1\n")
	f.Add("Utopia, Life tables (period 1x1), Males\n\n  Year  Age  mx  qx\n  1990  110+  0.7  1\n")
	f.Fuzz(func(t *testing.T, text string) {
		got, err := Read(t.Context(), "rates.txt", []byte(text))
		if err != nil {
			return
		}
		saved, err := json.Marshal(got)
		if err == nil {
			err = json.Unmarshal(saved, &lifetable.Table{})
		}
		if err != nil {
			t.Errorf("a table was read that a project could not hold: %v", err)
		}
	})
}

func TestBadTablesNameTheCause(t *testing.T) {
	for want, text := range map[string]string{
		`no rate for age 61 (sex "male")`:   "age,sex,rate\n60,m,0.1\n62,m,0.2\n",
		"give death rates (nMx)":            "age,qx\n55-59,0.03\n60-64,0.05\n65+,1\n",
		"falls with age":                    "x,M(x)\n" + byAge(0, 100, func(age int) string { return fmt.Sprint(age, ",", 0.15-0.0015*float64(age)) }),
		`no rate for age 61 (sex "female")`: "age,sex,rate\n60,m,0.1\n61,m,0.2\n60,f,0.1\n",
		"row 3 is a second rate":            "age,region,rate\n60,north,0.1\n60,south,0.2\n",
		`row 2 has "-0.1"`:                  "age,rate\n60,-0.1\n61,0.1\n",
		`row 3 has "1.5"`:                   "age,qx\n20,0.1\n21,1.5\n",
		`the age "60.5"`:                    "age,rate\n60,0.1\n60.5,0.1\n",
		`the year "86"`:                     "age,year,rate\n60,86,0.1\n61,86,0.1\n",
		"a column named age":                "time,died\n1,0\n2,1\n",
		"period death rates":                "Utopia, Deaths (period 1x1)\n\n  Year  Age  Female  Male\n  1990  0  10  12\n",
	} {
		_, err := Read(t.Context(), "rates.csv", []byte(text))
		if _, asks := errors.AsType[*table.Question](err); err == nil || asks || !strings.Contains(err.Error(), want) {
			t.Errorf("got %v, want %q", err, want)
		}
	}
}

// The rates wanted are those that the files print.
func TestFilesAsDownloaded(t *testing.T) {
	for _, c := range []struct {
		file, describe, sex string
		age, year           int
		want                float64
	}{
		{"hmd_usa_rates.txt", "Death rates of the United States of America (1933 to 2021, ages 0 to 110)", "male", 1, 1933, 0.010039},
		{"ons_uk.xlsx", "United Kingdom national life tables (1981 to 2019, ages 0 to 100)", "female", 99, 2019, 0.380825},
		{"popmort.dta", "Life table popmort.dta (1951 to 2000, ages 0 to 105)", "1", 0, 1951, 0.0363632},
	} {
		data, err := os.ReadFile("../../../../shared/files/lifetables/" + c.file)
		if err != nil {
			t.Skip("the downloaded tables are absent")
		}
		got, err := Read(t.Context(), c.file, data)
		if err != nil {
			t.Fatal(err)
		}
		sex, _, err := got.MatchSexes([]string{c.sex}, nil)
		if err != nil || got.Describe() != c.describe || math.Abs(got.Rate(sex[0], c.age, c.year)-c.want) > 1e-7 {
			t.Errorf("%s: %s, %+v, %v", c.file, got.Describe(), got.Strata[0].Rates[0][0], err)
		}
		if uk, _ := lifetable.Bundled("uk"); c.file == "ons_uk.xlsx" {
			for sex, s := range uk.Strata {
				same := func(a, b []float64) bool { return floats.EqualApprox(a, b, 1e-15) }
				if !slices.EqualFunc(s.Rates, got.Strata[sex].Rates[:len(s.Rates)], same) {
					t.Errorf("the bundled rates of the %s sex are not the workbook's", s.Sex)
				}
			}
		}
	}
}
