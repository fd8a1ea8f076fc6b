"""A declaration may subclass `Law` alone. It then gets the parts whose methods it defines."""

from functools import cache

from .planning import PlannedLaw
from .tabulation import TabulatedLaw


@cache
def with_parts(declared: type) -> type:
    """The class itself if it names its parts, or else a subclass that has them."""
    if issubclass(declared, TabulatedLaw):
        return declared
    part = PlannedLaw if hasattr(declared, "scenario") else TabulatedLaw
    return type(declared.__name__, (declared, part), {"__module__": declared.__module__, "__doc__": declared.__doc__})
