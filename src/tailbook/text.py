"""Text for people: lists, tables, and symbols that suit the stream they are printed to."""

import codecs
import sys
import unicodedata
from collections.abc import Sequence
from typing import TextIO

Lines = list[tuple[str, str]]
"""The labelled entries of a report."""

SPELL_OUT = "tailbook.spell_out"
"""An `errors=` handler for a stream, which writes in ASCII what its encoding lacks."""

_SYMBOLS = {
    "±": "+/-", "−": "-", "–": "-", "—": "-", "×": "x", "·": "*", "…": "...", "≤": "<=", "≥": ">=", "≈": "~",
    "≠": "!=", "∞": "inf", "√": "sqrt ", "‖": "|", "′": "'", "’": "'", "→": "->", "Σ": "sum", "Π": "product",
    "²": "^2", "³": "^3", "⁻": "^-", "\u0304": "bar", "\u0302": "hat", "Ē": "Ebar", "₀": "0", "₁": "1", "₂": "2",
    "α": "alpha", "χ": "chi", "σ": "sigma", "μ": "mu", "Λ": "Lambda",
}  # fmt: skip


def printable(text: str, stream: TextIO | None = None) -> str:
    """`text` as it is if the stream, by default standard output, can encode it; else with its symbols in ASCII."""
    encoding = getattr(sys.stdout if stream is None else stream, "encoding", None)
    if text.isascii() or not isinstance(encoding, str):
        return text
    try:
        text.encode(encoding)
    except UnicodeEncodeError:
        return text.translate(str.maketrans(_SYMBOLS)).encode(encoding, SPELL_OUT).decode(encoding)
    except LookupError:
        pass  # a stream with an encoding of its own invention must manage by itself
    return text


def _in_ascii(character: str) -> str:
    """A symbol's spelling or a Greek letter's name. Anything else is escaped, so that two labels never become one."""
    if character in _SYMBOLS:
        return _SYMBOLS[character]
    match unicodedata.name(character, "").replace("LAMDA", "LAMBDA").split():
        case ["GREEK", case, "LETTER", letter]:
            return letter.title() if case == "CAPITAL" else letter.lower()
    return character.encode("ascii", "backslashreplace").decode()


def _spell_out(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_in_ascii, error.object[error.start : error.end])), error.end


codecs.register_error(SPELL_OUT, _spell_out)


def layout(title: str, lines: Lines) -> str:
    """A title, then each entry beside its label."""
    width = max(len(label) for label, _ in lines) + 2
    return "\n".join(
        [title, *(f"  {label:{width}}" + text.replace("\n", "\n  " + " " * width) for label, text in lines)]
    )


def table(header: Sequence[object], rows: Sequence[Sequence[object]], limit: int = 25, digits: int = 6) -> str:
    """Aligned columns, cut short after `limit` rows."""
    cells = [
        [f"{cell:.{digits}g}" if isinstance(cell, float) else str(cell) for cell in row]
        for row in [header, *rows[:limit]]
    ]
    widths = [max(map(len, column)) for column in zip(*cells)]
    text = ["  ".join(map(str.rjust, row, widths)) for row in cells]
    return "\n".join(text + [f"… {len(rows):,} in all"] * (len(rows) > limit))


def listing(items: Sequence[object], limit: int = 30) -> str:
    """Items with commas between them, cut short after `limit`."""
    words = [f"{item:.6g}" if isinstance(item, float) else str(item) for item in items[:limit]]
    return ", ".join(words + [f"… ({len(items):,} in all)"] * (len(items) > limit))
