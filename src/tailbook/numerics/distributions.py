"""Distributions known exactly, evaluated on the log scale.

`sf(x)` is P(X ≥ x) throughout, so it is 1 at an atom on the lower end of the support.
"""

from abc import ABC, abstractmethod
from collections.abc import Callable, Sequence

import numpy as np
import scipy

from .arrays import Floats
from .roots import increasing_root
from .special import chi2_quantile, log_chi2_cdf, log_chi2_sf, log_ratio_sf

_CHUNK = 1 << 16


class Distribution(ABC):
    """A continuous law on (lower, upper), with an optional atom at `lower`."""

    lower = 0.0
    upper = np.inf
    atom = 0.0
    relative_error = 0.0
    """Of a tail probability, where the method is coarser than rounding."""
    faintest = 0.0
    """The least that the method resolves of the tail in which the test accepts."""
    log_floor = -np.inf
    """ln of the smallest tail that the method computes. Asking for a smaller one raises ConvergenceError."""
    chunk = _CHUNK
    """How many points to evaluate at once, which bounds the memory of a quadrature."""
    seconds = 3e-7
    """Roughly what one point of a tail costs. A quantile costs about twenty."""

    @abstractmethod
    def _logsf(self, x: Floats) -> Floats:
        """ln P(X ≥ x) for a vector of points inside the support."""

    @abstractmethod
    def _logcdf(self, x: Floats) -> Floats:
        """ln P(X < x) for a vector of points inside the support."""

    def logsf(self, x: Floats | float) -> Floats:
        """ln P(X ≥ x)."""
        return self._over_support(self._logsf, x, 0.0, -np.inf)

    def logcdf(self, x: Floats | float) -> Floats:
        """ln P(X < x)."""
        return self._over_support(self._logcdf, x, -np.inf, 0.0)

    def quantile(self, log_odds: Floats | float) -> Floats:
        """The point at which ln(cdf / sf) equals `log_odds`; this scale keeps both tails accurate."""
        log_odds = np.asarray(log_odds, dtype=float)
        point = np.where(log_odds > 0, self.upper, self.lower)
        inside = np.isfinite(log_odds) & (log_odds > scipy.special.logit(self.atom))
        point[~inside & (log_odds < np.inf)] = self.lower
        if inside.any():
            point[inside] = self._quantile(log_odds[inside])
        return point

    def _quantile(self, log_odds: Floats) -> Floats:
        def point(t: Floats) -> Floats:
            width = self.upper - self.lower
            return self.lower + (np.exp(np.sinh(t)) if np.isinf(width) else width * scipy.special.expit(np.sinh(t)))

        def gap(t: Floats, target: Floats) -> Floats:
            x, high = point(t), target > 0
            miss = -np.logaddexp(0, np.abs(target))
            if high.any():
                miss[high] -= self.logsf(x[high])
            if not high.all():
                miss[~high] = self.logcdf(x[~high]) - miss[~high]
            return np.arcsinh(np.clip(miss, -1e300, 1e300))

        root = increasing_root(gap, float(np.arcsinh(690.0)), log_odds)
        return np.where(np.isinf(root), np.where(root > 0, self.upper, self.lower), point(root))

    def _over_support(
        self, function: Callable[[Floats], Floats], x: Floats | float, below: float, above: float
    ) -> Floats:
        x = np.asarray(x, dtype=float)
        result = np.where(x <= self.lower, below, above)
        inside = (x > self.lower) & (x < self.upper)
        points = x[inside]
        if points.size:
            with np.errstate(over="ignore"):  # a rescaled point may be infinite, and its tail is then 0
                parts = [function(points[i : i + self.chunk]) for i in range(0, points.size, self.chunk)]
            result[inside] = np.minimum(np.concatenate(parts), 0.0)
        return result


class Normal(Distribution):
    """The standard normal law."""

    lower = -np.inf

    def _logsf(self, x: Floats) -> Floats:
        return scipy.special.log_ndtr(-x)

    def _logcdf(self, x: Floats) -> Floats:
        return scipy.special.log_ndtr(x)

    def _quantile(self, log_odds: Floats) -> Floats:
        return -np.sign(log_odds) * scipy.special.ndtri_exp(scipy.special.log_expit(-np.abs(log_odds)))


class ChiSquare(Distribution):
    """`scale` times χ²(df)."""

    def __init__(self, df: float, scale: float = 1.0) -> None:
        self.df, self.scale = df, scale

    def _logsf(self, x: Floats) -> Floats:
        return log_chi2_sf(x / self.scale, self.df)

    def _logcdf(self, x: Floats) -> Floats:
        return log_chi2_cdf(x / self.scale, self.df)

    def _quantile(self, log_odds: Floats) -> Floats:
        return self.scale * chi2_quantile(log_odds, self.df)


class ChiSquareRatio(Distribution):
    """`scale` times χ²(top_df) / χ²(bottom_df), a rescaled F."""

    def __init__(self, top_df: float, bottom_df: float, scale: float = 1.0) -> None:
        self.top_df, self.bottom_df, self.scale = top_df, bottom_df, scale

    def _logsf(self, x: Floats) -> Floats:
        return log_ratio_sf(x / self.scale, self.top_df, self.bottom_df)

    def _logcdf(self, x: Floats) -> Floats:
        return log_ratio_sf(self.scale / x, self.bottom_df, self.top_df)


class NoncentralChiSquare(Distribution):
    """χ²(df; noncentrality), in SciPy's convention."""

    seconds = 5e-6

    def __init__(self, df: float, noncentrality: float) -> None:
        self.parameters = df, noncentrality

    def _logsf(self, x: Floats) -> Floats:
        return self._log_tails(x)[0]

    def _logcdf(self, x: Floats) -> Floats:
        return self._log_tails(x)[1]

    def _log_tails(self, x: Floats) -> tuple[Floats, Floats]:
        """Each side's smaller tail comes from SciPy, which can overflow or stall where a tail is 0 or 1."""
        df, noncentrality = self.parameters
        high = x > df + noncentrality
        near = np.abs(np.sqrt(x) - np.sqrt(noncentrality)) < 40 + np.sqrt(df)
        smaller = np.zeros(x.shape)
        smaller[high & near] = scipy.stats.ncx2.sf(x[high & near], df, noncentrality)
        smaller[~high & near] = scipy.stats.ncx2.cdf(x[~high & near], df, noncentrality)
        with np.errstate(divide="ignore"):
            tail, rest = np.log(smaller), np.log1p(-smaller)
        far = smaller < 1e-60  # where SciPy's lower tail may drop to 0
        tail[far] = self._far_log_tail(np.sqrt(x[far]))
        return np.where(high, tail, rest), np.where(high, rest, tail)

    def _far_log_tail(self, root: Floats) -> Floats:
        """The density of ln √X falls almost exponentially in either far tail, which suits Gauss–Laguerre nodes."""
        start, (nodes, weights) = np.log(root), np.polynomial.laguerre.laggauss(24)
        slope = (self._log_density(start + 1e-7) - self._log_density(start - 1e-7)) / 2e-7
        logs = self._log_density(start[:, None] - nodes / slope[:, None]) + nodes + np.log(weights)
        return np.logaddexp.reduce(logs, axis=1) - np.log(np.abs(slope))

    def _log_density(self, log_root: Floats) -> Floats:
        df, noncentrality = self.parameters
        order, centre, root = df / 2 - 1, np.sqrt(noncentrality), np.exp(np.minimum(log_root, 350.0))
        z = np.maximum(centre * root, 1e-8)  # below this, I(z)/zᵛ is constant; SciPy's I gives up above 1e9
        asymptote = -np.log(2 * np.pi * z) / 2 - (4 * order**2 - 1) / (8 * z)
        bessel = np.where(z > 1e8, asymptote, np.log(scipy.special.ive(order, np.minimum(z, 1e8))))
        return df * log_root - order * np.log(z) + bessel - (root - centre) ** 2 / 2


class Beta(Distribution):
    """The law of χ²(top_df) / (χ²(top_df) + χ²(rest_df))."""

    upper = 1.0

    def __init__(self, top_df: float, rest_df: float) -> None:
        self.odds = ChiSquareRatio(top_df, rest_df)

    def _logsf(self, x: Floats) -> Floats:
        return self.odds.logsf(x / (1 - x))

    def _logcdf(self, x: Floats) -> Floats:
        return self.odds.logcdf(x / (1 - x))


class Mixture(Distribution):
    """A mixture of laws on one support; whatever `atom` holds sits at 0."""

    def __init__(self, weights: Floats, parts: Sequence[Distribution], atom: float = 0.0) -> None:
        self.log_weights = np.log(weights[weights > 0])[:, None]
        self.parts = [part for part, weight in zip(parts, weights) if weight > 0]
        self.atom, self.upper = atom, parts[0].upper
        self.seconds = sum(part.seconds for part in self.parts)
        self.chunk = min(max(64 * _CHUNK // len(parts), 1), _CHUNK)

    def _logsf(self, x: Floats) -> Floats:
        return np.logaddexp.reduce(self.log_weights + [part._logsf(x) for part in self.parts])

    def _logcdf(self, x: Floats) -> Floats:
        spread = np.logaddexp.reduce(self.log_weights + [part._logcdf(x) for part in self.parts])
        return np.logaddexp(spread, np.log(self.atom)) if self.atom else spread
