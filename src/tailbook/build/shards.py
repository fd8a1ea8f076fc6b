"""The shards that a configuration asks for. A shard is the smallest piece of work, named by its content."""

import itertools
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from typing import TypeVar

import numpy as np

from ..errors import SampleSizeError
from ..laws import powered
from ..laws.base import EXACT_INFINITY, Design, Levels, PoweredLaw, Row, Scenario, TabulatedLaw
from ..laws.parts.pivot import PivotLaw
from ..montecarlo.seeding import ENGINE, digest
from ..numerics.arrays import Floats
from ..numerics.curve import FINE_ERROR, fine_knot_depths, knot_depths
from .base import Base
from .config import Config, LawSettings, PowerGrid
from .defined.settings import DefinedSettings, definitions_of
from .defined.shards import defined_shards, tally_shards
from .pivots import pivot_draws
from .shard import Shard

_FORMULA_SECONDS = 0.02

Parsed = TypeVar("Parsed")

# The model of cost. Over the shipped tables, these are the mean draws times the error target squared.
_CURVE_DRAWS, _POWER_DRAWS = 13, 0.3
_FIT_DRAWS = 6e5  # fitting a curve's proposals costs about as much as these


def deciding_keys(config: Config) -> Config:
    """The part of a config that decides the published files, which the manifest stores. It holds no path."""
    return {key: value for key, value in config.items() if key not in ("out", "job_seconds", "extends", "definitions")}


def recipe(config: Config, base: Base | None = None) -> str:
    """A name for all that decides the published files."""
    defined = (DefinedSettings(config, name, base) for name in sorted(config["laws"].keys() & definitions_of(config)))
    code = [[each.law.title, *(shard.name for shard in tally_shards(each).values())] for each in defined]
    return digest([ENGINE, deciding_keys(config), *([base.manifest] if base else []), *code])


def node_cell(point: Row) -> Row:
    """A curve shard's point, with a number in place of an infinite size."""
    return point | {"size": min(float(point["size"]), EXACT_INFINITY)} if "size" in point else point


def power_row(law: PoweredLaw, point: Row) -> Row:
    """The scalar parameters at a power shard's point, with a standard effect of 1."""
    row = {key: point[key] for key in law.keys}
    defaults = {"n": 1} if "n" in law.columns and "n" not in row else {}
    for axis in law.axes:
        value = axis.value(point.get(axis.name, 1.0), defaults | row)
        row[axis.parameter] = int(value) if axis.whole else float(value)
    return defaults | row


def list_shards(config: Config) -> list[Shard]:
    """Every shard of a config that stands alone, in the order of the published rows."""
    return [shard for name in sorted(config["laws"]) for shard in law_shards(config, name)]


def law_shards(config: Config, name: str, base: Base | None = None) -> list[Shard]:
    """The shards of one law's block. Those of a user's law include what `base` has of it, unless that is all."""
    if name in definitions_of(config):
        return defined_shards(DefinedSettings(config, name, base), base)
    with naming_law(name):
        settings = LawSettings(config, name)
        return [
            *(shard for cell in settings.cells for shard in cell_shards(settings, cell)),
            *companion_shards(settings),
        ]


@contextmanager
def naming_law(name: str) -> Iterator[None]:
    """Say which block of the config a law's complaint about its parameters comes from."""
    try:
        yield
    except (ValueError, TypeError) as error:
        raise ValueError(f"config key laws.{name}: {error}") from None


def make_shard(
    stage: str, law: TabulatedLaw, point: Row, settings: Config, seconds: float, needs: Sequence[str] = ()
) -> Shard:
    """A shard, named by all that decides its rows."""
    name = digest([ENGINE, stage, law.name, point, settings, needs])
    return Shard(name, stage, law.name, point, settings, list(needs), seconds)


def cell_shards(settings: LawSettings, cell: Row) -> Iterator[Shard]:
    """A cell's curves, and then what is read from them."""
    law, common = settings.law, {"floor": settings.floor}
    simulated = common | {"seed": settings.seed, "error": settings.error}
    exact = common | ({"fine": True} if is_fine(law, settings.error) else {})
    points = [cell | {"size": size} for size in settings.sizes] or [cell]
    if _possible(law.node, node_cell(points[0])) is None:
        return
    designs = [law.node(node_cell(point)) for point in points]
    has_formula = law.exact(designs[0]) is not None
    if has_formula:
        method, costs = exact, [_FORMULA_SECONDS + law.setup_seconds(design) for design in designs]
    elif isinstance(law, PivotLaw):
        method, costs = simulated, [0.01 + law.draw_seconds(design) * pivot_draws(settings.error) for design in designs]
    elif np.isfinite(costs := [_quadrature_seconds(settings, design) for design in designs]).all():
        method = exact | {"error": settings.error, "quadrature": True}
    else:
        draws = _CURVE_DRAWS / settings.error["usual"] ** 2 + _FIT_DRAWS
        method, costs = simulated, [0.05 + law.draw_seconds(design) * draws for design in designs]
    curves = [make_shard("curves", law, point, method, cost) for point, cost in zip(points, costs)]
    needs = [] if has_formula else [shard.name for shard in curves]
    yield from curves
    listed = [row for row in settings.listed if law.valid(cell | row)]
    if listed:
        # A formula is solved for each design and level, unless the designs share one null law.
        seconds = 0.02 + len(listed) * len(settings.alphas) * (2e-4 if needs else 5e-3 * law.sized)
        yield make_shard("critical", law, cell, common | {"alphas": settings.alphas, "listed": listed}, seconds, needs)
    if power := settings.power_grid(cell):
        yield from _power_shards(settings, power, cell, needs)


def is_fine(law: TabulatedLaw, error: Config) -> bool:
    """Whether a law or its error target asks for the closer knots."""
    return law.has_kinks or bool(error["usual"] < FINE_ERROR)


def quadrature_target(settings: Config, law: TabulatedLaw) -> tuple[Floats, float]:
    """The knots of a shard's curve, and the error that its quadrature may have. The rest is for interpolation."""
    knots = (fine_knot_depths if is_fine(law, settings["error"]) else knot_depths)(settings["floor"] / law.guard)
    return knots, min(settings["error"]["usual"] / 10, settings["error"]["far"] / 200, 1e-4)


def _quadrature_seconds(settings: LawSettings, design: Design) -> float:
    law = settings.law
    if law.exact(design) is not None:
        return _FORMULA_SECONDS
    quadrature, target = law.quadrature(design), quadrature_target(settings.limits("curves"), law)
    return np.inf if quadrature is None else 0.01 + quadrature.seconds(*target)


def companion_shards(settings: LawSettings) -> Iterator[Shard]:
    """The shards of the further tables that a law declares."""
    for table, points in settings.companions.items():
        yield from (make_shard(table, settings.law, point, {}, 0.1) for point in points)


def _power_shards(settings: LawSettings, power: PowerGrid, cell: Row, needs: list[str]) -> Iterator[Shard]:
    """One shard for each node of the axes. All effects and levels there share its draws."""
    law, axes = powered(settings.law), dict(power.axes)
    if isinstance(law, PivotLaw):
        raise ValueError("it takes no power block, since its curves give the power at every ratio")
    scales = list(axes.pop("standard_effect", [1.0]))
    shared = {"floor": settings.floor, "seed": settings.seed, "scales": scales}
    shared |= {"alphas": list(power.alphas), "error": power.error}
    seconds = 0.0
    for nodes in itertools.product(*axes.values()):
        point = cell | dict(zip(axes, nodes))
        if (scenario := _possible(law.parse_scenario, power_row(law, point))) is not None:
            seconds = seconds or _power_seconds(law, scenario, shared)
            yield make_shard("power", law, point, shared, seconds, needs)


def _power_seconds(law: PoweredLaw, scenario: Scenario, settings: Config) -> float:
    """A sampler knows the cost of a draw, and does no slow work until it is run."""
    alphas = np.array(settings["alphas"])
    try:
        sampler = law.sampler(scenario, np.array(settings["scales"]), Levels(alphas, lambda: np.ones(len(alphas))), 1)
    except (NotImplementedError, ValueError):  # a formula serves it
        return 0.05 + 5e-4 * len(alphas) * len(settings["scales"])
    return 0.05 + sampler.setup + sampler.seconds * _POWER_DRAWS / settings["error"] ** 2


def _possible(parse: Callable[[Row], Parsed], row: Row) -> Parsed | None:
    """A grid is a product, so it may pair a design with too small a sample; such points have no rows."""
    try:
        return parse(row)
    except SampleSizeError:
        return None
