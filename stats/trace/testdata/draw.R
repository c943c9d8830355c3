# Draws Kaplan-Meier figures of simulated trials in many styles, with the clicks that a
# user might make, the numbers at risk, and the true patients.
# Usage: Rscript draw.R FOLDER SEEDS, with seeds such as 1:100
library(survival)
args <- commandArgs(TRUE)
pick <- function(...) { x <- list(...); x[[sample(length(x), 1)]] }

arm <- function(n, span, dropout, accrual, visits) {
  event <- rweibull(n, runif(1, 0.8, 2), span * runif(1, 0.12, 0.5))
  if (visits) event <- ceiling(event / span * 16) * span / 16 + rnorm(n, 0, span / 300)
  event[runif(n) < pick(0, 0.2, 0.4, 0.6)] <- Inf
  censor <- pmin(rexp(n, dropout / span), span * runif(n, 1 - accrual, 1))
  data.frame(time = signif(pmin(event, censor), 5), event = as.integer(event <= censor))
}

figure <- function(seed) {
  set.seed(seed)
  span <- pick(5, 10, 36, 60, 120, 2000)
  style <- pick("colour", "colour", "bands", "dashes", "greys", "panel", "limits")
  arms <- if (style == "limits") 1 else pick(2, 2, 3)
  n <- pick(40, 100, 250, 600, 2000); dropout <- pick(0.05, 0.3); accrual <- pick(0.3, 0.6); visits <- runif(1) < 0.15
  data <- lapply(seq_len(arms), function(i) arm(n, span, dropout, accrual, visits))
  fits <- lapply(data, function(d) survfit(Surv(time, event) ~ 1, d))
  colours <- switch(style, dashes = , limits = rep("black", 3), greys = c("black", "grey55", "grey75"),
                    sample(pick(c("#F8766D", "#00BA38", "#619CFF"), c("#00468B", "#ED0000", "#42B540"), c("#374E55", "#DF8F44", "#00A1D5"), c("black", "red", "blue"))))
  types <- if (style == "dashes") c(1, 2, 3) else if (runif(1) < 0.2) c(1, 2, 4) else c(1, 1, 1)
  width <- pick(600, 800, 1200, 1600, 2600); thickness <- pick(1, 1.5, 2, 3.5); mark <- pick(NA, "|", 3)
  rising <- runif(1) < 0.2; whole <- pick(1, 100); grid <- runif(1) < 0.3; flush <- pick("r", "i"); jpeg <- runif(1) < 0.35
  height <- function(s) whole * if (rising) 1 - s else s
  lowest <- if (runif(1) < 0.3) floor(min(sapply(fits, function(f) min(f$surv))) * 5) / 5 else 0
  name <- sprintf("%s-%d.%s", style, seed, if (jpeg) "jpg" else "png")
  path <- file.path(args[1], name)
  if (jpeg) jpeg(path, width, width * 0.75, res = width / 7, quality = pick(50, 75, 90)) else png(path, width, width * 0.75, res = width / 7)
  par(mar = c(4, 4, 1, 1), las = 1)
  plot(NA, xlim = c(0, span * 1.02), ylim = sort(height(c(lowest, 1))), xaxs = flush, bty = "l", xlab = "Time", ylab = "Share")
  if (style == "panel") rect(-span, -whole, 2 * span, 2 * whole, col = "grey92")
  if (style == "panel" || grid) grid(col = if (style == "panel") "white" else "grey80", lty = 1)
  steps <- function(f, s, ...) lines(c(0, f$time), height(c(1, s)), type = "s", ...)
  for (i in seq_len(arms)) {
    f <- fits[[i]]
    if (style == "bands") {
      known <- !is.na(f$lower); t <- rep(f$time[known], each = 2)[-1]
      edge <- function(s) height(head(rep(s[known], each = 2), -1))
      polygon(c(t, rev(t)), c(edge(f$lower), rev(edge(f$upper))), col = adjustcolor(colours[i], 0.25), border = NA)
    }
    if (style == "limits") for (s in list(f$lower, f$upper)) steps(f, s, lty = 2)
    steps(f, f$surv, col = colours[i], lty = types[i], lwd = thickness)
    points(f$time[f$n.censor > 0], height(f$surv[f$n.censor > 0]), pch = mark, col = colours[i], cex = 0.7)
  }
  legend(if (rising) "topleft" else "topright", LETTERS[seq_len(arms)], col = colours, lty = types, lwd = thickness, bty = "n")
  x <- function(t) grconvertX(t, to = "device"); y <- function(v) grconvertY(v, to = "device")
  ticks <- function(at, place) paste(sprintf("%.1f=%g", place(range(at)), range(at)), collapse = ",")
  table <- pretty(c(0, span), pick(5, 10))
  curves <- sapply(seq_len(arms), function(i) {
    d <- data[[i]]; at <- max(d$time) * c(0.12, 0.3, 0.5, 0.75, 1)
    miss <- function() sample(-1:1, 5, TRUE)
    clicks <- sprintf('"%.0f,%.0f"', x(at) + miss(), y(height(summary(fits[[i]], at, extend = TRUE)$surv)) + miss())
    sprintf('{"level": "%d", "through": [%s], "at_risk": "%s", "events": %d}', i, toString(clicks),
            paste0(table, "=", sapply(table, function(t) sum(d$time >= t)), collapse = ","), sum(d$event))
  })
  rows <- sprintf("%s-%d.csv", style, seed)
  write.csv(cbind(do.call(rbind, data), arm = rep(seq_len(arms), each = n)), file.path(args[1], rows), row.names = FALSE, quote = FALSE)
  on.exit(dev.off())
  sprintf(paste('{"image": "%s", "data": "%s", "time": "time", "event": "event", "column": "arm", "per_unit": 1, "rising": %s,',
                '"x_axis": "%s", "y_axis": "%s", "curves": [\n  %s]}'),
          name, rows, tolower(rising), ticks(axTicks(1), x), ticks(axTicks(2), y), paste(curves, collapse = ",\n  "))
}

seeds <- eval(parse(text = args[2]))
writeLines(c("[", paste(sapply(seeds, figure), collapse = ",\n"), "]"), file.path(args[1], "figures.json"))
