"""The steps of a step-down test, as labels."""

from collections.abc import Sequence
from itertools import accumulate

from . import alignment


def step_names(variables: Sequence[object], blocks: Sequence[int]) -> list[str]:
    """Each step's variables, with commas between them."""
    return [", ".join(map(str, variables[end - size : end])) for size, end in zip(blocks, accumulate(blocks))]


def levels_in_order(levels: object, names: Sequence[object] | None) -> object:
    """Labels may be the steps' names, or their numbers. Where the steps have no names, the levels' own order holds."""
    labels = alignment.labels_of(levels) or []
    numbers = list(range(1, len(labels) + 1))
    return alignment.in_order(
        "levels", levels, "the steps", numbers if set(labels) == set(numbers) else names or labels
    )
