package lifefile

import (
	"fmt"
	"math"
	"slices"
	"strings"
	"testing"

	"plateau/stats/lifetable"
)

func byAge(first, last int, line func(age int) string) (text string) {
	for age := first; age <= last; age++ {
		if l := line(age); l != "" {
			text += l + "\n"
		}
	}
	return text
}

func mustRead(t *testing.T, name, text string) *lifetable.Table {
	t.Helper()
	got, err := Read(t.Context(), name, []byte(text))
	if err != nil {
		t.Fatal(err)
	}
	return got
}

func sameRate(got, want float64) bool { return math.Abs(got/want-1) < 1e-4 }

// Each way of stating mortality is tried on populations from much healthier than the UK's to much sicker.
func TestHumanMortalityTellsTheReadingsApart(t *testing.T) {
	us, _ := lifetable.Bundled("us")
	for _, population := range []struct {
		sex, year int
		times     float64
	}{{0, 1940, 1}, {1, 2019, 1}, {1, 2019, 0.6}} {
		rate := func(age int) float64 { return population.times * us.Rate(population.sex, age, population.year) }
		for _, c := range []struct {
			name  string
			width int
			value func(m float64) float64
			says  string
		}{
			{"rate", 1, func(m float64) float64 { return m }, "death rate per year"},
			{"nMx", 5, func(m float64) float64 { return m }, "death rate per year"},
			{"hazard", 1, func(m float64) float64 { return m / 365.25 }, "per day"},
			{"rate", 1, func(m float64) float64 { return m / 12 }, "per month"},
			{"Death rate", 5, func(m float64) float64 { return m * 1e3 }, "per 1,000"},
			{"Mortality rate", 5, func(m float64) float64 { return m * 1e5 }, "per 100,000"},
			{"qx", 1, func(m float64) float64 { return 1000 * (1 - math.Exp(-m)) }, "dying in one year, per 1,000"},
			{"qx", 5, func(m float64) float64 { return 1 - math.Exp(-m) }, "dying in one year"},
			{"nqx", 5, func(m float64) float64 { return 1 - math.Exp(-5*m) }, "dying over the whole"},
			{"qx", 1, func(m float64) float64 { return math.Exp(-m) }, "surviving in one year"},
			{"prob", 1, func(m float64) float64 { return 1 - math.Exp(-m) }, "dying in one year"},
			{"prob", 5, func(m float64) float64 { return 1 - math.Exp(-5*m) }, "dying over the whole"},
			{"prob", 5, func(m float64) float64 { return math.Exp(-m) }, "surviving in one year"},
			{"px", 5, func(m float64) float64 { return math.Exp(-5 * m) }, "surviving over the whole"},
			{"px", 10, func(m float64) float64 { return 100 * math.Exp(-m) }, "surviving in one year, in percent"},
		} {
			got := mustRead(t, "t.csv", "age,"+c.name+"\n"+byAge(0, 99, func(age int) string {
				if age%c.width != 0 {
					return ""
				}
				return fmt.Sprintf("%d-%d,%.12f", age, age+c.width-1, c.value(rate(age+c.width/2)))
			}))
			if !sameRate(got.Rate(0, 70, 0), rate(70+c.width/2)) || !strings.Contains(got.Notes[0], c.says) || !strings.Contains(got.Notes[0], c.name) || Doubts(got) != nil {
				t.Errorf("%v, %s %s: got %g, want %g; %v %v", population, c.name, c.says, got.Rate(0, 70, 0), rate(70+c.width/2), got.Notes, Doubts(got))
			}
		}
	}
}

// The layouts follow those of the agencies' downloads, with a Gompertz law for their figures.
func TestPublishedLayouts(t *testing.T) {
	m := func(age int) float64 { return 0.00003 * math.Exp(0.098*float64(age)) }
	q := func(age int, times float64) float64 { return 1 - math.Exp(-times*m(age)) }
	single := func(format string) string {
		return byAge(1, 99, func(age int) string {
			return strings.NewReplacer("AGE", fmt.Sprint(age), "NEXT", fmt.Sprint(age+1), "MM", fmt.Sprintf("%.9f", m(age)), "MF", fmt.Sprintf("%.9f", m(age)/2),
				"QM", fmt.Sprintf("%.9f", q(age, 1)), "QF", fmt.Sprintf("%.9f", q(age, 0.5)), "FALL", fmt.Sprint(15000-140*age)).Replace(format)
		})
	}
	banded := func(format string) string {
		return byAge(5, 84, func(age int) string {
			if age%5 != 0 {
				return ""
			}
			return strings.NewReplacer("FIRST", fmt.Sprint(age), "LAST", fmt.Sprint(age+4), "NEXT", fmt.Sprint(age+5),
				"MM", fmt.Sprintf("%.9f", m(age)), "MF", fmt.Sprintf("%.9f", m(age)/2)).Replace(format)
		})
	}
	const nchs = "\"Table 2. Life table for %s: United States, 2019\",,,\n,Probability of dying between ages x and x + 1,Number surviving to age x,Expectation of life at age x\nAge (years),qx,lx,ex\n"
	const ssa = "United States life table functions\n%s\n,,,o\nYear,x,q(x),l(x),D(x),M(x)\n"
	for name, files := range map[string][]string{
		"NCHS": {
			"a.csv", fmt.Sprintf(nchs, "males") + single(`AGE–NEXT,QM,"99,000",50.1`) + "100 and over,1.000000,900,2.0\nSOURCE: NCHS.,,,\n",
			"b.csv", fmt.Sprintf(nchs, "females") + single(`AGE–NEXT,QF,"99,000",50.1`) + "100 and over,1.000000,900,2.5\n",
		},
		"SSA":            {"a.csv", fmt.Sprintf(ssa, "Females") + single("2019,AGE,QF,1,1,FALL"), "b.csv", fmt.Sprintf(ssa, "Males") + single("2019,AGE,QM,1,1,FALL")},
		"SSA's page":     {"a.csv", "Exact age,Male,,Female,\n,Death probability a,Life expectancy,Death probability a,Life expectancy\n" + single("AGE,QM,50.1,QF,55.2")},
		"sex in a name":  {"uk_men.csv", "age,mx\n" + single("AGE,MM"), "uk-women.csv", "age,mx\n" + single("AGE.0,MF")},
		"sex by letter":  {"T_F_Hist.csv", "age,mx\n" + single("AGE,MF"), "T_M_Hist.csv", "age,mx\n" + single("AGE,MM")},
		"shared borders": {"a.csv", "age,mx_m,mx_f\n" + banded("FIRST-NEXT,MM,MF")},
		"first ages":     {"a.csv", "AgeGrpStart,Sex,mx\n" + banded("FIRST,Male,MM\nFIRST,Female,MF")},
		"WHO, wide": {"a.csv", ",,2019,2019,2019\nIndicator,Age Group,Both sexes,Male,Female\n" + banded("lx - number of people left alive at age x,FIRST-LAST years,9000,9000,9000") +
			"nMx - age-specific death rate between ages x and x+n,&lt;1 year,0.004,0.004,0.004\nnMx - age-specific death rate between ages x and x+n,1-4 years,0.0002,0.0002,0.0002\n" +
			banded("nMx - age-specific death rate between ages x and x+n,FIRST-LAST years,0.01,MM,MF")},
		"WHO, long": {"a.csv", "IndicatorCode,Indicator,Location,Period,Dim1 type,Dim1,Dim2 type,Dim2,FactValueNumeric,Value\n" +
			banded("LIFE_29,nMx - age-specific death rate,Utopia,2019,Sex,Male,Age Group,FIRST-LAST years,MM,0.0\nLIFE_29,nMx - age-specific death rate,Utopia,2019,Sex,Female,Age Group,FIRST-LAST years,MF,0.0")},
		"WHO, coded": {"a.csv", "YEAR,SEX,AGEGROUP,rate\n" + banded("2019,MLE,AGEFIRST-LAST,MM\n2019,FMLE,AGEFIRST-LAST,MF") + "2019,MLE,AGE85PLUS,0.2\n2019,FMLE,AGE85PLUS,0.1\n"},
		"Eurostat, TSV": {"a.tsv", "freq,indic_de,sex,age,geo\\TIME_PERIOD\t2018 \t2019 \nA,DEATHRATE,M,Y_GE85,UK\t: \t0.2 \n" +
			single("A,LIFEXP,M,YAGE,UK\t: \t40.1 \nA,DEATHRATE,M,YAGE,UK\t: \tMM e\nA,DEATHRATE,F,YAGE,UK\t: \tMF ")},
		"Eurostat, labels": {"a.csv", "indic_de,sex,age,TIME_PERIOD,OBS_VALUE\nProbability of dying between exact ages (qx),Males,Less than 1 year,2019,0.004\n" +
			"Probability of dying between exact ages (qx),Females,Less than 1 year,2019,0.004\n" +
			single("Probability of dying between exact ages (qx),Males,AGE years,2019,QM\nProbability of dying between exact ages (qx),Females,AGE years,2019,QF")},
	} {
		t.Run(name, func(t *testing.T) {
			got := mustRead(t, files[0], files[1])
			if len(files) > 2 {
				var err error
				if got, err = Join(got, mustRead(t, files[2], files[3])); err != nil {
					t.Fatal(err)
				}
			}
			for sex, want := range map[string]float64{lifetable.Male: m(70), lifetable.Female: m(70) / 2} {
				if i := slices.Index(got.Sexes(), sex); i < 0 || !sameRate(got.Rate(i, 70, 2019), want) {
					t.Errorf("%s: got %+v", sex, got)
				}
			}
		})
	}
}

func TestOnlyOneTableOfEachSexIsJoined(t *testing.T) {
	men, both := mustRead(t, "men.csv", "age,rate\n60,0.01\n61,0.02\n"), mustRead(t, "all.csv", "age,rate\n60,0.01\n61,0.02\n")
	for _, other := range []*lifetable.Table{men, both} {
		if _, err := Join(men, other); err == nil {
			t.Errorf("%s was joined to the men's", other.Name)
		}
	}
}

// The truth is one over the life expectancy, summed here from the US tables' single years.
func TestAnOpenLastBandHasItsOwnRate(t *testing.T) {
	us, _ := lifetable.Bundled("us")
	for _, year := range []int{1960, 1990, 2019} {
		for sex := range 2 {
			for _, from := range []int{80, 85, 90} {
				alive, expectancy := 1.0, 0.0
				for age := from; age < 130; age++ {
					m := us.Rate(sex, age, year)
					expectancy, alive = expectancy+alive*(1-math.Exp(-m))/m, alive*math.Exp(-m)
				}
				text := "age,qx,ex\n" + byAge(0, from-1, func(age int) string { return fmt.Sprint(age, ",", 1-math.Exp(-us.Rate(sex, age, year)), ",") }) + fmt.Sprint(from, "+,1,")
				if got := mustRead(t, "t.csv", text+fmt.Sprintln(expectancy)); !sameRate(got.Rate(0, 99, 0), 1/expectancy) || Doubts(got) != nil {
					t.Errorf("%d+ in %d, with its life expectancy: got %g, %v", from, year, got.Rate(0, 99, 0), Doubts(got))
				}
				if got := mustRead(t, "t.csv", text+"\n"); math.Abs(got.Rate(0, 99, 0)*expectancy-1) > 0.15 || len(Doubts(got)) != 1 {
					t.Errorf("%d+ in %d: got %g, want about %g, and a caution: %v", from, year, got.Rate(0, 99, 0), 1/expectancy, Doubts(got))
				}
			}
		}
	}
}

func TestMissingYearsAreFilledInAndListed(t *testing.T) {
	got := mustRead(t, "t.csv", "year,age,rate\n2000,60,0.01\n2004,60,0.018\n")
	if !sameRate(got.Rate(0, 60, 2001), 0.012) || !slices.Equal(got.MissingYears, []int{2001, 2002, 2003}) {
		t.Errorf("got %+v", got)
	}
}
