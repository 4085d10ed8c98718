# A linear AIDS with demographics on the Canadian renters, by systemfit's iterated SUR.
# Usage: Rscript renters.R canada-renters.csv. Prints name,value lines; "seconds" covers the call to systemfit alone.
suppressPackageStartupMessages(library(systemfit))
all <- read.csv(commandArgs(TRUE)[1])
goods <- c("sfoodh", "sfoodr", "srent", "soper", "sfurn", "scloth", "stranop", "srecr", "spers")
traits <- c("age", "hsex", "carown", "time", "tran")
m <- length(goods) - 1
shares <- as.matrix(all[goods]) / rowSums(all[goods])
logs <- as.matrix(all[sub("^s", "p", goods)])
frame <- data.frame(shares[, 1:m], all$log_y - rowSums(shares * logs), logs[, 1:m] - logs[, m + 1], all[traits])
names(frame) <- c(paste0("w", 1:m), "x", paste0("r", 1:m), traits)
equations <- lapply(1:m, function(i) reformulate(c("x", paste0("r", 1:m), traits), paste0("w", i)))
pairs <- combn(m, 2)
symmetry <- sprintf("eq%d_r%d - eq%d_r%d = 0", pairs[1, ], pairs[2, ], pairs[2, ], pairs[1, ])

seconds <- system.time(fit <- systemfit(
  equations, "SUR", data = frame, restrict.matrix = symmetry, methodResidCov = "noDfCor", maxiter = 500, tol = 1e-7))[["elapsed"]]

own <- matrix(coef(fit), ncol = m)
residuals <- as.matrix(residuals(fit))
writeLines(c(
  sprintf("version,%s", packageVersion("systemfit")), sprintf("seconds,%.3f", seconds), sprintf("rounds,%d", fit$iter),
  sprintf("log_likelihood,%.12g", -nrow(all) / 2 * (m * (1 + log(2 * pi)) + log(det(crossprod(residuals) / nrow(all))))),
  sprintf("alpha[%s],%.12g", goods[1:m], own[1, ]), sprintf("beta[%s],%.12g", goods[1:m], own[2, ]),
  sprintf("gamma[%s,%s],%.12g", rep(goods[1:m], each = m), goods[1:m], own[2 + 1:m, ]),
  sprintf("shift[%s,%s],%.12g", rep(goods[1:m], each = 5), traits, own[2 + m + 1:5, ])))
