"""Compute the rows of one shard."""

from collections.abc import Callable
from dataclasses import replace

import numpy as np
from numpy.typing import ArrayLike

from ..errors import BuildError, ConvergenceError
from ..laws import get_law, powered
from ..laws.base import Design, Levels, PoweredLaw, Row, TabulatedLaw
from ..laws.parts.pivot import PivotLaw
from ..montecarlo.rejections import simulate_power
from ..montecarlo.seeding import generator
from ..montecarlo.tails import Excess, Tails
from ..numerics.arrays import Columns, Floats, concatenate, rounded_up
from ..numerics.curve import depth_of, fine_knot_depths, knot_depths, tail_of
from ..numerics.distributions import Distribution, Mixture
from ..store.cells import COMPONENT_STEP, CurveCell, mix
from .accuracy import error_targets, finish_curves
from .defined.shards import PART, TALLIES, compute_defined
from .pivots import pivot_criticals, pivot_curve
from .shard import Result, Shard
from .shards import node_cell, power_row, quadrature_target

_CURVE_SHARE, _POWER_SHARE = 0.88, 0.57  # of each error target; the rest is left for interpolation


def compute(shard: Shard, load: Callable[[str], Result]) -> Result:
    """`load` gives the result of a shard that this one needs."""
    if shard.stage in (PART, TALLIES):
        return compute_defined(shard, load)
    try:
        return _compute(get_law(shard.law), shard, load)
    except ConvergenceError as error:
        raise BuildError(f"{shard.law} at {shard.point} did not converge: {error}") from None


def _compute(law: TabulatedLaw, shard: Shard, load: Callable[[str], Result]) -> Result:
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
    cell, settings = node_cell(shard.point), shard.settings
    if isinstance(law, PivotLaw):
        columns, draws = pivot_curve(law, cell, settings, _random_stream(shard) if "seed" in settings else None)
        return Result({"curves": _rows(shard.point, **columns, mass=1.0)}, draws)
    design, sign, floor = law.node(cell), law.sign(cell), settings["floor"] / law.guard
    exact = law.exact(design)
    if exact is not None:
        tails = _exact_tails(law, cell, exact, (fine_knot_depths if "fine" in settings else knot_depths)(floor))
    else:
        is_integrated = "quadrature" in settings
        tails = _integrated_tails(law, shard, design) if is_integrated else _simulated_tails(law, shard, design, floor)
        tails = replace(tails, scores=law.score(np.exp(sign * tails.scores), cell))
    tails = (
        _rounded(tails) if "fine" in settings else replace(tails, component_depths=_coarsely(tails.component_depths))
    )
    point = shard.point | {"size": float(shard.point.get("size", 1))}
    curve = {"depth": tails.depths, "score": tails.scores, "error": rounded_up(tails.errors)}
    tables = {"curves": _rows(point, **curve, mass=tails.mass)}
    if law.extreme_mixings(cell) and "error" in settings:
        component, knot = np.indices(tails.component_depths.shape)
        errors = rounded_up(tails.component_errors)
        tables["components"] = _rows(
            point, component=component + 1, knot=knot, depth=tails.component_depths, error=errors
        )
    return Result(tables, tails.draws)


def _coarsely(depths: Floats) -> Floats:
    return np.round(depths / COMPONENT_STEP) * COMPONENT_STEP


def _rounded(tails: Tails) -> Tails:
    """Without the digits that a fine curve's error leaves meaningless, which would fill most of its files."""
    depths, is_usual = tails.depths, tails.depths < 10
    score_steps, steps = np.where(is_usual, 2.0**-24, 2.0**-21), np.where(is_usual & (depths > -5), 2.0**-19, 2.0**-14)
    lost = score_steps / 2 * np.gradient(depths, tails.scores) * tail_of(-depths)
    # Components share one error a knot, in a few values, which costs next to no room.
    shared = tails.component_errors.max(axis=0) + lost + steps / 2 * tail_of(-depths - 2)
    return replace(
        tails,
        scores=np.round(tails.scores / score_steps) * score_steps,
        errors=_power_of_two(tails.errors + lost),
        component_depths=np.round(tails.component_depths / steps) * steps,
        component_errors=np.broadcast_to(_power_of_two(shared), tails.component_depths.shape),
    )


def _power_of_two(errors: Floats) -> Floats:
    return 2.0 ** np.ceil(np.log2(np.maximum(errors, 1e-7)))


def _exact_tails(law: TabulatedLaw, cell: Row, exact: Distribution, depths: Floats) -> Tails:
    """On the scale of the law's tables, with the components if it has any."""
    mass, scores, components = 1 - exact.atom, law.exact_scores(cell, depths), depths[None]
    if scores is None:
        statistics = exact.quantile(law.sign(cell) * depth_of(mass * tail_of(depths)))
        scores = law.score(statistics, cell)
        if isinstance(exact, Mixture) and law.extreme_mixings(cell):
            components = np.array([part.logcdf(statistics) - part.logsf(statistics) for part in exact.parts])
    errors = np.full(len(depths), exact.relative_error)
    return Tails(scores, depths, errors, components, np.zeros(components.shape), 0, mass)


def _integrated_tails(law: TabulatedLaw, shard: Shard, design: Design) -> Tails:
    quadrature = law.quadrature(design)
    assert quadrature is not None
    return quadrature.tails(*quadrature_target(shard.settings, law))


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
        if isinstance(law, PivotLaw):
            values, errors = pivot_criticals(law, row, cell, alphas)
        else:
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
        errors, units = np.hypot(errors, power * (1 - power) * level_errors), 1e4
    else:  # six decimal digits would take twice the room
        errors, units = np.full(power.shape, law.power_error + 5e-7), 2.0**21
    columns = {name: row[name] for name in law.power_columns}
    columns |= {axis.name: shard.point.get(axis.name, scales[:, None]) for axis in law.axes}
    if "effect" in row:
        columns["effect"] = np.float32(row["effect"] * scales[:, None]).astype(float)  # for reading; the axis is exact
    power, errors = np.round(power * units) / units, np.hypot(errors, 0.3 / units)
    return Result({"power": _rows({"alpha": alphas} | columns, power=power, error=rounded_up(errors))}, draws)
