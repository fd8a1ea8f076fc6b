"""Weighted Fisher: a sum of exponentials, accurate whether or not the weights tie.

Partial fractions cancel when weights nearly tie. Instead the smaller tail is the contour integral
±(1/2πi) ∫ e^(−sy) Π(1 − wᵢs)⁻¹ ds/s along a hyperbola through the saddle point, where nothing cancels and the
trapezoid rule converges geometrically.
"""

import numpy as np

from ...numerics.arrays import Floats
from ...numerics.distributions import Distribution
from ...numerics.special import log1mexp

_STEP, _BEND = 0.09, 0.4
_T = np.arange(0, 5.8, _STEP)
_PATH = _BEND * (np.cosh(_T) - 1) + 1j * np.sinh(_T)
_VELOCITY = (_BEND * np.sinh(_T) + 1j * np.cosh(_T)) * np.where(_T == 0, 0.5, 1.0)


class ExponentialSum(Distribution):
    """The law of Σ meanᵢ · Eᵢ for independent standard exponentials."""

    def __init__(self, means: Floats) -> None:
        self.scale = means.max()
        self.weights, self.copies = np.unique(means / self.scale, return_counts=True)
        self.chunk = max(8192 // len(self.weights), 1)
        self.seconds = 1.5e-6 * len(self.weights)

    def _logsf(self, x: Floats) -> Floats:
        smaller, high = self._smaller_tail(x)
        return np.where(high, smaller, log1mexp(smaller))

    def _logcdf(self, x: Floats) -> Floats:
        smaller, high = self._smaller_tail(x)
        return np.where(high, log1mexp(smaller), smaller)

    def _smaller_tail(self, x: Floats) -> tuple[Floats, Floats]:
        with np.errstate(over="ignore"):
            y = np.clip(x / self.scale, 1e-290, 1e290)
        high = y > self.weights @ self.copies
        s, gaps = self._saddle(y, high)
        rates = self.weights[:, None] / gaps / y  # in units of y, so that no square overflows
        width = 1 / np.sqrt(self.copies @ rates**2 + (1 / (s * y)) ** 2)
        step = width[:, None] * _PATH
        exponent = -step - np.log(1 + step / (s * y)[:, None])
        block = max(256 // len(y), 1)
        for part in (slice(start, start + block) for start in range(0, len(rates), block)):
            real, imaginary = 1 - rates[part, :, None] * step.real, -rates[part, :, None] * step.imag
            # The complex logarithm is several times slower than its two parts.
            exponent.real -= np.tensordot(self.copies[part] / 2, np.log(real**2 + imaginary**2), 1)
            exponent.imag -= np.tensordot(self.copies[part], np.arctan2(imaginary, real), 1)
        integral = (np.exp(exponent) @ _VELOCITY).imag * _STEP / np.pi
        return np.log(integral * width / np.abs(s * y)) - s * y - self.copies @ np.log(gaps), high

    def _saddle(self, y: Floats, high: Floats) -> tuple[Floats, Floats]:
        """The root s of Σ wᵢ/(1 − wᵢs) = y + 1/s, in (0, 1) or below 0, and each 1 − wᵢs. Roughly is enough."""
        weights, terms = self.weights[:, None], self.copies.sum()
        # Bisect in ln(1 − s) for the upper tail and ln(−s) for the lower.
        left, right = -np.log(2 * y + 4 * high), np.where(high, 0.0, np.log(terms + 1) - np.log(y))
        for _ in range(24):
            t = (left + right) / 2
            s = np.where(high, 1 - np.exp(t), -np.exp(t))
            gaps = np.where(high, 1 - weights + weights * np.exp(t), 1 - weights * s)
            too_far_right = self.copies @ (weights / gaps) > y + 1 / s
            left, right = np.where(too_far_right, t, left), np.where(too_far_right, right, t)
        return s, gaps
