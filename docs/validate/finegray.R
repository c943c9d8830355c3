# Times cmprsk::crr, with its robust variance, on the design of BenchmarkFineGray in stats/cox.
set.seed(1)
n <- 10000
x <- matrix(rnorm(5 * n), n)
event <- rexp(n) * exp(-x[, 1] / 2)
other <- 2 * rexp(n)
time <- pmin(event, other, 3 * runif(n))
print(system.time(cmprsk::crr(time, (time == event) + 2 * (time == other), x)))
