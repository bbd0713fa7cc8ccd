# The 99% VaR of books by Davies' algorithm under uniroot, both at a tolerance of 1e-10.
# A round is books one after another: n, the number of scenarios, their deltas, gamma, the covariance.
# Only the search is timed, so the peer's reading and diagonalising are free.
suppressMessages(library(mgcv))
options(warn = 2)
input <- file("stdin", "rb")
take <- function(count) readBin(input, "double", count)

canonical_forms <- function(numbers) {
  forms <- list()
  at <- 0
  part <- function(count) numbers[(at <<- at + count) - count + seq_len(count)]
  while (at < length(numbers)) {
    n <- part(1)
    scenarios <- part(1)
    deltas <- matrix(part(n * scenarios), n)
    gamma <- matrix(part(n * n), n)
    root <- chol(matrix(part(n * n), n))
    spectrum <- eigen(-root %*% gamma %*% t(root), symmetric = TRUE)
    linear <- t(spectrum$vectors) %*% root %*% deltas
    for (k in seq_len(scenarios)) forms[[length(forms) + 1]] <- list(b = linear[, k], l = spectrum$values)
  }
  forms
}

value_at_risk <- function(form) {
  spread <- sqrt(sum(form$b^2 + form$l^2 / 2))
  weights <- form$l / 2 / spread
  ncp <- (form$b / form$l)^2
  vertex <- -sum(weights * ncp)
  miss <- function(x) psum.chisq(x - vertex, weights, nc = ncp, tol = 1e-10, nlim = 1e7) - 0.01
  spread * uniroot(miss, sum(weights) + c(1.5, 4), extendInt = "downX", tol = 1e-10)$root
}

for (round in seq_len(take(1))) {
  forms <- canonical_forms(take(take(1)))
  used <- system.time(values <- vapply(forms, value_at_risk, 0))
  cat(sprintf("%.17g", c(used[["user.self"]] + used[["sys.self"]], values)), "\n")
}
