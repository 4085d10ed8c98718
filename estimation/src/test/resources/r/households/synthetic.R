# Draws the synthetic surveys of the bundled examples. Run from this folder.
set.seed(1995)
examples <- "../../../../../../examples/"
goods <- c("food", "housing", "clothing", "transport", "leisure", "other")
a <- c(2200, 1500, -500, -1300, -1400, -500)
b <- c(0.10, 0.24, 0.10, 0.20, 0.18, 0.18)
per_child <- c(900, -100, 150, -250, -500, -200)
per_adult <- c(800, -700, 100, 400, -400, -200)
sd_alpha <- c(900, 1500, 350, 700, 600, 500)

households <- function(n) {
  children <- sample(0:3, n, TRUE, c(0.45, 0.2, 0.25, 0.1))
  adults <- sample(1:3, n, TRUE, c(0.3, 0.6, 0.1))
  means <- (17000 + 7000 * adults + 1500 * children) * exp(rnorm(n, 0, 0.28))
  alpha <- sapply(sd_alpha, function(s) s * runif(n, -sqrt(3), sqrt(3)))
  list(children = children, adults = adults, means = means, mu = alpha - rowSums(alpha) %o% b,
       gross = round(1.4 * means * exp(rnorm(n, 0, 0.2)), -2), net = round(1.05 * means * exp(rnorm(n, 0, 0.2)), -2))
}
consumption <- function(h, total) {
  y <- rep(1, length(total)) %o% a + total %o% b + h$children %o% per_child + h$adults %o% per_adult + h$mu
  colnames(y) <- goods
  pmax(y, 0)
}

# A cross-section, in which some goods are not bought in every diary period.
n <- 600
h <- households(n)
bought <- sapply(c(1, 1, 0.7, 0.85, 0.9, 1), function(p) rbinom(n, 1, p) / p)
y <- consumption(h, h$means * exp(rnorm(n, 0, 0.1))) * bought * rgamma(6 * n, 25, 25)
write.csv(data.frame(round(y), children = h$children, adults = h$adults, age = sample(22:80, n, TRUE),
                     region = sample(c("east", "north", "west"), n, TRUE), gross_income = as.integer(h$gross),
                     net_income = as.integer(h$net), weight = round(runif(n, 50, 150) * ifelse(h$adults == 1, 1.6, 1))),
          paste0(examples, "households.csv"), row.names = FALSE, quote = FALSE)

# A panel with skewed measurement errors.
n <- 300
h <- households(n)
weight <- round(runif(n, 50, 200))
waves <- lapply(1:2, function(wave) {
  v <- sapply(c(800, 900, 1100, 1800, 1200, 900), function(s) s * (rgamma(n, 2) - 2) / sqrt(2))
  y <- pmax(consumption(h, h$means * (1 + 0.03 * wave) * exp(rnorm(n, 0, 0.1))) + v, 0)
  data.frame(household = 1:n, wave, round(y), children = h$children, adults = h$adults, income = as.integer(h$net), weight)
})
panel <- do.call(rbind, waves)
write.csv(panel[order(panel$household), ], paste0(examples, "households-panel.csv"), row.names = FALSE, quote = FALSE)
