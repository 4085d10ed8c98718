# Writes restricted.csv: the Engel curve for food with its slope held at 0.1, by lm and sandwich. Run from this folder.
library(sandwich)
d <- read.csv("../../../../../../examples/households.csv")
d$total <- rowSums(d[1:6])
held <- lm(food ~ children + adults + offset(0.1 * total), d, weights = weight)
free <- lm(food ~ total + children + adults, d, weights = weight)
wald <- (coef(free)["total"] - 0.1)^2 / vcovHC(free, type = "HC1")["total", "total"]
write.csv(data.frame(
  key = c("a[food]", "c[food,children]", "c[food,adults]", "wald"),
  value = c(coef(held), wald),
  second = c(sqrt(diag(vcovHC(held, type = "HC1"))), pchisq(wald, 1, lower.tail = FALSE)),
  program = c(sprintf("R %s; sandwich %s", getRversion(), packageVersion("sandwich")), "", "", "")
), "restricted.csv", row.names = FALSE)
