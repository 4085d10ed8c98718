databank <- commandArgs(TRUE)[1]
if (!file.exists(databank)) {
  stop("Name a CSV file with a column period and a column for each series.", call. = FALSE)
}
data <- read.csv(databank, colClasses = c(period = "character"), check.names = FALSE)
lacking <- setdiff(given, names(data))
if (length(lacking) > 0) {
  stop(databank, " lacks ", paste(lacking, collapse = ", "), ".", call. = FALSE)
}

# Counts periods such as 1995, 1995Q1 and 1995M01.
position <- function(period) {
  numbers <- as.numeric(strsplit(period, "[^0-9]+")[[1]])
  numbers[1] * frequency + c(numbers, 1)[2] - 1
}
positions <- vapply(data$period, position, numeric(1))
if (any(diff(positions) != 1)) {
  stop("The periods of ", databank, " must follow one another.", call. = FALSE)
}
series <- as.list(data[given])

# Goes row by row, since a formula may read its own past.
make <- function(name, formula, from, to = NULL) {
  formula <- substitute(formula)
  if (is.null(series[[name]])) series[[name]] <<- rep(NA_real_, nrow(data))
  last <- if (is.null(to)) Inf else position(to)
  for (t in which(positions >= position(from) & positions <= last)) {
    now <- c(lapply(series, `[`, t), as.list(coefficients))
    now$lag <- function(x, n) if (t > n) series[[as.character(substitute(x))]][t - n] else NA
    series[[name]][t] <<- suppressWarnings(eval(formula, now, baseenv()))
  }
}

finish <- function() {
  digits <- lapply(series, function(x) ifelse(is.finite(x), sprintf("%.17g", as.numeric(x)), "NA"))
  data[names(digits)] <- digits
  write.csv(data, output, quote = FALSE, row.names = FALSE)
  cat("The series are in ", output, "\n", sep = "")
}
