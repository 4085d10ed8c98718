data = pd.read_csv("modelflow_data.csv", dtype={"period": str}, float_precision="round_trip")
periods = list(data.pop("period"))
data = data.astype(float).rename(columns=str.upper)
with open("modelflow_model.frm", encoding="ascii") as file:
    engel = model("".join(line for line in file if not line.startswith("!")))

rows = []
for first, last in SPANS:
    start, end = periods.index(first), periods.index(last)
    # Gauss-Seidel, the default, does not converge for every budget tree.
    data = engel(data, start, end, solver="newton", nonlin=1, max_iterations=50, newton_absconv=1e-8, silent=True)
    gaps = (engel.res(data, start, end, silent=True) - data) / data.abs().clip(lower=1)
    if not (gaps.loc[start:end, [name.upper() for name in ENDOGENOUS]].abs() < 1e-7).all(axis=None):
        raise SystemExit(f"No solution in {first}..{last}. Check the data and the lags.")
    rows += range(start, end + 1)

solution = data.loc[rows, [name.upper() for name in ENDOGENOUS]].set_axis(ENDOGENOUS, axis=1)
solution.insert(0, "period", [periods[row] for row in rows])
solution.to_csv("modelflow_solution.csv", index=False)
print("The solution is in modelflow_solution.csv")
