# Writes expected.json with R and its survival package. Run: Rscript test/cli/expected.R
library(survival)
trial <- read.csv("examples/leukaemia.csv")
arms <- split(trial, trial$treatment)[c("control", "6-MP")]
weeks <- lapply(arms, `[[`, "weeks")
limits <- function(test) list(lower = test$conf.int[1], upper = test$conf.int[2])

# The p quantile of B - A, from A's quantile function and B's distribution function.
difference <- function(p, qA, pB) {
  cdf <- function(d) integrate(function(u) pB(d + qA(u)), 0, 1, rel.tol = 1e-10, subdivisions = 2000)$value
  uniroot(function(d) cdf(d) - p, c(-0.01, 0.01), extendInt = "upX", tol = 1e-13)$root
}
melded <- function(x1, n1, x2, n2) list(
  lower = difference(0.025, function(u) qbeta(u, x1 + 1, n1 - x1), function(t) pbeta(t, x2, n2 - x2 + 1)),
  upper = difference(0.975, function(u) qbeta(u, x1, n1 - x1 + 1), function(t) pbeta(t, x2 + 1, n2 - x2)),
  pValue = 2 * phyper(x2 - 1, n2, n1, x1 + x2, lower.tail = FALSE)
)
se <- function(x) sd(x) / sqrt(length(x))
behrens <- function(p, a, b) difference(
  p, function(u) mean(a) + se(a) * qt(u, length(a) - 1), function(t) pt((t - mean(b)) / se(b), length(b) - 1)
)
orderStatistics <- function(x) {
  k <- qbinom(0.025, length(x), 0.5)
  list(estimate = median(x), lower = sort(x)[k], upper = rev(sort(x))[k])
}
fit <- function(arm) survfit(Surv(weeks, relapsed) ~ 1, arm, conf.type = "log-log")
logRank <- function(rho) {
  statistic <- survdiff(Surv(weeks, relapsed) ~ treatment, trial, rho = rho)$chisq
  list(statistic = statistic, pValue = pchisq(statistic, 1, lower.tail = FALSE))
}
rateRatio <- function(...) poisson.test(c(12, 3), c(1150, 1200), ...)

expected <- list(
  proportions = list(limits(binom.test(4, 11)), limits(binom.test(13, 24))),
  proportionDifference = melded(4, 11, 13, 24),
  oneSided = with(list(test = binom.test(4, 11, 0.6, "less", 0.9)), c(limits(test), pValue = test$p.value)),
  rates = list(limits(poisson.test(3, 1200)), limits(poisson.test(12, 1150))),
  rateRatio = c(limits(rateRatio()), pValue = 2 * rateRatio(alternative = "greater")$p.value),
  means = unname(lapply(weeks, function(x) c(estimate = mean(x), limits(t.test(x))))),
  meanDifference = list(lower = behrens(0.025, weeks[[1]], weeks[[2]]), upper = behrens(0.975, weeks[[1]], weeks[[2]])),
  medians = unname(lapply(weeks, orderStatistics)),
  # No control is censored, and no one at all before week 6, so there the beta product is binomial.
  controlAt = lapply(c(5, 10), function(t) limits(binom.test(sum(weeks$control > t), 21))),
  survivalDifferenceAt5 = list(
    lower = difference(0.025, function(u) qbeta(u, 13, 9), function(t) pbeta(t, 21, 1)),
    upper = 1 - qbeta(0.025, 12, 10),
    pValue = 2 * dhyper(21, 21, 21, 33)
  ),
  greenwood = with(summary(fit(arms[[2]]), times = 10), list(atRisk = n.risk, estimate = surv, lower = lower, upper = upper)),
  curve = with(fit(arms[[2]]), list(
    time = c(0, time), atRisk = c(21, n.risk), events = c(0, n.event), censored = c(0, n.censor), estimate = c(1, surv)
  )),
  survivalMedians = unname(lapply(arms, function(arm) list(estimate = unname(quantile(fit(arm), 0.5)$quantile)))),
  logRank = logRank(0),
  flemingHarrington = logRank(1)
)
jsonlite::write_json(expected, "test/cli/expected.json", auto_unbox = TRUE, digits = NA, pretty = TRUE)
