"""Users' laws whose truths are known."""

import numpy as np

import tailbook as tb


@tb.define_law(tail="upper")
def signs(rng, draws, *, n: int, effect: float = 0.5):
    """The number of positive signs"""
    return rng.binomial(n, effect, draws)


@tb.define_law(tail="lower", size="n")
def student(rng, draws, *, n: int, effect: float = 0):
    """Student's t, against a mean below 0"""
    return (rng.normal(size=draws) - effect * np.sqrt(n)) / np.sqrt(rng.chisquare(n - 1, draws) / (n - 1))


@tb.define_law()
def awkward(rng, draws, *, order: str, offset: int = 0, scale: float = 0.25, is_doubled: bool = False):
    """A normal variable about the length of a text, whose parameters are named and filled to trouble SQL"""
    return (len(order) + offset + scale * rng.normal(size=draws)) * (1 + is_doubled)
