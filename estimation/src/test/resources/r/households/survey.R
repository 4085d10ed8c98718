# Design-based errors from the package survey, and probits from glm, on the example households-energy. Run from this folder.
library(survey)
d <- read.csv("../../../../../../examples/households-energy.csv")
goods <- c("food", "energy", "transport", "leisure", "other")
d$total <- rowSums(d[goods])
w <- as.matrix(d[goods]) / d$total
lp <- log(as.matrix(d[paste0(goods, "_price")]))
d$real <- log(d$total) - rowSums(w * lp)
d$relative <- lp[, 1:4] - lp[, 5]
d$lp <- lp
d$share <- w[, "energy"]
d$buys <- as.numeric((d$income / 100) %% 7 >= 1 + d$children)
design <- svydesign(~district, strata = ~region, weights = ~weight, data = d)
exact <- glm.control(1e-14, 100)
rows <- function(case, names, fit) data.frame(case, parameter = names, estimate = coef(fit), std_error = sqrt(diag(vcov(fit))))
probit <- sprintf("probit[leisure,%s]", c("(constant)", sprintf("ln %s price", goods), "children", "rural", "ln total"))
buying <- buys ~ lp + children + rural + log(total)
write.csv(rbind(
  rows("curves", c("a[energy]", "b[energy]", "c[energy,children]"), svyglm(energy ~ total + children, design)),
  rows("aids", c("alpha[energy]", "beta[energy]", sprintf("gamma[energy,%s]", goods[1:4]), "shift[energy,children]", "shift[energy,rural]"),
       svyglm(share ~ real + relative + children + rural, design)),
  rows("design probit", probit, svyglm(buying, design, family = quasibinomial("probit"), control = exact)),
  rows("probit", probit, glm(buying, binomial("probit"), d, control = exact))), "survey.csv", row.names = FALSE)
