"""The SQL aggregates: their speed, and their agreement with Python on random strata."""

import warnings
from collections.abc import Callable, Iterator

import numpy as np
import pandas as pd

import tailbook as tb
from tailbook.inference.result import Result

from .timing import Rows, seconds, shown

OFFSET = 1e9
SIDES = "mean_alternative := 'less', sd_alternative := 'greater'"


def _groups(rows: pd.DataFrame) -> list[np.ndarray]:
    return [own.to_numpy() for _, own in rows.dropna(subset=["y", "dose"]).groupby("dose")["y"]]


def _joint(rows: pd.DataFrame, method: str, **sides: str) -> Result:
    return tb.mean_variance_test(rows["y"].dropna().to_numpy(), mean=OFFSET, sd=1.5, method=method, **sides)


CALLS: dict[str, Callable[[pd.DataFrame], Result]] = {
    "combine_pvalues(p)": lambda rows: tb.combine_pvalues(rows["p"].dropna().to_numpy()),
    **{
        f"combine_pvalues(p, method := '{m}')": lambda rows, m=m: tb.combine_pvalues(rows["p"].dropna().to_numpy(), m)
        for m in ("tippett", "stouffer", "two_sided", "pearson_max")
    },
    f"mean_variance_test(y, {OFFSET}, 1.5)": lambda rows: _joint(rows, "fisher"),
    **{
        f"mean_variance_test(y, {OFFSET}, 1.5, method := '{m}')": lambda rows, m=m: _joint(rows, m)
        for m in ("tippett", "liptak", "lrt")
    },
    f"mean_variance_test(y, {OFFSET}, 1.5, {SIDES})": lambda rows: _joint(
        rows, "fisher", mean_alternative="less", sd_alternative="greater"
    ),
    "ordered_means_test(y, dose)": lambda rows: tb.ordered_means_test(*_groups(rows), method="e2"),
    "ordered_means_test(y, dose, direction := 'decreasing', method := 't2')": lambda rows: tb.ordered_means_test(
        *_groups(rows), direction="decreasing"
    ),
    "williams_test(y, dose)": lambda rows: tb.williams_test(*_groups(rows)),
    "williams_test(y, dose, direction := 'decreasing')": lambda rows: tb.williams_test(
        *_groups(rows), direction="decreasing"
    ),
    "dunnett_test(y, dose)": lambda rows: tb.dunnett_test(*_groups(rows)),
    "dunnett_test(y, dose, alternative := 'less')": lambda rows: tb.dunnett_test(*_groups(rows), alternative="less"),
}
"""Each aggregate in SQL, and the same test in Python."""


def random_strata(rng: np.random.Generator, count: int) -> pd.DataFrame:
    """Shuffled rows with gaps, ties and a large offset, whose effects run from none to overwhelming."""
    strata = []
    for stratum in range(count):
        k, is_equal = rng.integers(2, 7), rng.random() < 0.2
        sizes = np.full(k, rng.integers(2, 15)) if is_equal else np.append(3, rng.integers(1, 16, k - 1))
        place = np.arange(k).repeat(sizes)
        noise = rng.normal(size=len(place)) * rng.uniform(0.7, 2.5)
        y = rng.choice([0, 1, -1, 4, -4]) * rng.random() * place / (k - 1) + noise
        y = OFFSET + (y.round() if stratum % 3 == 0 else y)
        y[1] = y[0] + 1  # so that there is a variance
        p = np.maximum(rng.random(len(y)) ** rng.choice([0.7, 1, 1.5, 3]), 1e-30)
        rows = pd.DataFrame({"stratum": stratum, "dose": np.sort(rng.normal(size=k))[place], "y": y, "p": p})
        gaps = (rng.random((len(y), 4)) < 0.06 * (not is_equal)) & [False, True, True, True]
        gaps[[0, 1, 2, -1]] = False
        strata.append(rows.mask(gaps))
    return pd.concat(strata).sample(frac=1, random_state=rng).reset_index(drop=True)


def in_python(call: str, rows: pd.DataFrame) -> list[Result]:
    """The result of one of `CALLS` for each stratum."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore", UserWarning)
        return [CALLS[call](own) for _, own in rows.groupby("stratum")]


def misses(count: int = 200) -> Iterator[tuple[str, float, float]]:
    """For each call, down to p = 1e-9: the largest relative miss, and the largest miss over the stated error."""
    rows = random_strata(np.random.default_rng(0), count)
    with tb.connect() as connection:
        connection.register("strata", rows)
        for call in CALLS:
            found = connection.execute(f"SELECT {call} FROM strata GROUP BY stratum ORDER BY stratum").fetchall()
            pairs = [(ours, theirs.pvalue) for (ours,), theirs in zip(found, in_python(call, rows))]
            gaps = np.array([abs(ours["pvalue"] - p) / np.array([p, ours["error"]]) for ours, p in pairs if p >= 1e-9])
            yield call, *gaps.max(axis=0)


def sql_agreement() -> Rows:
    _, relative, stated = zip(*misses())
    what = "SQL aggregates against Python: 200 random strata, p-values down to 1e-9"
    yield what, f"{max(relative):.1e} at most", "", f"{max(stated):.2f} of the stated error", "≤ 1e-3, within the error"


def sql_aggregates() -> Rows:
    with tb.connect() as connection:
        connection.execute("SET enable_progress_bar = false")

        def fill(count: int, gaps: float) -> None:
            """Strata of five doses by ten readings, in no order."""
            connection.execute(f"""CREATE OR REPLACE TABLE wells AS
                SELECT i // 50 AS stratum, i % 5 AS dose, (hash(i, 1) % 1000003 + 1) / 1000004 AS p,
                  CASE WHEN hash(i, 2) % 1000 >= {1000 * gaps} THEN p + dose / 40 END AS y
                FROM range({count}) rows(i) ORDER BY hash(i)""")

        def spent(figure: str, repeat: int = 3) -> float:
            query = f"SELECT sum(figure) FROM (SELECT {figure} AS figure FROM wells GROUP BY stratum)"
            return seconds(lambda: connection.execute(query).fetchall(), repeat=repeat)

        fill(10**6, 0)
        ordered, size = "ordered_means_test(y, dose).pvalue", "1,000,000 rows in 20,000 strata"
        yield f"SQL `ordered_means_test`, {size}", shown(spent(ordered)), "", "", "≤ 2 s"
        ours, bare = spent("combine_pvalues(p).pvalue", 7), spent("sum(ln(p))", 7)
        yield (
            f"SQL `combine_pvalues`, {size}",
            shown(ours),
            f"`sum(ln(p))`: {shown(bare)}",
            f"{ours / bare:.1f}×",
            "≤ 10×",
        )
        fill(10**6, 0.05)
        few = spent(ordered)
        yield "SQL `ordered_means_test`, the same with 5% gaps", shown(few), "", "", "≤ 2 s"
        for name, arguments in ("mean_variance", "y, 0.5, 0.3"), ("williams", "y, dose"), ("dunnett", "y, dose"):
            yield f"SQL `{name}_test`, the same", shown(spent(f"{name}_test({arguments}).pvalue", 1)), "", "", ""
        fill(10**7, 0.05)
        many = spent(ordered, 1)
        what = "SQL `ordered_means_test`, ten times the rows and strata"
        yield what, shown(many), f"1,000,000: {shown(few)}", f"{many / few:.1f}× the time", "≤ 12×"


BENCHMARKS = (sql_aggregates, sql_agreement)
