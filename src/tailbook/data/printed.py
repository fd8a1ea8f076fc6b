"""A p-value as papers and programs print it: as a bound, with stars, or with a power of ten."""

import re

from .numbers import split_unit

BELOW, ABOVE = -1, 1

_RAISED = str.maketrans("⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁺–", "0123456789-+-")
_PRINTED = re.compile(r"(?:[pP](?:[- _]?val(?:ue)?)?\s*(?=[<>=≤≥＜]))?([<>=≤≥⩽⩾＜]?)=?\s*(.+?)\s*[*†‡]*")
_POWER = re.compile(
    r"(?:(?<=[0-9])\s*[x×X*·]\s*10\s*(?:\^|\*\*)?|^10\s*(?:\^|\*\*|(?=[-−]))|(?<=[0-9])[dD])\(?([-−+]?[0-9]+)\)?$"
)
_RELATIONS = dict.fromkeys("<≤⩽＜", BELOW) | dict.fromkeys(">≥⩾", ABOVE)


def split_printed(cell: str) -> tuple[str, int] | None:
    """The number in a printed p-value, and whether the p-value is BELOW it, ABOVE it or equal (0)."""
    found = _PRINTED.fullmatch(cell.translate(_RAISED))
    if not found:
        return None
    number = _POWER.sub(lambda power: f"{'1' * (power.start() == 0)}e{power[1]}", found[2])
    parts = split_unit(number)
    if not parts or parts[1] not in ("", "%"):
        return None
    return parts[0] + "e-2" * (parts[1] == "%"), _RELATIONS.get(found[1], 0)
