# Prints the figures that incidence_test.go and gray_test.go expect. Run it in stats/competing.
library(survival); library(cmprsk)
d <- read.csv("../../assets/examples/transplant.csv")
d$state <- factor(d$outcome, c("alive", "relapse", "died in remission"))
d$id <- seq_len(nrow(d))
d$entry <- ifelse(d$id %% 3 == 0, floor(d$days / 2), 0)
d$w <- 1 + d$id %% 4
show <- function(name, fit) {
  s <- summary(fit, times = c(365, 1825))
  cat(name, "\n")
  for (i in 1:2) cat(signif(rbind(s$pstate[i, ], s$lower[i, ], s$upper[i, ])[, c(2, 3, 1)], 7), "\n", sep = ", ")
}
show("plain", survfit(Surv(days, state) ~ 1, d, conf.type = "log-log"))
show("late entry", survfit(Surv(entry, days, state) ~ 1, d, id = id, conf.type = "log-log"))
show("sampling weights", survfit(Surv(entry, days, state) ~ 1, d, id = id, weights = w, conf.type = "log-log"))
print(cuminc(d$days, d$outcome, d$disease, cencode = "alive")$Tests, digits = 9)
print(cuminc(ceiling(d$days / 90), d$outcome, d$disease, cencode = "alive")$Tests, digits = 9)
