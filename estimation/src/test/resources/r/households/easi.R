# EASI on the Canadian renters by iterated 3SLS in systemfit. Run from this folder; it takes some minutes.
library(systemfit)
d <- read.csv("../../../../../../../shared/data/canada-renters.csv")
goods <- c("sfoodh", "sfoodr", "srent", "soper", "sfurn", "scloth", "stranop", "srecr", "spers")
traits <- c("age", "hsex", "carown", "time", "tran")
w <- as.matrix(d[goods])
w <- w / rowSums(w)
lp <- as.matrix(d[sub("^s", "p", goods)])
z <- cbind(1, as.matrix(d[traits]))
m <- length(goods) - 1
np <- lp[, 1:m] - lp[, m + 1]
tables <- c("gamma", paste0("gamma_", traits), "theta")

regressors <- function(y) cbind(1, outer(y, 1:5, "^"), z[, -1], z[, -1] * y, do.call(cbind, lapply(1:6, function(k) np * z[, k])), np * y)
names_of <- function(good) c(sprintf("alpha[%s]", good), sprintf("beta[%s,%d]", good, 1:5), sprintf("shift[%s,%s]", good, traits),
                             sprintf("eta[%s,%s]", good, traits), sprintf("%s[%s,%s]", rep(tables, each = m), good, goods[1:m]))
parameters <- unlist(lapply(goods[1:m], names_of))
pairs <- combn(goods[1:m], 2)
R <- do.call(rbind, lapply(tables, function(table) t(apply(pairs, 2, function(p)
  (parameters == sprintf("%s[%s,%s]", table, p[1], p[2])) - (parameters == sprintf("%s[%s,%s]", table, p[2], p[1]))))))
utility <- function(b, shares) {
  half <- sapply(tables, function(table) rowSums((np %*% matrix(b[startsWith(parameters, paste0(table, "["))], m)) * np) / 2)
  (d$log_y - rowSums(shares * lp) + rowSums(z * half[, 1:6])) / (1 - half[, 7])
}
means <- matrix(colMeans(w), nrow(w), m + 1, byrow = TRUE)

# A quick start, so that systemfit needs few rounds.
free <- MASS::Null(t(R))
b <- numeric(length(parameters))
for (round in 1:30) {
  X <- regressors(utility(b, w))
  P <- qr.fitted(qr(regressors(utility(b, means))), X)
  S <- if (round == 1) diag(m) else solve(crossprod(w[, 1:m] - X %*% matrix(b, ncol = m)))
  b <- drop(free %*% solve(crossprod(free, (S %x% crossprod(P)) %*% free), crossprod(free, c(crossprod(P, w[, 1:m]) %*% S))))
}
repeat {
  X <- regressors(utility(b, w))
  Z <- regressors(utility(b, means))
  fit <- systemfit(setNames(lapply(1:m, function(i) as.formula(sprintf("w[, %d] ~ X - 1", i))), goods[1:m]), "3SLS", inst = ~ Z - 1,
                   restrict.matrix = R, maxiter = 100, tol = 1e-8, methodResidCov = "noDfCor", useMatrix = TRUE)
  moved <- max(abs(coef(fit) - b) / sqrt(diag(vcov(fit))))
  b <- unname(coef(fit))
  if (moved < 1e-5) break
}
write.csv(data.frame(parameter = parameters, estimate = signif(b, 10), std_error = signif(sqrt(diag(vcov(fit))), 8)), "easi.csv", row.names = FALSE)
