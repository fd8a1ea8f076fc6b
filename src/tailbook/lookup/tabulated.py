"""What the tables hold for a design. Each cell is fetched once, and kept in a bounded cache."""

from functools import lru_cache
from typing import NamedTuple

from ..laws.base import ALPHA, Design, PoweredLaw, Row, TabulatedLaw
from ..numerics.curve import Curve
from ..store.cells import COMPONENT_COLUMNS, CURVE_COLUMNS, POWER_COLUMNS, CurveCell, PowerCell
from ..store.manifest import describe_domain, power_limit, table_name
from ..store.tableset import TableSet, with_tables

Keys = tuple[tuple[str, float | str | None], ...]


class Tabulated(NamedTuple):
    """A design's curve, or None; the levels at which the critical table lists it; and what the tables cover."""

    curve: Curve | None
    listed_alphas: list[float]
    coverage: str


def tabulated_curve(folder: str, law: TabulatedLaw, design: Design) -> Tabulated:
    """Look a design up in the folder's current tables."""
    cell, row = law.cell(design), law.row(design)

    def read(tables: TableSet) -> Tabulated:
        is_mixed = row is None and cell is not None and bool(law.extreme_mixings(cell))
        found = None if cell is None else _curve_cell(tables, law, _keys(law, cell), is_mixed)
        curve = None if found is None or cell is None else found.curve(cell, law.mixing(design))
        return Tabulated(curve, _listed_alphas(tables, law, row), _coverage(tables, "curves", law))

    return with_tables(folder, read)


def tabulated_cell(folder: str, law: TabulatedLaw, design: Design) -> tuple[CurveCell | None, list[float], str]:
    """The same with the cell's rows in place of the curve, for a law that reads them in its own way."""
    cell = law.cell(design)

    def read(tables: TableSet) -> tuple[CurveCell | None, list[float], str]:
        found = None if cell is None else _curve_cell(tables, law, _keys(law, cell), False)
        return found, _listed_alphas(tables, law, law.row(design)), _coverage(tables, "curves", law)

    return with_tables(folder, read)


def _listed_alphas(tables: TableSet, law: TabulatedLaw, row: Row | None) -> list[float]:
    name = table_name("critical", law.name)
    entry = tables.files.get(name, {})
    domain = entry.get("domain", {})
    if not (domain and row and all(row[column] in domain[column] for column in law.columns)):
        return []
    if not entry.get("extended"):
        return domain["alpha"]
    rows = tables.fetch(name, ["alpha"], row)  # the cells of an extended table differ, so its domain overstates
    return [] if rows is None else rows["alpha"].tolist()


def tabulated_power(
    folder: str, law: PoweredLaw, row: Row, alphas: list[float], is_last_resort: bool = False
) -> list[tuple[float, float, bool] | None]:
    """For each level: power, its error and whether it is a table row; None where the tables miss their error target."""

    def read(tables: TableSet) -> list[tuple[float, float, bool] | None]:
        cell = _power_cell(tables, law, _keys(law, row))
        if cell is None:
            return [None] * len(alphas)
        entry = tables.files[table_name("power", law.name)]
        target = power_limit(entry) if is_last_resort else entry["error"]
        found = (cell.at(row | {"alpha": alpha}) for alpha in alphas)
        return [point if point and point[1] <= target else None for point in found]

    return with_tables(folder, read)


def largest_tabulated(folder: str, law: TabulatedLaw, key: str) -> int:
    """The largest value of a whole-number key among the law's curves, or 0."""
    entry = with_tables(folder, lambda tables: tables.files.get(table_name("curves", law.name)))
    return max(entry["domain"].get(key, [0])) if entry else 0


def power_coverage(folder: str, law: TabulatedLaw) -> str:
    """What the power tables cover, in words."""
    return with_tables(folder, lambda tables: _coverage(tables, "power", law))


def _keys(law: TabulatedLaw, row: Row) -> Keys:
    return tuple((key, row[key]) for key in law.keys)


@lru_cache(maxsize=64)
def _coverage(tables: TableSet, kind: str, law: TabulatedLaw) -> str:
    entry = tables.files.get(table_name(kind, law.name))
    if entry is None:
        return f"the tables in {tables.folder} have no {kind} for {law.name}"
    floor = f" and tail probabilities down to {entry['floor']:g}" if "floor" in entry else ""
    return f"the tables cover {describe_domain(entry['domain'])}{floor}"


@lru_cache(maxsize=256)
def _curve_cell(tables: TableSet, law: TabulatedLaw, keys: Keys, is_mixed: bool) -> CurveCell | None:
    name = table_name("curves", law.name)
    rows = tables.fetch(name, CURVE_COLUMNS, dict(keys))
    components = tables.fetch(table_name("components", law.name), COMPONENT_COLUMNS, dict(keys)) if is_mixed else None
    if rows is None or (is_mixed and components is None):
        return None
    return CurveCell(law, rows, tables.files[name]["floor"], components)


@lru_cache(maxsize=64)
def _power_cell(tables: TableSet, law: PoweredLaw, keys: Keys) -> PowerCell | None:
    columns = [*(axis.name for axis in (*law.axes, ALPHA)), *POWER_COLUMNS]
    rows = tables.fetch(table_name("power", law.name), columns, dict(keys))
    return None if rows is None else PowerCell(law, rows)
