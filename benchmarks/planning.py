"""How often the power macros give NULL for the designs that planners ask about: `python -m benchmarks.planning`."""

import numpy as np
import pandas as pd

import tailbook as tb
from tailbook.laws import LAWS

from .designs import WITH_POWER_TABLES
from .pages import markdown_table

PLANNED = [law for law in WITH_POWER_TABLES if "family" not in LAWS[law].columns]
"""The quantile laws are never interpolated in n, so they are served at the listed sizes only."""
METHOD = (
    "α is log-uniform in 0.001–0.1, n in 5–500, the effect in 0.1–2 and the ratio of sds in 0.5–2. The variables "
    "and the groups are uniform up to 10, and ρ in 0–0.9."
)


def realistic_designs(law: str, count: int, rng: np.random.Generator) -> pd.DataFrame:
    """The arguments of a law's power macro, in order, a row a valid design."""

    def log_uniform(low: float, high: float) -> np.ndarray:
        return np.exp(rng.uniform(np.log(low), np.log(high), count))

    drawn = {
        "alpha": log_uniform(0.001, 0.1),
        "p": rng.integers(1, 11, count),
        "k": rng.integers(2, 11, count),
        "n": log_uniform(5, 500).round().astype(int),
        "effect": log_uniform(0.1, 2),
        "ratio": log_uniform(0.5, 2),
        "rho": rng.uniform(0, 0.9, count),
        "two_sided": rng.random(count) < 0.5,
    }
    designs = pd.DataFrame({name: drawn[name] for name in ("alpha", *LAWS[law].power_columns)})
    return designs[[LAWS[law].valid(row) for row in designs.to_dict("records")]]


def null_share(connection, law: str, count: int, rng: np.random.Generator) -> float:
    designs = realistic_designs(law, count, rng)
    connection.register("designs", designs)
    query = f"SELECT count(*) - count({law}_power({', '.join(designs)})) FROM designs"
    return connection.execute(query).fetchall()[0][0] / len(designs)


def table(count: int = 2000) -> str:
    connection, rng = tb.connect(), np.random.default_rng(0)
    shares = {law: null_share(connection, law, count, rng) for law in LAWS if law in PLANNED}
    rows = [[f"`{law}`", f"{share:.1%}", "≤ 25%" if law == "ordered_t2" else "≤ 5%"] for law, share in shares.items()]
    return markdown_table(["Law", "NULL", "Target"], rows)


if __name__ == "__main__":
    print(table())
