# Times a replication of a study with tseries. Prints: name, milliseconds, then its estimates for a file of returns.
suppressMessages(library(tseries))
options(warn = -1)
set.seed(1)

fit <- function(e) coef(garch(e, order = c(0, 1), trace = FALSE))
replication <- function() {
  e <- rnorm(1100)
  for (t in 2:1100) e[t] <- e[t] * sqrt(1 + 0.9 * e[t - 1]^2)
  fit(e[-(1:100)])[2]
}

invisible(replicate(200, replication()))
seconds <- system.time(replicate(10000, replication()))[["elapsed"]]
cat("tseries", seconds / 10, sprintf("%.10g", fit(read.csv(commandArgs(TRUE)[1])$r)), "\n")
