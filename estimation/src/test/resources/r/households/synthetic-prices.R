# Draws the synthetic survey of the example households-energy, from a QUAIDS. Run from this folder.
set.seed(2009)
goods <- c("food", "energy", "transport", "leisure", "other")
alpha <- c(0.22, 0.09, 0.15, 0.17, 0.37)
beta <- c(-0.08, -0.045, 0.035, 0.05, 0.04)
lambda <- c(0.01, 0.012, -0.02, 0.005, -0.007)
gamma <- 0.45 * (diag(alpha) - alpha %o% alpha)
per_child <- c(0.025, 0.005, -0.005, -0.012, -0.013)
if_rural <- c(0, 0.02, 0.03, -0.02, -0.03)

# Five regions are the strata, and prices differ between the 100 districts that are the clusters.
n <- 1500
district <- rep(1:100, each = 15)
region <- c("north", "east", "south", "west", "centre")[(district - 1) %/% 20 + 1]
rural <- rbinom(100, 1, 0.35)[district]
children <- sample(0:3, n, TRUE, c(0.5, 0.2, 0.2, 0.1))
lp <- matrix(rnorm(500, 0, 0.15), 100)[district, ]
income <- 42000 * exp(0.1 * children + rnorm(n, 0, 0.45))
total <- 36000 * (income / 42000)^0.8 * exp(rnorm(n, 0, 0.15))
constant <- rep(1, n) %o% alpha + children %o% per_child + rural %o% if_rural
x <- log(total / 36000) - rowSums(constant * lp) - rowSums((lp %*% gamma) * lp) / 2
noise <- (matrix(rnorm(5 * n, 0, 0.16), n) + matrix(rnorm(500, 0, 0.03), 100)[district, ]) %*% diag(alpha)
w <- constant + lp %*% gamma + x %o% beta + (x^2 / exp(drop(lp %*% beta))) %o% lambda + noise - rowSums(noise) %o% alpha
spent <- round(pmax(w, 0.002) * total)
prices <- round(100 * exp(lp), 1)
colnames(spent) <- goods
colnames(prices) <- paste0(goods, "_price")
write.csv(data.frame(spent, prices, children, rural, income = round(income, -2), region, district,
                     weight = round(ifelse(rural == 1, 1100, 1700) * runif(n, 0.8, 1.2))),
          "../../../../../../examples/households-energy.csv", row.names = FALSE, quote = FALSE)
