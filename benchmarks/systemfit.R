# The long-run AIDS step of us-free by systemfit's iterated SUR, with the energy nest built first.
# Usage: Rscript systemfit.R us-annual.csv. Prints name,value lines; "seconds" covers the call to systemfit alone.
suppressPackageStartupMessages(library(systemfit))
all <- read.csv(commandArgs(TRUE)[1])
now <- which(all$period >= 1960 & all$period <= 2019)
p <- function(good) all[[paste0(good, "_price")]]
q <- function(good) all[[paste0(good, "_value")]] / p(good)

ratio <- log(q("electricity") / q("fuel"))
b <- unname(coef(lm(ratio[now] ~ log(p("electricity") / p("fuel"))[now] + ratio[now - 1])))
sigma <- -b[2] / (1 - b[3])
d <- 1 / (1 + exp(-b[1] / (1 - b[3])))
r <- (sigma - 1) / sigma
all$energy_price <- (d * p("electricity")^(1 - sigma) + (1 - d) * p("fuel")^(1 - sigma))^(1 / (1 - sigma))
all$energy_value <- all$energy_price * (d * (q("electricity") / d)^r + (1 - d) * (q("fuel") / (1 - d))^r)^(1 / r)

goods <- c("food", "beverages", "tobacco", "energy", "vehicle_running", "other_nondurables", "clothing",
           "transport_services", "abroad", "other_services")
m <- length(goods) - 1
values <- as.matrix(all[now, paste0(goods, "_value")])
logs <- log(as.matrix(all[now, paste0(goods, "_price")]))
shares <- values / rowSums(values)
frame <- data.frame(shares[, 1:m], log(rowSums(values) / all$population[now]) - rowSums(shares * logs), logs[, 1:m] - logs[, m + 1])
names(frame) <- c(paste0("w", 1:m), "x", paste0("r", 1:m))
equations <- lapply(1:m, function(i) reformulate(c("x", paste0("r", 1:m)), paste0("w", i)))
pairs <- combn(m, 2)
symmetry <- sprintf("eq%d_r%d - eq%d_r%d = 0", pairs[1, ], pairs[2, ], pairs[2, ], pairs[1, ])

seconds <- system.time(fit <- systemfit(
  equations, "SUR", data = frame, restrict.matrix = symmetry, methodResidCov = "noDfCor",
  maxiter = 5000, tol = 1e-7, useMatrix = FALSE, solvetol = 1e-30))[["elapsed"]]

own <- matrix(coef(fit), ncol = m)
writeLines(c(
  sprintf("version,%s", packageVersion("systemfit")), sprintf("seconds,%.3f", seconds), sprintf("rounds,%d", fit$iter),
  sprintf("log_likelihood,%.12g", logLik(fit)),
  sprintf("alpha[%s],%.12g", goods[1:m], own[1, ]), sprintf("beta[%s],%.12g", goods[1:m], own[2, ]),
  sprintf("gamma[%s,%s],%.12g", rep(goods[1:m], each = m), goods[1:m], own[-(1:2), ])))
