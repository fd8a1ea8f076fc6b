"""Join new rows to a table of the base. Where both have a row, the base's stays."""

from typing import NamedTuple

import numpy as np

from ..errors import BuildError
from ..laws.base import TabulatedLaw
from ..numerics.arrays import Columns, Ints
from .coverage import box_columns, cell_columns
from .published import Part, computed_rows


class Merged(NamedTuple):
    """The joint rows, and where each row of the base and each new row lies among them."""

    rows: Columns
    base_places: Ints
    new_places: Ints


def merge_rows(law: TabulatedLaw, kind: str, held: Columns, new: Columns) -> Merged:
    """In the order that lookups expect. New rows get 0 in the columns that publishing adds."""
    if computed_rows(held).keys() != new.keys():
        raise BuildError(f"the base's {kind} table of {law.name} has other columns than this release writes")
    count, added = (len(next(iter(rows.values()))) for rows in (held, new))
    rows = {name: np.concatenate([values, new.get(name, np.zeros(added))]) for name, values in held.items()}
    identity = [*cell_columns(law, kind, rows), *box_columns(law, kind)]
    ranks = np.array([np.zeros(count + added), *(np.unique(rows[name], return_inverse=True)[1] for name in identity)])
    order = np.lexsort(ranks[::-1])  # stable, so the base's row comes first, and a curve's knots stay in order
    is_kept = np.ones(len(order), bool)
    if kind in ("critical", "power"):  # no other shard overlaps the base
        is_kept[1:] = np.diff(ranks[:, order]).any(axis=0)
    places = np.empty(len(order), np.int64)
    places[order] = np.cumsum(is_kept) - 1
    return Merged({name: values[order[is_kept]] for name, values in rows.items()}, places[:count], places[count:])


def moved_parts(parts: list[Part], places: Ints) -> list[Part]:
    """The index of shards whose rows have moved. A shard that new rows have split is no longer listed."""
    spans = ((part, places[part.span]) for part in parts)
    return [part._replace(first_row=int(span[0])) for part, span in spans if np.all(np.diff(span) == 1)]
