package cite

// The works on competing events.
var (
	AalenJohansen = Work{"Aalen and Johansen, 1978",
		"Aalen OO, Johansen S (1978). An empirical transition matrix for non-homogeneous Markov chains based on censored observations. Scandinavian Journal of Statistics 5, 141–150."}
	Gray = Work{"Gray, 1988",
		"Gray RJ (1988). A class of K-sample tests for comparing the cumulative incidence of a competing risk. Annals of Statistics 16, 1141–1154."}
	Prentice = Work{"Prentice et al., 1978",
		"Prentice RL, Kalbfleisch JD, Peterson AV, Flournoy N, Farewell VT, Breslow NE (1978). The analysis of failure times in the presence of competing risks. Biometrics 34, 541–554."}
)
