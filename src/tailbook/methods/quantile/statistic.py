"""The statistic nQ/σ₀², and its law in finite samples.

Y = X − μ₀ − σ₀·d/(1 + d)·u and Q = Y′Γ⁻¹Y, where Γᵢⱼ = λᵢ(1 − λⱼ)/(fᵢfⱼ). Γ⁻¹ is tridiagonal, which leaves
Q = Σ (fᵢYᵢ − fᵢ₋₁Yᵢ₋₁)² / (λᵢ − λᵢ₋₁).

Uniform order statistics break a stick: with rᵢ the ranks, (1 − Uᵢ₋₁)/(1 − Uᵢ) − 1 are independent ratios
χ²(2(rᵢ − rᵢ₋₁)) / χ²(2(n + 1 − rᵢ)). A draw therefore costs O(k), whatever n is.
"""

import numpy as np

from ...montecarlo.model import RatioModel
from ...montecarlo.points import chi_squares, fixed_points
from ...montecarlo.rejections import Sampler, count_beyond
from ...numerics.arrays import Floats
from ...numerics.special import log1mexp
from .families import Family
from .spacing import Quantiles


def scale_statistic(standardised: Floats, points: Quantiles, n: int, ratio: float) -> Floats:
    """nQ/σ₀² from sample quantiles (X − μ₀)/σ₀, as quantiles × samples."""
    weighted = points.f[:, None] * (standardised - ratio / (1 + ratio) * points.u[:, None])
    with np.errstate(over="ignore"):
        return n / points.gaps @ np.diff(weighted, axis=0, prepend=0.0, append=0.0) ** 2


def noncentrality(points: Quantiles, n: int, ratio: float) -> float:
    """Of the asymptotic null law χ²(k), in SciPy's convention, which is twice the paper's."""
    return n * points.k2 / (1 + ratio) ** 2


def null_model(family: Family, points: Quantiles, n: int, ratio: float, sign: float) -> RatioModel:
    """`sign` times ln(nQ/σ₀²) under the null.

    Q is large when either end of the sample strays. Two more components, which count for nothing in the mixture, hold
    one half of the quantiles still; they guide proposals to both ends, so that neither is overlooked.
    """
    k = len(points.u)
    lower_half = np.arange(k)[:, None] < k // 2
    still = [lower_half, ~lower_half] if sign > 0 and k > 1 else []

    def scores(ratios: Floats) -> Floats:
        sample = _sample_quantiles(family, ratios)
        variants = [sample, *(np.where(half, points.u[:, None], sample) for half in still)]
        statistics = np.array([scale_statistic(variant, points, n, ratio) for variant in variants])
        return sign * np.log(np.clip(statistics, 1e-300, 1e300))

    top_df, bottom_df = _stick_df(points, n)
    return RatioModel(top_df, bottom_df, scores, np.eye(1 + len(still))[0], tuple(range(1 + len(still))))


def scale_sampler(family: Family, points: Quantiles, n: int, ratio: float, criticals: Floats) -> Sampler:
    """The test when the scale is in truth `ratio` times σ₀."""
    df, sign = np.concatenate(_stick_df(points, n)), np.sign(ratio - 1)

    def rejections(uniforms: Floats, rng: np.random.Generator) -> Floats:
        tops, bottoms = np.split(chi_squares(uniforms, df), 2)
        statistics = scale_statistic(ratio * _sample_quantiles(family, tops / bottoms), points, n, ratio)
        return count_beyond(sign * statistics[None], sign * criticals)

    return Sampler(len(df), rejections, 1e-7 * len(df))


def rough_power(family: Family, points: Quantiles, n: int, ratio: float, alpha: float) -> float:
    """Power from one fixed set of points, which serves the null, the alternative and every n alike."""
    df, sign = np.concatenate(_stick_df(points, n)), np.sign(ratio - 1)
    tops, bottoms = np.split(chi_squares(fixed_points(len(df)), df), 2)
    sample = _sample_quantiles(family, tops / bottoms)
    null, shifted = (sign * scale_statistic(scale * sample, points, n, ratio) for scale in (1.0, ratio))
    return float(np.mean(shifted >= np.quantile(null, 1 - alpha)))


def _stick_df(points: Quantiles, n: int) -> tuple[Floats, Floats]:
    ranks = points.ranks(n)
    return 2.0 * np.diff(ranks, prepend=0), 2.0 * (n + 1 - ranks)


def _sample_quantiles(family: Family, ratios: Floats) -> Floats:
    log_above = -np.cumsum(np.log1p(ratios), axis=0)
    with np.errstate(over="ignore", divide="ignore"):
        return np.clip(family.quantile(log1mexp(log_above) - log_above), -1e150, 1e150)
