"""The rows of one cell, as objects that interpolate between them."""

import numpy as np

from ..laws.base import ALPHA, PoweredLaw, Row, TabulatedLaw
from ..numerics.arrays import Columns, Floats
from ..numerics.curve import BODY_DEPTH, Curve, depth_of, tail_of
from ..numerics.formula import Term
from ..numerics.interpolation import MIN_NODES, Stencil, stencil
from ..numerics.two_tailed import TwoTailedCurve

CURVE_COLUMNS = ("size", "depth", "score", "error", "interpolation_error", "mass")
COMPONENT_COLUMNS = ("depth", "error")
COMPONENT_STEP = 1 / 4096
"""Components' depths are stored as multiples of this, which keeps their file small. Fine curves state their own."""
POWER_COLUMNS = ("power", "error", "interpolation_error", "alpha_interpolation_error")


def size_warp(size: Term) -> Term:
    """The coordinate in which curves are interpolated across sizes. Infinity is 0."""
    return -1.0 / size


class CurveCell:
    """A cell's curves. Rows run through the knots of each size in turn; components follow the same order."""

    def __init__(self, law: TabulatedLaw, rows: Columns, floor: float, components: Columns | None = None) -> None:
        self.law, self.floor, self.mass = law, floor, float(rows["mass"][0])
        self.sizes = np.unique(rows["size"])
        grid = {name: rows[name].reshape(len(self.sizes), -1) for name in CURVE_COLUMNS}
        self.depths, self.scores = grid["depth"][0], grid["score"]
        self.errors, self.interpolation_errors = grid["error"], grid["interpolation_error"]
        shape = len(self.sizes), -1, len(self.depths)
        self.components = components and {name: components[name].reshape(shape) for name in COMPONENT_COLUMNS}

    def curve(self, cell: Row, mixing: Floats | None = None) -> Curve | None:
        """The curve at the cell's size, remixed if `mixing` is given; None if the sizes do not cover it."""
        near = stencil(self.sizes, cell.get("size", self.sizes[0]), size_warp)
        if near is None:
            return None
        sign = self.law.sign(cell)
        scores = sign * np.log(self.law.statistic(near.cubic @ self.scores[near.span], cell))
        depths, errors = self.depths, near.linear @ self.errors[near.span]
        if mixing is not None:
            assert self.components is not None
            parts = (self.components[name][near.span] for name in COMPONENT_COLUMNS)
            depths, errors = mix(
                mixing, *(np.tensordot(w, part, 1) for w, part in zip((near.cubic, near.linear), parts))
            )
            errors = np.hypot(errors, (self.depths[0] >= BODY_DEPTH) * COMPONENT_STEP / np.sqrt(12))
        errors = np.hypot(errors, near.linear @ self.interpolation_errors[near.span])
        # A mixture's first knots may rest on too few draws to rise; they lie where its p-value is near 1.
        falls = np.flatnonzero((np.diff(depths) <= 0) | (depths[1:] < self.depths[0]))
        keep = slice(falls[-1] + 1 if len(falls) else 0, None)
        if len(depths[keep]) < MIN_NODES:
            return None
        return Curve(scores[keep], depths[keep], errors[keep], self.floor, sign, self.mass)

    def two_tailed(self, unit: float) -> TwoTailedCurve:
        """The curve of a pivot, whose errors are stored relative to the upper tail like any other's."""
        errors = np.hypot(self.errors[0], self.interpolation_errors[0]) / tail_of(-self.depths)
        return TwoTailedCurve(self.scores[0], self.depths, errors, unit, self.floor / self.law.guard)


def mix(weights: Floats, depths: Floats, errors: Floats) -> tuple[Floats, Floats]:
    """Depth and relative error of a mixture of components × knots. They share draws, so their errors add."""
    tails = tail_of(depths)
    tail = weights @ tails
    return depth_of(np.minimum(tail, 1 - 1e-15)), weights @ (tails * errors) / tail


class PowerCell:
    """A cell's power on the grid of its axes. Rows run through the axes in order, alpha fastest."""

    def __init__(self, law: PoweredLaw, rows: Columns) -> None:
        self.axes = (*law.axes, ALPHA)
        self.nodes = [np.unique(rows[axis.name]).astype(float) for axis in self.axes]
        self.grid = np.stack([rows[name].reshape([len(nodes) for nodes in self.nodes]) for name in POWER_COLUMNS], -1)

    def at(self, row: Row) -> tuple[float, float, bool] | None:
        """Power, its error, and whether it is a row of the table; None outside the grid."""
        near: list[Stencil] = []
        for axis, nodes in zip(self.axes, self.nodes):
            found = stencil(nodes, axis.position(row), axis.warp)
            if found is None:
                return None
            near.append(found)
        block = self.grid[tuple(found.span for found in near)]
        values, errors = block[..., 0], block[..., 1:]
        for found in reversed(near):
            values, errors = values @ found.cubic, found.linear @ errors
        between = [len(found.cubic) > 1 for found in near]
        error = np.linalg.norm(errors * [True, any(between[:-1]), between[-1]])
        return min(max(float(values), 0.0), 1.0), float(error), not any(between)
