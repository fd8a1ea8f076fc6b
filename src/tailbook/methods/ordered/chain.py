"""The chain form of T*, the worst-case null law of T̄², which needs no data and no matrices.

With m = k − 1, s = min(m, p − 1), ν the error degrees of freedom, and independent chi-squares throughout:

    x_j = χ²(p − j) / χ²(ν − p + m − j + 1)      j = 1..s
    y_j = χ²(m − j) / χ²(ν − j)                  j = 1..s;  y_0 = y_m = 0
    h_j = x_j (1 + y_j (1 + h_{j+1}))            h_{s+1} = 0
    T*  = y_s + Σ_j [h_j + y_{j−1} (1 + h_j)] + R (h_1 + β)

R = χ²(m) / χ²(ν), and given l levels Rβ keeps l − 1 of the m squared normals in R. Adding those normals one at a time
gives 1 + Rβ = Π_{i<l} (1 + r_i) with independent r_i = χ²(1) / χ²(ν + i − 1), so all l share every draw.
"""

import numpy as np

from ...montecarlo.model import RatioModel
from ...numerics.arrays import Floats


def chain_model(p: int, k: int, error_df: int, level_chances: Floats, guides: tuple[int, ...]) -> RatioModel:
    """ln T* given each number of levels, for p ≥ 2."""
    m = k - 1
    s = min(m, p - 1)
    # The links in the order x_1, y_1, x_2, …, reversed: the last has the heaviest tail, so it goes first.
    links = [pair for j in range(1, s + 1) for pair in ((p - j, error_df - p + m - j + 1), (m - j, error_df - j))]
    links = [link for link in reversed(links) if link[0] > 0]
    top_df, bottom_df = np.array(links + [(1, error_df + i) for i in range(m)], dtype=float).T

    def scores(draws: Floats) -> Floats:
        ratios = iter(draws)
        with np.errstate(over="ignore"):
            total = h = np.zeros(draws.shape[1])
            for j in range(s, 0, -1):
                carried = next(ratios) * (1 + h) if j < m else 0.0
                h = next(ratios) * (1 + carried)
                total = total + carried + h
            r_beta = np.zeros((k, draws.shape[1]))
            for level, r in enumerate(ratios, start=1):
                r_beta[level] = r_beta[level - 1] * (1 + r) + r
            r_beta += total + r_beta[m] * h
        return np.log(r_beta, out=r_beta)

    pools = tuple(run for run in (slice(0, len(links)), slice(len(links), None)) if len(top_df[run]) > 2)
    return RatioModel(top_df, bottom_df, scores, level_chances, guides, pools)


def spread_guides(k: int) -> tuple[int, ...]:
    """Components, counted from 0, whose proposals between them serve every number of levels."""
    return tuple(np.unique(np.linspace(0, k - 1, 2 + k // 8).round().astype(int)).tolist())


def likely_guides(level_chances: Floats, p: int, floor: float) -> tuple[int, ...]:
    """The components that carry one design's body and far tail, where each further level counts for more."""
    k = len(level_chances)
    gain = np.log1p(-2 * np.log(floor) / ((p - 1) * (k - 1))) / 2
    with np.errstate(divide="ignore"):
        log_chances = np.log(level_chances)
    return tuple(sorted({min(int(np.argmax(log_chances + g * np.arange(k))) + 1, k - 1) for g in (0.0, gain)}))


def draw_seconds(p: int, k: int) -> float:
    """Roughly what one draw of the model costs."""
    return 1e-7 + 3e-8 * (k + 2 * min(p, k))
