"""`tailbook test williams`, `dunnett` and `tukey`."""

from collections.abc import Callable
from typing import TYPE_CHECKING

import click

import tailbook as tb

from ..parameters import Options, given, together
from ..reporting import Reporter, common_options
from .groups import direction_options, each_option, group_options, read_directions, read_grouped
from .screening import run_screen

if TYPE_CHECKING:
    from ...inference.doses.study import DoseResult

_SIDES = {"two-sided": "two-sided", "greater": "increasing", "less": "decreasing"}


def _run(test: Callable[..., "DoseResult"], options: Options, any_order: bool = False) -> None:
    reporter = Reporter(options)
    data = read_grouped(options, any_order, only_one=True)
    if "decreasing" in options:
        (options["direction"],) = read_directions(options, data)
    reporter.run(
        data,
        lambda table: test(table, alpha=reporter.alpha, **given(options)),
        lambda result, _, figure: tb.plots.doses(result, ax=figure.subplots()),
    )


@click.command()
@together(group_options, direction_options, each_option, common_options)
def williams(each: bool, **options: object) -> None:
    """The lowest dose whose mean differs from the control's, if the response is monotone.

    \b
    Example:
      tailbook test williams examples/tooth_growth.csv --group dose
    """
    if each:
        run_screen("williams", options)
    else:
        _run(tb.williams_test, options)


@click.command()
@group_options
@click.option("--control", metavar="LABEL", help="The control, if it is not the first group.")
@click.option("--alternative", type=click.Choice(list(_SIDES)), help="For the other means. [default: two-sided]")
@together(each_option, common_options)
def dunnett(each: bool, alternative: str | None, **options: object) -> None:
    """Each group's mean against the control's, with simultaneous intervals.

    \b
    Example:
      tailbook test dunnett examples/dose_summary.csv --group dose --summary mean,sd,n
    """
    if each:
        run_screen("dunnett", options | {"direction": _SIDES[alternative or "two-sided"]})
    else:
        _run(tb.dunnett_test, options | {"alternative": alternative}, any_order=options["control"] is not None)


@click.command()
@together(group_options, common_options)
def tukey(**options: object) -> None:
    """Every pair of means, with simultaneous intervals.

    \b
    Example:
      tailbook test tukey examples/skulls.csv --group year --columns breadth
    """
    _run(tb.tukey_test, options, any_order=True)


COMMANDS = (williams, dunnett, tukey)
