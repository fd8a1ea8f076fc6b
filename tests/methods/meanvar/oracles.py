"""The tests against a baseline, from their definitions: in mpmath, and on whole samples."""

import mpmath as mp
import numpy as np
from scipy import special, stats


def beta_cdf(x, a, b):
    return mp.betainc(mp.mpf(a) / 2, mp.mpf(b) / 2, 0, x, regularized=True)


def likelihood_tail(x, n, df):
    """Integrated over y, the log odds of S₁/(S₀ + S₁), given which the statistic is a function of t."""
    total, centre = n + df + 1, mp.log(mp.mpf(n) / (df + 1))

    def share(y):
        return 1 / (1 + mp.exp(-y))

    def room(y):
        return x + n * mp.log(share(y) * total / n) + (df + 1) * mp.log(share(-y) * total / (df + 1))

    def end(side):
        far = centre + side * (x + 60)
        return mp.findroot(room, sorted([centre, far]), solver="bisect", maxsteps=200, verify=False)

    def rejecting(y):
        density = (share(y) ** (n - 1) * share(-y) ** df) ** 0.5 / mp.beta(mp.mpf(n - 1) / 2, mp.mpf(df) / 2)
        return density * beta_cdf(mp.exp(-max(room(y), 0) / total), total - 2, 1) / outside

    low, high = end(-1), end(1)
    outside = beta_cdf(share(low), n - 1, df) + beta_cdf(share(-high), df, n - 1)
    return outside * (1 + mp.quad(rejecting, [low, centre, high]))


def shewhart_chance(n, sigmas, centre, z_sd, ratio):
    c4 = mp.sqrt(mp.mpf(2) / (n - 1)) * mp.gamma(mp.mpf(n) / 2) / mp.gamma(mp.mpf(n - 1) / 2)
    low, high = ((n - 1) * (max(c4 + side * sigmas * mp.sqrt(1 - c4**2), 0) / ratio) ** 2 / 2 for side in (-1, 1))
    lower, upper = (mp.gammainc(mp.mpf(n - 1) / 2, 0, end, regularized=True) for end in (low, high))
    return 1 - (upper - lower) * (mp.ncdf(sigmas, centre, z_sd) - mp.ncdf(-sigmas, centre, z_sd))


def shewhart_rate(n, sigmas, readings, df):
    def signalling(s):
        ratio, half = mp.sqrt(df / s), mp.mpf(df) / 2
        density = (s / 2) ** (half - 1) * mp.exp(-s / 2) / mp.gamma(half) / 2
        return density * shewhart_chance(n, sigmas, 0, ratio * mp.sqrt(1 + mp.mpf(n) / readings), ratio)

    return mp.quad(signalling, [0, df / 8, df, 2 * df, 4 * df + 100])


def moments(x, baseline):
    """For samples × readings and samples × subgroups × readings: n, N, ν, the means' difference, S₁ and S₀."""
    (count, size), n = baseline.shape[-2:], x.shape[-1]
    difference, pooled = x.mean(axis=-1) - baseline.mean(axis=(-2, -1)), size * baseline.var(axis=-1).sum(axis=-1)
    return n, count * size, count * (size - 1), difference, n * x.var(axis=-1), pooled


def part_pvalues(x, baseline):
    n, readings, df, difference, own, pooled = moments(x, baseline)
    t = difference / np.sqrt((own + pooled) / (df + n - 1) * (1 / n + 1 / readings))
    below = special.fdtr(n - 1, df, own / (n - 1) / (pooled / df))
    return np.array([2 * special.stdtr(df + n - 1, -np.abs(t)), 2 * np.minimum(below, 1 - below)])


def fisher_pvalue(x, baseline):
    return special.chdtrc(4, -2 * np.log(part_pvalues(x, baseline)).sum(axis=0))


def two_sample_deviance(x, y):
    def fit(sample):
        return stats.norm.logpdf(sample, sample.mean(), sample.std()).sum()

    return 2 * (fit(x) + fit(y) - fit(np.append(x, y)))
