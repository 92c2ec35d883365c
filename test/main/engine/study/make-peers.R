# Writes r.peers.json: Rscript make-peers.R > r.peers.json
suppressMessages(library(tseries))
set.seed(5)
x <- round(rgamma(60, 3) / 3, 6)
se <- round(runif(60, 0.2, 0.5), 6)
truth <- 0.9
null <- 0.4
z <- (x - mean(x)) / sqrt(mean((x - mean(x))^2))
jb <- jarque.bera.test(x)
figures <- list(
  estimates = x, errors = se, mean = mean(x), meanError = sd(x) / sqrt(60), bias = mean(x) - truth, sd = sd(x),
  rmse = sqrt(mean((x - truth)^2)), mad = mean(abs(x - truth)), skewness = mean(z^3), kurtosis = mean(z^4),
  jarqueBera = jb$statistic, jarqueBeraPValue = jb$p.value, quantiles = quantile(x, c(1, 5, 25, 50, 75, 95, 99) / 100),
  coverage = mean(abs(x - truth) <= qnorm(0.95) * se), rejectionRate = mean(2 * pnorm(-abs(x - null) / se) < 0.1),
  shareAtLeastOne = mean(x >= 1), outliers = which(abs(x - median(x)) > 2 * mad(x))
)
text <- sapply(figures, function(v) sprintf(if (length(v) > 1) "[%s]" else "%s", paste(sprintf("%.15g", v), collapse = ",")))
cat("{\n", paste0('"', names(figures), '":', text, collapse = ",\n"), "\n}\n", sep = "")
