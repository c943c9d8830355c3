package property

import (
	"math"
	"math/rand/v2"
	"testing"

	"plateau/internal/numeric"
	"plateau/stats/cure"
	"plateau/stats/dist"
	"plateau/stats/nonparam"
)

func member(t *testing.T, name string, values ...float64) dist.Distribution {
	t.Helper()
	family, err := dist.Lookup(name)
	if err != nil {
		t.Fatal(err)
	}
	d, err := family.New(values...)
	if err != nil {
		t.Fatal(err)
	}
	return d
}

func near(t *testing.T, what string, got, want, tolerance float64) {
	t.Helper()
	if !(math.Abs(got-want) <= tolerance) {
		t.Errorf("%s is %.9g, want %.9g", what, got, want)
	}
}

func nearly(t *testing.T, what string, got, want float64) {
	t.Helper()
	near(t, what, got, want, 1e-7*math.Abs(want))
}

// Table 1 of Nasir, Jamal, Chesneau and Shah, with its misprints recomputed in R.
func TestMomentsOfMinWBMatchThePaper(t *testing.T) {
	for _, row := range [][9]float64{
		{0.5, 5, 1.3, 0.6, 0.8505, 0.9104, 0.1361, -0.4228, 2.3799},
		{1.5, 5, 1.3, 0.6, 0.7123, 0.7580, 0.0806, -0.5181, 2.6236},
		{5, 5, 1.3, 0.6, 0.5819, 0.6143, 0.0451, -0.5965, 2.8988},
		{25, 5, 1.3, 0.6, 0.4390, 0.4586, 0.0208, -0.6539, 3.2271},
		{0.5, 0.5, 0.3, 1.6, 1.5241, 0.0595, 38.3800, 13.6801, 391.3971},
		{0.5, 1.5, 0.3, 1.6, 0.5237, 0.1155, 0.6336, 2.0954, 8.0115},
		{0.5, 5, 0.3, 1.6, 0.4274, 0.1299, 0.2392, 0.6878, 1.9001},
		{0.5, 25, 0.3, 1.6, 0.4137, 0.1300, 0.2041, 0.4431, 1.3432},
		{1.5, 1.5, 0.5, 2.6, 0.2201, 0.0828, 0.0999, 2.3398, 9.9112},
		{1.5, 1.5, 1.5, 2.6, 0.3805, 0.3165, 0.0792, 1.4147, 5.9816},
		{1.5, 1.5, 5, 2.6, 0.5306, 0.5330, 0.0702, 0.1539, 2.4914},
		{1.5, 1.5, 25, 2.6, 0.5903, 0.5977, 0.0892, -0.1702, 1.7217},
		{2.5, 0.5, 2.5, 0.5, 0.2528, 0.0766, 0.2033, 4.6483, 48.6909},
		{2.5, 0.5, 2.5, 1.5, 0.2059, 0.0763, 0.0910, 2.7029, 15.1240},
		{2.5, 0.5, 2.5, 5, 0.1593, 0.0751, 0.0384, 1.6819, 6.0251},
		{2.5, 0.5, 2.5, 25, 0.1086, 0.0700, 0.0126, 1.1186, 3.6619},
	} {
		d := member(t, "minwb", row[:4]...)
		m := MomentsOf(d)
		for i, got := range []float64{m.Mean(), d.Quantile(0.5), m.Central(2), m.Standardised(3), m.Standardised(4)} {
			if !(math.Abs(got-row[4+i]) <= 0.0002) {
				t.Errorf("minWB%v, column %d: got %.5f, want %v", row[:4], i+1, got, row[4+i])
			}
		}
	}
}

func TestFurtherValuesOfMinWBMatchR(t *testing.T) {
	d := member(t, "minwb", 0.5, 3, 1.5, 1.8)
	m := MomentsOf(d)
	for what, pair := range map[string][2]float64{
		"mean": {m.Mean(), 0.615181}, "median": {d.Quantile(0.5), 0.546900}, "variance": {m.Central(2), 0.158056},
		"skewness": {m.Standardised(3), 0.765129}, "kurtosis": {m.Standardised(4), 3.188373},
		"deviation about the mean":   {m.MeanDeviation(m.Mean()), 0.322696},
		"deviation about the median": {m.MeanDeviation(d.Quantile(0.5)), 0.318427},
		"L(0.5)":                     {m.Lorenz(0.2, 0.5)[1], 0.241192}, "M(-1)": {m.MGF(-1), 0.580492},
		"reliability": {Reliability(d, member(t, "minwb", 1, 3, 1.5, 2)), 0.552952},
	} {
		near(t, what, pair[0], pair[1], 1e-6)
	}
}

func TestClosedFormsAtAnyScale(t *testing.T) {
	for _, scale := range []float64{1e-6, 1, 1e9} {
		for _, shape := range []float64{0.05, 0.7, 3, 400} {
			weibull, gamma := MomentsOf(member(t, "weibull", shape, scale)), MomentsOf(member(t, "gamma", shape, 1/scale))
			for r := 1; r <= 5; r++ {
				order := float64(r)
				nearly(t, "Weibull moment", weibull.Raw(r), math.Pow(scale, order)*math.Gamma(1+order/shape))
				near(t, "gamma cumulant", gamma.Cumulant(r)/(shape*math.Gamma(order)*math.Pow(scale, order)), 1, 1e-6)
			}
			nearly(t, "gamma MGF", gamma.MGF(0.5/scale), math.Pow(2, shape))
			nearly(t, "gamma MGF below 0", gamma.MGF(-1/scale), math.Pow(2, -shape))
		}
		exponential := MomentsOf(member(t, "exponential", 1/scale))
		nearly(t, "incomplete mean", exponential.Incomplete(1, scale), scale*(1-2/math.E))
		nearly(t, "mean deviation", exponential.MeanDeviation(scale), 2*scale/math.E)
		nearly(t, "Lorenz", exponential.Lorenz(0.9)[0], 0.9+0.1*math.Log(0.1))
		nearly(t, "reliability", Reliability(member(t, "exponential", 1/scale), member(t, "exponential", 3/scale)), 0.75)
	}
	for _, sdlog := range []float64{1e-4, 1, 4} {
		spread := math.Expm1(sdlog * sdlog)
		near(t, "log-normal skewness", MomentsOf(member(t, "lognormal", 3, sdlog)).Standardised(3)/((spread+3)*math.Sqrt(spread)), 1, 1e-4)
	}
}

func TestMomentsExistOnlyBelowTheTailIndex(t *testing.T) {
	for _, ck := range [][2]float64{{1, 1}, {2, 1}, {0.1, 30}, {2, 1.001}, {3, 1.3334}, {0.5, 0.5}} {
		c, k := ck[0], ck[1]
		m := MomentsOf(member(t, "burr", c, k))
		for r := 1; r <= 4; r++ {
			if order := float64(r); c*k > order+1e-9 {
				near(t, "Burr moment", m.Raw(r)/(math.Gamma(k-order/c)*math.Gamma(1+order/c)/math.Gamma(k)), 1, 1e-6)
			} else if !math.IsInf(m.Raw(r), 1) || !math.IsInf(m.Central(r), 1) || !math.IsInf(m.Cumulant(r), 1) || !math.IsInf(m.Standardised(r), 1) {
				t.Errorf("Burr%v has a moment of order %d", ck, r)
			}
		}
		if !math.IsInf(m.MGF(1e-9), 1) || !numeric.Finite(m.Incomplete(4, 10)) {
			t.Errorf("Burr%v: M(1e-9) = %v, incomplete moment %v", ck, m.MGF(1e-9), m.Incomplete(4, 10))
		}
	}
	if huge := MomentsOf(member(t, "lognormal", 0, 15)).Raw(4); !math.IsNaN(huge) {
		t.Errorf("e^1800 exists but is out of range; got %v", huge)
	}
}

func TestGeneratingFunctionAtItsLimit(t *testing.T) {
	if got := MomentsOf(member(t, "exponential", 2)).MGF(2); !math.IsInf(got, 1) {
		t.Errorf("exponential: got %v", got)
	}
	// M(s) = exp(shape/mean · (1 − √(1 − 2·mean²·s/shape))).
	near(t, "inverse Gaussian", MomentsOf(member(t, "invgauss", 1, 2)).MGF(1), math.Exp(2), 1e-4)
}

func TestShapes(t *testing.T) {
	for _, c := range []struct {
		name   string
		values []float64
		want   nonparam.Shape
	}{
		{"exponential", []float64{3}, nonparam.Constant}, {"weibull", []float64{1, 1e6}, nonparam.Constant},
		{"gamma", []float64{1, 2}, nonparam.Constant}, {"gengamma", []float64{0, 1, 1}, nonparam.Constant},
		{"weibull", []float64{1.01, 1}, nonparam.Increasing}, {"gamma", []float64{3, 1}, nonparam.Increasing},
		{"gompertz", []float64{0.1, 1.5}, nonparam.Increasing}, {"gamma", []float64{0.4, 1}, nonparam.Decreasing},
		{"defective-gompertz", []float64{-1, 1}, nonparam.Decreasing}, {"burr", []float64{1, 2}, nonparam.Decreasing},
		{"lognormal", []float64{0, 0.1}, nonparam.UpsideDown}, {"invgauss", []float64{1, 2}, nonparam.UpsideDown},
		{"gengamma", []float64{0, 1, 1e-3}, nonparam.UpsideDown},
		{"minwb", []float64{0.5, 3, 0.5, 1}, nonparam.Bathtub}, {"minwb", []float64{0.71, 0.7, 5.5, 0.27}, nonparam.DownUpDown},
		{"minwb", []float64{0.01, 3, 5, 1}, nonparam.UpDownUp},
	} {
		if course := HazardCourse(member(t, c.name, c.values...)); course.Shape() != c.want {
			t.Errorf("%s%v: %s with turns %v, want %s", c.name, c.values, course.Shape(), course.Turns, c.want)
		}
	}
	near(t, "log-logistic hazard's peak", HazardCourse(member(t, "loglogistic", 3, 2)).Turns[0].Time, 2*math.Cbrt(2), 1e-6)
	near(t, "gamma mode", DensityCourse(member(t, "gamma", 4, 2)).Turns[0].Time, 1.5, 1e-6)
	if bimodal := DensityCourse(member(t, "minwb", 1e-4, 8, 3, 0.5)); len(bimodal.Turns) != 3 || bimodal.Turns[1].Peak {
		t.Errorf("an early Burr and a late Weibull should give two modes and a trough: %v", bimodal)
	}
}

// A Poisson cure model's hazard is theta times the baseline's density.
func TestACureModelsHazardPeaksAtTheBaselinesMode(t *testing.T) {
	model, err := cure.NewModel(cure.Spec{Baseline: "gamma", Causes: cure.Poisson}, nil, []float64{math.Log(4), math.Log(2), 0})
	if err != nil {
		t.Fatal(err)
	}
	course := HazardCourse(model.At())
	if course.Shape() != nonparam.UpsideDown {
		t.Fatal(course)
	}
	near(t, "peak", course.Turns[0].Time, 1.5, 1e-6)
}

func TestOrders(t *testing.T) {
	relations := func(a, b dist.Distribution) [4]Relation {
		o := Compare(a, b)
		return [4]Relation{o.Stochastic.Relation, o.HazardRate.Relation, o.ReversedHazardRate.Relation, o.LikelihoodRatio.Relation}
	}
	early, late := member(t, "gamma", 2, 1), member(t, "gamma", 3, 1)
	for what, pair := range map[string][2][4]Relation{
		"gamma by shape":   {relations(early, late), {Smaller, Smaller, Smaller, Smaller}},
		"and in reverse":   {relations(late, early), {Larger, Larger, Larger, Larger}},
		"two forms of one": {relations(member(t, "exponential", 2), member(t, "weibull", 1, 0.5)), {Equal, Equal, Equal, Equal}},
		// Here the paper's Theorem 2.2 claims the likelihood ratio order, yet the hazards cross.
		"Theorem 2.2": {relations(member(t, "minwb", 0.5, 3, 1.5, 2), member(t, "minwb", 1, 3, 1.5, 1.8)), {Unordered, Unordered, Unordered, Unordered}},
	} {
		if pair[0] != pair[1] {
			t.Errorf("%s: got %v, want %v", what, pair[0], pair[1])
		}
	}
	near(t, "where Weibulls of one scale cross", Compare(member(t, "weibull", 1, 3), member(t, "weibull", 2, 3)).Stochastic.Reversal, 3, 1e-6)
}

func TestIdentitiesHoldForEveryBaseline(t *testing.T) {
	random := rand.New(rand.NewPCG(5, 5))
	draw := func(family *dist.Family) dist.Distribution {
		var eta []float64
		for _, p := range family.Parameters {
			eta = append(eta, p.Link.Apply(p.Typical)+0.6*random.NormFloat64())
		}
		return family.FromLinks(eta)
	}
	for _, family := range dist.Families() {
		t.Run(family.Name, func(t *testing.T) {
			for range 5 {
				a, b := draw(family), draw(family)
				m, never := MomentsOf(a), math.Inf(1)
				near(t, "total mass", m.MGF(-1e-300), a.CDF(never), 1e-7)
				near(t, "both reliabilities and the ties", Reliability(a, b)+Reliability(b, a)+a.Survival(never)*b.Survival(never), 1, 1e-7)
				if m.Exists(2) {
					near(t, "variance from raw moments", (m.Raw(2)-m.Mean()*m.Mean())/m.Central(2), 1, 1e-6)
					near(t, "deviation from the Lorenz curve", m.MeanDeviation(a.Quantile(0.5))/m.Mean(), 1-2*m.Lorenz(0.5)[0], 1e-6)
				}
				if turns := len(HazardCourse(a).Turns); turns > 3 {
					t.Errorf("%v: %d turns in the hazard, which is noise", a.Values(), turns)
				}
			}
		})
	}
}
