"""Slow implementations, written from the definitions. They share no code with tailbook."""

import itertools

import mpmath as mp
import numpy as np
import quadprog
from scipy import integrate, stats

mp.mp.dps = 40


def pooled(means, weights):
    """Isotonic regression along the last axis, by the max–min formula."""
    k = len(weights)

    def average(a, b):
        return means[..., a : b + 1] @ weights[a : b + 1] / weights[a : b + 1].sum()

    fits = [
        np.max([np.min([average(a, b) for b in range(i, k)], axis=0) for a in range(i + 1)], axis=0) for i in range(k)
    ]
    return np.stack(fits, axis=-1)


def isotonic(means, weights, covariances):
    """Multivariate isotonic regression, by trying every set of ties between neighbours."""
    k, p = means.shape
    metric = np.zeros((k * p, k * p))
    for i in range(k):
        metric[i * p : (i + 1) * p, i * p : (i + 1) * p] = weights[i] * np.linalg.inv(covariances[i])
    design, target, best = np.kron(np.tri(k), np.eye(p)), means.ravel(), (np.inf, None)
    for free in itertools.product([False, True], repeat=(k - 1) * p):
        columns = design[:, [True] * p + list(free)]
        steps = np.linalg.solve(columns.T @ metric @ columns, columns.T @ metric @ target)
        miss = target - columns @ steps
        if np.all(steps[p:] >= -1e-12) and miss @ metric @ miss < best[0]:
            best = miss @ metric @ miss, columns @ steps
    return best[1].reshape(k, p)


def ordered_statistic(groups, cov=None):
    """T̄², or χ̄² for a known covariance."""
    sizes, means = np.array([len(g) for g in groups], float), np.array([g.mean(axis=0) for g in groups])
    scatter = sum((g - g.mean(axis=0)).T @ (g - g.mean(axis=0)) for g in groups) if cov is None else cov
    deviations = isotonic(means, sizes, [scatter] * len(groups)) - np.vstack(groups).mean(axis=0)
    return float(np.einsum("i,ir,rs,is", sizes, deviations, np.linalg.inv(scatter), deviations))


def t_bar_statistics(data):
    """T̄² of each of draws × groups × observations × variables, by a general solver of quadratic programmes."""
    _, k, n, p = data.shape
    means = data.mean(axis=2)
    residuals = (data - means[:, :, None]).reshape(-1, k * n, p)
    steps = np.kron(np.diff(np.eye(k), axis=0), np.eye(p))
    found = []
    for mean, precision in zip(means, np.linalg.inv(residuals.transpose(0, 2, 1) @ residuals)):
        metric, target = np.kron(n * np.eye(k), precision), (mean - mean.mean(axis=0)).ravel()
        fit = quadprog.solve_qp(metric, metric @ target, steps.T, np.zeros(len(steps)))[0]
        found.append(fit @ metric @ fit)
    return np.array(found)


def t_star(p, sizes, draws, rng):
    """The paper's T* on whole null samples: the unordered statistic, less what ordering variable 1 takes from it."""
    sizes, found = np.asarray(sizes), []
    for start in range(0, draws, 2000):
        data = rng.standard_normal((min(2000, draws - start), sizes.sum(), p))
        means = np.add.reduceat(data, np.cumsum(sizes) - sizes, axis=1) / sizes[:, None]
        residuals = data - np.repeat(means, sizes, axis=1)
        scatter = residuals.transpose(0, 2, 1) @ residuals
        between = (means - data.mean(axis=1, keepdims=True)) * np.sqrt(sizes)[:, None]
        unordered = np.einsum("dkp,dpk->d", between, np.linalg.solve(scatter, between.transpose(0, 2, 1)))
        lost = (means[..., 0] - pooled(means[..., 0], sizes.astype(float))) ** 2 @ sizes
        found.append(unordered - lost / scatter[:, 0, 0])
    return np.concatenate(found)


def t_star_two_groups(c, p, error_df):
    """P(T* ≥ c) for k = 2: half a rescaled F, and half the product of one with an independent 1 + χ²(1)/χ²(ν)."""
    d = error_df - p + 1

    def product_tail(z):  # z is the log-odds of the second factor's quantile
        ratio = stats.t.isf(0.5 / (1 + np.exp(z)), error_df) ** 2 / error_df
        return stats.f.sf(c / (1 + ratio) * d / (p - 1), p - 1, d) * stats.logistic.pdf(z)

    grid = np.linspace(-25, 90, 2301)
    return (stats.f.sf(c * d / p, p, d) + integrate.trapezoid(product_tail(grid), grid)) / 2


def chi2_sf(x, df):
    return mp.gammainc(mp.mpf(df) / 2, mp.mpf(x) / 2, mp.inf, regularized=True)


def ratio_sf(ratio, top, bottom):
    return mp.betainc(mp.mpf(bottom) / 2, mp.mpf(top) / 2, 0, 1 / (1 + mp.mpf(ratio)), regularized=True)


def equal_levels(k):
    return [abs(mp.stirling1(k, level)) / mp.factorial(k) for level in range(1, k + 1)]


def weighted_fisher_sf(x, weights):
    """Partial fractions, with digits enough to survive near ties."""
    with mp.workdps(200):
        w = [mp.mpf(value) * (1 + mp.mpf(10) ** -25 * i) for i, value in enumerate(weights)]
        return mp.fsum(mp.exp(-mp.mpf(x) / (2 * a)) * mp.fprod(a / (a - b) for b in w if b is not a) for a in w)


def likelihood_ratio_sf(x, n):
    """P(M + V − n − n ln(V/n) ≥ x), integrating over ln V."""
    with mp.workdps(25):
        x, shape = mp.mpf(x), mp.mpf(n - 1) / 2
        ends = [-n * mp.lambertw(-mp.exp(-1 - x / n), branch).real for branch in (0, -1)]

        def integrand(y):
            v = mp.exp(y)
            room = max(x - (v - n - n * mp.log(v / n)), 0)
            return mp.erfc(mp.sqrt(room / 2)) * mp.exp(shape * mp.log(v / 2) - v / 2 - mp.loggamma(shape))

        inside = mp.quad(lambda y: integrand(y) * mp.exp(x / 2), [mp.log(ends[0]), mp.log(n), mp.log(ends[1])])
        return inside * mp.exp(-x / 2) + mp.gammainc(shape, 0, ends[0] / 2, regularized=True) + chi2_sf(ends[1], n - 1)


def pearson_max_sf(x, k, rng, draws=2**17):
    """2a − P(U ≥ x, V ≥ x). The last p-value is integrated out; the others by quadrature for k = 2, else by Sobol."""
    limit = np.exp(-x / 2)
    if k == 2:
        u = (np.arange(draws)[:, None] + rng.random()) / draws
    else:
        u = stats.qmc.Sobol(k - 1, rng=rng).random(draws) + 2.0**-31
    both = np.minimum(limit / u.prod(axis=1), 1) - np.maximum(1 - limit / (1 - u).prod(axis=1), 0)
    return 2 * stats.chi2.sf(x, 2 * k) - np.maximum(both, 0).mean()


def exact_pvalue(law, x, **design):
    """The p-value of every law that has a formula."""
    k, n, p, weights = (design.get(name) for name in ("k", "n", "p", "weights"))
    x = mp.mpf(x)
    if law.startswith("ordered"):
        df = k * (n - 1)
        part = {
            "ordered_chi2": lambda top: chi2_sf(x, top),
            "ordered_t2": lambda top: ratio_sf(x, top, df),
            "ordered_e2": lambda top: ratio_sf(x / (1 - x), top, k * n - 1 - top),
        }[law.replace("sum", "e2")]
        return float(mp.fsum(chance * part(top) for top, chance in enumerate(equal_levels(k)) if top))
    if law == "hotelling":
        return float(ratio_sf(x / (n - 1), p, n - p))
    if law == "meanvar_lrt":
        return float(likelihood_ratio_sf(x, n))
    k = 2 if law.startswith("meanvar") else p if law.startswith("stepdown") else k
    if law.endswith(("fisher", "two_sided")):
        return float(weighted_fisher_sf(x, weights) if weights else chi2_sf(x, 2 * k))
    return float(1 - (1 - x) ** k if law.endswith(("tippett", "classical")) else mp.ncdf(-x))


def scale_distribution(family, shape=None):
    names = {"normal": "norm", "exponential": "expon", "weibull": "weibull_min", "pareto": "lomax"}
    return getattr(stats, names.get(family, family))(*[shape] * (shape is not None))


def quantile_covariance(distribution, spacing):
    """The standard quantiles u, and Γ."""
    u = distribution.ppf(spacing)
    f = distribution.pdf(u)
    return u, np.minimum.outer(spacing, spacing) * (1 - np.maximum.outer(spacing, spacing)) / np.outer(f, f)


def quantile_statistics(samples, distribution, spacing, ratio):
    """nQ/σ₀² of each row, for σ₀ = 1."""
    n, (u, gamma) = samples.shape[1], quantile_covariance(distribution, spacing)
    y = np.sort(samples, axis=1)[:, np.floor(n * spacing + 1e-9).astype(int)] - ratio / (1 + ratio) * u
    return n * np.einsum("di,ij,dj->d", y, np.linalg.inv(gamma), y)


def estimate_weights(distribution, spacing, unknown_loc=False):
    """Of the sample quantiles in σ̂: generalised least squares on u, or on (1, u)."""
    u, gamma = quantile_covariance(distribution, np.asarray(spacing))
    regressors = np.column_stack([np.ones(len(u)), u]) if unknown_loc else u[:, None]
    weighted = np.linalg.solve(gamma, regressors)
    return np.linalg.solve(regressors.T @ weighted, weighted.T)[-1]


def scale_estimates(samples, distribution, spacing, unknown_loc=False):
    """σ̂ of each row."""
    places = np.floor(samples.shape[1] * np.asarray(spacing) + 1e-9).astype(int)
    return np.sort(samples, axis=1)[:, places] @ estimate_weights(distribution, spacing, unknown_loc)


def exponential_estimate_tail(x, spacing, n, upper):
    """A tail of σ̂/σ, which for exponential data is a weighted sum of exponentials (Rényi), by partial fractions."""
    weights, ranks = estimate_weights(stats.expon, spacing), np.floor(n * spacing + 1e-9).astype(int) + 1
    with mp.workdps(60 + 2 * n):
        means = [mp.mpf(weights[ranks > i].sum()) / (n - i) for i in range(ranks[-1])]
        tail = mp.fsum(
            mp.exp(-float(x) / own) * mp.fprod(own / (own - other) for other in means if other is not own)
            for own in means
        )
        return float(tail if upper else 1 - tail)


def two_quantile_estimate_tail(x, distribution, spacing, n, upper, unknown_loc=False):
    """A tail of σ̂/σ for k = 2, where the second weight is positive. Given the first uniform, the second is a beta."""
    (a, b), (r, s) = estimate_weights(distribution, spacing, unknown_loc), np.floor(n * spacing + 1e-9) + 1
    t = np.linspace(-30, 30, 60_001) * np.sqrt(1 / r + 1 / (n + 1 - r)) + np.log(r / (n + 1 - r))
    below, above = 1 / (1 + np.exp(-t)), 1 / (1 + np.exp(t))
    first = np.where(t < 0, distribution.ppf(below), distribution.isf(above))
    share = np.minimum(distribution.sf((x - a * first) / b) / above, 1)
    chance = (stats.beta.cdf if upper else stats.beta.sf)(share, n + 1 - s, s - r)
    return float(np.trapezoid(stats.beta.pdf(below, r, n + 1 - r) * below * above * chance, t))


def one_quantile_law(family, shape, spacing, n, ratio):
    """The upper or lower tail of nQ/σ₀², a parabola in one order statistic, and its value when that statistic is 0."""
    distribution, rank = scale_distribution(family, shape), min(int(n * spacing[0] + 1e-9) + 1, n)
    (u,), ((gamma,),) = quantile_covariance(distribution, spacing)
    centre = ratio / (1 + ratio) * u

    def tail(x, upper):
        reach = np.sqrt(x * gamma / n)
        outside = stats.beta.cdf(distribution.cdf(centre - reach), rank, n + 1 - rank)
        outside += stats.beta.cdf(distribution.sf(centre + reach), n + 1 - rank, rank)
        return outside if upper else 1 - outside

    return tail, n * centre**2 / gamma


def hotelling_statistics(samples):
    """T² of each of draws × observations × variables."""
    n, means = samples.shape[1], samples.mean(axis=1)
    residuals = samples - means[:, None]
    covariance = residuals.transpose(0, 2, 1) @ residuals / (n - 1)
    return n * np.einsum("dp,dp->d", means, np.linalg.solve(covariance, means[..., None])[..., 0])


def step_pvalues(samples, blocks):
    """Steps × draws, from T² of each leading set of variables."""
    n, ends = samples.shape[1], np.cumsum(blocks)
    u = [1.0] + [1 + hotelling_statistics(samples[..., :q]) / (n - 1) for q in ends]
    return np.array(
        [stats.f.sf((n - q) * (b / a - 1) / size, size, n - q) for a, b, q, size in zip(u, u[1:], ends, blocks)]
    )


def combining_statistic(method, p, weights=None):
    """Of studies × draws."""
    w = np.ones(len(p)) if weights is None else np.asarray(weights, float)
    return {
        "fisher": lambda: -2 * w @ np.log(p),
        "tippett": lambda: (p / (w / w.mean())[:, None]).min(axis=0),
        "liptak": lambda: w @ stats.norm.isf(p) / np.sqrt(w @ w),
        "two_sided": lambda: -2 * w @ np.log(2 * np.minimum(p, 1 - p)),
        "pearson_max": lambda: -2 * np.minimum(np.log(p).sum(axis=0), np.log1p(-p).sum(axis=0)),
    }[method]()


def manova_statistic(law, data):
    """Of each of draws × groups × observations × variables."""
    draws, _, _, p = data.shape
    within = (data - data.mean(axis=2, keepdims=True)).reshape(draws, -1, p)
    overall = (data - data.mean(axis=(1, 2), keepdims=True)).reshape(draws, -1, p)
    error, total = within.mT @ within, overall.mT @ overall
    return {
        "wilks": lambda: np.linalg.det(error) / np.linalg.det(total),
        "pillai": lambda: np.trace(np.linalg.solve(total, total - error), axis1=1, axis2=2),
        "lawley_hotelling": lambda: np.trace(np.linalg.solve(error, total - error), axis1=1, axis2=2),
        "roy": lambda: np.linalg.eigvals(np.linalg.solve(error, total - error)).real.max(axis=1),
    }[law]()


def dose_statistic(law, means, sds, n, two_sided=True):
    """From draws × groups of means, each of n observations and the control's first, and each draw's pooled sd."""
    if law == "studentized_range":
        return np.ptp(means, axis=1) * np.sqrt(n) / sds
    doses = pooled(means[:, 1:], np.ones(means.shape[1] - 1))[:, -1:] if law == "williams" else means[:, 1:]
    t = (doses - means[:, :1]) / (sds[:, None] * np.sqrt(2 / n))
    return (np.abs(t) if law == "dunnett" and two_sided else t).max(axis=1)


def explained_share(data):
    """Ē² of each of draws × groups × observations."""
    centred = data - data.mean(axis=(1, 2), keepdims=True)
    fit = pooled(centred.mean(axis=2), np.ones(data.shape[1]))
    return data.shape[2] * (fit**2).sum(axis=1) / (centred**2).sum(axis=(1, 2))


MANOVA, DOSES = ("wilks", "pillai", "lawley_hotelling", "roy"), ("williams", "dunnett", "studentized_range")


def simulated_statistics(law, draws, rng, effect=0.0, ratio=1.0, rho=0.0, **design):
    """A law's statistic on whole samples under an alternative, for every law but the quantile test's."""
    family, _, method = law.partition("_")
    n, k, p, weights = (design.get(name) for name in ("n", "k", "p", "weights"))
    if law in DOSES:
        n = n or 1
        df, means = design.get("df") or k * (n - 1), rng.normal(np.linspace(0, effect, k), n**-0.5, (draws, k))
        sds = np.sqrt(rng.chisquare(df, draws) / df) if df < np.inf else np.ones(draws)
        return dose_statistic(law, means, sds, n, design.get("two_sided", True))
    if law in (*MANOVA, "ordered_sum") or (law == "ordered_t2" and p > 1):
        p = p or 3  # the sum's null law holds for any
        data = rng.multivariate_normal(np.zeros(p), rho + (1 - rho) * np.eye(p), (draws, k, n))
        data += np.linspace(0, effect, k)[:, None, None]
        if law == "ordered_sum":
            return explained_share((data / data.std(axis=(1, 2), keepdims=True)).sum(axis=3))
        return manova_statistic(law, data) if law in MANOVA else t_bar_statistics(data)
    if family == "ordered":
        data = rng.standard_normal((draws, k, n)) + np.linspace(0, effect, k)[:, None]
        centred = data - data.mean(axis=(1, 2), keepdims=True)
        explained, total = (
            n * (pooled(centred.mean(axis=2), np.ones(k)) ** 2).sum(axis=1),
            (centred**2).sum(axis=(1, 2)),
        )
        return explained / {"chi2": 1, "e2": total, "t2": (data.var(axis=2) * n).sum(axis=1)}[method]
    if family in ("hotelling", "stepdown"):
        data = rng.standard_normal((draws, n, p)) + effect
        blocks = design.get("blocks") or [1] * p
        if method == "classical":
            return combining_statistic("tippett", step_pvalues(data, blocks), design.get("levels"))
        return combining_statistic(method, step_pvalues(data, blocks)) if method else hotelling_statistics(data)
    if family == "meanvar":
        data = effect + ratio * rng.standard_normal((draws, n))
        m, v = n * data.mean(axis=1) ** 2, n * data.var(axis=1)
        parts = np.array([stats.chi2.sf(m, 1), 2 * np.minimum(stats.chi2.sf(v, n - 1), stats.chi2.cdf(v, n - 1))])
        return (
            m + v - n - n * np.log(v / n)
            if method == "lrt"
            else combining_statistic(method, np.maximum(parts, 1e-300), weights)
        )
    return combining_statistic(law, stats.norm.sf(rng.standard_normal((draws, k)) + effect).T, weights)
