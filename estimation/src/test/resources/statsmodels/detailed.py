"""Makes detailed.csv: the forms with one equation a good, by statsmodels, on us-annual.csv for 1960-2019.

Usage: python3 detailed.py us-annual.csv > detailed.csv
The accounts have no income, so spending on housing stands in for it as the instrument.
"""
import sys
import warnings

import numpy as np
import pandas as pd
import statsmodels
import statsmodels.api as sm
from statsmodels.sandbox.regression.gmm import IV2SLS

warnings.simplefilter("ignore")
data = pd.read_csv(sys.argv[1], index_col="period")
goods = [name[:-6] for name in data if name.endswith("_value")]
value = pd.DataFrame({good: data[good + "_value"] for good in goods})
price = pd.DataFrame({good: data[good + "_price"] for good in goods})
volume, people, total = value / price, data["population"], value.sum(axis=1)
share = value.div(total, axis=0)
stone = (share * np.log(price)).sum(axis=1)
real = np.log(total) - stone
years = slice(1960, 2019)
print("form,name,value,std_error,program")


def emit(form, name, number, error=np.nan):
    print(f"{form},{name},{number:.13g},{'' if np.isnan(error) else format(error, '.13g')},statsmodels {statsmodels.__version__}")


def columns(*series):
    return np.column_stack([one.loc[years] for one in series])


def report(form, good, names, fit):
    for name, number, error in zip(names, fit.params, fit.bse):
        emit(form, f"{name}[{good}]", number, error)


one = pd.Series(1.0, data.index)
cbs = {"cbs": [], "cbs-iv": []}
for good in goods:
    w = share[good].loc[years].values
    report("share-trend", good, ["share", "trend"], sm.OLS(w, columns(one, data.index.to_series() - 2019)).fit())
    report("piglog", good, ["constant", "beta"], sm.OLS(w, columns(one, np.log(volume.sum(axis=1) / people))).fit())

    left = ((share[good] + share[good].shift()) / 2 * (np.log(volume[good]) - real).diff()).loc[years].values
    relative = (np.log(price[good]) - stone).diff()
    x = columns(real.diff(), relative)
    for form, z in ("cbs", x), ("cbs-iv", columns(np.log(data["housing_value"] / people).diff(), relative)):
        fit = sm.OLS(left, x).fit() if form == "cbs" else IV2SLS(left, x, z).fit()
        report(form, good, ["beta", "nu"], fit)
        cbs[form].append((fit.params, left - x @ fit.params, np.linalg.solve(z.T @ x, z.T)))

    others = (total - value[good]) / (volume.sum(axis=1) - volume[good])
    y = np.log(volume[good] / people).loc[years].values
    x = columns(np.log(total / people / others), np.log(price[good] / others))
    report("log-linear", good, ["constant", "engel", "own_price"], sm.OLS(y, sm.add_constant(x)).fit())

    model = sm.tsa.UnobservedComponents(y, "llevel", exog=x, use_exact_diffuse=True)
    model.ssm.tolerance = 0  # Otherwise the filter stops updating small variances early.
    fits = []
    for start in [1e-4, 1e-3], [1e-3, 1e-5]:
        fit = model.fit(start + [1, -0.5], method="bfgs", gtol=1e-9, maxiter=2000, disp=0)
        fits.append(model.fit(fit.params, method="nm", xtol=1e-11, ftol=1e-13, maxiter=4000, maxfun=8000, disp=0, cov_type="oim"))
    fit = max(fits, key=lambda each: each.llf)
    report("random-walk", good, ["noise_variance", "level_variance", "engel", "own_price"], fit)
    emit("random-walk", f"constant[{good}]", fit.level.smoothed[-1])
    emit("walk-path", f"log_likelihood {good}", fit.llf)
    for year in 1960, 1990:
        emit("walk-path", f"{year} {good}", fit.level.smoothed[year - 1960])

# The covariance of all goods' estimates together, written out in full.
for form, fits in cbs.items():
    residuals = np.array([each[1] for each in fits])
    sigma = residuals @ residuals.T / (residuals.shape[1] - 2)
    covariance = np.block([[sigma[i, j] * a[2] @ b[2].T for j, b in enumerate(fits)] for i, a in enumerate(fits)])
    rho, of_rho = -sum(each[0][1] for each in fits), -np.tile([0.0, 1.0], len(goods))
    emit(form, "frisch", -1 / rho, np.sqrt(of_rho @ covariance @ of_rho) / rho**2)
    for i, good in enumerate(goods):
        (beta, nu), w = fits[i][0], share[good][2019]
        slope = of_rho * (beta + w) ** 2 / w
        slope[2 * i : 2 * i + 2] += [2 * rho * (beta + w) / w, 1 / w]
        emit("slutsky", f"{form} {good}", (nu + rho * (beta + w) ** 2) / w, np.sqrt(slope @ covariance @ slope))
