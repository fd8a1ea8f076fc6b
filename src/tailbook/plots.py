"""Plots, with the extra `plot`. Each draws on the axes given, or on a new figure, and returns them."""

from typing import Any

import numpy as np

from . import checks
from .errors import SampleSizeError
from .inference.control import ControlChart
from .inference.meanvar import ConfidenceRegion
from .inference.ordered import OrderedMeansResult
from .inference.stepdown import StepDownResult
from .laws import get_law, planned
from .lookup.null import null
from .lookup.planning import detectable_effect, sample_size
from .lookup.power import power

try:
    from matplotlib.figure import Figure
    from matplotlib.ticker import LogFormatter
except ImportError:
    raise ImportError("plots need the plot extra: pip install 'tailbook[plot]'") from None

_ALARM, _QUIET = "#c0392b", "#777777"
_MAX_PANELS = 36


def _axes(ax: Any) -> Any:
    if ax is None:
        import matplotlib.pyplot as plt

        ax = plt.subplots(layout="constrained")[1]
    ax.spines[["top", "right"]].set_visible(False)
    return ax


def _text(label: Any) -> str:
    """Users' words stay words: Matplotlib reads what lies between dollar signs as mathematics."""
    return str(label).replace("$", r"\$")


def _design(law: str, keywords: dict[str, Any]) -> str:
    shown = [
        f"{name} = {value}"
        for name, value in keywords.items()
        if name in getattr(get_law(law), "power_columns", get_law(law).columns)
    ]
    return ", ".join([law, *shown])


def grid_shape(panels: int) -> tuple[int, int]:
    """Rows and columns for some panels."""
    columns = int(np.ceil(np.sqrt(checks.whole("the number of panels in a plot", panels, high=_MAX_PANELS))))
    return -(-panels // columns), columns


def power_curve(law: str, alpha: float = 0.05, *, sizes: Any = None, ax: Any = None, **keywords: Any) -> Any:
    """Power against the effect, for one design or for each n in `sizes`; against n if neither is given.

    The keywords are those of `tailbook.power`. The curve ends at `effect` if that is given, else at power 0.99.
    """
    declared, alpha = planned(get_law(law)), checks.probability("alpha", alpha)
    size, name = declared.size_parameter, declared.effect_parameter
    if sizes is not None and size in keywords:
        raise TypeError(f"give {size} or sizes, not both")
    curves: dict[str, tuple[Any, list[Any]]] = {}
    if sizes is None and size not in keywords:
        found = {}
        for n in np.unique(np.linspace(1, sample_size(law, alpha, power=0.99, **keywords).value, 25).astype(int)):
            try:
                found[n] = power(law, alpha, **keywords, **{size: n})
            except SampleSizeError:
                continue  # the curve starts at the first n that the design allows
        curves[""], label = (list(found), list(found.values())), size
    else:
        counts = [keywords[size]] if sizes is None else sorted(checks.wholes("sizes", sizes, 12))
        end = keywords.get(name)
        if end is None:
            smallest: dict[str, Any] = keywords | {size: counts[0]}
            end = detectable_effect(law, alpha, power=0.99, **smallest).value
        shares = np.linspace(0.001, 1, 41)
        effects = [declared.stretched(end, share) for share in shares]
        x, label = (effects, name) if checks.is_scalar(end) else (shares, f"share of {name} = {end}")
        for n in counts:
            points: list[dict[str, Any]] = [keywords | {size: n, name: each} for each in effects]
            curves[f"{size} = {n}"] = x, [power(law, alpha, **point) for point in points]
    ax = _axes(ax)
    for legend, (x, answers) in curves.items():
        ax.plot(x, [answer.value for answer in answers], label=legend or None)
    ax.axhline(alpha, color=_QUIET, linestyle=":", label=f"α = {alpha:g}")
    fixed = {key: value for key, value in keywords.items() if key != name or label == size}
    ax.set(xlabel=label, ylabel="power", ylim=(0, 1.02), title=_design(law, fixed))
    ax.legend(frameon=False)
    return ax


def null_law(law: str, alpha: float = 0.05, *, statistic: float | None = None, ax: Any = None, **keywords: Any) -> Any:
    """The p-value against the statistic, with the critical point at `alpha` and, if given, an observed `statistic`."""
    frozen, alpha = null(law, **keywords), checks.probability("alpha", alpha)
    critical, seen = frozen.critical_value(alpha).value, None if statistic is None else frozen.p_value(statistic)
    last = min(alpha, max(min(alpha / 50, seen.value / 2 if seen else 1), 1e-4))
    start, stop = frozen.critical_value([0.999, last]).value
    x = np.linspace(start, stop, 300)
    rejecting = np.linspace(critical, x[-1], 100)
    ax = _axes(ax)
    ax.plot(x, frozen.p_value(x).value)
    ax.fill_between(rejecting, frozen.p_value(rejecting).value, last / 2, color=_ALARM, alpha=0.2)
    ax.plot(critical, alpha, "o", color=_ALARM, label=f"critical point {critical:.4g} at α = {alpha:g}")
    if seen:
        ax.axvline(statistic, color="black", linestyle="--", label=f"observed {statistic:.4g}, p = {seen:.2g}")
    ax.set(xlabel="statistic", ylabel="p-value", yscale="log", ylim=(last / 2, 1.3), title=_design(law, keywords))
    ax.legend(framealpha=1, edgecolor="white")
    return ax


def ordered_means(result: OrderedMeansResult, *, figure: Figure | None = None) -> Any:
    """Observed and fitted means of an `ordered_means_test`, a panel a variable, on `figure`. Returns the panels."""
    rows, columns = grid_shape(len(result.variables))
    if figure is None:
        import matplotlib.pyplot as plt

        figure = plt.figure(figsize=(4 * columns, 3 * rows), layout="constrained")
    labels, panels = [_text(label) for label in result.groups], []
    for j, name in enumerate(result.variables):
        ax = _axes(figure.add_subplot(rows, columns, j + 1))
        ax.plot(result.fitted_means[:, j], "-", label="fitted")
        ax.plot(result.means[:, j], "o", color="black", label="observed")
        ax.set_xticks(range(len(labels)), labels, rotation=45 * (sum(map(len, labels)) > 35))
        ax.set_title(f"{_text(name)} ({result.direction[j]})")
        panels.append(ax)
    panels[0].legend(frameon=False)
    return panels


def confidence_region(region: ConfidenceRegion, *, mean: Any = None, sd: Any = None, ax: Any = None) -> Any:
    """A joint confidence region, with the estimate and, if given, a hypothesised `mean` and `sd`."""
    if (mean is None) != (sd is None):
        raise TypeError("give both mean and sd, or neither")
    ax = _axes(ax)
    ax.fill(*region.boundary.T, alpha=0.25, edgecolor="C0", label=f"{100 * region.confidence_level:g}% region")
    ax.plot(region.sample_mean, region.sample_variance, "o", color="black", label="estimate")
    if mean is not None:
        ax.plot(checks.number("mean", mean), checks.positive("sd", sd) ** 2, "X", color=_ALARM, label="null")
    ax.set(xlabel="mean", ylabel="variance", yscale="log", title=f"Joint confidence region ({region.method})")
    ax.yaxis.set_major_formatter(LogFormatter())
    ax.yaxis.set_minor_formatter(LogFormatter(minor_thresholds=(2, 1)))
    ax.legend(frameon=False, loc="upper left", bbox_to_anchor=(1, 1))
    return ax


def control_chart(chart: ControlChart, *, ax: Any = None) -> Any:
    """Each subgroup's evidence against the control limit; the first signals name the parameter at fault."""
    limit, evidence = -np.log10(chart.false_alarm_rate), -chart.log_pvalues / np.log(10)
    top = 1.1 * np.max(evidence, where=np.isfinite(evidence), initial=limit)
    x, heights = np.arange(1, len(evidence) + 1), np.minimum(evidence, top)
    ax = _axes(ax)
    ax.plot(x, heights, ".-", linewidth=0.8)
    ax.plot(x[chart.signals], heights[chart.signals], "o", color=_ALARM)
    ax.axhline(limit, color=_ALARM, linestyle="--", label=f"limit: false-alarm rate {chart.false_alarm_rate:g}")
    for i in np.flatnonzero(chart.signals)[:12]:
        note = chart.at_fault[i] + " (p = 0)" * bool(np.isinf(evidence[i]))
        ax.annotate(note, (x[i], heights[i]), (0, 6), textcoords="offset points", ha="center", fontsize="small")
    ax.set(xlabel="subgroup", ylabel="−log₁₀ p", ylim=(0, 1.1 * top), title=f"Joint control chart ({chart.method})")
    ax.locator_params(axis="x", integer=True)
    ax.legend(frameon=False, loc="upper left")
    return ax


def steps(result: StepDownResult, *, ax: Any = None) -> Any:
    """The evidence at each step of a `stepdown_test`, beside that of the whole test."""
    labels = [*map(_text, result.steps["variables"]), "all steps"]
    evidence = -np.append(result.steps["log_pvalue"], result.log_pvalue) / np.log(10)
    ax = _axes(ax)
    ax.barh(range(len(labels)), evidence, tick_label=labels, color=["C0"] * (len(labels) - 1) + [_QUIET])
    ax.invert_yaxis()
    ax.set(xlabel="−log₁₀ p", title=result.title)
    return ax


def pvalues(values: Any, *, ax: Any = None) -> Any:
    """Sorted p-values against the uniform law that they follow under the null."""
    ordered = np.sort(checks.probabilities("values", values, closed=True).ravel())
    ax = _axes(ax)
    ax.plot([0, 1], [0, 1], color=_QUIET, linestyle=":", label="null")
    ax.plot(np.arange(1, len(ordered) + 1) / (len(ordered) + 1), ordered, "o", markersize=4, label="observed")
    ax.set(xlabel="expected p-value", ylabel="p-value", title="P-values to be combined")
    ax.legend(frameon=False)
    return ax
