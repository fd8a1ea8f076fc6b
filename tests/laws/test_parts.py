"""Declarations with some of the parts, or written as one class."""

import pickle
from typing import NamedTuple

import pytest
import scipy

import tailbook as tb
from tailbook import checks
from tailbook.laws import LAWS
from tailbook.laws.base import Law, Scenario, TabulatedLaw, effect_axis
from tailbook.numerics.distributions import ChiSquare
from tailbook.numerics.formula import sqrt
from tests.support import build


class Scores(NamedTuple):
    k: int


class SumOfSquares(Law):
    """As the manual of the first release has it, but for `cell`, which shows that `super()` finds the parts."""

    name, title = "sum_of_squares", "the sum of k squared normal scores"
    columns, keys = {"k": int}, ("k",)
    axes = (effect_axis(lambda row: sqrt(row["k"]), symmetric=True),)

    def design(self, *, k):
        return Scores(checks.whole("k", k))

    def exact(self, design):
        return ChiSquare(design.k)

    def cell(self, design):
        return super().cell(design)

    def scenario(self, *, k, effect):
        design = self.design(k=k)
        return Scenario(design, checks.vector("effect", effect, design.k, "score"))

    def exact_power(self, scenario, scales, levels):
        noncentrality = scales[:, None] ** 2 * (scenario.effect @ scenario.effect)
        return scipy.stats.ncx2.sf(levels.criticals, scenario.design.k, noncentrality)


class NullOnly(TabulatedLaw[Scores]):
    name, title = "null_only", "a law with no power"
    columns, keys = {"k": int}, ("k",)

    def design(self, *, k):
        return Scores(checks.whole("k", k))

    def exact(self, design):
        return ChiSquare(design.k)


def test_one_declaration_and_one_block_give_lookups_tables_and_macros(tmp_path):
    LAWS.update(sum_of_squares=SumOfSquares(), null_only=NullOnly())
    power = {"standard_effect": {"from": 0, "to": 8, "step": 0.25}}
    out = build({"laws": {"sum_of_squares": {"k": [1, 2], "power": power}, "null_only": {"k": 2}}}, tmp_path / "tables")
    truth = scipy.stats.ncx2.sf(5.991465, 2, 2 * 1.3**2)
    with tb.connect(out) as connection:
        query = "SELECT sum_of_squares_power(0.05, 2, 1.3), null_only_critical(0.05, 2)"
        assert connection.execute(query).fetchone() == pytest.approx((truth, 5.991465), rel=1e-3)
    assert tb.detectable_effect("sum_of_squares", 0.05, power=truth, k=2).value == pytest.approx(1.3)
    assert pickle.loads(pickle.dumps(LAWS["sum_of_squares"])) is LAWS["sum_of_squares"]
    assert isinstance(LAWS["sum_of_squares"], SumOfSquares)


def test_a_law_with_no_power_says_so():
    LAWS["null_only"] = NullOnly()
    for ask in (tb.power, lambda *given, **named: tb.sample_size(*given, power=0.8, **named)):
        with pytest.raises(ValueError, match="no alternative"):
            ask("null_only", 0.05, k=2, effect=1)
