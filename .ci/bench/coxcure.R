# Times the algorithm of the R package smcure on the colon example: EM with glm and coxph in each round, stopped by
# smcure's default rule, for the fit and for each resample. Breslow's estimate is vectorised, where smcure has a loop.
# Usage: Rscript coxcure.R DATA.csv RESAMPLES
library(survival)
d <- read.csv(commandArgs(TRUE)[1]); resamples <- as.integer(commandArgs(TRUE)[2])
d$rx <- factor(d$rx)

uncured_survival <- function(time, event, risk, weight) {
  times <- sort(unique(time[event])); passed <- findInterval(time, times)
  at_risk <- rev(cumsum(rev(rowsum(weight * risk, factor(passed))[as.character(seq_along(times)), ])))
  hazard <- c(0, cumsum(tabulate(passed[event], length(times)) / at_risk))[passed + 1]
  ifelse(time > max(times), 0, exp(-hazard))
}

em <- function(d, rounds = 50, tolerance = 1e-7) {
  x <- model.matrix(~ rx + node4, d)[, -1]; time <- d$years; event <- d$recurred == 1
  w <- as.numeric(event); before <- Inf
  for (round in 0:rounds) {
    b <- coef(glm(w ~ x, family = quasibinomial))
    beta <- coef(coxph(Surv(time, event) ~ x + offset(log(w)), subset = w > 0, ties = "breslow"))
    risk <- exp(drop(x %*% beta)); s <- uncured_survival(time, event, risk, w)
    if (sum((c(b, beta, s) - before)^2) < tolerance) break
    before <- c(b, beta, s); uncured <- plogis(drop(cbind(1, x) %*% b))
    w <- ifelse(event, 1, uncured * s^risk / (1 - uncured + uncured * s^risk))
  }
  1 - mean(uncured)
}

set.seed(1)
seconds <- system.time({
  cured <- em(d)
  for (i in seq_len(resamples)) em(d[sample(nrow(d), replace = TRUE), ])
})
cat(sprintf("cured %.5f elapsed %.3f processor %.3f\n", cured, seconds[["elapsed"]], seconds[["user.self"]] + seconds[["sys.self"]]))
