# Prints the expected values of rows_test.go, with survival 3.5-3. The two files
# are the colon example with simulated entry times, weights and check-ups.
library(survival)
options(digits = 10)
d <- read.csv("colon_late_entry.csv")
show <- function(fit) print(with(summary(fit, times = c(0.5, 1, 3, 6)), cbind(n.risk, surv, lower, upper)))
late <- Surv(entry, years, recurred) ~ 1
show(survfit(late, d, conf.type = "log-log"))
show(survfit(late, d, weights = weight, id = seq_along(years), robust = TRUE, conf.type = "log-log"))
groups <- update(late, . ~ rx)
print(coxph(groups, d, ties = "exact", iter.max = 0)$score)
print(coxph(groups, d, weights = weight, id = seq_along(years), robust = TRUE, ties = "breslow")$rscore)
v <- read.csv("colon_visits.csv")
show(survfit(Surv(last_clear, found, type = "interval2") ~ 1, v))
