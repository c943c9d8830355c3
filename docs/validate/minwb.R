# The minwb-1 study at n = 300 with one search from the truth, and how often a
# second search, with the two components' roles exchanged, finds a higher maximum.
set.seed(1)
truth <- c(a = 0.5, b = 3, c = 1.5, k = 1.8)
minus_loglik <- function(eta, x) with(as.list(exp(eta)),
  sum(a * x^b + k * log1p(x^c) - log(a * b * x^(b - 1) + c * k * x^(c - 1) / (1 + x^c))))
search <- function(start, x) optim(log(start), minus_loglik, x = x, control = list(maxit = 2000))
fits <- replicate(300, {
  x <- pmin((rexp(300) / 0.5)^(1 / 3), expm1(rexp(300) / 1.8)^(1 / 1.5))
  near <- search(truth, x)
  far <- search(c(a = 1.5, b = 1.4, c = 5, k = 0.3), x)
  c(exp(near$par), higher = far$value < near$value - 0.01)
})
print(round(rbind(mean = rowMeans(fits[1:4, ]), mse = rowMeans((fits[1:4, ] - truth)^2)), 3))
cat("A higher maximum elsewhere:", mean(fits["higher", ]), "\n")
