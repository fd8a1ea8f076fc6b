"""Tails of the three dose laws by other formulas, in 32 digits: `python -m benchmarks.doses_oracle` (some minutes).

It writes doses_oracle.json, and shares no code with the package. Rules are composite Gauss–Legendre, and sums and
special functions are mpmath's. One step is in doubles: Williams' random walk for unequal doses, a positive sum.
"""

import json
from collections import Counter
from functools import cache
from pathlib import Path

import mpmath as mp
import numpy as np
from scipy import special, stats

FIGURES = Path(__file__).with_suffix(".json")
FAR = 13  # a normal tail is 1e-38 there
BITS = 120
CHANCES = [0.5, 0.05, 1e-4, 1e-9, 1e-15]

DESIGNS = [
    *(("studentized_range", [1] * k) for k in (2, 3, 10, 30, 100)),
    *(("williams", [1] * k) for k in (2, 3, 10, 100)),
    *(("williams", n) for n in ([20, 3, 12, 5, 4], [1, 500, 2, 1000], [200, 300, 1, 40, 2], [5, *[2, 9, 4] * 33])),
    *(
        (law, n)
        for law in ("dunnett", "dunnett_one_sided")
        for n in ([1] * 3, [1] * 100, [20, 3, 12, 5, 4], [1, 10_000, 2, 10_000], [1000, 1, 1, 30], [2, *[3, 60] * 15])
    ),
]


def gauss(edges):
    """Twelve nodes between each two edges, and their weights."""
    edges = np.unique(edges)
    nodes, weights = np.polynomial.legendre.leggauss(12)
    halves = np.diff(edges)[:, None] / 2
    return (edges[:-1, None] + halves * (nodes + 1)).ravel(), (halves * weights).ravel()


def precise_gauss(edges):
    return [(mp.mpf(x), mp.mpf(weight)) for x, weight in zip(*gauss(edges))]


def range_tails(k):
    rule = [(z, k * weight * mp.npdf(z), mp.ncdf(z)) for z, weight in precise_gauss(np.arange(-9, 15, 0.75))]

    def tails(q):
        within = [(below - normal_cdf(z - q)) ** (k - 1) for z, _, below in rule]
        upper = mp.fsum(weight * (below ** (k - 1) - inside) for (_, weight, below), inside in zip(rule, within))
        return upper, mp.fdot((weight for _, weight, _ in rule), within)

    return tails


def dunnett_tails(sizes, two_sided):
    control = mp.mpf(sizes[0])
    doses = [(mp.sqrt(n / control), mp.sqrt(1 + n / control), count) for n, count in Counter(sizes[1:]).items()]
    narrow, height = np.sqrt(sizes[0] / sum(sizes)), mp.npdf(0) * (1 + two_sided)
    near = narrow * 2.0 ** np.arange(1 - np.log2(narrow))

    def tails(u):
        edges = np.r_[np.arange(-12, 12.1, 0.75 if len(sizes) > 10 else 1.5), float(u) + np.r_[-near, 0, near]]
        upper = lower = 0
        for z, weight in precise_gauss(edges[edges >= 0] if two_sided else edges):
            inside = mp.fprod(
                (normal_cdf(b * u - a * z) - (normal_cdf(-b * u - a * z) if two_sided else 0)) ** count
                for a, b, count in doses
            )
            weight *= mp.exp(-z * z / 2) * height
            upper, lower = upper + weight * (1 - inside), lower + weight * inside
        return upper, lower

    return tails


def normal_cdf(x):
    """Φ(x) to 1e-32, from mpmath's series about the nearest 1/32: ten times quicker than `mp.ncdf`."""
    point = int(mp.ldexp(x, BITS))
    nearest = (point + (1 << BITS - 6)) >> BITS - 5
    if abs(nearest) >= 32 * FAR:
        return int(nearest > 0)
    offset, total = point - (nearest << BITS - 5), 0
    for term in normal_series(nearest):
        total = (total * offset >> BITS) + term
    return mp.mpf((total, -BITS))


@cache
def normal_series(nearest):
    """Taylor's coefficients of Φ in fixed point, the highest first. Those of φ follow from φ′ = −xφ."""
    x = mp.mpf(nearest) / 32
    density = [mp.npdf(x), -x * mp.npdf(x)]
    for j in range(2, 15):
        density.append(-(x * density[-1] + density[-2]) / j)
    return [int(mp.ldexp(term, BITS)) for term in [mp.ncdf(x), *(d / (j + 1) for j, d in enumerate(density))][::-1]]


def equal_top_fit(doses, v):
    """P(M ≥ v) and P(M < v) for the top fit M of equal doses, by Sparre Andersen's identity."""
    steps, below = [normal_cdf(v * mp.sqrt(j)) for j in range(1, doses + 1)], [1]
    for m in range(1, doses + 1):
        below.append(mp.fdot(steps[:m], below[::-1]) / m)
    return 1 - below[-1], below[-1]


def walk_top_fit(doses, v):
    """The same for any doses, at each v: M ≥ v when the walk Σ nᵢ(x̄ᵢ − v), from the top dose down, first reaches 0.

    The driftless walk's density below 0 is carried on a grid, and the drift enters as a likelihood ratio.
    """
    v, narrow = np.asarray(v, dtype=float)[:, None], np.sqrt(min(doses))
    s, weights = gauss(-narrow * np.r_[0.25, 1, np.arange(0, 9 * np.sqrt(sum(doses)) / narrow, 2.5)])
    places, mass, time, upper = np.zeros(1), np.ones(1), 0, 0
    for n in doses[::-1]:
        upper += (np.exp(-v * places - time * v**2 / 2 + special.log_ndtr((places - n * v) / np.sqrt(n)))) @ mass
        places, mass, time = s, weights * (stats.norm.pdf(s[:, None] - places, scale=np.sqrt(n)) @ mass), time + n
    falling = np.minimum(v, 0)
    lower = np.exp(-falling * s - time * falling**2 / 2) @ mass
    return np.where(v[:, 0] < 0, 1 - lower, upper), np.where(v[:, 0] < 0, lower, 1 - upper)


def williams_tails(sizes):
    control, top, dosed = sizes[0], sizes[-1], sum(sizes[1:])
    spread = np.sqrt(1 / control + 1 / top)
    reach, unit = FAR * (spread + control**-0.5), np.arange(-FAR, FAR + 1)
    edges = np.r_[np.arange(-reach, reach, 2 / np.sqrt(control)), unit / np.sqrt(top), unit / np.sqrt(dosed)]
    v, weights = gauss(np.r_[edges, np.geomspace(dosed**-0.5, FAR * top**-0.5, 15)])
    if set(sizes) == {1}:
        fits = [equal_top_fit(len(sizes) - 1, mp.mpf(x)) for x in v]
    else:
        fits = list(zip(*walk_top_fit(sizes[1:], v)))

    def tails(u):
        near = np.flatnonzero(np.abs(v - float(u) * spread) * np.sqrt(control) < FAR)
        gap, height = u * spread, mp.npdf(0) * mp.sqrt(control)
        densities = [height * weights[i] * mp.exp((gap - v[i]) ** 2 * (-control / 2)) for i in near]
        return tuple(mp.fdot(densities, (fits[i][side] for i in near)) for side in (0, 1))

    return tails


def scaled_sd_density(u, t, df):
    """The density at u of t·s."""
    half, square = mp.mpf(df) / 2, (u / t) ** 2
    return 2 / abs(u) * mp.exp(half * mp.log(half * square) - half * square - mp.loggamma(half))


def figures(law, sizes):
    """[df, t, P(T ≥ t), P(T < t)] over a range of both."""
    k, is_signed = len(sizes), law in ("williams", "dunnett_one_sided")
    unit = np.sqrt(2) if law == "studentized_range" else 1
    if law == "studentized_range":
        tails = range_tails(k)
    else:
        tails = williams_tails(sizes) if law == "williams" else dunnett_tails(sizes, not is_signed)
    for sign in (1, -1) if is_signed else (1,):
        rule = precise_gauss(sign * unit * np.r_[0, 0.002, np.geomspace(0.01, FAR, 27)])
        known = [tails(u) for u, _ in rule]
        for df in (1, 2, 5, 20, 100, 10_000, np.inf):
            chances = CHANCES if df != 10_000 else CHANCES[-1:]
            points = [unit * stats.t.isf(chance / 2 / (k if sign > 0 else 1), df) for chance in chances]
            for t in (sign * float(f"{point:.3g}") for point in points + [0.05, 0.4, 1.5] * (df != 10_000)):
                if df == np.inf:
                    upper, lower = tails(mp.mpf(t))
                elif df == 10_000:
                    nearby = precise_gauss(t * np.linspace(0.94, 1.05, 5))
                    terms = [(weight * scaled_sd_density(u, t, df), tails(u)) for u, weight in nearby]
                    upper, lower = (mp.fsum(weight * pair[side] for weight, pair in terms) for side in (0, 1))
                else:
                    weights = [weight * scaled_sd_density(u, t, df) for u, weight in rule]
                    upper, lower = (mp.fdot(weights, (pair[side] for pair in known)) for side in (0, 1))
                    beyond = mp.gammainc(df / 2, df / 2 * mp.mpf(FAR * unit / t) ** 2, regularized=True)
                    upper, lower = upper + beyond * (sign < 0), lower + beyond * (sign > 0)
                assert abs(upper + lower - 1) < 1e-9, (law, sizes, df, t, upper + lower - 1)
                if min(upper, lower) > 1e-21:  # smaller tails are cut short by FAR
                    yield [
                        None if df == np.inf else df,
                        t,
                        float(f"{float(upper):.11g}"),
                        float(f"{float(lower):.11g}"),
                    ]


def stored():
    """Each design's law, sizes, and figures as rows of df, t and the two tails."""
    for design in json.loads(FIGURES.read_text(encoding="utf-8")):
        yield design["law"], design["sizes"], np.array([[row[0] or np.inf, *row[1:]] for row in design["figures"]])


if __name__ == "__main__":
    mp.mp.dps = 32
    lines = []
    for law, sizes in DESIGNS:
        print(law, sizes, flush=True)
        lines.append(json.dumps({"law": law, "sizes": sizes, "figures": list(figures(law, sizes))}, separators=",:"))
    FIGURES.write_text("[\n" + ",\n".join(lines) + "\n]\n", encoding="utf-8")
