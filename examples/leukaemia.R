# Writes leukaemia.csv: weeks of remission for 42 children with acute leukaemia, given placebo or
# 6-mercaptopurine (Freireich et al. 1963), as R's MASS package holds them. Run: Rscript examples/leukaemia.R
trial <- with(MASS::gehan, data.frame(weeks = time, relapsed = cens, treatment = treat))
trial <- trial[order(trial$treatment != "control", trial$weeks, -trial$relapsed), ]
write.csv(trial, "examples/leukaemia.csv", row.names = FALSE, quote = FALSE)
