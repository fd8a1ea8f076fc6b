"""From the tallies of a user's law to its tables, with notes on what they cannot answer well."""

import warnings
from collections.abc import Callable, Iterator

import numpy as np

from ...laws import powered
from ...laws.base import Row
from ...laws.defined.law import Arguments
from ...montecarlo.across_sizes import Interval, Span, can_interpolate, check_size, intervals, node_span
from ...montecarlo.empirical import rejected
from ...montecarlo.tally import Tally
from ...numerics.arrays import Columns, concatenate, rounded_up
from ...numerics.steps import StepCurve
from ...store.defined import KIND, span_rows
from ...store.manifest import table_name
from ...text import listing
from ..accuracy import finish_power
from ..published import Part, Table
from ..shard import Result
from .settings import DefinedSettings
from .shards import TALLIES, Run, cells_of, check_runs, read_tally, tally_shards

_COARSE = 3.0
"""A grid is too coarse where interpolation errs by this many times the simulation."""


def defined_tables(settings: DefinedSettings, load: Callable[[str], Result]) -> Iterator[Table]:
    """The law's files. What its grid lacks is said in warnings, and kept in the manifest."""
    law, shards = settings.law, tally_shards(settings)
    results = {run: load(shard.name) for run, shard in shards.items()}
    builder = _Builder(settings, lambda run: read_tally(results[run]))
    for cell in cells_of(settings):
        builder.add(cell)

    def table(kind: str, blocks: list[Columns], parts: list[Part], **described: object) -> Table:
        rows = concatenate(blocks)
        entry = settings.entries[kind] | {"rows": len(next(iter(rows.values()))), "draws": sum(p.draws for p in parts)}
        return Table(table_name(kind, law.name), rows, entry | described, parts)

    blocks, parts, start = [result.tables[TALLIES] for result in results.values()], [], 0
    for (run, shard), block in zip(shards.items(), blocks):
        parts.append(Part(shard.name, TALLIES, table_name(TALLIES, law.name), start, len(block["effect"]), run.draws))
        start += parts[-1].rows
    yield table(TALLIES, blocks, parts)

    notes, first = [*dict.fromkeys(settings.notes), *builder.notes], next(iter(shards.values()))
    served = "the" if all(builder.served) else "some"
    yield table(
        KIND,
        builder.rows[KIND],
        [],
        declaration=law.declaration.as_json(),
        code=law.code,
        probe={"design": first.point, "fingerprint": first.settings["fingerprint"]},
        grid=settings.grid,
        between=f", and {served} sizes between" if any(builder.served) else "",
        notes=notes,
    )
    yield from (table(kind, builder.rows[kind], []) for kind in ("critical", "power") if builder.rows[kind])
    for note in notes[:12] + [f"{len(notes) - 12} more such notes are shown by `tailbook list`"] * (len(notes) > 12):
        warnings.warn(f"{law.name}: {note}", stacklevel=1)


def _rows(point: Row, columns: Columns) -> Columns:
    return {name: np.full(len(next(iter(columns.values()))), value) for name, value in point.items()} | columns


class _Builder:
    def __init__(self, settings: DefinedSettings, tally: Callable[[Run], Tally]) -> None:
        self.settings, self.law, self.tally = settings, settings.law, tally
        self.rows: dict[str, list[Columns]] = {KIND: [], "critical": [], "power": []}
        self.notes, self.served = list[str](), list[bool]()

    def add(self, cell: dict[int, Arguments]) -> None:
        law, keys = self.law, self.law.cell(next(iter(cell.values())))
        nodes = {size: self.tally(Run(design, None, self.settings.draws)) for size, design in cell.items()}
        spans = {size: node_span(size, counted) for size, counted in nodes.items()}
        curves = {size: span.curve(size, law.tail_sign) for size, span in spans.items()}
        between, is_whole = self._between(cell, nodes, keys)
        self.rows[KIND] += [_rows(keys, span_rows(span)) for span in sorted([*spans.values(), *between], key=_first)]
        alphas = np.array(self.settings.alphas)
        for size, design in cell.items():
            values, errors = curves[size].critical(alphas)
            listed = _rows(law.row(design), {"critical": values, "error": rounded_up(errors)})
            self.rows["critical"].append({"alpha": alphas} | listed)
        if self.settings.effects:
            self.rows["power"].append(self._power(cell, curves, is_whole))

    def _between(self, cell: dict[int, Arguments], nodes: dict[int, Tally], keys: Row) -> tuple[list[Span], bool]:
        """The spans between the nodes, and whether they leave no gap."""
        checks, name = check_runs(self.settings, cell), self.law.declaration.size
        where = "".join(f"{key} = {value!r}, " for key, value in keys.items())
        where = f"at {where}" if where else ""
        if not checks:
            return [], True
        if not can_interpolate(list(nodes.values())):
            self.notes.append(
                f"{where}the statistic has atoms, which no interpolation follows, so only the grid's own {name} "
                f"({listing(list(cell), 12)}) are served; list every {name} that you need, and leave size out"
            )
            self.served.append(False)
            return [], False
        found = intervals(nodes, {size: self.tally(run) for size, run in checks.items()})
        self.served += [interval.span is not None for interval in found]
        self.notes += [where + note for interval in found if (note := _coarseness(str(name), interval))]
        spans = [interval.span for interval in found if interval.span]
        return spans, len(spans) == len(found)

    def _power(self, cell: dict[int, Arguments], curves: dict[int, StepCurve], is_whole: bool) -> Columns:
        settings, blocks, alphas = self.settings, [], np.array(self.settings.power_alphas)
        for size, design in cell.items():
            for effect in settings.effects:
                is_null = effect == self.law.declaration.null_effect
                counted = None if is_null else self.tally(Run(design, effect, settings.power_draws))
                power, errors = rejected(curves[size], counted, alphas)
                values = {"power": power.round(6), "error": rounded_up(errors + 5e-7)}
                blocks.append({"alpha": alphas} | _rows(self.law.row(design) | {"effect": effect}, values))
        rows = finish_power(powered(self.law), concatenate(blocks))
        # An error of 1 keeps lookups to the nodes. Where there are atoms, power jumps with the level.
        if any(curve.knots.reach[1:].any() for curve in curves.values()):
            rows["alpha_interpolation_error"][:] = 1.0
        if not is_whole:
            rows["interpolation_error"][:] = 1.0
        return rows


def _first(span: Span) -> int:
    return span.first


def _coarseness(name: str, interval: Interval) -> str | None:
    if interval.span and interval.interpolation_error <= _COARSE * interval.sampling_error:
        return None
    low, high = interval.first - 1, interval.last + 1
    harm = (
        f"interpolation errs by {interval.interpolation_error:.1%} of a p-value, and simulation by "
        f"{interval.sampling_error:.1%}"
        if interval.span
        else "those sizes are not served"
    )
    return f"the grid is too coarse between {name} = {low} and {high}: {harm}; add {name} = {check_size(low, high)}"
