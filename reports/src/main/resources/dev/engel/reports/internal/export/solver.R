# One pass through the equations in row t of x, from a guess at the feedback.
evaluate <- function(x, t, guess) {
  now <- list2env(as.list(c(x[t, ], coefficients)), parent = baseenv())
  now$lag <- function(name, n) x[t - n, as.character(substitute(name))]
  for (k in seq_along(feedback)) now[[feedback[k]]] <- guess[[k]]
  vapply(names(equations), function(name) {
    value <- suppressWarnings(eval(equations[[name]], now))
    if (!name %in% feedback) now[[name]] <- value
    value
  }, numeric(1))
}

# Damped Newton iterations. Gives the feedback values, or NULL if they fail.
newton <- function(x, t, guess) {
  if (length(guess) == 0) return(guess)
  miss <- function(at) evaluate(x, t, at)[feedback] - at
  for (iteration in 1:50) {
    scale <- pmax(abs(guess), 1e-3)
    jacobian <- vapply(seq_along(guess), function(k) {
      nudge <- 1e-5 * scale * (seq_along(guess) == k)
      (miss(guess + nudge) - miss(guess - nudge)) / (2e-5 * scale)
    }, numeric(length(guess)))
    before <- miss(guess)
    step <- tryCatch(solve(jacobian, -before / scale), error = function(e) NA)
    if (!all(is.finite(step))) return(NULL)
    if (all(abs(step) < 1e-9)) return(guess + step * scale)
    size <- function(misses) sum((misses / pmax(scale, 1))^2)
    part <- Find(
      function(part) isTRUE(size(miss(guess + part * step * scale)) < size(before)),
      0.5^(0:19))
    if (is.null(part)) return(NULL)
    guess <- guess + part * step * scale
  }
  NULL
}

# For a hard period: moves the inputs from those of the period before in stages.
approach <- function(x, t) {
  earlier <- rbind(NA, x[-nrow(x), , drop = FALSE])
  earlier[is.na(earlier)] <- x[is.na(earlier)]
  guess <- earlier[t, feedback]
  for (way in (1:20) / 20) {
    if (!is.null(guess)) guess <- newton(way * x + (1 - way) * earlier, t, guess)
  }
  guess
}

# A dynamic simulation: each period's solution becomes the lags of the next.
simulate <- function(x, periods) {
  for (t in match(periods, rownames(x))) {
    guess <- newton(x, t, x[t, feedback])
    if (is.null(guess)) guess <- approach(x, t)
    values <- if (is.null(guess)) NA else evaluate(x, t, guess)
    if (!all(is.finite(values))) {
      stop("No solution in ", rownames(x)[t],
           ". Check that period's data and lags.", call. = FALSE)
    }
    x[t, names(values)] <- values
  }
  x[periods, names(equations), drop = FALSE]
}

if (!file.exists("r_data.csv")) {
  stop("r_data.csv is not here. Run this script in its folder.", call. = FALSE)
}
data <- read.csv("r_data.csv", colClasses = c(period = "character"))
series <- as.matrix(data[-1])
rownames(series) <- data$period
periods <- unlist(lapply(spans, function(span) {
  data$period[match(span[1], data$period):match(span[2], data$period)]
}))
solution <- simulate(series, periods)

digits <- solution
digits[] <- sprintf("%.17g", solution)
write.csv(cbind(period = periods, digits), "r_solution.csv",
          quote = FALSE, row.names = FALSE)
cat("The solution is in r_solution.csv\n")
