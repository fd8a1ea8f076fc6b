"""How far statsmodels' F approximations are from the exact MANOVA laws."""

import numpy as np
from scipy import optimize

import tailbook as tb

from .pages import markdown_table

NAMES = {
    "wilks": "Wilks' lambda",
    "pillai": "Pillai's trace",
    "lawley_hotelling": "Hotelling-Lawley trace",
    "roy": "Roy's greatest root",
}
DESIGNS = [(3, 4, 3), (4, 5, 10), (10, 8, 4), (6, 6, 50)]
LEVELS = 0.05, 1e-6


def printed_pvalue(law: str, statistic: float, p: int, k: int, n: int) -> float:
    """What statsmodels prints for a statistic, from equal roots of H(H + E)⁻¹ that give it."""
    from statsmodels.multivariate.multivariate_ols import multivariate_stats

    s = min(p, k - 1)
    root = {
        "wilks": 1 - statistic ** (1 / s),
        "pillai": statistic / s,
        "lawley_hotelling": statistic / (s + statistic),
        "roy": statistic / (1 + statistic),
    }[law]
    return float(multivariate_stats(np.full(s, root), p, k - 1, k * (n - 1)).loc[NAMES[law], "Pr > F"])


def true_level(law: str, nominal: float, p: int, k: int, n: int) -> float:
    """The share of true nulls that the printed p-value rejects."""
    null = tb.null(law, p=p, k=k, n=n)

    def excess(log_level: float) -> float:
        return printed_pvalue(law, null.critical_value(np.exp(log_level)).value, p, k, n) - nominal

    return float(np.exp(optimize.brentq(excess, np.log(1e-14), np.log(0.9999), xtol=1e-5)))


def table() -> str:
    rows = [
        [*design, f"{nominal:g}", *(f"{true_level(law, nominal, *design):.3g}" for law in NAMES)]
        for nominal in LEVELS
        for design in DESIGNS
    ]
    return markdown_table(["p", "k", "n", "Nominal", *(f"`{law}`" for law in NAMES)], rows)
