"""The commands that look a law up."""

import click

from .. import checks
from ..lookup import planning
from ..lookup.answer import Answer, Solution
from ..lookup.null import critical_value, p_value
from ..lookup.power import power as power_of
from .output import show
from .own_laws import LawCommand, definitions_option
from .parameters import (
    Numbers,
    design_options,
    given,
    json_option,
    lookup_options,
    scenario_options,
    together,
    workers_option,
)

_law = together(click.argument("law"), definitions_option)
_alphas = click.option("--alpha", type=Numbers(), default=0.05, show_default=True, help="Level, or several: 0.05,0.01.")
_planning = together(
    _law,
    click.option("--alpha", type=float, default=0.05, show_default=True, help="Level."),
    click.option("--power", type=float, default=0.8, show_default=True, help="Power to reach."),
    scenario_options,
    lookup_options,
    workers_option,
    json_option,
)


def _fields(answer: Answer) -> dict[str, object]:
    fields: dict[str, object] = {"value": answer.value, "error": answer.error, "source": answer.source}
    if not checks.is_scalar(answer.value):
        fields["sources"] = answer.sources
    if isinstance(answer, Solution):
        plan = {"sizes": answer.sizes, "total": answer.total, "assumed": answer.assumed}
        fields |= {"power": _fields(answer.power)} | {name: value for name, value in plan.items() if value}
    return fields


def _show(answer: Answer, as_json: bool) -> None:
    show(as_json, _fields(answer), str(answer) if isinstance(answer, Solution) else "\n".join(answer.lines()))


@click.command(cls=LawCommand)
@together(_law, _alphas, design_options, lookup_options, json_option)
def critical(law: str, alpha: float | list[float], as_json: bool, **options: object) -> None:
    """The critical value of LAW at a level.

    \b
    Example:
      tailbook critical ordered_t2 --alpha 0.05 --p 2 --k 5 --n 10
    """
    _show(critical_value(law, alpha, **given(options)), as_json)


@click.command(
    cls=LawCommand, context_settings={"ignore_unknown_options": True}
)  # or a negative statistic would be an option
@together(_law, click.argument("statistic", nargs=-1, required=True), design_options, lookup_options, json_option)
def pvalue(law: str, statistic: tuple[str, ...], as_json: bool, **options: object) -> None:
    """The p-value of each STATISTIC under LAW.

    \b
    Example:
      tailbook pvalue ordered_t2 0.41 --p 3 --n 3,20,4,9
    """
    for word in (law, *statistic):
        if word.startswith("--"):
            checks.choice(
                "option",
                word,
                [
                    flag
                    for option in pvalue.get_params(click.get_current_context())
                    for flag in option.opts
                    if flag.startswith("--")
                ],
            )
    _show(p_value(law, Numbers().convert(",".join(statistic), None, None), **given(options)), as_json)


@click.command(cls=LawCommand)
@together(_law, _alphas, scenario_options, lookup_options, workers_option, json_option)
def power(law: str, alpha: float | list[float], as_json: bool, **options: object) -> None:
    """The power of LAW's test under an alternative.

    \b
    Example:
      tailbook power ordered_t2 --alpha 0.05 --p 2 --k 3 --n 10 --effect 1
    """
    _show(power_of(law, alpha, **given(options)), as_json)


@click.command("sample-size", cls=LawCommand)
@_planning
@click.option("--allocation", type=Numbers(as_list=True), help="Each group's multiple of n: 1,1 for two samples.")
def sample_size(law: str, alpha: float, as_json: bool, **options: object) -> None:
    """The smallest n at which LAW's test reaches a power.

    n is per group for the ordered laws, and the number of studies for the combination laws.

    \b
    Example:
      tailbook sample-size ordered_t2 --power 0.8 --p 2 --k 3 --effect 1
    """
    _show(planning.sample_size(law, alpha, **given(options)), as_json)


@click.command("detectable-effect", cls=LawCommand)
@_planning
def detectable_effect(law: str, alpha: float, as_json: bool, **options: object) -> None:
    """The smallest effect at which LAW's test reaches a power.

    \b
    Example:
      tailbook detectable-effect hotelling --power 0.8 --p 3 --n 20
    """
    _show(planning.detectable_effect(law, alpha, **given(options)), as_json)


COMMANDS = (critical, pvalue, power, sample_size, detectable_effect)
