if (!file.exists("bimets_data.csv")) {
  stop("bimets_data.csv is not here. Run this script in its folder.", call. = FALSE)
}
suppressPackageStartupMessages(library(bimets))

model <- LOAD_MODEL(modelFile = "bimets_model.txt", quietly = TRUE)
data <- read.csv("bimets_data.csv", colClasses = c(period = "character"))
# The coefficients are identities too, and bimets wants data for them.
endogenous <- intersect(model$vendog, names(data))
data[setdiff(model$vendog, endogenous)] <- 0
position <- function(date) sum((date - first) * c(frequency, 1)) + 1

# Each range takes its lags from the solution of those before it.
solved <- integer()
for (range in ranges) {
  series <- lapply(data[-1], function(values) {
    TIMESERIES(as.numeric(values), START = first, FREQ = frequency)
  })
  model <- LOAD_MODEL_DATA(model, series, quietly = TRUE)
  # The convergence criterion is a percentage.
  model <- SIMULATE(model, simType = "DYNAMIC", simAlgo = "NEWTON",
                    TSRANGE = range, simConvergence = 1e-10,
                    simIterLimit = 500)
  rows <- position(range[1:2]):position(range[3:4])
  for (name in model$vendog) {
    data[rows, name] <- as.numeric(model$simulation[[name]])
  }
  solved <- c(solved, rows)
}

solution <- data[solved, c("period", endogenous)]
digits <- solution
digits[-1] <- lapply(solution[-1], sprintf, fmt = "%.17g")
write.csv(digits, "bimets_solution.csv", quote = FALSE, row.names = FALSE)
cat("The solution is in bimets_solution.csv\n")
