def evaluate(inputs, guess):
    """One pass through the equations, from a guess at the feedback."""
    now = dict(zip(FEEDBACK, guess))
    values = {}
    for name in ORDER:
        values[name] = value(
            EQUATIONS[name], lambda read, lag=0: now[read] if lag == 0 and read in now else inputs(read, lag))
        now.setdefault(name, values[name])
    return values


def eliminate(columns, right):
    """Solves linear equations by Gauss-Jordan elimination. Gives None if they are singular."""
    rows = [list(row) for row in zip(*columns, right)]
    for k in range(len(rows)):
        best = max(range(k, len(rows)), key=lambda i: abs(rows[i][k]))
        rows[k], rows[best] = rows[best], rows[k]
        if not abs(rows[k][k]) > 0:
            return None
        rows[k] = [entry / rows[k][k] for entry in rows[k]]
        rows = [row if i == k else [a - row[k] * b for a, b in zip(row, rows[k])] for i, row in enumerate(rows)]
    return [row[-1] for row in rows]


def newton(inputs, guess):
    """Damped Newton iterations. Gives the feedback values, or None if they fail."""
    def residuals(at):
        values = evaluate(inputs, at)
        return [values[name] - own for name, own in zip(FEEDBACK, at)]

    for _ in range(50):
        scale = [max(abs(own), 1e-3) for own in guess]

        def moved(step, part):
            return [own + part * along * unit for own, along, unit in zip(guess, step, scale)]

        def size(gaps):
            return sum(gap * gap / max(unit * unit, 1) for gap, unit in zip(gaps, scale))

        axes = [[float(i == k) for i in range(len(guess))] for k in range(len(guess))]
        columns = [[(up - down) / (2e-5 * unit) for up, down, unit
                    in zip(residuals(moved(axis, 1e-5)), residuals(moved(axis, -1e-5)), scale)] for axis in axes]
        before = residuals(guess)
        step = eliminate(columns, [-gap / unit for gap, unit in zip(before, scale)])
        if step is None or not all(map(isfinite, step)):
            return None
        if all(abs(along) < 1e-9 for along in step):
            return moved(step, 1)
        tries = (moved(step, 0.5 ** halvings) for halvings in range(20))
        guess = next((at for at in tries if size(residuals(at)) < size(before)), None)
        if guess is None:
            return None
    return None


def solve(series, t):
    """The values of one period. If it is hard, its inputs move from those of the period before in stages."""
    def part_way(way):
        def inputs(name, lag):
            now, before = series[name][t + lag], series[name][max(0, t + lag - 1)]
            return way * now + (1 - way) * before if way < 1 and isfinite(before) else now
        return inputs

    guess = newton(part_way(1), [series[name][t] for name in FEEDBACK])
    if guess is None:
        guess = [series[name][t - 1] for name in FEEDBACK]
        for stage in range(1, 21):
            guess = guess and newton(part_way(stage / 20), guess)
    return None if guess is None else evaluate(part_way(1), guess)


def simulate(periods, series):
    """A dynamic simulation, which leaves its solution in the series. Gives the solved rows."""
    rows = [t for first, last in SPANS for t in range(periods.index(first), periods.index(last) + 1)]
    for t in rows:
        values = solve(series, t)
        if values is None or not all(map(isfinite, values.values())):
            sys.exit(f"No solution in {periods[t]}. Check that period's data and lags.")
        for name, solved in values.items():
            series[name][t] = solved
    return rows


if __name__ == "__main__":
    periods, series = read("python_data.csv")
    rows = simulate(periods, series)
    write("python_solution.csv", periods, {name: series[name] for name in ORDER}, rows)
    print("The solution is in python_solution.csv")
