def position(period):
    """Counts periods such as 1995, 1995Q1 and 1995M01."""
    numbers = [int(part) for part in re.findall(r"\d+", period)] + [1]
    return numbers[0] * FREQUENCY + numbers[1] - 1


def make(periods, series):
    """Adds the helpers. It goes row by row, since a formula may read its own past."""
    positions = [position(period) for period in periods]
    if positions != list(range(positions[0], positions[0] + len(periods))):
        sys.exit("The periods must follow one another.")
    lacking = [name for name in GIVEN if name not in series]
    if lacking:
        sys.exit("The databank lacks " + ", ".join(lacking) + ".")
    series.update({step[0]: [nan] * len(periods) for step in STEPS})
    for name, formula, first, last in STEPS:
        for t, now in enumerate(positions):
            if position(first) <= now and (last is None or now <= position(last)):
                series[name][t] = value(formula, lambda read, lag=0: series[read][t + lag] if t + lag >= 0 else nan)


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit("Name a CSV file with a column period and a column for each series.")
    periods, series = read(sys.argv[1])
    make(periods, series)
    write(OUTPUT, periods, series, range(len(periods)))
    print("The series are in " + OUTPUT)
