"""`tailbook test quantile-scale`."""

from collections.abc import Iterable, Mapping, Sequence
from typing import TYPE_CHECKING

import click

import tailbook as tb

from ...text import Lines
from ..datasets import Description, read_dataset
from ..parameters import Options, given, parameter_options, together
from ..reporting import IN_CSV, Reporter, common_options

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ...data.table import Table
    from ...inference.quantile import QuantileScaleResult


class _EstimateReporter(Reporter):
    """Its CSV has the estimate and the confidence limits too."""

    def show_records(
        self, about: Description, records: Sequence[Mapping[str, object]], remarks: Lines, keys: Iterable[str] = IN_CSV
    ) -> None:
        super().show_records(about, records, remarks, [*keys, "estimate", "low", "high"])


@click.command("quantile-scale")
@click.option(
    "--family",
    required=True,
    help="normal, exponential, logistic, cauchy, laplace, rayleigh, weibull, gamma, pareto, or scipy.NAME.",
)
@click.option("--k", type=int, help="Number of quantiles, unless --spacing gives them.")
@click.option("--scale", type=float, required=True, help="The scale under the null.")
@click.option(
    "--method",
    type=click.Choice(["estimate", "quadratic"]),
    help="We recommend estimate, which gives an interval too. [default: quadratic]",
)
@click.option("--alt-scale", type=float, help="For the quadratic test: the scale under the alternative.")
@click.option("--loc", type=float, help="The known location. [default: 0]")
@click.option("--n", type=int, help="Size of the whole sample, if the file holds only part.")
@click.option("--below", type=int, help="How many censored values lie below those in the file.")
@click.option("--quantiles", is_flag=True, help="The file holds just the k quantiles.")
@together(
    parameter_options(["alternative", "unknown_loc", "spacing", "shape", "observed", "asymptotic"]), common_options
)
def quantile_scale(quantiles: bool, unknown_loc: bool | None, **options: object) -> None:
    """A family's scale, from a few optimally spaced sample quantiles.

    \b
    Example:
      tailbook test quantile-scale examples/skulls.csv --columns breadth --method estimate \\
        --family normal --k 4 --scale 4 --unknown-loc
    """
    if unknown_loc and options["loc"] is not None:
        raise ValueError("give either --loc or --unknown-loc")
    reporter = (_EstimateReporter if options["method"] == "estimate" else Reporter)(options)
    data, role = read_dataset(options, only_one=True), "quantiles" if quantiles else "x"
    keywords: Options = given(options) | {"alpha": reporter.alpha} | ({"loc": None} if unknown_loc else {})

    def draw(result: "QuantileScaleResult", _: "Table", figure: "Figure") -> None:
        is_estimate = result.method == "estimate"
        design = {"family": options["family"], "shape": options["shape"], "spacing": options["spacing"]}
        own = ("alternative",) if is_estimate else ("ratio", "asymptotic")
        design |= {name: getattr(result, name) for name in ("k", "n", "observed", *own)} | {"unknown_loc": unknown_loc}
        design |= {name: options[name] for name in ("simulate", "rng", "budget", "tables")}
        law = "quantile_estimate" if is_estimate else "quantile_scale"
        tb.plots.null_law(law, reporter.alpha, statistic=result.statistic, ax=figure.subplots(), **given(design))

    reporter.run(data, lambda table: tb.quantile_scale_test(**keywords, **given({role: table})), draw)


COMMANDS = (quantile_scale,)
