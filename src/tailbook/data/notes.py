"""The record of what was left out of the data, and of what is doubtful in it."""

import os
import sys
import warnings
from collections.abc import Iterable
from dataclasses import dataclass, field
from typing import TypedDict

from ..text import Lines, listing

_PACKAGE = os.path.dirname(os.path.dirname(__file__)) + os.sep


class DataWarning(UserWarning):
    """The answer may mislead, because of something in the data. The result keeps the message in `warnings`."""


@dataclass(frozen=True)
class Exclusion:
    """Things of one `kind` that were left out for one `reason`.

    The kinds are row, column, value, group, subgroup, stratum, set and sheet. `labels` names all `count` of them,
    except that single values are named only up to 10,000.
    """

    kind: str
    labels: tuple[object, ...]
    reason: str
    count: int

    def __str__(self) -> str:
        kind = self.kind if self.count == 1 else "strata" if self.kind == "stratum" else f"{self.kind}s"
        shown = self.labels if self.kind in ("group", "stratum", "column", "sheet") else self.labels[:10]
        more = f", … ({self.count:,} in all)" * (len(shown) < self.count)
        return f"{kind} {listing(shown)}{more}: {self.reason}"


class NoteFields(TypedDict):
    """The fields of a result that hold its notes."""

    excluded: tuple[Exclusion, ...]
    warnings: tuple[str, ...]


@dataclass
class Notes:
    """Gathers exclusions and warnings on the way from the input to a result."""

    excluded: list[Exclusion] = field(default_factory=list)
    warnings: list[str] = field(default_factory=list)

    def exclude(self, kind: str, labels: Iterable[object], reason: str, count: int | None = None) -> None:
        """Record some things, if there are any."""
        found = tuple(labels)
        if found and (entry := Exclusion(kind, found, reason, count or len(found))) not in self.excluded:
            self.excluded.append(entry)

    def warn(self, message: str) -> None:
        """Record a doubt, and raise it as a warning at the line that called the package."""
        if message in self.warnings:
            return
        self.warnings.append(message)
        frame, level = sys._getframe(), 1
        while frame.f_back and frame.f_code.co_filename.startswith(_PACKAGE):
            frame, level = frame.f_back, level + 1
        warnings.warn(message, DataWarning, stacklevel=level)

    def absorb(self, other: "Notes") -> None:
        """Take on another's record, without raising its warnings again."""
        self.excluded += [entry for entry in other.excluded if entry not in self.excluded]
        self.warnings += [message for message in other.warnings if message not in self.warnings]

    def put_to_use(self, columns: Iterable[str]) -> None:
        """Strike from the record columns that label the result after all."""
        used, entries, self.excluded = set(columns), self.excluded, []
        for entry in entries:
            if entry.kind == "column":
                self.exclude("column", (name for name in entry.labels if name not in used), entry.reason)
            else:
                self.excluded.append(entry)

    def fields(self) -> NoteFields:
        """As a result holds them."""
        return {"excluded": tuple(self.excluded), "warnings": tuple(self.warnings)}

    def lines(self) -> Lines:
        """As a report shows them."""
        left_out = [("Left out", "\n".join(map(str, self.excluded)))] * bool(self.excluded)
        return left_out + [("Warning", message) for message in self.warnings]
