"""How a null law is laid out in tables."""

from collections.abc import Callable, Mapping

from ...numerics import formula
from ...numerics.arrays import Columns, Floats
from ...numerics.formula import Scalar, Term
from .null import D, Law
from .signatures import Row

EXACT_INFINITY = 1e15
"""The size at which a law is evaluated for the node at infinity. It is beyond any design's."""


class TabulatedLaw(Law[D]):
    """The defaults suit a positive statistic whose parameters are all matched exactly."""

    keys: tuple[str, ...]
    """The columns that a table matches exactly. Together they name a cell."""
    sized = False
    """Whether a cell has a curve at each node of a size, between which lookups interpolate."""
    smallest_size = 1
    has_kinks = False
    """Whether the density has corners, which need the closer knots at any error target."""
    guard = 1.0
    """Knots reach this many times past the floor, so that other mixtures of the components reach it too."""
    companions: dict[str, Callable[..., Columns]] = {}
    """Further tables by name, each a function from one grid point to its rows."""

    def cell(self, design: D) -> Row | None:
        """The keys, and `size` if the law has one, under which a table would hold the design."""
        return {name: getattr(design, name) for name in self.keys}

    def node(self, cell: Row) -> D:
        """The design whose curve a table holds for a cell."""
        return self.design(**cell)

    def size(self, row: Mapping[str, Scalar]) -> Scalar:
        """The size of a row of scalar parameters."""
        raise NotImplementedError

    def score(self, statistic: Term, cell: Row) -> Term:
        """The statistic on the scale of a table: over the whole line, rising with the evidence, steady in the size."""
        return self.sign(cell) * formula.log(statistic)

    def statistic(self, score: Term, cell: Row) -> Term:
        """The inverse of `score`."""
        return formula.exp(self.sign(cell) * score)

    def exact_scores(self, cell: Row, depths: Floats) -> Floats | None:
        """The scores at some depths, for a law whose exact quantiles would lose their digits on the way."""
        return None

    def mixing(self, design: D) -> Floats | None:
        """The weights of the cell's components, for a design whose law is not the cell's own curve."""
        return None

    def extreme_mixings(self, cell: Row) -> list[Floats]:
        """Weights between which those of `mixing` lie. A build holds these to the error target too."""
        return []
