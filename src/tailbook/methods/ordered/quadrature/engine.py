"""Refine the grid until two in a row agree."""

import math
from functools import lru_cache

from ....errors import ConvergenceError
from .components import Components, Errors, compare
from .passes import Task, one_pass, pass_seconds

MAX_DIMENSION = 100
MAX_ERROR_DF = 10**15
MIN_FLOOR = 1e-100
MIN_RTOL = 1e-7

FAR_ALLOWANCE = 20
"""Far upper tails and lower tails are held to this multiple of `rtol`."""

_GROWTH, _MAX_FINENESS = 1.22, 5.0


def out_of_range(p: int, k: int, error_df: int, *, rtol: float = 1e-6, floor: float = 1e-18) -> str | None:
    """Why the quadrature cannot serve this design or target, or None if it can."""
    if not all(float(count).is_integer() for count in (p, k, error_df)):
        return f"quadrature needs whole numbers for p, k and the error df, not {p}, {k} and {error_df}"
    if not (1 <= p <= MAX_DIMENSION and 2 <= k <= MAX_DIMENSION):
        return f"quadrature needs p from 1 and k from 2, both up to {MAX_DIMENSION}, not p = {p} and k = {k}"
    if not p <= error_df <= MAX_ERROR_DF:
        return f"quadrature needs from p = {p} to {MAX_ERROR_DF:g} error df, not {error_df}"
    if not MIN_RTOL <= rtol < 1:
        return f"quadrature needs rtol from {MIN_RTOL:g} to below 1, not {rtol:g}"
    if not MIN_FLOOR <= floor <= 1e-3:
        return f"quadrature needs a floor from {MIN_FLOOR:g} to 0.001, not {floor:g}"
    return None


def integrate(
    p: int,
    k: int,
    error_df: int,
    *,
    rtol: float = 1e-6,
    floor: float = 1e-18,
    trace_only: bool = False,
    max_seconds: float = math.inf,
) -> Components:
    """The components of T* for p variables, k groups and ν = `error_df`.

    Parameters
    ----------
    rtol
        The relative error allowed in upper tails of 0.001 or more. Those down to `floor`, and lower tails down to
        1e-6, are allowed 20 times as much.
    trace_only
        Compute the last component alone, the Lawley–Hotelling trace, which is quicker.
    max_seconds
        Start no grid that would take the estimated CPU time past this. No clock is read, so results repeat.

    Raises
    ------
    ValueError
        With the reason that `out_of_range` gives.
    ConvergenceError
        If the target is not met.
    """
    task = _task(p, k, error_df, rtol, floor, trace_only)
    targets = Errors(rtol, FAR_ALLOWANCE * rtol, FAR_ALLOWANCE * rtol)
    fineness, spent, coarse, reached = _first_fineness(rtol), 0.0, None, "before its error was known"
    while fineness <= _MAX_FINENESS:
        if max_seconds < math.inf and (spent := spent + pass_seconds(task, fineness)) > max_seconds:
            reached += f", since a further grid would pass the budget of {max_seconds:g} s"
            break
        fine = one_pass(task, fineness)
        if coarse is not None:
            errors = compare(fine, coarse, floor)
            if all(error <= target for error, target in zip(errors, targets)):
                # Two grids can be closer to each other than to the truth, so claim no less than half the target.
                stated = Errors(*(max(error, target / 2) for error, target in zip(errors, targets)))
                return Components(fine, stated, floor, has_atom=p == 1 and not trace_only)
            reached = f"at the error {errors.usual:.2g}, and {max(errors[1:]):.2g} in far tails"
        coarse, fineness = fine, fineness * _GROWTH
    raise ConvergenceError(
        f"quadrature for p = {p}, k = {k} and {error_df} error df did not reach rtol = {rtol:g}: it stopped {reached}"
    )


def expected_seconds(
    p: int, k: int, error_df: int, *, rtol: float = 1e-6, floor: float = 1e-18, trace_only: bool = False
) -> float:
    """The CPU time of `integrate` if its first two grids agree, as they usually do. A further grid doubles it."""
    task = _task(p, k, error_df, rtol, floor, trace_only)
    # The cost moves slowly with the size, and a build asks at thousands, so those within a factor of 4 share a figure.
    size = 4 ** min(((task.error_df - task.p + 1).bit_length() - 1) // 2, 4)
    return _two_passes(task._replace(error_df=task.p - 1 + size), _first_fineness(rtol))


@lru_cache(maxsize=64)
def _two_passes(task: Task, first: float) -> float:
    return pass_seconds(task, first) + pass_seconds(task, first * _GROWTH)


def _task(p: int, k: int, error_df: int, rtol: float, floor: float, trace_only: bool) -> Task:
    if reason := out_of_range(p, k, error_df, rtol=rtol, floor=floor):
        raise ValueError(reason)
    return Task(int(p), int(k), int(error_df), floor, not trace_only)


def _first_fineness(rtol: float) -> float:
    """The digits grow in step with the fineness. Grids too coarse for three could agree by chance."""
    return 0.16 + 0.14 * max(-math.log10(rtol), 3.0)
