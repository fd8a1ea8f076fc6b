"""Numeric ticks that are read as they stand: no offset, no common factor, and no more than fit."""

import math
from collections.abc import Sequence

import numpy as np
from matplotlib.axis import Axis
from matplotlib.ticker import Formatter, Locator, MaxNLocator, NullLocator

from .lettering import Lettering


def written(values: Sequence[float]) -> list[str]:
    """Evenly spaced values, with the digits that tell them apart."""
    largest = float(max(map(abs, values), default=0))
    step = float(min(np.diff(values), default=largest))
    if not step > 0:
        return [f"{value:g}" for value in values]
    last = math.floor(math.log10(step) + 0.01)  # the place of the last digit that changes
    last -= abs(step / 10.0**last - 2.5) < 0.1
    if 1e-4 <= largest < 1e11 or -9 <= last < 5 and 1e-4 <= largest < 1e16:
        texts = [f"{value:z{',' * (largest >= 1e4)}.{max(-last, 0)}f}" for value in values]
    else:
        texts = [_short(value, last) if abs(value) > step / 2 else "0" for value in values]
    return [text.replace("-", "−") for text in texts]


def _short(value: float, last: int) -> str:
    mantissa, _, exponent = f"{value:.{max(math.floor(math.log10(abs(value)) + 1e-12) - last, 0)}e}".partition("e")
    return f"{mantissa.rstrip('0').rstrip('.')}e{int(exponent)}"


def _round_number(value: float) -> str:
    if 1e-4 <= value < 1e7:
        return f"{value:,.0f}" if value >= 1e4 else f"{value:g}"
    return _short(value, math.floor(math.log10(value) + 1e-9)).replace("-", "−")


class _Ticks(Locator):
    """Chosen when the axis is drawn, since only then is its length known."""

    def __init__(self, axis: Axis, whole: bool) -> None:
        self._owner, self._whole, self._lettering = axis, whole, Lettering()

    def __call__(self) -> list[float]:
        return self.tick_values(*self._owner.get_view_interval())

    def tick_values(self, vmin: float, vmax: float) -> list[float]:
        low, high = sorted((vmin, vmax))
        axes, is_across = self._owner.axes, self._owner.axis_name == "x"  # type: ignore[attr-defined]
        length = 72 * (axes.bbox.width if is_across else axes.bbox.height) / axes.figure.dpi
        scale = self._owner.get_transform()
        span = np.ptp(scale.transform(np.array([low, high])))
        ticks: list[float] = []
        for count in range(9, 0, -1):
            ticks = [tick for tick in self._candidates(low, high, count) if low <= tick <= high]
            if len(ticks) < 2:
                break
            gap = length * np.diff(scale.transform(np.array(ticks))).min() / span
            widest = max(map(self._lettering.width, self.labels(ticks))) if is_across else 0
            if gap >= max(widest + 10, 1.6 * self._lettering.line_height):
                return ticks
        return ticks[:1]

    def _is_wide(self) -> bool:
        low, high = sorted(self._owner.get_view_interval())
        return self._owner.get_scale() == "log" and high > 8 * low

    def _candidates(self, low: float, high: float, count: int) -> list[float]:
        if not self._is_wide():
            locator = MaxNLocator(count, steps=[1, 2, 2.5, 5, 10], integer=self._whole, min_n_ticks=min(count, 2))
            return list(locator.tick_values(low, high))
        first, last = math.floor(math.log10(low)), math.ceil(math.log10(high))
        decades = math.log10(high) - math.log10(low)
        if 3 * decades <= count:
            return [digit * 10.0**power for power in range(first, last + 1) for digit in (1, 2, 5)]
        stride = next(step for step in (1, 2, 3, 5, 10, 20, 50, 100, 200, 1000) if step * count >= decades)
        return [10.0**power for power in range(first, last + 1) if power % stride == 0]

    def labels(self, ticks: Sequence[float]) -> list[str]:
        return [_round_number(tick) for tick in ticks] if self._is_wide() else written(ticks)


class _Labels(Formatter):
    def __init__(self, ticks: _Ticks) -> None:
        self._ticks = ticks

    def __call__(self, x: float, pos: int | None = None) -> str:
        return f"{x:.12g}"

    def format_ticks(self, values: list[float]) -> list[str]:
        is_ours = list(values) == self._ticks()  # a caller may have set others since
        return self._ticks.labels(list(values)) if is_ours else [self(value) for value in values]


def plain_ticks(axis: Axis, whole: bool = False) -> None:
    """Give a linear or a log axis plain ticks. Set its scale first."""
    ticks = _Ticks(axis, whole)
    axis.set_major_locator(ticks)
    axis.set_major_formatter(_Labels(ticks))
    axis.set_minor_locator(NullLocator())
