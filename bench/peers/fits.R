# Times R's tseries and fGarch on a file of returns. Prints a line for each: name, milliseconds, then its estimates.
suppressMessages({ library(tseries); library(fGarch) })
options(warn = -1)
r <- read.csv(commandArgs(TRUE)[1])$r

timed <- function(name, calls, work) {
  times <- numeric(calls)
  for (i in seq_len(calls)) { began <- Sys.time(); found <- work(); times[i] <- as.numeric(Sys.time() - began, units = "secs") }
  cat(name, 1000 * median(times), sprintf("%.10g", found), "\n")
}

timed("tseries", 200, function() coef(garch(r, trace = FALSE)))
timed("fGarch", 5, function() coef(garchFit(~ garch(1, 1), r, include.mean = FALSE, trace = FALSE)))

# One replication of a study: simulate ARCH(1) after a burn-in, and fit it.
set.seed(1)
replication <- function() {
  e <- rnorm(1100)
  for (t in 2:1100) e[t] <- e[t] * sqrt(1 + 0.9 * e[t - 1]^2)
  coef(garch(e[-(1:100)], order = c(0, 1), trace = FALSE))[2]
}
timed("study", 3, function() mean(replicate(1000, replication())))
