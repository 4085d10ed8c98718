# Writes ivreg.csv: Engel curves by AER and sandwich. Run from this folder, with ../shared beside the checkout.
# The British survey is from Blundell, Duncan and Pendakur (1998), by way of Ecdat. Its weights here are synthetic.
suppressMessages({ library(AER); library(sandwich) })
root <- "../../../../../../"
uk <- read.csv(paste0(root, "../shared/data/uk-households-1980-1982.csv"))
uk_goods <- c("wfood", "wfuel", "wcloth", "walc", "wtrans", "wother")
uk[uk_goods] <- uk[uk_goods] * uk$totexp
uk <- transform(uk, total = totexp, persons = children + 2, weight = 1 + age %% 5, income2 = income^2)
own <- read.csv(paste0(root, "examples/households.csv"))
own_goods <- names(own)[1:6]
own <- transform(own, total = rowSums(own[own_goods]), persons = children + adults)
program <- sprintf("R %s; AER %s; sandwich %s", getRversion(), packageVersion("AER"), packageVersion("sandwich"))
rows <- list()

case <- function(name, d, goods, z, instruments, weighted, robust) {
  put <- function(key, value, second) rows[[length(rows) + 1]] <<- data.frame(case = name, key, value, second, program = "")
  d$w <- if (weighted) d$weight else 1
  excluded <- if (length(instruments)) instruments else "total"
  covariance <- function(m) if (robust) vcovHC(m, type = "HC1") else vcov(m)
  if (length(instruments)) {
    first <- lm(reformulate(c(z, instruments), "total"), d, weights = w)
    without <- lm(reformulate(z, "total"), d, weights = w)
    test <- waldtest(first, without)
    put("first_stage_f total", test$F[2], test$`Pr(>F)`[2])
    test <- waldtest(first, without, vcov = vcovHC(first, type = "HC1"))
    put("first_stage_robust_f total", test$F[2], test$`Pr(>F)`[2])
    d$control <- residuals(first)
  }
  for (good in goods) {
    d$y <- d[[good]]
    m <- ivreg(as.formula(paste("y ~", paste(c("total", z), collapse = "+"), "|", paste(c(excluded, z), collapse = "+"))), data = d, weights = w)
    v <- if (robust) sandwich(m, adjust = TRUE) else vcov(m)
    keys <- c(sprintf("%s[%s]", c("a", "b"), good), sprintf("c[%s,%s]", good, sub("^region", "region=", names(coef(m))[-(1:2)])))
    put(keys, unname(coef(m)), unname(sqrt(diag(v))))
    put(paste("p", keys[3]), coeftest(m, v)[3, 4], NA)

    # The delta method over the coefficients and three means, whose joint covariance is a stacked sandwich.
    means <- lapply(c("y", "total", "persons"), function(x) lm(reformulate("1", x), d, weights = w))
    terms <- do.call(cbind, lapply(c(list(m), means), function(x) estfun(x) %*% bread(x) / nrow(d)))
    joint <- crossprod(terms) * nrow(d) / df.residual(m)
    k <- length(coef(m))
    estimates <- setNames(c(coef(m), sapply(means, coef)), c("a", names(coef(m))[-1], "my", "mx", "mn"))
    fixed <- 0 * joint
    fixed[1:k, 1:k] <- v
    formulas <- c(budget_share = "my / mx", spending_elasticity = "total * mx / my", child_elasticity = "children * mn / my",
                  adult_elasticity = if ("adults" %in% z) "adults * mn / my")
    for (q in names(formulas)) {
      delta <- deltaMethod(estimates, formulas[[q]], vcov. = if (robust || q == "budget_share") joint else fixed)
      put(paste(q, good), delta$Estimate, delta$SE)
    }

    if (!length(instruments)) next
    controlled <- lm(reformulate(c("total", z, "control"), "y"), d, weights = w)
    test <- coeftest(controlled, covariance(controlled))["control", ]
    put(paste("wu_hausman", good), test[[3]]^2, test[[4]])
    if (length(instruments) > 1 && !robust) {
      test <- summary(m, diagnostics = TRUE)$diagnostics["Sargan", ]
      put(paste("sargan", good), test[["statistic"]], test[["p-value"]])
    } else if (length(instruments) > 1) {
      # The minimum of two-step GMM, as a regression of the whitened moments.
      Z <- qr.Q(qr(model.matrix(first))) * d$w
      white <- solve(t(chol(crossprod(Z * (d$y - fitted(m))))))
      j <- sum(lm.fit(white %*% crossprod(Z, model.matrix(m, "regressors")), white %*% crossprod(Z, d$y))$residuals^2)
      put(paste("hansen_j", good), j, pchisq(j, length(instruments) - 1, lower.tail = FALSE))
    }
  }
}

z <- c("children", "age")
case("uk_ols", uk, uk_goods, z, NULL, FALSE, FALSE)
case("uk_ols_weighted", uk, uk_goods, z, NULL, TRUE, TRUE)
case("uk_iv", uk, uk_goods, z, "income", FALSE, TRUE)
case("uk_iv_classical", uk, uk_goods, z, c("income", "income2"), FALSE, FALSE)
case("uk_iv_weighted", uk, uk_goods, z, c("income", "income2"), TRUE, TRUE)
case("example", own, own_goods, c("children", "adults", "age", "region"), c("gross_income", "net_income"), TRUE, TRUE)
out <- do.call(rbind, rows)
out$program[1] <- program
write.csv(out, "ivreg.csv", row.names = FALSE, na = "")
