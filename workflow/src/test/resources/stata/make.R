# Writes the synthetic fixtures of StataTest with haven, which uses ReadStat.
library(haven)
table <- data.frame(
  period = as.Date(c("2018-01-01", "2018-04-01", "2018-07-01", "2018-10-01")),
  food = c(1.5, 2.25, NA, 1e10),
  count = c(-3L, 0L, 70000L, NA),
  fuel = c(1, tagged_na("a"), 3, 4)
)
units <- data.frame(id = 1:3, total = c(10.5, 20, tagged_na("z")), note = c("a", strrep("b", 200), "c"))
units$region <- labelled(c(1L, 2L, 1L), c(North = 1L, South = 2L))
for (version in c(10, 12, 13, 14, 15)) {
  write_dta(table, sprintf("series-%d.dta", version), version = version)
  write_dta(units, sprintf("units-%d.dta", version), version = version, strl_threshold = if (version > 12) 100 else 2045)
}
