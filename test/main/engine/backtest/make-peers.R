# Writes scores.peers.json: the backtest's statistics for a made-up record, by R's glm, lm, t.test and acf.
# From the project's root: Rscript test/main/engine/backtest/make-peers.R
r <- 100 * diff(log(read.csv("node_modules/vega-datasets/data/sp500-2000.csv")$adjclose))[1:2500]
smoothed <- function(decay) sqrt(Reduce(function(v, x) decay * v + (1 - decay) * x^2, r[-length(r)], 1, accumulate = TRUE))
slow <- smoothed(0.99)
fast <- smoothed(0.94)
level <- 0.025
limit <- 1.96 * slow
hit <- as.numeric(r < -limit)
n <- length(hit)

kupiec <- 2 * (dbinom(sum(hit), n, mean(hit), log = TRUE) - dbinom(sum(hit), n, level, log = TRUE))
chain <- glm(hit[-1] ~ hit[-n], family = binomial, control = list(epsilon = 1e-14))
independence <- chain$null.deviance - chain$deviance
lagged <- embed(hit - level, 5)
quantile <- sum(fitted(lm(lagged[, 1] ~ lagged[, -1] + limit[-(1:4)]))^2) / (level * (1 - level))

excess <- ((-r - 2.55 * slow) / slow)[hit == 1]
shortfall <- unname(t.test(excess)$statistic)
set.seed(1)
resampled <- replicate(40000, t.test(sample(excess - mean(excess), replace = TRUE))$statistic)

bartlett <- c(1, 2 * (1 - 1:8 / 9))
dieboldMariano <- function(d) mean(d) / sqrt(sum(bartlett * acf(d, 8, "covariance", plot = FALSE)$acf[, 1, 1]) / n)
qlike <- function(s) log(s^2) + r^2 / s^2
pinball <- function(s) pmax(level * (r + 1.96 * s), (level - 1) * (r + 1.96 * s))

found <- c(
  violations = sum(hit), kupiec = kupiec, kupiecP = pchisq(kupiec, 1, lower.tail = FALSE),
  independence = independence, christoffersenP = pchisq(kupiec + independence, 2, lower.tail = FALSE),
  dynamicQuantile = quantile, dynamicQuantileP = pchisq(quantile, 6, lower.tail = FALSE),
  shortfall = shortfall, shortfallP = mean(resampled >= shortfall), cumulativeProbability = pbinom(sum(hit), n, level),
  qlike = mean(qlike(slow)), onQlike = dieboldMariano(qlike(slow) - qlike(fast)),
  onQuantileLoss = dieboldMariano(pinball(slow) - pinball(fast))
)
writeLines(c("{", paste0('  "', names(found), '": ', sprintf("%.13g", found), collapse = ",\n"), "}"),
           "test/main/engine/backtest/scores.peers.json")
