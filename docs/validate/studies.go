package main

import (
	"fmt"
	"log"
	"strings"
)

type summaries struct{ Mean, Bias, MSE, RMSE, Coverage float64 }

type row struct {
	N         int
	Parameter string
	summaries
	Estimates, Intervals int
	MCSE                 summaries
}

type study struct {
	Rows []row
	Fits []struct {
		N   int
		AIC float64 `json:"chosen_by_aic"`
	}
}

// published is a paper's figures for one preset and size: each line is a
// parameter, its mean or bias, its MSE or RMSE, and its coverage.
type published struct {
	preset        string
	n, replicates int
	lines         string
}

// beside sets each published line beside ours, which shows a centre and an error with its Monte Carlo error.
func beside(s *sheet, centre, spread string, ours func(summaries) (centre, spread float64), papers ...published) {
	s.row("Preset", "n", "Parameter", "Paper's "+centre, "Ours", "Paper's "+spread, "Ours ± MCSE", "Paper's coverage", "Ours", "Estimates, intervals")
	for _, p := range papers {
		result := run[study](s, fmt.Sprintf("simulate --preset %s --n %d --reps %d", p.preset, p.n, p.replicates))
		for line := range strings.SplitSeq(p.lines, ";") {
			paper := strings.Fields(line)
			r := result.find(paper[0])
			c, e := ours(r.summaries)
			_, mcse := ours(r.MCSE)
			s.row(p.preset, fmt.Sprint(p.n), paper[0], paper[1], fixed(4, c), paper[2], fixed(4, e)+" ± "+fixed(4, mcse),
				paper[3], fixed(3, r.Coverage), fmt.Sprintf("%d, %d", r.Estimates, r.Intervals))
		}
	}
}

func (s study) find(parameter string) row {
	for _, r := range s.Rows {
		if r.Parameter == parameter {
			return r
		}
	}
	log.Fatalf("the study has no %s", parameter)
	return row{}
}

func meanAndMSE(s summaries) (float64, float64) { return s.Mean, s.MSE }

func destructiveStudies(s *sheet) {
	beside(s, "mean", "MSE", meanAndMSE,
		published{"dzip", 100, 1000, `pi 0.2302 0.0124 0.952; gamma1 2.1194 0.0970 0.931; gamma2 -0.5096 0.0885 0.946;
			p:(Intercept) -0.9897 1.4746 0.957; p:x1 0.6473 3.4111 0.966; theta:x2 1.3148 0.0516 0.954`},
		published{"dzip", 500, 1000, `pi 0.2473 0.0023 0.947; gamma1 2.0165 0.0144 0.927; gamma2 -0.4921 0.0168 0.938;
			p:(Intercept) -1.0035 0.0734 0.949; p:x1 0.5008 0.0616 0.962; theta:x2 1.2326 0.0074 0.956`},
		published{"dzig", 500, 1000, `pi 0.2540 0.0042 0.933; gamma1 2.0324 0.0210 0.951; gamma2 -0.5020 0.0230 0.959;
			p:(Intercept) -1.4628 0.1143 0.963; p:x1 0.7960 0.1245 0.962; theta:x2 1.4891 0.0223 0.939`},
		published{"dzinb", 500, 400, `pi 0.2362 0.0066 0.956; gamma1 2.0704 0.0408 0.970; gamma2 -0.5519 0.0576 0.960; phi 0.6995 0.4031 0.996;
			p:(Intercept) -0.9677 0.1758 0.962; p:x1 0.9161 1.0521 0.975; theta:x2 1.3053 0.0342 0.977`},
	)
}

func zeroAdjustedStudies(s *sheet) {
	beside(s, "bias", "RMSE", func(s summaries) (float64, float64) { return s.Bias, s.RMSE },
		published{"zac-mixture", 500, 1000, `meanlog 0.0012 0.0686 0.949; sdlog -0.0016 0.0525 0.944; cure_fraction -0.0006 0.0236 0.950; zero_fraction 0.0000 0.0134 0.946`},
		published{"zac-promotion", 500, 1000, `meanlog 0.0021 0.0785 0.953; sdlog -0.0009 0.0516 0.948; theta_pi0 0.0056 0.0766 0.952; theta_pi1 0.0081 0.1386 0.949`},
		published{"zac-nb-0.5", 500, 1000, `meanlog -0.0024 0.1458 0.953; sdlog -0.0042 0.0490 0.949; cure_fraction -0.0001 0.0181 0.955; zero_fraction 0.0002 0.0157 0.962`},
		published{"zac-geometric", 500, 1000, `meanlog 0.0034 0.1804 0.954; sdlog -0.0027 0.0515 0.951; theta_pi0 0.0769 0.6824 0.954; theta_pi1 0.0636 0.6211 0.951`},
		published{"zac-nb-2", 500, 1000, `meanlog 0.0132 0.2585 0.952; sdlog -0.0006 0.0539 0.951; theta_pi0 0.7510 4.7823 0.943; theta_pi1 0.6342 4.2879 0.946`},
	)
}

func misspecification(s *sheet) {
	s.row("Scenario", "Paper, n = 50", "Ours", "Paper, n = 500", "Ours", "Ours without censoring")
	for _, p := range [][4]string{
		{"I", "1", "0.497", "0.838"}, {"II", "2", "0.621", "0.947"}, {"III", "3", "0.500", "0.978"},
		{"IV", "4", "0.399", "0.927"}, {"I.a", "1a", "0.467", "0.630"}, {"I.b", "1b", "0.469", "0.740"},
	} {
		// Each size has the true model and then its rival.
		fits := run[study](s, "simulate --preset misspec-"+p[1]+" --n 50,500 --reps 500").Fits
		whole := run[study](s, "simulate --preset misspec-"+p[1]+" --n 500 --reps 200 --censoring none").Fits
		s.row(p[0], p[2], fixed(3, fits[0].AIC), p[3], fixed(3, fits[2].AIC), fixed(3, whole[0].AIC))
	}
}

func minWBStudies(s *sheet) {
	beside(s, "mean", "MSE", meanAndMSE,
		published{"minwb-1", 300, 120, `a 0.5397 0.1978 0.9895; b 3.5230 1.6379 0.8610; c 1.4924 0.0480 0.9579; k 1.7245 0.3598 0.8737`},
		published{"minwb-2", 300, 120, `a 0.9893 0.4083 0.8969; b 3.7425 3.4347 0.9113; c 1.4831 0.0474 0.9054; k 1.9639 0.7634 0.8823`},
	)
}

// censoringBounds brackets the paper's errors for one design between no censoring and ours.
func censoringBounds(s *sheet) {
	s.row("RMSE for zac-nb-0.5, n = 500", "meanlog", "sdlog", "log(sdlog)", "cure_fraction")
	s.row("Paper", "0.1458", "0.0490", "", "0.0181")
	for _, law := range []string{"none", "exponential", "uniform"} {
		command := "simulate --preset zac-nb-0.5 --n 500 --reps 400 --censoring " + law
		natural, logged := run[study](s, command), run[study](s, command+" --set sdlog:intercept=0.405465")
		s.row("Censoring: "+law, fixed(4, natural.find("meanlog").RMSE), fixed(4, natural.find("sdlog").RMSE),
			fixed(4, logged.find("sdlog:(Intercept)").RMSE), fixed(4, natural.find("cure_fraction").RMSE))
	}
}
