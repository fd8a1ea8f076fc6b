"""Add interpolation errors to a cell's rows, and check a cell against its targets."""

import numpy as np

from ..errors import BuildError
from ..laws.base import ALPHA, PoweredLaw, Row, TabulatedLaw
from ..numerics.arrays import Columns, Floats, rounded_up
from ..numerics.curve import BODY_DEPTH, depth_of, tail_of
from ..numerics.interpolation import interpolation_error
from ..store.cells import size_warp
from .config import Config

USUAL = 1e-3
"""Tail probabilities down to this one have the tighter error target."""


def error_targets(depths: Floats, settings: Config) -> Floats:
    """The largest relative error allowed at each of a curve's knots. The first knot past a limit still counts."""
    before = np.concatenate([np.full((*depths.shape[:-1], 1), -np.inf), depths[..., :-1]], axis=-1)
    targets = np.where(before < depth_of(USUAL), settings["error"]["usual"], settings["error"]["far"])
    return np.where(before < depth_of(float(settings.get("checked_floor") or settings["floor"])), targets, np.inf)


def finish_curves(law: TabulatedLaw, rows: Columns) -> Columns:
    """Add the relative error in a tail probability that interpolation across sizes and between knots makes."""
    sizes, counts = np.unique(rows["size"], return_counts=True)
    if np.any(counts != counts[0]) or np.any(rows["depth"].reshape(len(sizes), -1) != rows["depth"][: counts[0]]):
        raise BuildError(
            f"{law.name} has curves with different knots at {cell_of(law, rows)}, so they cannot be joined"
        )
    depths, scores, errors = (rows[name].reshape(len(sizes), -1) for name in ("depth", "score", "error"))
    if not np.isfinite(scores).all() or np.any(np.diff(scores) <= 0):
        raise BuildError(f"{law.name} has a curve that is not finite and monotone at {cell_of(law, rows)}")
    is_fine = depths[0, 0] < BODY_DEPTH
    if is_fine:  # its errors are bounds, and hide no term of the interpolation
        errors = np.zeros(errors.shape)
    per_depth = tail_of(-depths)
    per_score = per_depth / np.gradient(scores, depths[0], axis=1)
    across = interpolation_error(size_warp(sizes), scores.T, np.diff(sizes) == 1, (errors / per_score).T).T * per_score
    along = np.maximum(
        interpolation_error(scores, depths, noise=errors / per_depth) * per_depth,
        interpolation_error(depths, scores, noise=errors / per_score) * per_score,
    )
    both = np.hypot(across, along).ravel()
    return rows | {"interpolation_error": _fine_bound(both) if is_fine else rounded_up(both)}


def _fine_bound(estimates: Floats) -> Floats:
    """Twice the next term of Newton's series, which the true error passes by up to 65% for unequal groups."""
    return rounded_up(np.maximum(2 * estimates, 1e-6), digits=1)


def finish_power(law: PoweredLaw, rows: Columns) -> Columns:
    """Add the errors that interpolation makes along alpha, and along the other axes together."""
    axes = (*law.axes, ALPHA)
    nodes = [np.unique(rows[axis.name]).astype(float) for axis in axes]
    power, noise = (rows[name].reshape([len(values) for values in nodes]) for name in ("power", "error"))
    errors = []
    for index, (axis, values) in enumerate(zip(axes, nodes)):
        shares_draws = axis.parameter in ("alpha", "effect")  # so its noise is mostly common to neighbours
        along = [np.moveaxis(grid, index, -1) for grid in (power, noise / (4 if shares_draws else 1))]
        error = interpolation_error(axis.warp(values), along[0], axis.whole & (np.diff(values) == 1), along[1])
        errors.append(np.moveaxis(error, -1, index).ravel())
    others = np.sqrt(sum(error**2 for error in errors[:-1]) + np.zeros(power.size))
    return rows | {"interpolation_error": _coarse(others), "alpha_interpolation_error": _coarse(errors[-1])}


def _coarse(errors: Floats) -> Floats:
    return rounded_up(np.ceil(errors * 1e5) / 1e5)


def check_curves(law: TabulatedLaw, rows: Columns, settings: Config) -> None:
    """Raise if a finished cell's error is above its target anywhere."""
    depths = rows["depth"].reshape(len(np.unique(rows["size"])), -1)
    errors, targets = np.hypot(rows["error"], rows["interpolation_error"]), error_targets(depths, settings).ravel()
    worst = int(np.argmax(errors / targets))
    if not errors[worst] <= targets[worst]:
        raise BuildError(
            f"{law.name} at {cell_of(law, rows)}, size {rows['size'][worst]:g}, has the error {errors[worst]:.2g} "
            f"at the tail probability {tail_of(rows['depth'][worst]):.2g}, above the target {targets[worst]:.2g}; "
            "add sizes near it"
        )


def check_values(law: TabulatedLaw, kind: str, rows: Columns, is_merged: bool = False) -> None:
    """Raise if a cell's critical values or powers are not finite, or not monotone in alpha.

    The levels of a merged cell come from separate draws, so they are in order only within their errors.
    """
    values = rows[kind].reshape(-1, len(np.unique(rows["alpha"])))
    words = [name for name, column in law.columns.items() if column is str and name not in law.keys]  # they may turn it
    signs = [
        [1 if kind == "power" else -law.sign(cell_of(law, rows) | {name: rows[name][first] for name in words})]
        for first in range(0, values.size if words else 1, values.shape[1])
    ]
    rises = np.diff(values) * signs
    slack = 1e-12 + (2 * law.power_error if isinstance(law, PoweredLaw) else 0)
    errors = rows["error"].reshape(values.shape)
    slack += is_merged * 5 * np.hypot(errors[:, 1:], errors[:, :-1])
    if not (np.isfinite(values).all() and np.isfinite(rows["error"]).all() and np.all(rises >= -slack)):
        raise BuildError(f"{law.name} has a {kind} table that is not finite and monotone at {cell_of(law, rows)}")


def cell_of(law: TabulatedLaw, rows: Columns) -> Row:
    """The keys of a cell's rows."""
    return {key: rows[key][0].item() for key in law.keys}
