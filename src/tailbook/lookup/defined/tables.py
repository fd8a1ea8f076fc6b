"""What the tables hold for a user's law, provided that they were built from its present definition."""

import warnings
from functools import lru_cache
from typing import NamedTuple

from ...errors import StaleTableWarning
from ...laws.defined.law import Arguments, DefinedLaw
from ...montecarlo.across_sizes import Span
from ...numerics.steps import StepCurve
from ...store.defined import KIND, laws_in, read_spans
from ...store.manifest import describe_domain, table_name
from ...store.tableset import TableSet, with_tables


class Held(NamedTuple):
    """A design's curve, or None; the draws behind it; the levels that the critical table lists; and what is covered."""

    curve: StepCurve | None
    draws: int
    listed_alphas: list[float]
    coverage: str


def held_curve(folder: str, law: DefinedLaw, design: Arguments) -> Held:
    """Look a design up in the folder's current tables."""

    def read(tables: TableSet) -> Held:
        if why := why_unusable(tables, law):
            return Held(None, 0, [], why)
        entry, size = tables.files[table_name(KIND, law.name)], law.size_of(design)
        coverage = f"the tables cover {describe_domain(entry['domain']) or 'it'}{entry['between']}"
        coverage += f", and tail probabilities down to {entry['floor']:g}"
        for span in _spans(tables, law, tuple(law.cell(design).items())):
            if span.first <= size <= span.last:
                is_node = not law.sized or size in entry["domain"][law.declaration.size]
                alphas = tables.files[table_name("critical", law.name)]["domain"]["alpha"] if is_node else []
                return Held(span.curve(size, law.tail_sign), entry["grid"]["draws"], alphas, coverage)
        return Held(None, 0, [], coverage)

    return with_tables(folder, read)


@lru_cache(maxsize=64)
def why_unusable(tables: TableSet, law: DefinedLaw) -> str | None:
    """Why the tables cannot answer for this law at all, if that is so."""
    stored = laws_in(tables).get(law.name)
    if stored is None:
        return f"the tables in {tables.folder} do not have {law.name}"
    if stored.digest == law.digest:
        if law.draw is None:
            return None
        probe = tables.files[table_name(KIND, law.name)]["probe"]
        if law.sampling(law.design(**probe["design"])).fingerprint == probe["fingerprint"]:
            return None
    why = f"the tables in {tables.folder} were built from another definition of {law.name}"
    warnings.warn(f"{why}, so they are not used; build them again", StaleTableWarning, stacklevel=2)
    return why


@lru_cache(maxsize=64)
def _spans(tables: TableSet, law: DefinedLaw, cell: tuple[tuple[str, object], ...]) -> list[Span]:
    return read_spans(tables, law, dict(cell))
