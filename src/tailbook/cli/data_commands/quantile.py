"""`tailbook test quantile-scale`."""

from typing import TYPE_CHECKING

import click

import tailbook as tb

from ..datasets import read_dataset
from ..parameters import given, parameter_options, together
from ..reporting import Reporter, common_options

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...data.table import Table
    from ...inference.quantile import QuantileScaleResult

_DESIGN = ("family", "k", "n", "ratio", "shape", "observed", "asymptotic")


@click.command("quantile-scale")
@click.option(
    "--family", required=True, help="normal, exponential, logistic, cauchy, laplace, rayleigh, weibull, gamma, pareto."
)
@click.option("--k", type=int, required=True, help="Number of quantiles.")
@click.option("--scale", type=float, required=True, help="The scale under the null.")
@click.option("--alt-scale", type=float, required=True, help="The scale under the alternative, larger or smaller.")
@click.option("--loc", type=float, help="The known location. [default: 0]")
@click.option("--n", type=int, help="Size of the whole sample, if the file holds only part.")
@click.option("--below", type=int, help="How many censored values lie below those in the file.")
@click.option("--quantiles", is_flag=True, help="The file holds just the k quantiles.")
@together(parameter_options(["shape", "observed", "asymptotic"]), common_options)
def quantile_scale(quantiles: bool, **options: object) -> None:
    """A family's scale, from a few optimally spaced sample quantiles.

    \b
    Example:
      tailbook test quantile-scale examples/skulls.csv --columns breadth --loc 134 \\
        --family normal --k 4 --scale 4 --alt-scale 5
    """
    reporter, data = Reporter(options), read_dataset(options, only_one=True)
    role = "quantiles" if quantiles else "x"

    def draw(result: "QuantileScaleResult", _: "Table", figure: "Figure") -> None:
        design = {name: getattr(result, name) for name in _DESIGN}
        design |= {name: options[name] for name in ("simulate", "rng", "budget", "tables")}
        tb.plots.null_law(
            "quantile_scale", reporter.alpha, statistic=result.statistic, ax=figure.subplots(), **given(design)
        )

    reporter.run(data, lambda table: tb.quantile_scale_test(**given(options | {role: table})), draw)


COMMANDS = (quantile_scale,)
