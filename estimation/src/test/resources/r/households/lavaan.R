# Writes lavaan.csv: the panel model on the synthetic panel of the bundled example. Run from this folder.
suppressMessages(library(lavaan))
long <- read.csv("../../../../../../examples/households-panel.csv")
goods <- names(long)[3:8]
g <- seq_along(goods)
# lavaan's search wants numbers near 1, so it works in thousands, and the results are scaled back.
unit <- 1000
d <- long[long$wave == 1, c("children", "adults", "income", "weight")]
d$income <- d$income / unit
for (t in 1:2) for (i in g) d[[sprintf("y%d_%d", i, t)]] <- long[long$wave == t, goods[i]] / unit
rows <- list()
plus <- function(...) paste(..., collapse = " + ", sep = "")

case <- function(name, instrument, weighted, robust) {
  put <- function(key, value, second) rows[[length(rows) + 1]] <<- data.frame(case = name, key, value, second, program = "")
  w <- if (weighted) d$weight else rep(1, nrow(d))
  x <- c("children", "adults", instrument)
  y <- function(t) sprintf("y%d_%d", g, t)
  both <- function(f) c(f(1), f(2))
  mean_of <- function(v) weighted.mean(v, w)
  my <- sapply(g, function(i) mean_of((d[[y(1)[i]]] + d[[y(2)[i]]]) / 2))
  mn <- mean_of(d$children + d$adults)
  # "less" is minus the sum of the alphas. It loads like xi, which gives mu = alpha - b sum(alpha) with linear constraints alone.
  syntax <- c(
    both(function(t) sprintf("xi%d =~ %s", t, plus("b", g, "*", y(t), " + start(", 1 / length(g), ")*", y(t)))),
    sprintf("less =~ %s", plus("b", c(g, g), "*", both(y), " + start(", 1 / length(g), ")*", both(y))),
    sprintf("alpha%d =~ 1*%s + 1*%s", g, y(1), y(2)),
    sprintf("less ~ %s", plus("(-1)*alpha", g)), "less ~~ 0*less",
    sprintf("alpha%d ~~ d%d*alpha%d + start(0.5)*alpha%d", g, g, g, g),
    both(function(t) sprintf("%s ~~ v%d*%s + start(1)*%s", y(t), g, y(t), y(t))),
    both(function(t) sprintf("%s ~ a%d*1 + c%d*children + e%d*adults", y(t), g, g, g)),
    both(function(t) sprintf("xi%d ~ m%d*1 + %s", t, t, plus("p", t, x, "*", x))),
    "xi1 ~~ f11*xi1 + start(80)*xi1 + f12*xi2 + start(60)*xi2", "xi2 ~~ f22*xi2 + start(80)*xi2",
    paste(plus("b", g), "== 1"), sapply(c("a", "c", "e"), function(p) paste(plus(p, g), "== 0")),
    both(function(t) sprintf("mean%d := m%d + %s", t, t, plus("p", t, x, "*", sprintf("%.15f", sapply(d[x], mean_of))))),
    sprintf("E%d := b%d * %.15f", g, g, sum(my) / my), sprintf("C%d := c%d * %.15f", g, g, mn / my),
    sprintf("A%d := e%d * %.15f", g, g, mn / my), sprintf("RA%d := sqrt(d%d) / %.15f", g, g, my),
    sprintf("RV%d := sqrt(v%d) / %.15f", g, g, my))
  fit <- lavaan(paste(syntax, collapse = "\n"), d, meanstructure = TRUE, fixed.x = TRUE, information = "expected",
                se = if (robust) "robust.huber.white" else "standard", test = "standard",
                sampling.weights = if (weighted) "weight")
  stopifnot(lavInspect(fit, "converged"))
  table <- parameterEstimates(fit)
  take <- function(key, label, scale, with_error = TRUE) {
    at <- match(label, table$label)
    put(key, table$est[at] * scale, if (with_error) table$se[at] * scale else NA)
  }
  take(sprintf("a[%s]", goods), paste0("a", g), unit)
  take(sprintf("b[%s]", goods), paste0("b", g), 1)
  take(sprintf("c[%s,children]", goods), paste0("c", g), unit)
  take(sprintf("c[%s,adults]", goods), paste0("e", g), unit)
  take(sprintf("var_alpha[%s]", goods), paste0("d", g), unit^2)
  take(sprintf("var_v[%s]", goods), paste0("v", g), unit^2)
  for (t in 1:2) {
    take(sprintf("mean_xi[%d]", t), paste0("mean", t), unit)
    take(sprintf("xi[%d,%s]", t, x), paste0("p", t, x), ifelse(x == "income", 1, unit))
  }
  take(c("var_xi[1]", "cov_xi", "var_xi[2]"), c("f11", "f12", "f22"), unit^2)
  # These hold the means fixed, as Engel's classical errors do and its robust ones do not.
  quantities <- c(E = "spending_elasticity", C = "child_elasticity", A = "adult_elasticity", RA = "preference_variation", RV = "error_variation")
  for (q in names(quantities)) take(paste(quantities[[q]], goods), paste0(q, g), 1, !robust)
  if (!weighted) {
    put("log_likelihood", as.numeric(logLik(fit)) - nrow(d) * 2 * length(g) * log(unit), NA)
    put("lr", fitMeasures(fit, "chisq")[[1]], fitMeasures(fit, "df")[[1]])
  }
}

case("classical", NULL, FALSE, FALSE)
case("robust", NULL, FALSE, TRUE)
case("income", "income", FALSE, FALSE)
case("weighted", "income", TRUE, TRUE)
out <- do.call(rbind, rows)
out$program[1] <- sprintf("R %s; lavaan %s", getRversion(), packageVersion("lavaan"))
write.csv(out, "lavaan.csv", row.names = FALSE, na = "")
