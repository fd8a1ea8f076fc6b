"""The dose plot."""

import numpy as np
import pytest

import tailbook as tb
from tests.plots.looking import LONG, faults, key, texts

pytestmark = pytest.mark.filterwarnings("ignore::tailbook.data.DataWarning")


@pytest.mark.parametrize(("test", "count"), [(tb.williams_test, 2), (tb.williams_test, 12), (tb.dunnett_test, 5)])
def test_the_doses_that_differ_are_marked(rng, test, count):
    result = test({LONG[i]: rng.normal(4 * i / count, 1, 8) for i in range(count)})
    figure, (share,) = tb.plots.sheet([("", result)])
    ax = tb.plots.doses(result, ax=share.subplots())
    marked = [round(star.xy[0]) for star in ax.texts if star.get_text() == "*"]
    assert marked == (1 + np.flatnonzero(result.pvalues <= 0.05)).tolist() != []
    assert "observations" in key(ax) and not faults(figure)


def test_summaries_have_no_observations_and_pairs_have_their_intervals():
    groups = {name: tb.Summary(mean, 1, 9) for name, mean in zip("abc", (0, 0.2, 2))}
    figure, shares = tb.plots.sheet([("", tb.dunnett_test(groups))] * 2)
    assert "observations" not in key(tb.plots.doses(tb.dunnett_test(groups), ax=shares[0].subplots()))
    ax = tb.plots.doses(tb.tukey_test(groups), ax=shares[1].subplots())
    assert texts(ax.get_yticklabels()) == ["b − a", "c − a", "c − b"] and not faults(figure)
