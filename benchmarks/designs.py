"""Random points within the shipped tables, mostly between their nodes."""

from typing import Any

import numpy as np

import tailbook as tb
from tailbook.laws import LAWS
from tests.naive import MANOVA

from .timing import ROOT

FAMILIES = [(name, None) for name in ("normal", "exponential", "logistic", "cauchy", "laplace", "rayleigh")]
FAMILIES += [("weibull", 1.5), ("gamma", 3.0), ("pareto", 2.0)]


WITH_POWER_TABLES = [path.stem for path in sorted((ROOT / "tables/power").glob("*.parquet"))]


def random_design(law: str, rng: np.random.Generator, p: int = 12, k: int = 12, n: float = 1e4) -> dict[str, Any]:
    """Scalar parameters in SQL's order, up to the given sizes."""
    while True:
        values = {
            "p": int(rng.integers(1, p + 1)),
            "k": int(rng.integers(2, k + 1)),
            "n": int(2 * (n / 2) ** rng.random()),
        }
        if "df" in LAWS[law].columns:
            values |= {"df": float(values["k"] * (values["n"] - 1)), "two_sided": bool(rng.integers(2))}
        if law == "quantile_scale":
            values |= dict(zip(("family", "shape"), FAMILIES[rng.integers(9)]))
            values |= {"k": int(rng.integers(2, 6)), "n": int(rng.choice([20, 30, 50, 100, 200]))}
            values |= {"ratio": float(rng.choice([0.5, 0.75, 1.3, 2]))}
        if law == "quantile_estimate":
            values |= dict(zip(("family", "shape"), FAMILIES[rng.integers(9)]))
            values |= {"k": int(rng.integers(2, 6)), "n": int(rng.integers(2, 101))}
            values |= {"alternative": str(rng.choice(["greater", "less", "two-sided"]))}
        design = {name: values[name] for name in LAWS[law].columns}
        try:
            LAWS[law].parse(design)
            return design
        except tb.SampleSizeError:
            continue


def random_alternative(law: str, rng: np.random.Generator, n: float = 100) -> dict[str, Any]:
    """A design with an effect that gives it a middling power."""
    row = random_design(law, rng, 5, 6, n)
    if law == "quantile_scale":
        return row
    row.pop("df", None)
    sided = {"two_sided": row.pop("two_sided")} if law == "dunnett" else {}
    if law == "ordered_sum":  # whose table starts at groups of 3
        row |= {"n": max(row["n"], 3), "p": int(rng.integers(1, 6))}
    extra = {"rho": rng.uniform(0, 0.9)} if law in ("ordered_t2", "ordered_sum") else sided
    extra |= (
        {"ratio": float(np.exp(rng.uniform(-1.5, 1.5) / np.sqrt(2 * row["n"])))} if law.startswith("meanvar") else {}
    )
    if law in MANOVA:  # whose own search simulates each step, and need not reach 0.95 for Pillai's trace
        strong = tb.detectable_effect("ordered_e2", 0.05, power=0.95, k=row["k"], n=row["n"])
    else:
        strong = tb.detectable_effect(law, 0.05, power=0.95, **row, **extra)
    return row | {"effect": strong.value * rng.uniform(0.05, 1.1)} | extra
