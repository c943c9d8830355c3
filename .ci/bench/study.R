# Times the dzip study with optim: each replicate is drawn, fitted once from zeros and given standard errors.
# Usage: Rscript study.R REPLICATES
replicates <- as.integer(commandArgs(TRUE)[1])
set.seed(1)

replicate_once <- function(n) {
  x1 <- rbinom(n, 1, 0.5); x2 <- rexp(n)
  causes <- rpois(n, pmin(plogis(-1 + 0.5 * x1) * exp(1.25 * x2), 1e9)) * (runif(n) > 0.25)
  time <- sqrt(rexp(n) / (causes * exp(-0.5))); censor <- runif(n, 0, 5)
  died <- time <= censor; logt <- log(pmin(time, censor))
  cost <- function(b) {
    z <- exp(b[1]) * logt + b[2]; H <- exp(z); pi <- plogis(b[3])
    u <- plogis(b[4] + b[5] * x1) * exp(b[6] * x2); logG <- u * expm1(-H)
    -sum((log((1 - pi) * u) + logG + b[1] + z - logt - H)[died]) - sum(log(pi + (1 - pi) * exp(logG))[!died])
  }
  try(solve(optim(rep(0, 6), cost, method = "BFGS", hessian = TRUE, control = list(maxit = 500, reltol = 1e-10))$hessian), silent = TRUE)
}

timed <- function(work) sum(system.time(work)[if (Sys.getenv("CLOCK") == "cpu") c("user.self", "sys.self") else "elapsed"])
seconds <- timed(for (n in c(50, 100, 250, 500, 750)) for (i in seq_len(replicates)) replicate_once(n))
cat(sprintf("optim study seconds %.3f\n", seconds))
