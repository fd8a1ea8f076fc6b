"""Power, against the sample size or against the effect."""

from collections.abc import Sequence
from itertools import cycle
from typing import Any

import numpy as np
from matplotlib.axes import Axes

from .. import checks
from ..errors import OffTableError, SampleSizeError
from ..laws import planned
from ..laws.base import PlannedLaw, Row
from ..lookup.labelled import in_one_order
from ..lookup.planning import detectable_effect, sample_size
from ..lookup.power import power as power_of
from ..lookup.registry import find_law
from ..store.locations import tables_folder
from .frame import BLUE, GREEN, GREY, ORANGE, PURPLE, RED, head, prepared
from .numbers import plain_ticks
from .wording import design, setting

_USUAL_TARGET, _NEARLY_SURE = 0.8, 0.99
_COLOURS = (BLUE, RED, GREEN, PURPLE, ORANGE, "black")
_DASHES = ("-", "--", "-.", ":")
_MARKERS = "os^Dv*PX<>ph"


def power_curve(
    law: str,
    alpha: float = 0.05,
    *,
    sizes: Sequence[int] | None = None,
    power: float | None = None,
    ax: Axes | None = None,
    **keywords: Any,
) -> Axes:
    """Power against the effect, for one design or for each n in `sizes`; against n if neither is given.

    The keywords are those of `tailbook.power`. The curve ends at `effect` if that is given, else at power 0.99.
    `power` is a target, which is marked with the n or the effect that reaches it. Against n, it defaults to 0.8.
    """
    declared = planned(find_law(law, tables_folder(keywords.get("tables"))))
    alpha = checks.probability("alpha", alpha)
    target, size = None if power is None else checks.probability("power", power), declared.size_parameter
    if sizes is not None and size in keywords:
        raise TypeError(f"give {size} or sizes, not both")
    if sizes is None and size not in keywords:
        target = target or _USUAL_TARGET
        ax, fixed = _against_size(declared, alpha, target, keywords, ax), keywords
    else:
        counts = [keywords[size]] if sizes is None else sorted(set(checks.wholes("sizes", sizes, len(_MARKERS))))
        if not counts:
            raise ValueError("sizes is empty")
        ax = _against_effect(declared, alpha, target, counts, keywords, ax)
        effect = declared.solved_for(keywords)
        varied = (size, effect) if checks.is_scalar(keywords.get(effect)) else (size,)
        fixed = {name: value for name, value in keywords.items() if name not in varied}
    if target:
        ax.axhline(target, color=GREY, linestyle="--", linewidth=1, label=f"target power {target:g}")
    ax.axhline(alpha, color=GREY, linestyle=":", linewidth=1, label=f"α = {alpha:g}")
    ax.set(ylabel="power", ylim=(0, 1.02))
    plain_ticks(ax.yaxis)
    head(ax, f"Power of {design(law, fixed)}")
    return ax


def _against_size(law: PlannedLaw, alpha: float, target: float, keywords: Row, ax: Axes | None) -> Axes:
    name, plan = law.size_parameter, sample_size(law.name, alpha, power=target, **keywords)
    enough = int(plan)
    try:
        last = int(sample_size(law.name, alpha, power=max(target, _NEARLY_SURE), **keywords))
    except ValueError:  # the law's limits, or its tables, end before that power
        last = enough
    found = {enough: plan.power.value}
    for n in sorted(set(np.linspace(1, last, 25).astype(int).tolist()) - {enough}):
        try:
            found[n] = power_of(law.name, alpha, **(keywords | {name: n})).value
        except SampleSizeError:
            continue  # the curve starts at the first n that the design allows
        except OffTableError:
            if n > enough or len(found) > 1:  # or at the first that the tables hold
                raise
    ax = prepared(ax)
    ax.plot(sorted(found), [found[n] for n in sorted(found)], ".-", color=BLUE)
    relation = "≤" if plan.source == "bound" else "="
    reached = f"{name} {relation} {enough:,} gives power {plan.power.value:.3f}"
    reached += f" ({plan.total:,} in all)" if len(plan.sizes) > 1 else ""
    ax.plot(enough, plan.power.value, "D", color=RED, markersize=7, label=reached, zorder=3, clip_on=False)
    ax.vlines(enough, 0, plan.power.value, color=RED, linewidth=1)
    ax.set(xlabel=name + " per group" * (len(plan.sizes) > 1), xlim=(0, 1.04 * last))
    plain_ticks(ax.xaxis, whole=True)
    return ax


def _against_effect(
    law: PlannedLaw, alpha: float, target: float | None, counts: Sequence[Any], keywords: Row, ax: Axes | None
) -> Axes:
    size, name, keywords = law.size_parameter, law.solved_for(keywords), in_one_order(law, keywords)
    end = keywords.get(name)
    if end is None:
        far = max(target or 0, _NEARLY_SURE)
        try:
            end = detectable_effect(law.name, alpha, power=far, **(keywords | {size: counts[0]})).value
        except OffTableError as error:
            raise OffTableError(f"the curve runs to power {far:g} unless {name} gives its end, and {error}") from None
    shares, is_scalar = np.linspace(0.001, 1, 41), checks.is_scalar(end)
    effects = [law.stretched(end, share) for share in shares]
    curves = []
    for n in counts:
        given, label = keywords | {size: n}, setting(size, n)
        points: list[Row] = [given | {name: effect} for effect in effects]
        values = [power_of(law.name, alpha, **point).value for point in points]
        if target:
            least = detectable_effect(law.name, alpha, power=target, **given).value
            start = np.asarray(law.stretched(end, 0.0))
            place = least if is_scalar else np.linalg.norm(least - start) / np.linalg.norm(end - start)
            label += f": target at {place:.3g}"
        curves.append((label, values))
    ax = prepared(ax)
    x = np.array(effects) if is_scalar else shares
    for i, ((label, values), colour, dashes) in enumerate(zip(curves, cycle(_COLOURS), cycle(_DASHES))):
        marker = _MARKERS[i] if len(curves) > len(_DASHES) else ""
        ax.plot(x, values, color=colour, linestyle=dashes, marker=marker, markevery=3, markersize=4.5, label=label)
    ax.set_xlabel(name if is_scalar else f"share of the given {name}")
    ax.margins(x=0.01)
    plain_ticks(ax.xaxis)
    return ax
