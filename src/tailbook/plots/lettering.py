"""Setting users' text: in fonts that have its letters, never as mathematics, and within a width in points."""

import re
import warnings
from collections.abc import Callable, Iterable, Sequence
from functools import cache
from typing import TypedDict

from matplotlib import font_manager
from matplotlib.font_manager import FontProperties
from matplotlib.textpath import text_to_path

_HINTING = 1.07  # a renderer that fits letters to pixels may widen them by this much
_FALSE_FONTS = ("Last Resort", "LastResort", ".LastResort", "cm", "STIXNonUnicode")  # their codes are not letters


class Style(TypedDict):
    """Keywords for Matplotlib's text."""

    fontproperties: FontProperties
    parse_math: bool
    usetex: bool


@cache
def _has(path: str, character: str) -> bool:
    try:
        return bool(font_manager.get_font(path).get_char_index(ord(character)))
    except (OSError, RuntimeError):  # Matplotlib's list may hold a font that is gone, or that it cannot scale
        return False


def _lacking(family: str, characters: set[str]) -> set[str]:
    path = font_manager.findfont(FontProperties(family=[family]))
    return {character for character in characters if not _has(path, character)}


def _families(characters: set[str]) -> tuple[list[str], set[str]]:
    """The configured fonts, then installed ones for what they lack; and the characters that none has."""
    families = list(FontProperties().get_family())
    for family in families:
        characters = _lacking(family, characters) if characters else characters
    for entry in sorted(font_manager.fontManager.ttflist, key=lambda entry: entry.name) if characters else ():
        if not entry.name.startswith(_FALSE_FONTS) and any(_has(entry.fname, each) for each in characters):
            if (left := _lacking(entry.name, characters)) != characters:
                families.append(entry.name)
            characters = left
    return families, characters


class Lettering:
    """A font for some `texts`. A character that no installed font has is escaped, so two labels never look alike."""

    def __init__(self, texts: Iterable[str] = (), size: float | str = "medium", bold: bool = False) -> None:
        texts = list(texts)
        families, absent = _families({each for text in texts if not text.isascii() for each in text} - {"\n"})
        if absent:
            warnings.warn(
                "no installed font has some letters of the labels, so the plot shows their codes; install a font "
                "for their script, such as Noto Sans, and delete fontlist-*.json from Matplotlib's cache folder",
                stacklevel=1,
            )
        escapes = {ord(each): each.encode("unicode_escape").decode() for each in absent}
        self.texts = [text.translate(escapes) for text in texts]
        self.font = FontProperties(family=families, size=size, weight="bold" if bold else "normal")
        self.line_height = 1.25 * self.font.get_size_in_points()
        self.style = Style(fontproperties=self.font, parse_math=False, usetex=False)
        self._advances: dict[str, float] = {}

    def width(self, text: str) -> float:
        """Of the longest line. Kerning only narrows it, so letters are measured once each."""
        for each in set(text) - self._advances.keys() - {"\n"}:
            self._advances[each] = self._measure(f"|{each}|") - self._measure("||")
        return _HINTING * max(sum(map(self._advances.__getitem__, line)) for line in text.split("\n"))

    def _measure(self, text: str) -> float:
        return text_to_path.get_text_width_height_descent(text, self.font, ismath=False)[0]

    def wrap(self, text: str, width: float) -> list[str]:
        """Lines that break after a space, an underscore or a slash, and inside a word only if it is too wide."""
        lines = []
        for paragraph in text.split("\n"):
            lines.append("")
            for word in words(paragraph):
                for piece in [word] if self.width(word.rstrip()) <= width else word:
                    if lines[-1] and self.width((lines[-1] + piece).rstrip()) > width:
                        lines.append("")
                    lines[-1] += piece
        return [line.rstrip() for line in lines]

    def fit(self, text: str, width: float, lines: int) -> str:
        """`text` on so many lines, without its middle if need be: labels tend to differ at their ends."""

        def cut(kept: int) -> list[str]:
            return self.wrap(f"{text[: kept // 2].rstrip()}…{text[len(text) - (kept + 1) // 2 :].lstrip()}", width)

        if len(whole := self.wrap(text, width)) <= lines:
            return "\n".join(whole)
        return "\n".join(cut(_largest(len(text), lambda kept: len(cut(kept)) <= lines)))

    def fit_all(self, width: float, lines: int, places: Sequence[int] | None = None) -> list[str]:
        """`fit` for each text. If cuts make different texts alike, each starts with its place, counted from 1."""
        fitted = [self.fit(text, width, lines) for text in self.texts]
        if len(set(fitted)) == len(set(self.texts)):
            return fitted
        numbers = range(1, len(fitted) + 1) if places is None else places
        return [self.fit(f"{number}: {text}", width, lines) for number, text in zip(numbers, self.texts)]


def words(text: str) -> list[str]:
    """The pieces between which a line may break."""
    return re.split(r"(?<=[ _/])(?! )", text)


def _largest(limit: int, holds: Callable[[int], bool]) -> int:
    low, high = 0, limit
    while high - low > 1:
        middle = (low + high) // 2
        low, high = (middle, high) if holds(middle) else (low, middle)
    return low
