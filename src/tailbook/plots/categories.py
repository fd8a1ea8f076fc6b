"""Users' labels along the foot of a plot: level if they fit, else slanted, else upright."""

import math
from collections.abc import Sequence
from typing import NamedTuple

from matplotlib.axes import Axes

from .lettering import Lettering, words
from .wording import spell

_GAP = 6  # points between neighbours
_LONGEST_SLANTED = 72
_DEEPEST = 130
_SAMPLE = 60  # labels that stand for all, in judging how many fit


class Foot(NamedTuple):
    """The labels that are shown, by their `places` from 0, and the `depth` in points that they take."""

    places: list[int]
    texts: list[str]
    rotation: int
    depth: float
    lettering: Lettering

    def draw(self, ax: Axes, first: int = 0) -> None:
        """Label the x axis, on which the first category lies at `first`."""
        ax.set_xticks(
            [first + place for place in self.places], self.texts, rotation=self.rotation,
            ha="right" if self.rotation else "center", va="center" if self.rotation == 90 else "top",
            multialignment="right" if self.rotation else "center", rotation_mode="anchor", **self.lettering.style,
        )  # fmt: skip


def arrange(
    labels: Sequence[object], width: float, deepest: float = _DEEPEST, wanted: Sequence[int] = (), every: bool = True
) -> Foot:
    """Lay labels out over `width` points. If not all fit, those `wanted` come first, then evenly spaced ones.

    Without `every`, short labels are thinned rather than turned, as suits a sequence.
    """
    count, deepest = len(labels), min(deepest, _DEEPEST)
    slot = width / count
    sample = Lettering(spell([labels[i] for i in (*range(0, count, -(-count // _SAMPLE)), -1, *wanted)]), "small")
    widest, line = max(map(sample.width, sample.texts)), sample.line_height
    longest_word = max(sample.width(word.rstrip()) for text in sample.texts for word in words(text))
    if longest_word <= slot - _GAP and all(len(sample.wrap(text, slot - _GAP)) <= 4 for text in sample.texts):
        rotation, pitch, length, lines = 0, slot, slot - _GAP, 4
    elif not every and widest <= 35:
        rotation, pitch, length, lines = 0, 1.1 * widest + _GAP, math.inf, 1
    elif widest <= _LONGEST_SLANTED and (slot >= 1.6 * line or not every):
        rotation, pitch, length, lines = 45, 1.6 * line, 1.2 * _LONGEST_SLANTED, 1
    else:
        lines = min(max(int((slot - 3) / line), 1 if every else math.ceil(widest / deepest)), 3)
        rotation, pitch, length = 90, lines * line + 3 * (lines > 1), deepest
    places = _places(count, pitch / slot, wanted)
    lettering = Lettering(spell([labels[place] for place in places]), "small")
    texts = lettering.fit_all(length, lines, [place + 1 for place in places])
    across, down = max(map(lettering.width, texts)), line * max(text.count("\n") + 1 for text in texts)
    angle = math.radians(rotation)
    return Foot(places, texts, rotation, across * math.sin(angle) + down * math.cos(angle), lettering)


def _places(count: int, apart: float, wanted: Sequence[int]) -> list[int]:
    if apart <= 1 + 1e-9:
        return list(range(count))
    stride = next(step * 10**power for power in range(12) for step in (1, 2, 5) if step * 10**power >= apart)
    chosen: list[int] = []
    for place in (*wanted, *range(stride - 1, count, stride), 0):  # the 10th, the 20th, and so on
        if all(abs(place - other) >= apart for other in chosen):
            chosen.append(place)
    return sorted(chosen)
