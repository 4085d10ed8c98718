# Version 1.4.5 of the package reads log and exp, but does not define them.
for function in ("log", "exp"):
    vars(sys.modules[ModelSolver.__module__]).setdefault(function, getattr(symengine, function))

if __name__ == "__main__":
    data = pd.read_csv("model-solver_data.csv", dtype={"period": str}, float_precision="round_trip")
    data = data.set_index("period").astype(float)
    data = data.join(pd.DataFrame(COEFFICIENTS, index=data.index, dtype=float))
    model = ModelSolver(EQUATIONS, ENDOGENOUS)
    model.max_iter = 100
    solved = []
    for first, last in SPANS:
        rows = data.iloc[data.index.get_loc(first) - model.max_lag:data.index.get_loc(last) + 1]
        solved.append(model.solve_model(rows, jit=False))
        data.loc[first:last] = solved[-1]
    pd.concat(solved)[ENDOGENOUS].to_csv("model-solver_solution.csv")
    print("The solution is in model-solver_solution.csv")
