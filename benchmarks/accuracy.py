"""Errors against independent methods, by law and region: `python -m benchmarks.accuracy PAGE`."""

import sys
import textwrap
from collections.abc import Callable, Iterator
from concurrent.futures import ProcessPoolExecutor
from functools import cache, partial
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from scipy import stats
from threadpoolctl import threadpool_limits

import tailbook as tb
from tailbook.laws import LAWS
from tailbook.lookup.fallback import simulated_curve
from tailbook.lookup.options import parse_options
from tailbook.lookup.power import scenario_power
from tailbook.methods.ordered.levels import level_probabilities
from tailbook.methods.ordered.quadrature import integrate
from tests import naive
from tests.methods.manova import oracles

from . import approximations, doses_oracle, planning, quantiles
from .designs import WITH_POWER_TABLES, random_alternative, random_design
from .pages import machine, markdown_table

Point = tuple[float, float, float, float]
"""Our value and its stated error; the reference value and its own error."""
Points = Callable[[np.random.Generator], Iterator[Point]]

USUAL, FAR = (1e-3, 0.5), (1e-15, 1e-3)


class Errors(NamedTuple):
    miss: Any
    stated: Any
    reference_error: Any


class Study(NamedTuple):
    """`target` bounds the stated error. `floor` is the rounding error that an exact answer may have unstated."""

    kind: str
    law: str
    region: str
    method: str
    points: Points
    count: int
    target: float
    floor: float = 0.0
    quick: int = 2

    def measure(self, designs: int, rng: np.random.Generator) -> Errors:
        ours, stated, truth, noise = np.array([point for _ in range(designs) for point in self.points(rng)]).T
        scale = 1.0 if self.kind == "power" else truth
        return Errors(np.abs(ours - truth) / scale, stated / (1.0 if self.kind == "power" else ours), noise / scale)


def _compare(
    law: str, design: dict[str, Any], levels: tuple[float, float], truth: Any, rng: Any, count: int = 2
) -> Iterator[Point]:
    """At random levels. `truth` gives the p-value of a statistic, with its error."""
    null = tb.null(law, **design)
    for x in null.critical_value(np.exp(rng.uniform(*np.log(levels), count))).value.tolist():
        answer = null.p_value(x)
        yield answer.value, answer.error, *truth(x)


def _share(hits: Any) -> tuple[float, float]:
    return hits.mean(), np.sqrt((hits.mean() + 1 / hits.size) * (1 - hits.mean() + 1 / hits.size) / hits.size)


def formula(law: str, fixed: dict[str, Any], rng: np.random.Generator) -> Iterator[Point]:
    design = random_design(law, rng) | fixed
    design |= {"weights": (10 ** rng.uniform(-1, 1, design["k"])).round(1).tolist()} if "weights" in fixed else {}
    if law in ("ordered_e2", "ordered_sum"):  # with fewer observations, far critical values round to 1
        design["n"] += 3
    return _compare(law, design, (1e-12, 0.45), lambda x: (naive.exact_pvalue(law, x, **design), 0), rng)


def pearson(largest: int, rng: np.random.Generator) -> Iterator[Point]:
    k = round(2 * (largest / 2) ** rng.random())

    def truth(x: float) -> tuple[float, float]:
        replicates = [naive.pearson_max_sf(x, k, rng) for _ in range(8)]
        return np.mean(replicates), stats.sem(replicates)

    return _compare("pearson_max", {"k": k}, (1e-6, 0.9 if k == 2 else 0.05), truth, rng)


def two_groups(levels: tuple[float, float], largest_p: int, rng: np.random.Generator) -> Iterator[Point]:
    p = int(rng.integers(2 if largest_p == 12 else 13, largest_p + 1))
    error_df = p + int(1000 ** rng.random())
    return _compare(
        "ordered_t2",
        {"p": p, "n": [1, error_df + 1]},
        levels,
        lambda x: (naive.t_star_two_groups(x, p, error_df), 0),
        rng,
    )


def _unbalanced(rng: np.random.Generator, largest: int, n: float) -> dict[str, Any]:
    p, k = rng.integers([2, 3], largest + 1).tolist()
    sizes = np.ceil(n ** (rng.random() * rng.random(k))).astype(int)
    sizes[0] += max(p + k + 1 - sizes.sum(), 0)
    return {"p": p, "n": sizes.tolist()}


def whole_samples(rng: np.random.Generator) -> Iterator[Point]:
    design = _unbalanced(rng, 6, 12)
    statistics = naive.t_star(design["p"], design["n"], 200_000, rng)
    return _compare("ordered_t2", design, (0.05, 0.9), lambda x: _share(statistics >= x), rng)


def new_simulation(levels: tuple[float, float], rng: np.random.Generator) -> Iterator[Point]:
    law, design = LAWS["ordered_t2"], _unbalanced(rng, 12, 300)
    curve = simulated_curve(
        law,
        law.parse(design),
        1,
        1e-4 if levels == USUAL else 1e-16,
        8 if levels == USUAL else 1,
        parse_options(rng=rng),
    )

    def truth(x: float) -> tuple[float, float]:
        tail, relative = curve.tail(x)
        return tail, tail * relative

    return _compare("ordered_t2", design, levels, truth, rng, 3)


def finer_quadrature(law: str, levels: tuple[float, float], rng: np.random.Generator) -> Iterator[Point]:
    design, is_trace = _unbalanced(rng, 12, 300), law == "lawley_hotelling"
    sizes = np.array(design["n"], dtype=float)
    parts = integrate(design["p"], len(sizes), sizes.sum() - len(sizes), rtol=2e-7, trace_only=is_trace)
    chances = [1.0] if is_trace else level_probabilities(sizes)
    return _compare(law, design, levels, lambda x: (float(np.exp(parts.mixture(chances, x).upper)), 0), rng, 10)


def manova(law: str, rng: np.random.Generator) -> Iterator[Point]:
    p, k = (2, int(rng.integers(3, 13))) if law == "pillai" else rng.integers(2, 13, 2).tolist()
    error_df = p + int(1000 ** rng.random())
    tails = {
        "wilks": lambda x: oracles.minus_log_wilks(-np.log(x), p, k, error_df)[1],
        "roy": lambda x: oracles.roy(x, p, k, error_df)[1],
        "pillai": lambda x: oracles.pillai_of_two_roots(x, p, k, error_df)[1],
    }[law]
    design = {"p": p, "n": [error_df + 1] + [1] * (k - 1)}
    return _compare(law, design, (1e-15, 0.5), lambda x: (np.exp(tails(x)), 0), rng, 1)


def doses(law: str, rng: np.random.Generator) -> Iterator[Point]:
    """Five of the stored figures of one design."""
    designs = [design for design in doses_oracle.stored() if design[0].startswith(law)]
    name, sizes, figures = designs[rng.integers(len(designs))]
    design = {"k": len(sizes)} if law == "studentized_range" else {"n": sizes}
    design |= {"two_sided": name == law} if law == "dunnett" else {}
    for df, statistic, upper, _ in rng.choice(figures, 5, replace=False).tolist():
        answer = tb.p_value(law, statistic, df=df, **design)
        yield answer.value, answer.error, upper, 0


def known_covariance(rng: np.random.Generator) -> Iterator[Point]:
    """Two groups of two variables: the cone is a wedge, whose angle gives the weights."""
    rho = rng.uniform(-0.9, 0.9)
    inside = 0.25 + np.arcsin(rho) / (2 * np.pi)
    design = {"k": 2, "cov": [[1, rho], [rho, 1]]}
    return _compare("ordered_chi2", design, (1e-9, 0.4), lambda x: (stats.chi2.sf(x, [1, 2]) @ [0.5, inside], 0), rng)


def one_quantile(rng: np.random.Generator) -> Iterator[Point]:
    """In a small sample the law has a kink, where the statistic's parabola meets the end of the family's support."""
    design = random_design("quantile_scale", rng) | {"k": 1, "n": int(2 * 5e5 ** rng.random())}
    spacing = tb.optimal_spacing(design["family"], 1, shape=design["shape"]).spacing
    tail, _ = naive.one_quantile_law(design["family"], design["shape"], spacing, design["n"], design["ratio"])
    return _compare("quantile_scale", design, (0.01, 0.5), lambda x: (tail(x, design["ratio"] > 1), 0), rng)


def _quantile_samples(design: dict[str, Any], scale: float, rng: np.random.Generator) -> Any:
    family = naive.scale_distribution(design["family"], design["shape"])
    spacing = tb.optimal_spacing(design["family"], design["k"], shape=design["shape"]).spacing
    parts = [
        naive.quantile_statistics(scale * family.rvs((20_000, design["n"]), rng), family, spacing, design["ratio"])
        for _ in range(8)
    ]
    return np.concatenate(parts) * np.sign(design["ratio"] - 1)


def quantile_tables(rng: np.random.Generator) -> Iterator[Point]:
    design = random_design("quantile_scale", rng)
    statistics, sign = _quantile_samples(design, 1, rng), np.sign(design["ratio"] - 1)
    return _compare("quantile_scale", design, (0.05, 0.9), lambda x: _share(statistics >= sign * x), rng)


def power_by_samples(law: str, rng: np.random.Generator) -> Iterator[Point]:
    row, alpha = random_alternative(law, rng, n=20), float(rng.choice([0.1, 0.05, 0.01]))
    design = {name: row[name] for name in LAWS[law].columns if name in row}
    answer, critical = tb.power(law, alpha, **row), tb.critical_value(law, alpha, **design).value
    sign = LAWS[law].sign(design)
    if law == "quantile_scale":
        statistics = _quantile_samples(design, design["ratio"], rng)
    else:
        draws = 5000 if law == "ordered_t2" else 20_000  # which takes a quadratic programme each
        statistics = sign * np.concatenate([naive.simulated_statistics(law, draws, rng, **row) for _ in range(8)])
    yield answer.value, answer.error, *_share(statistics >= sign * critical)


def power_off_the_grid(law: str, rng: np.random.Generator) -> Iterator[Point]:
    row, alpha = random_alternative(law, rng), rng.uniform(0.01, 0.1)
    answer = tb.power(law, alpha, **row)
    untabulated = LAWS[law].parse_scenario(row)._replace(row=None)
    options = parse_options(rng=rng, rtol=0.0005 / max(answer.value, 0.01))
    direct = scenario_power(LAWS[law], untabulated, np.array([alpha]), options, 1).answer(())
    yield answer.value, answer.error, direct.value, direct.error


@cache
def _connection() -> Any:
    return tb.connect()


def _sql(macro: str, *arguments: Any) -> tuple[float, float]:
    return (
        _connection()
        .execute(f"SELECT value, error FROM {macro}_detail({', '.join('?' * len(arguments))})", arguments)
        .fetchone()
    )


def sql_pvalue(law: str, levels: tuple[float, float], rng: np.random.Generator) -> Iterator[Point]:
    design, alpha = random_design(law, rng), np.exp(rng.uniform(*np.log(levels)))
    statistic = tb.critical_value(law, alpha, **design).value
    exact = tb.p_value(law, statistic, **design)  # where a statistic is near its limit, rounding moves its level
    yield *_sql(f"{law}_pvalue", statistic, *design.values()), exact.value, exact.error


def sql_power(law: str, rng: np.random.Generator) -> Iterator[Point]:
    row, alpha = random_alternative(law, rng), rng.uniform(0.01, 0.1)
    value, error = _sql(f"{law}_power", alpha, *row.values())
    exact = tb.power(law, alpha, **row)
    return iter([(value, error, exact.value, exact.error)] if value is not None else [])


def _studies() -> Iterator[Study]:
    others = ("ordered_t2", "pearson_max", "quantile_scale", quantiles.LAW, *naive.DOSES, *naive.MANOVA)
    closed = [name for name in LAWS if name not in others]
    deep, exact = "1e-12 to 0.45", {"count": 25, "target": 0.0, "floor": 1e-8}
    yield Study("tail", "ordered_t2", f"p = 1, {deep}", "mpmath", partial(formula, "ordered_t2", {"p": 1}), **exact)
    yield from (Study("tail", law, deep, "mpmath", partial(formula, law, {}), **exact) for law in closed)
    yield Study("tail", "fisher", f"weighted, {deep}", "mpmath", partial(formula, "fisher", {"weights": None}), **exact)
    yield Study("tail", "pearson_max", "k = 2, 1e-6 to 0.9", "quadrature", partial(pearson, 2), 15, 1e-4)
    yield Study(
        "tail", "pearson_max", "k ≤ 100, 1e-6 to 0.05", "Sobol integral", partial(pearson, 100), 15, 1e-4, quick=1
    )
    for law in naive.DOSES:
        yield Study("tail", law, "k ≤ 100, any df, 1e-15 to 0.5", "mpmath", partial(doses, law), 12, 1e-5, quick=1)
    for law, region in [("wilks", "p, k ≤ 12"), ("roy", "p, k ≤ 12"), ("pillai", "p = 2, k ≤ 12")]:
        yield Study("tail", law, f"{region}, 1e-15 to 0.5", "mpmath", partial(manova, law), 20, 1e-6, quick=1)
    for name, levels, target in [("0.001 to 0.5", USUAL, 1e-5), ("1e-15 to 0.001", FAR, 5e-4)]:
        for law in ("ordered_t2", "lawley_hotelling"):
            points = partial(finer_quadrature, law, levels)
            yield Study("tail", law, f"tables, unequal n, {name}", "finer quadrature", points, 30, target, quick=1)
        for law in ("wilks", "roy", "pillai"):
            points, allowed = partial(sql_pvalue, law, levels), 0.0025 if law == "pillai" else target
            yield Study("tail", law, f"SQL, {name}", "Python's formula", points, 60, allowed)
        yield Study(
            "tail",
            "ordered_t2",
            f"tables, k = 2, {name}",
            "one integral",
            partial(two_groups, levels, 12),
            150,
            target,
            quick=10,
        )
        yield Study(
            "tail",
            "ordered_t2",
            f"tables, unequal n, {name}",
            "new simulation",
            partial(new_simulation, levels),
            15,
            target,
            quick=1,
        )
    yield Study(
        "tail", "ordered_t2", "tables, unequal n, 0.05 to 0.9", "whole samples", whole_samples, 15, 1e-5, quick=1
    )
    yield Study(
        "tail",
        "ordered_t2",
        "on demand, p ≤ 30, k = 2, 0.001 to 0.5",
        "one integral",
        partial(two_groups, USUAL, 30),
        30,
        1e-4,
    )
    yield Study("tail", "ordered_chi2", "fallback, p = k = 2, 1e-9 to 0.4", "closed form", known_covariance, 20, 0.01)
    yield Study("tail", "quantile_scale", "tables, 0.05 to 0.9", "whole samples", quantile_tables, 20, 0.005, quick=1)
    yield Study(
        "tail", "quantile_scale", "fallback, k = 1, n ≤ 1e6, 0.01 to 0.5", "closed form", one_quantile, 30, 0.005
    )
    for region, levels, target in [
        ("tables, 0.025 to 0.5", (0.025, 0.5), 0.005),
        ("tables, 1e-4 to 0.025", (1e-4, 0.025), 0.03),
    ]:
        exponential, two = (
            partial(quantiles.exponential_tails, levels),
            partial(quantiles.two_quantile_tails, levels, False),
        )
        yield Study("tail", quantiles.LAW, f"exponential, {region}", "mpmath", exponential, 30, target, quick=1)
        yield Study("tail", quantiles.LAW, f"k = 2, {region}", "quadrature", two, 30, target, quick=1)
    unknown = partial(quantiles.two_quantile_tails, (1e-9, 0.5), True)
    region = "fallback, location unknown, k = 2, n ≤ 3e6, 1e-9 to 0.5"
    yield Study("tail", quantiles.LAW, region, "quadrature", unknown, 20, 0.1, quick=1)
    yield Study("power", quantiles.LAW, "tables", "whole samples", quantiles.power_by_samples, 8, 0.002, quick=1)
    for law in (name for name in [*WITH_POWER_TABLES, *naive.MANOVA] if name != quantiles.LAW):
        yield Study(
            "power",
            law,
            "tables" if law == "quantile_scale" else "p ≤ 5, k ≤ 6, n ≤ 20",
            "whole samples",
            partial(power_by_samples, law),
            8,
            0.002,
            quick=1,
        )
    for law, count in [("ordered_t2", 60), ("ordered_sum", 20), ("stepdown_fisher", 20), ("stepdown_tippett", 20)]:
        yield Study(
            "power", law, "off the grid", "new simulation", partial(power_off_the_grid, law), count, 0.002, quick=1
        )
    for law in [*closed, "pearson_max", *naive.DOSES]:
        points = partial(sql_pvalue, law, (1.2e-9, 0.49))
        yield Study("tail", law, "SQL, 1e-9 to 0.5", "Python's formula", points, 60, 0.01, 1e-8)
    by_formula = ["williams", "dunnett", "hotelling", "fisher", "tippett", "liptak", "two_sided"]
    for law in [*by_formula, *(name for name in LAWS if name.startswith("meanvar"))]:
        yield Study("power", law, "SQL, off the grid", "Python's formula", partial(sql_power, law), 40, 0.002, quick=3)


STUDIES = list(_studies())


def _row(number: int) -> list[object]:
    study = STUDIES[number]
    miss, stated, noise = study.measure(study.count, np.random.default_rng(number))
    covered = np.mean(miss <= 2 * np.hypot(stated, noise) + study.floor * (not stated.any()))
    figures = [f"{figure:.1e}" if figure else "0" for figure in (miss.max(), miss.mean(), stated.max(), noise.mean())]
    row = [f"`{study.law}`", study.region, study.method, len(miss), *figures, f"{covered:.0%}"]
    print(*row, sep="  ", file=sys.stderr)
    return row


def _table(kind: str) -> str:
    with ProcessPoolExecutor(initializer=threadpool_limits, initargs=(1,)) as pool:
        rows = list(pool.map(_row, [number for number, study in enumerate(STUDIES) if study.kind == kind]))
    header = ["Law", "Region", "Against", "Points", "Max", "Mean", "Largest stated", "Reference's own", "Covered"]
    return markdown_table(header, sorted(rows, key=lambda row: list(LAWS).index(row[0].strip("`"))))


def page() -> str:
    """The whole page."""
    return f"""# Accuracy

`make accuracy` writes this page; `tests/test_accuracy.py` runs a few points of every row against its budget.
Measured on {machine()}.

Designs and levels are drawn at random within each region. **Max** and **Mean** are differences from the reference, so
they include the reference's own noise where it has any. **Covered** is the share of points within two standard errors
(ours and the reference's together), which should be about 94% for errors that rest on 16 replicates. An exact answer
that states no error counts as covered within 1e-8. Integrals state bounds, so all their points should be covered.

The references share no code with tailbook (`tests/naive.py`), with three exceptions. "New simulation" runs the
importance sampler at the design itself with another seed, and "finer quadrature" integrates there on a finer grid. They
check interpolation, mixing and the stated errors where nothing else can reach. "Python's formula" checks the SQL macros
against answers that earlier rows check.

## Tail probabilities: relative error

{_table("tail")}

## Power: absolute error

{_table("power")}

## Holes in the power macros

The share of 2,000 random designs at which `_power` is NULL.
{textwrap.fill(planning.METHOD, 120)}

{planning.table()}

## F approximations to MANOVA

The share of true nulls that statsmodels' p-value rejects at a nominal level, by the exact laws. For Roy's root it
prints a lower bound on the p-value.

{approximations.table()}

## Where accuracy decays

- The error of a simulated tail grows with depth, and is largest when p and k are large and the sample is barely big
  enough. Importance weights are then skewed, so a stated error is itself less certain.
- Curves start at a p-value of 0.9999, or 0.999998 for T̄² and MANOVA. Above it they are extrapolated, and the stated
  error is all of 1 − p.
- A fallback adds knots round a kink, and states what they still miss. Where much of the law piles up at one value, as
  with one quantile of a tiny sample from a Weibull or gamma shape near 0.1, that error is as large as the pile.
- Pillai's density has corners at whole numbers, where its SQL macros lose digits at the smallest error df. Python does
  not.
- A fallback by simulation has a fixed number of draws, so its error grows with p·k. `rtol` asks for more.
- Where the error of a tabulated power is above 0.002, Python simulates and SQL gives NULL. That happens mainly at the
  smallest n. For `ordered_t2` and `ordered_sum`, whose larger designs have fewer draws, SQL's limit is 0.004. T̄² has no
  power table where p ≥ 7 and k ≥ 9, or p ≥ 9 and k ≥ 7.
"""


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(page(), encoding="utf-8")
