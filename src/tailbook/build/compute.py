"""Compute the rows of one shard."""

from collections.abc import Callable

import numpy as np
from numpy.typing import ArrayLike

from ..errors import BuildError
from ..laws import get_law, powered
from ..laws.base import Design, Levels, PoweredLaw, Row, TabulatedLaw
from ..montecarlo.rejections import simulate_power
from ..montecarlo.seeding import generator
from ..montecarlo.tails import Excess, Tails
from ..numerics.arrays import Columns, Floats, concatenate, rounded_up
from ..numerics.curve import depth_of, knot_depths, tail_of
from ..numerics.distributions import Distribution, Mixture
from ..store.cells import COMPONENT_STEP, CurveCell, mix
from .accuracy import error_targets, finish_curves
from .defined.shards import PART, TALLIES, compute_defined
from .shard import Result, Shard
from .shards import node_cell, power_row

_CURVE_SHARE, _POWER_SHARE = 0.88, 0.57  # of each error target; the rest is left for interpolation


def compute(shard: Shard, load: Callable[[str], Result]) -> Result:
    """`load` gives the result of a shard that this one needs."""
    if shard.stage in (PART, TALLIES):
        return compute_defined(shard, load)
    law = get_law(shard.law)
    if shard.stage in law.companions:
        return Result({shard.stage: law.companions[shard.stage](**shard.point)})
    if shard.stage == "curves":
        return _curves(law, shard)
    cell = None
    if shard.needs:
        rows = concatenate([load(name).tables["curves"] for name in shard.needs])
        by_size = np.argsort(rows["size"], kind="stable")  # new sizes lie among those of a base
        rows = finish_curves(law, {name: values[by_size] for name, values in rows.items()})
        cell = CurveCell(law, rows, shard.settings["floor"])
    return _critical(law, shard, cell) if shard.stage == "critical" else _power(powered(law), shard, cell)


def _random_stream(shard: Shard) -> np.random.Generator:
    return generator(shard.settings["seed"], shard.stage, shard.law, shard.point)


def _rows(point: Row, **columns: ArrayLike) -> Columns:
    """Broadcast constants and arrays into columns. A missing value is NaN until it is written."""
    values = {name: np.nan if value is None else value for name, value in point.items()} | columns
    return {name: array.ravel() for name, array in zip(values, np.broadcast_arrays(*values.values()))}


def _curves(law: TabulatedLaw, shard: Shard) -> Result:
    cell = node_cell(shard.point)
    design, sign, floor = law.node(cell), law.sign(cell), shard.settings["floor"] / law.guard
    exact = law.exact(design)
    if exact is None:
        tails = _simulated_tails(law, shard, design, floor)
        statistics = np.exp(sign * tails.scores)
    else:
        tails = _exact_tails(exact, sign, floor)
        statistics = tails.scores
    point = shard.point | {"size": float(shard.point.get("size", 1))}
    curve = {"depth": tails.depths, "score": law.score(statistics, cell), "error": rounded_up(tails.errors)}
    tables = {"curves": _rows(point, **curve, mass=tails.mass)}
    if law.extreme_mixings(cell) and "seed" in shard.settings:
        depths = np.round(tails.component_depths / COMPONENT_STEP) * COMPONENT_STEP
        component, knot = np.indices(depths.shape)
        errors = rounded_up(tails.component_errors)
        tables["components"] = _rows(point, component=component + 1, knot=knot, depth=depths, error=errors)
    return Result(tables, tails.draws)


def _exact_tails(exact: Distribution, sign: int, floor: float) -> Tails:
    """Its scores are the statistics themselves, which may be negative."""
    depths, mass = knot_depths(floor), 1 - exact.atom
    statistics = exact.quantile(sign * depth_of(mass * tail_of(depths)))
    parts = exact.parts if isinstance(exact, Mixture) else [exact]
    components = np.array([part.logcdf(statistics) - part.logsf(statistics) for part in parts])
    errors = np.full(len(depths), exact.relative_error)
    return Tails(statistics, depths, errors, components, np.zeros(components.shape), 0, mass)


def first_draws(shard: Shard) -> float:
    """The draws with which a simulated curve starts."""
    return 2.5 / shard.settings["error"]["usual"] ** 2


def curve_excess(law: TabulatedLaw, shard: Shard, floor: float) -> Excess:
    """How many times larger the errors of a curve are than its shard allows."""
    knots, mixings = len(knot_depths(floor)), law.extreme_mixings(shard.point)

    def excess(tails: Tails) -> float:
        if len(tails.depths) < knots or np.any(np.diff(tails.scores) <= 0):
            return 1.6
        curves = [
            (tails.depths, tails.errors),
            *(mix(w, tails.component_depths, tails.component_errors) for w in mixings),
        ]
        return max(np.max(errors / error_targets(depths, shard.settings)) for depths, errors in curves) / _CURVE_SHARE

    return excess


def _simulated_tails(law: TabulatedLaw, shard: Shard, design: Design, floor: float) -> Tails:
    excess = curve_excess(law, shard, floor)
    tails = law.simulate(design, floor, first_draws(shard), _random_stream(shard), excess)
    if not excess(tails) <= 1:
        raise BuildError(f"{law.name} at {shard.point} did not reach its error target in {tails.draws} draws")
    return tails


def _criticals(
    law: TabulatedLaw, design: Design, cell: CurveCell | None, alphas: Floats
) -> tuple[Floats, Floats, Floats]:
    """Critical values, their errors, and the relative errors of their levels."""
    place = law.cell(design) or {}
    exact = law.exact(design)
    if exact is not None:
        values = exact.quantile(law.sign(place) * depth_of(alphas))
        return values, np.abs(values) * exact.relative_error, np.zeros(len(alphas))
    curve = None if cell is None else cell.curve(place)
    if curve is None:
        raise BuildError(
            f"the config's sizes do not cover {law.name} at {law.row(design)}, whose size is {place['size']}"
        )
    values, errors = curve.critical(alphas)
    return values, errors, curve.tails(curve.score(values))[1]


def _critical(law: TabulatedLaw, shard: Shard, cell: CurveCell | None) -> Result:
    alphas, parts = np.array(shard.settings["alphas"]), []
    for listed in shard.settings["listed"]:
        row = {name: (shard.point | listed)[name] for name in law.columns}
        values, errors, _ = _criticals(law, law.parse(row), cell, alphas)
        parts.append(_rows({"alpha": alphas} | row, critical=values, error=rounded_up(errors)))
    return Result({"critical": concatenate(parts)})


def _power(law: PoweredLaw, shard: Shard, cell: CurveCell | None) -> Result:
    row = power_row(law, shard.point)
    scenario = law.parse_scenario(row)
    alphas, scales = np.array(shard.settings["alphas"]), np.array(shard.settings["scales"])
    criticals, _, level_errors = _criticals(law, scenario.design, cell, alphas)
    levels = Levels(alphas, lambda: criticals)
    power, draws = law.exact_power(scenario, scales, levels), 0
    if power is None:
        target = shard.settings["error"] * _POWER_SHARE
        power, errors, draws = simulate_power(
            law.sampler(scenario, scales, levels, 1), lambda _: target, _random_stream(shard)
        )
        errors, digits = np.hypot(errors, power * (1 - power) * level_errors), 4
    else:
        errors, digits = np.full(power.shape, law.power_error + 5e-7), 6
    columns = {name: row[name] for name in law.power_columns}
    columns |= {axis.name: shard.point.get(axis.name, scales[:, None]) for axis in law.axes}
    if "effect" in row:
        columns["effect"] = np.float32(row["effect"] * scales[:, None]).astype(float)  # for reading; the axis is exact
    errors = np.hypot(errors, 0.3 * 10.0**-digits)
    return Result(
        {"power": _rows({"alpha": alphas} | columns, power=power.round(digits), error=rounded_up(errors))}, draws
    )
