package cite

// The works on background mortality and on other kinds of row.
var (
	Lambert = Work{"Lambert et al., 2007",
		"Lambert PC, Thompson JR, Weston CL, Dickman PW (2007). Estimating and modeling the cure fraction in population-based cancer survival analysis. " +
			"Biostatistics 8, 576–594."}
	LumleyScott = Work{"Lumley and Scott, 2015",
		"Lumley T, Scott A (2015). AIC and BIC for modeling with complex survey data. Journal of Survey Statistics and Methodology 3, 1–18."}
	PoharPerme = Work{"Pohar Perme et al., 2012",
		"Pohar Perme M, Stare J, Estève J (2012). On estimation in relative survival. Biometrics 68, 113–120."}
	Sun = Work{"Sun, 1996",
		"Sun J (1996). A non-parametric test for interval-censored failure time data with application to AIDS studies. Statistics in Medicine 15, 1387–1395."}
	Turnbull = Work{"Turnbull, 1976",
		"Turnbull BW (1976). The empirical distribution function with arbitrarily grouped, censored and truncated data. " +
			"Journal of the Royal Statistical Society, Series B 38, 290–295."}
)

const jasa = "Journal of the American Statistical Association"

// The works on the models and on their checks.
var (
	Aarset = Work{"Aarset, 1987",
		"Aarset MV (1987). How to identify a bathtub hazard rate. IEEE Transactions on Reliability 36, 106–108."}
	Andersson = Work{"Andersson et al., 2011",
		"Andersson TML, Dickman PW, Eloranta S, Lambert PC (2011). Estimating and modelling cure in population-based cancer studies " +
			"within the framework of flexible parametric survival models. BMC Medical Research Methodology 11, 96."}
	PengDear = Work{"Peng and Dear, 2000",
		"Peng Y, Dear KBG (2000). A nonparametric mixture model for cure rate estimation. Biometrics 56, 237–243."}
	SyTaylor = Work{"Sy and Taylor, 2000",
		"Sy JP, Taylor JMG (2000). Estimation in a Cox proportional hazards cure model. Biometrics 56, 227–236."}
	Akaike = Work{"Akaike, 1974",
		"Akaike H (1974). A new look at the statistical model identification. IEEE Transactions on Automatic Control 19, 716–723."}
	BerksonGage = Work{"Berkson and Gage, 1952",
		"Berkson J, Gage RP (1952). Survival curve for cancer patients following treatment. " + jasa + " 47, 501–515."}
	Buckland = Work{"Buckland et al., 1997",
		"Buckland ST, Burnham KP, Augustin NH (1997). Model selection: an integral part of inference. Biometrics 53, 603–618."}
	ChenBalakrishnan = Work{"Chen and Balakrishnan, 1995",
		"Chen G, Balakrishnan N (1995). A general purpose approximate goodness-of-fit test. Journal of Quality Technology 27, 154–161."}
	chenIbrahimSinha = Work{"Chen et al., 1999",
		"Chen MH, Ibrahim JG, Sinha D (1999). A new Bayesian model for survival data with a surviving fraction. " + jasa + " 94, 909–919."}
	CoxRegression = Work{"Cox, 1972",
		"Cox DR (1972). Regression models and life-tables. Journal of the Royal Statistical Society, Series B 34, 187–220."}
	GrambschTherneau = Work{"Grambsch and Therneau, 1994",
		"Grambsch PM, Therneau TM (1994). Proportional hazards tests and diagnostics based on weighted residuals. Biometrika 81, 515–526."}
	CoxSnell = Work{"Cox and Snell, 1968",
		"Cox DR, Snell EJ (1968). A general definition of residuals. Journal of the Royal Statistical Society, Series B 30, 248–275."}
	DunnSmyth = Work{"Dunn and Smyth, 1996",
		"Dunn PK, Smyth GK (1996). Randomized quantile residuals. Journal of Computational and Graphical Statistics 5, 236–244."}
	KaplanMeier = Work{"Kaplan and Meier, 1958",
		"Kaplan EL, Meier P (1958). Nonparametric estimation from incomplete observations. " + jasa + " 53, 457–481."}
	louzada = Work{"Louzada et al., preprint",
		"Louzada F, Ramos PL, de Souza HCC, Oyeneyin L, Perdoná GSC. On the unification of zero-adjusted cure survival models. " +
			"Preprint, arXiv:1901.09214v3."}
	MallerZhou = Work{"Maller and Zhou, 1994",
		"Maller RA, Zhou S (1994). Testing for sufficient follow-up and outliers in survival data. " + jasa + " 89, 1499–1506."}
	nasir = Work{"Nasir et al., 2019",
		"Nasir A, Jamal F, Chesneau C, Shah AA (2019). A new compounded four-parameter lifetime model: properties, cure rate model " +
			"and applications. Preprint, hal-01902847v2."}
	pescim = Work{"Pescim et al., 2021",
		"Pescim RR, Suzuki AK, Cordeiro GM, Ortega EMM (accepted 2021). The destructive zero-inflated power series cure rate models " +
			"for carcinogenesis studies."}
	rodriguesUnified = Work{"Rodrigues et al., 2009",
		"Rodrigues J, Cancho VG, de Castro M, Louzada-Neto F (2009). On the unification of long-term survival models. " +
			"Statistics and Probability Letters 79, 753–759."}
	rodriguesDestructive = Work{"Rodrigues et al., 2011",
		"Rodrigues J, de Castro M, Balakrishnan N, Cancho VG (2011). Destructive weighted Poisson cure rate models. " +
			"Lifetime Data Analysis 17, 333–346."}
	Guyot = Work{"Guyot et al., 2012",
		"Guyot P, Ades AE, Ouwens MJNM, Welton NJ (2012). Enhanced secondary analysis of survival data: reconstructing the data " +
			"from published Kaplan-Meier survival curves. BMC Medical Research Methodology 12, 9."}
	SchemperSmith = Work{"Schemper and Smith, 1996",
		"Schemper M, Smith TL (1996). A note on quantifying follow-up in studies of failure time. Controlled Clinical Trials 17, 343–346."}
	SelfLiang = Work{"Self and Liang, 1987",
		"Self SG, Liang KY (1987). Asymptotic properties of maximum likelihood estimators and likelihood ratio tests under " +
			"nonstandard conditions. " + jasa + " 82, 605–610."}
	SelukarOthus = Work{"Selukar and Othus, 2023",
		"Selukar S, Othus M (2023). RECeUS: ratio estimation of censored uncured subjects, a different approach for assessing " +
			"cure model appropriateness in studies with long-term survivors. Statistics in Medicine 42, 209–227."}
	Shen = Work{"Shen, 2000",
		"Shen PS (2000). Testing for sufficient follow-up in survival data. Statistics and Probability Letters 49, 313–322."}
	Silverman = Work{"Silverman, 1986",
		"Silverman BW (1986). Density Estimation for Statistics and Data Analysis. Chapman and Hall, London."}
	yakovlevTsodikov = Work{"Yakovlev and Tsodikov, 1996",
		"Yakovlev AY, Tsodikov AD (1996). Stochastic Models of Tumor Latency and Their Biostatistical Applications. World Scientific, Singapore."}
)
