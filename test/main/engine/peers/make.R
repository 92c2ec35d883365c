# Writes r.peers.json from R's fGarch, tseries and urca. From the project's root: Rscript test/main/engine/peers/make.R
suppressMessages({ library(fGarch); library(tseries); library(urca) })
options(warn = -1)

json <- function(x) {
  if (is.list(x) || !is.null(names(x))) {
    paste0("{", paste0('"', names(x), '": ', sapply(x, json), collapse = ", "), "}")
  } else if (length(x) > 1) {
    paste0("[", paste(sprintf("%.13g", x), collapse = ", "), "]")
  } else sprintf("%.13g", x)
}

prices <- read.csv("node_modules/vega-datasets/data/sp500-2000.csv")$adjclose
r <- diff(log(prices))
points <- c(-6, -1.7, -0.2, 0.05, 0.9, 3.5)
levels <- c(0.0001, 0.05, 0.45, 0.8, 0.999)

distribution <- function(d, p, q, ...) list(
  density = d(points, ...), cdf = p(points, ...), quantile = q(levels, ...),
  absoluteMean = integrate(function(z) z * d(z, ...), 0, Inf, rel.tol = 1e-12)$value * 2
)

fit <- function(formula, dist) {
  found <- garchFit(formula, data = 100 * r, cond.dist = dist, trace = FALSE)
  list(estimates = coef(found), errors = found@fit$se.coef, logLikelihood = -unname(found@fit$llh))
}

unitRoots <- function(x) {
  statistic <- function(test) unname(test$statistic)
  list(
    adf = statistic(adf.test(x)), ppAlpha = statistic(pp.test(x)), ppT = statistic(pp.test(x, type = "Z(t_alpha)")),
    kpss = statistic(kpss.test(x)), kpssTrend = statistic(kpss.test(x, null = "Trend")),
    adfNone = ur.df(x, "none", lags = 3)@teststat[1], adfConstant = ur.df(x, "drift", lags = 3)@teststat[1],
    ppConstant = unname(ur.pp(x, "Z-alpha", "constant", use.lag = 10)@teststat)
  )
}

e <- r - mean(r)
last <- e[-length(e)]
bias <- summary(lm(I(e[-1]^2) ~ I(last < 0) + pmin(last, 0) + pmax(last, 0)))
taus <- c(-4, -3.2, -2.5, -1.2, 0)
coefficients <- c(-30, -18, -10, -4, -1)
pValues <- function(q, statistic) lapply(c(none = "nc", constant = "c", trend = "ct"), function(trend)
  punitroot(q, N = Inf, trend = trend, statistic = statistic))

sections <- list(
  distributions = list(
    points = points, levels = levels,
    t = distribution(dstd, pstd, qstd, nu = 5),
    ged = distribution(dged, pged, qged, nu = 1.3),
    `skew-t` = distribution(dsstd, psstd, qsstd, nu = 5, xi = 0.8),
    `skew-ged` = distribution(dsged, psged, qsged, nu = 1.3, xi = 1.4)
  ),
  fits = list(
    normal = fit(~ garch(1, 1), "norm"), t = fit(~ garch(1, 1), "std"), ged = fit(~ garch(1, 1), "ged"),
    `skew-t` = fit(~ garch(1, 1), "sstd"), `skew-ged` = fit(~ garch(1, 1), "sged")
  ),
  unitRoots = list(`log-prices` = unitRoots(log(prices)), returns = unitRoots(r)),
  pValues = list(taus = taus, tau = pValues(taus, "t"), coefficients = coefficients, z = pValues(coefficients, "n")),
  returns = list(
    acf = drop(acf(r, 5, plot = FALSE)$acf)[-1], pacf = drop(pacf(r, 5, plot = FALSE)$acf),
    ljungBox = unname(Box.test(r, 10, "Ljung-Box")$statistic), ljungBoxP = Box.test(r[1:500], 10, "Ljung-Box", fitdf = 2)$p.value,
    jarqueBera = unname(jarque.bera.test(r)$statistic), sd = sd(r), median = median(r),
    archLm = (length(e) - 10) * summary(lm(embed(e^2, 11)[, 1] ~ embed(e^2, 11)[, -1]))$r.squared,
    signBias = unname(bias$coefficients[2:4, 3]), signBiasJoint = 3 * unname(bias$fstatistic[1])
  )
)
writeLines(c("{", paste0('  "', names(sections), '": ', sapply(sections, json), collapse = ",\n"), "}"),
           "test/main/engine/peers/r.peers.json")
