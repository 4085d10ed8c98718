# The LES and the translog with shifts, by nlminb, and a control function by lm, on the example households-energy. Run from this folder.
d <- read.csv("../../../../../../examples/households-energy.csv")
goods <- c("food", "energy", "transport", "leisure", "other")
total <- rowSums(d[goods])
w <- as.matrix(d[goods]) / total
p <- as.matrix(d[paste0(goods, "_price")])
z <- as.matrix(d[c("children", "rural")])
n <- nrow(d)
maximum <- function(shares, start) {
  minus <- function(b) n / 2 * (4 * (1 + log(2 * pi)) + determinant(crossprod((w - shares(b))[, 1:4]) / n)$modulus)
  for (round in 1:5) start <- nlminb(start, minus, control = list(rel.tol = 1e-15, iter.max = 2000, eval.max = 5000))$par
  -minus(start)
}
les <- function(b) {
  needs <- p * (cbind(1, z) %*% matrix(100 * b[1:15], 3)) / total
  needs + (1 - rowSums(needs)) %o% c(b[16:19], 1 - sum(b[16:19]))
}
x <- scale(log(p / total), scale = FALSE)
translog <- function(b) {
  gamma <- matrix(0, 5, 5)
  gamma[upper.tri(gamma, TRUE)] <- b[13:27]
  gamma <- gamma + t(gamma) - diag(diag(gamma))
  constants <- cbind(1, z) %*% matrix(b[1:12], 3)
  above <- cbind(constants, 1 - rowSums(constants)) + x %*% gamma
  above / rowSums(above)
}
left <- residuals(lm(log(total) ~ log(p) + z + d$income))
controlled <- coef(lm(w[, 2] ~ I(log(total) - rowSums(w * log(p))) + left + log(p[, 1:4] / p[, 5]) + z))
write.csv(data.frame(name = c("les", "translog", "beta[energy]", "control[energy]"),
                     value = c(maximum(les, c(rep(0, 15), colMeans(w)[1:4])),
                               maximum(translog, c(rbind(colMeans(w)[1:4], 0, 0), rep(0, 15))), controlled[2:3])),
          "nonlinear.csv", row.names = FALSE)
