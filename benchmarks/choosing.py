"""The power tables of the page "Which test?": `python -m benchmarks.choosing docs/which-test.md`."""

import re
import sys
from pathlib import Path

import numpy as np

import tailbook as tb

from .pages import markdown_table

ALPHA, K, N, DRAWS = 0.05, 5, 10, 40_000
RISES = [(0, [0, 0, 0, 0]), (0, [0.5] * 4), (0, [1, 0, 0, 0]), (0.5, [0.5] * 4), (0.5, [1, 0, 0, 0])]
SHAPES = {
    "Steady rise": [0, 0.25, 0.5, 0.75, 1],
    "Only the top dose": [0, 0, 0, 0, 1],
    "Plateau": [0, 1, 1, 1, 1],
    "Rise and fall": [0, 0.5, 1, 1, 0],
}


def any_endpoint(means: np.ndarray, rho: float) -> float:
    """Holm's procedure rejects something exactly when the smallest p-value is at most α/p."""
    rng, p = np.random.default_rng(0), means.shape[1]
    noise = np.sqrt(rho) * rng.normal(size=(K * N, DRAWS, 1)) + np.sqrt(1 - rho) * rng.normal(size=(K * N, DRAWS, p))
    data = (noise + means.repeat(N, axis=0)[:, None]).reshape(K * N, -1)
    pvalues = tb.screen(data, np.arange(K).repeat(N))["pvalue"].to_numpy().reshape(DRAWS, p)
    return float(np.mean(pvalues.min(axis=1) <= ALPHA / p))


def several() -> str:
    rows = []
    for rho, rise in RISES:
        means = np.outer(np.linspace(0, 1, K), rise)
        design = {"n": N, "means": means, "rho": rho}
        powers = [
            tb.power("ordered_sum", ALPHA, **design),
            any_endpoint(means, rho),
            tb.power("ordered_t2", ALPHA, calibration="permutation", **design),
            tb.power("wilks", ALPHA, **design),
            tb.power("ordered_t2", ALPHA, rtol=0.003 if any(rise) else None, **design),
        ]
        shown = [f"{float(power):.{2 if float(power) > 0.01 else 3}f}" for power in powers]
        rows.append([rho, ", ".join(map(str, rise)) if any(rise) else "none", *shown])
    header = ["ρ", "Rise in each variable", "Sum test", "Any of `.endpoints`", "T̄² by permutation", "Wilks"]
    return markdown_table([*header, "Worst-case T̄²"], rows)


def one() -> str:
    laws = {"williams": {}, "ordered_e2": {}, "dunnett": {"two_sided": False}, "wilks": {}}
    rows = [
        [name, ", ".join(map(str, means))]
        + [f"{tb.power(law, ALPHA, n=N, means=means, **more):.2f}" for law, more in laws.items()]
        for name, means in SHAPES.items()
    ]
    return markdown_table(["Shape", "Means", "Williams", "Ē²", "Dunnett, one-sided", "F test"], rows)


def write(page: Path) -> None:
    """Replace the two tables of power."""
    text = page.read_text(encoding="utf-8")
    for start, table in (("| ρ |", several()), ("| Shape |", one())):
        text = re.sub(rf"^{re.escape(start)}.*?(?=\n\n)", table, text, flags=re.M | re.S)
    page.write_text(text, encoding="utf-8")


if __name__ == "__main__":
    write(Path(sys.argv[1]))
