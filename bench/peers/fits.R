# Times R's tseries and fGarch on a file of returns. Prints a line for each: name, milliseconds, then its estimates.
# With a second argument, it times tseries alone.
suppressMessages({ library(tseries); library(fGarch) })
options(warn = -1)
r <- read.csv(commandArgs(TRUE)[1])$r

timed <- function(name, calls, work) {
  times <- numeric(calls)
  for (i in seq_len(calls)) { began <- Sys.time(); found <- work(); times[i] <- as.numeric(Sys.time() - began, units = "secs") }
  cat(name, 1000 * median(times), sprintf("%.10g", found), "\n")
}

timed("tseries", 100, function() coef(garch(r, trace = FALSE)))
if (is.na(commandArgs(TRUE)[2])) timed("fGarch", 3, function() coef(garchFit(~ garch(1, 1), r, include.mean = FALSE, trace = FALSE)))
