"""Finding the piece of a curve that holds a score."""

import numpy as np
import pytest

from tailbook.numerics.curve import Curve


@pytest.mark.parametrize("spread", [0, 1, 5])
def test_arrays_find_the_piece_that_a_binary_search_does(rng, spread):
    """Errors zigzag from knot to knot, so a wrong piece shows. With a wide spread, many knots share a bucket."""
    gaps = np.exp(spread * rng.normal(size=300))
    scores = np.cumsum(gaps + 1e-9 * gaps.sum()) * 20 / gaps.sum()
    curve = Curve(scores, np.linspace(-9, 30, 300), rng.uniform(1, 2, 300), 1e-12)
    asked = np.concatenate([rng.uniform(scores[0], scores[-1], 2000), scores[:-1] + np.diff(scores) / 2, scores])
    assert curve.tails(asked)[1] == pytest.approx(np.interp(asked, scores, curve.errors), rel=1e-6)
    assert curve.tails(np.array([-np.inf, np.inf]))[0] == pytest.approx([1, 0], abs=1e-12)
