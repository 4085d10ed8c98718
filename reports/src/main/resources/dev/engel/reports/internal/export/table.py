def read(path):
    """The periods of a CSV file, and its series by name."""
    try:
        with open(path, newline="", encoding="utf-8-sig") as file:
            rows = list(csv.DictReader(file))
    except FileNotFoundError:
        sys.exit(f"{path} is not here. Run this script in its folder.")
    return [row["period"] for row in rows], {
        name: [nan if row[name] in ("", "NA") else float(row[name]) for row in rows]
        for name in rows[0] if name != "period"}


def write(path, periods, series, rows):
    with open(path, "w", newline="", encoding="utf-8") as file:
        out = csv.writer(file, lineterminator="\n")
        out.writerow(["period", *series])
        for t in rows:
            out.writerow([periods[t], *(repr(x[t]) if isfinite(x[t]) else "NA" for x in series.values())])


def value(formula, x):
    try:
        return float(formula(x))
    except (ArithmeticError, ValueError):
        return nan
