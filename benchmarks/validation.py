"""Set each paper's tables beside ours: `python -m benchmarks.validation PAGE`."""

import json
import sys
from pathlib import Path
from typing import Any

import numpy as np

import tailbook as tb

from .pages import markdown_table

REFERENCE = Path(__file__).parents[1] / "tests" / "reference"
METHODS = {"C_F": "fisher", "C_T": "liptak", "C_L": "tippett"}


def _read(name: str) -> Any:
    return json.loads((REFERENCE / f"{name}.json").read_text(encoding="utf-8"))


def _verdict(agrees: Any) -> str:
    return "agrees" if agrees else "**paper wrong**"


def _published(prefix: str, call: str) -> str:
    rows = []
    for case in _read("published")["cases"]:
        if case["call"] == call and case["args"][0].startswith(tuple(prefix.split())):
            ours = getattr(tb, call)(*case["args"], **case["kwargs"])
            design = ", ".join(f"{name} = {value}" for name, value in case["kwargs"].items())
            agrees = abs(ours.value - case["expect"]) <= (case.get("abs") or case["rel"] * case["expect"])
            shown = f"{ours.value:.3f}" if call == "power" else f"{ours.value:.4g}"
            rows.append([*case["args"], design, case["expect"], shown, _verdict(agrees)])
    return markdown_table(["Law", "α", "Design", "Printed", "Ours", "Verdict"], rows)


def _joint_example() -> str:
    example, rows = _read("papers")["mean_variance_example"], []
    for name, printed in example["pvalues"].items():
        ours = tb.mean_variance_test(example["x"], mean=example["mean"], sd=example["sd"], method=METHODS[name]).pvalue
        rows.append([name, METHODS[name], printed, f"{ours:.6f}", _verdict(abs(ours - printed) <= 1e-4)])
    return markdown_table(["Paper's name", "Method", "Printed p-value", "Ours", "Verdict"], rows)


def _joint_power(table: dict[str, Any]) -> str:
    points, rows = list(zip(table["effect"], table["ratio"])), []
    for name, by_n in table["rows"].items():
        for n, printed in by_n.items():
            ours = np.array(
                [tb.power(f"meanvar_{METHODS[name]}", 0.05, n=int(n), effect=e, ratio=r).value for e, r in points]
            )
            agrees = np.all(np.abs(ours - printed) <= 4 * np.sqrt(ours * (1 - ours) / 10_000))
            rows.append(
                [
                    f"{name} ({METHODS[name]})",
                    n,
                    *(f"{a:.3f} / {b:.3f}" for a, b in zip(printed, ours)),
                    _verdict(agrees),
                ]
            )
    return f"Table {table['table']}, printed / ours, at each (μ, σ):\n\n" + markdown_table(
        ["Test", "n", *map(str, points), "Verdict"], rows
    )


def _combining() -> str:
    rows = []
    for row in _read("papers")["combining"]:
        k, w = row["k"], row["w"]
        for name, printed, ours in [
            ("W", row["p_w"], tb.p_value("fisher", w, k=k).value),
            ("max(U, V)", row["p_x"], tb.p_value("pearson_max", w + 2 * k * np.log(2), k=k).value),
        ]:
            half_unit = 10.0 ** -len(printed.partition(".")[2]) / 2
            rows.append([name, k, w, printed, f"{ours:.3g}", _verdict(abs(ours - float(printed)) <= half_unit)])
    return markdown_table(["Statistic", "k", "W", "Printed p-value", "Ours", "Verdict"], rows)


def _quantile() -> str:
    rows = []
    for family in ("exponential", "normal", "cauchy"):
        for n in (50, 100, 200):
            design = {"family": family, "k": 4, "n": n, "ratio": 1.3}
            critical = tb.critical_value("quantile_scale", 0.05, asymptotic=True, **design).value
            rows.append([family, n, 0.05, f"{tb.p_value('quantile_scale', critical, **design).value:.3f}"])
    return markdown_table(["Family", "n", "Nominal size", "True size"], rows)


def page() -> str:
    """The whole page."""
    powers = "\n\n".join(map(_joint_power, _read("papers")["mean_variance_power"]))
    return f"""# The papers' tables beside ours

`make validation` writes this page, through the rule `compare_with_papers`. A row agrees when the two figures differ by
no more than the paper's own simulation or rounding error allows. The family pages explain each error.

## Combining tests

Hemelrijk, *Some remarks on the combination of independent tests* (1953). All the p-values lie on one side of ½, so
max(U, V) = W + 2k ln 2.

{_combining()}

## Mean and variance

The paper on simultaneous tests for a normal mean and variance. Its example, on cylinder bores from DeVor et al. (1992):

{_joint_example()}

Its powers at α = 0.05 come from 10,000 trials. A row agrees when all of it is within four of their standard errors.

{powers}

## Quantile test of scale

Cheng, *On the most powerful quantile test of the scale parameter*, prints no table. These are the true sizes of its
asymptotic test, at k = 4 and σ₁/σ₀ = 1.3.

{_quantile()}

## Ordered mean vectors

Sasabuchi, Tanaka and Tsukamoto, *Testing homogeneity of multivariate normal mean vectors under an order restriction
when the covariance matrices are common but unknown*: the simulated critical points of Table 1.

{_published("ordered_t2", "critical_value")}

## Step-down tests

Mudholkar and Subbaiah, *Testing significance of a mean vector—a possible alternative to Hotelling's T²*: the powers of
Tables 4 and 5, from 3,000 trials.

{_published("stepdown hotelling", "power")}
"""


if __name__ == "__main__":
    Path(sys.argv[1]).write_text(page(), encoding="utf-8")
