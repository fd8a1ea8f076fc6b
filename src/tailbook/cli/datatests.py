"""`tailbook test`: each test on a file."""

from collections.abc import Callable
from typing import TYPE_CHECKING, Any

import click
import numpy as np

import tailbook as tb

from .. import checks
from .filetest import Reporter, file_options, read_file, report_options
from .parameters import Names, Numbers, Suggesting, given, lookup_options, parameter_options, together, workers_option

if TYPE_CHECKING:
    from .reading.dataset import Dataset

ordered_options = together(
    click.option("--group", metavar="COLUMN", required=True, help="The column of ordered groups."),
    click.option("--order", type=Names(), help="Group labels from first to last. Text labels need it."),
    click.option("--decreasing", type=Names(), help="Variables whose means should fall. The others should rise."),
    click.option("--method", help="t2 (the default), chi2 with --cov, or e2 for one variable."),
    parameter_options(["cov", "calibration", "permutations"]),
    workers_option,
)
joint_options = together(
    click.option("--method", help="fisher (the default), tippett, liptak or lrt."),
    parameter_options(["weights"]),
)
target_options = together(
    click.option("--mean", type=float, required=True, help="The mean under the null."),
    click.option("--sd", type=float, required=True, help="The standard deviation under the null."),
    joint_options,
    parameter_options(["mean_alternative", "sd_alternative"]),
)
_mean_vector = together(
    click.option("--popmean", type=Numbers(), help="The mean, or difference, under the null: 0 or a list."),
    click.option("--group", metavar="COLUMN", help="A column with two labels, for two samples."),
    click.option("--order", type=Names(), help="The two labels; the second is subtracted from the first."),
    click.option("--paired-with", type=Names(), help="Columns to subtract from the variables, for paired samples."),
    click.option("--parallel", is_flag=True, default=None, help="Test that profiles are parallel, or one is flat."),
)
_common = together(file_options, report_options, lookup_options)


@click.group(cls=Suggesting)
def test() -> None:
    """Run a test on a CSV, TSV, Excel or Parquet file, or on standard input (-).

    \b
    Example:
      tailbook test ordered examples/skulls.csv --group year --decreasing height,length
    """


def values_of(rows: Any, columns: list[str]) -> Any:
    """Some columns of a stratum, checked to be finite."""
    from ..inference.frames import require_finite

    return require_finite(rows[columns])


def prepare_ordered(options: dict[str, Any]) -> tuple["Dataset", Callable[[Any], Any]]:
    """Read the file, and return it with the test of any of its rows."""
    from ..inference.frames import find_column, ordered_groups

    data = read_file(options, {"group": options.pop("group")}, {})
    group = data.roles["group"][0]
    data.frame[group] = ordered_groups(data.frame[group], options.pop("order"), "--order")
    falling = [find_column(data.frame[data.variables], name) for name in options.pop("decreasing") or ()]
    direction = ["decreasing" if name in falling else "increasing" for name in data.variables]
    keywords = given(options)
    return data, lambda rows: tb.ordered_means_test(
        rows, group=group, columns=data.variables, direction=direction, **keywords
    )


@test.command()
@together(ordered_options, _common)
def ordered(**options: Any) -> None:
    """Equal means, against means that rise or fall along ordered groups.

    \b
    Example:
      tailbook test ordered examples/skulls.csv --group year --decreasing height,length
    """
    reporter = Reporter(options)
    data, run = prepare_ordered(options)
    reporter.run(
        data, run, lambda result, _, figure: tb.plots.ordered_means(result, figure=figure), len(data.variables)
    )


def _prepare_samples(options: dict[str, Any]) -> tuple["Dataset", Callable[[Any], dict[str, Any]]]:
    """Read the file, and return it with the samples in any of its rows."""
    from ..inference.frames import ordered_groups

    group, paired = options.pop("group"), options.pop("paired_with")
    if (group and paired) or (options["order"] and not group):
        raise ValueError("give --group (with --order, if you like) for two samples, or --paired-with for paired ones")
    data = read_file(options, {"group": group}, {"subtracted": paired})
    order = options.pop("order")
    if not group:
        other = data.roles.get("subtracted")
        if other and len(other) != len(data.variables):
            raise ValueError(
                f"--paired-with names {len(other)} column(s), but the variables are {', '.join(data.variables)}"
            )
        return (
            data,
            lambda rows: (
                {"x": values_of(rows, data.variables)}
                | ({"y": values_of(rows, other), "paired": True} if other else {})
            ),
        )
    name = data.roles.pop("group")[0]
    column = data.frame[name]
    # Without --order, text takes its order of appearance: only the sign of the difference depends on it.
    is_text = column.dtype.kind in "OUT" and not getattr(column.dtype, "ordered", False)
    data.frame[name] = ordered_groups(column, order or (column.unique().tolist() if is_text else None), "--order")
    labels = data.frame[name].cat.categories.tolist()
    if len(labels) != 2:
        raise ValueError(f"two samples need two labels in column {name!r}, but it has {len(labels)}")
    data.roles.update({role: [f"{name} = {label}"] for role, label in zip("xy", labels)})
    return data, lambda rows: {
        role: values_of(rows[rows[name] == label], data.variables) for role, label in zip("xy", labels)
    }


@test.command()
@together(_mean_vector, _common)
def hotelling(**options: Any) -> None:
    """Hotelling's T² for a mean vector: one sample, paired, or two.

    \b
    Example:
      tailbook test hotelling examples/skulls.csv --columns breadth,height --popmean 134,133
    """
    reporter = Reporter(options)
    data, samples = _prepare_samples(options)

    def draw(result: Any, _: Any, figure: Any) -> None:
        design = {"p": len(result.variables), "n": result.n}
        tb.plots.null_law("hotelling", reporter.alpha, statistic=result.statistic, ax=figure.subplots(), **design)

    reporter.run(data, lambda rows: tb.hotelling_test(**samples(rows), **given(options)), draw)


@test.command()
@together(_mean_vector, parameter_options(["blocks"]))
@click.option("--method", help="fisher (the default), tippett or classical.")
@click.option("--levels", type=Numbers(), help="For classical: each step's level. [default: equal, --alpha in all]")
@_common
def stepdown(**options: Any) -> None:
    """The step-down test of a mean vector, with the variables in order of importance.

    \b
    Example:
      tailbook test stepdown examples/skulls.csv --columns breadth,height --popmean 134,133
    """
    from ..inference.stepdown import equal_level

    if options["levels"] is not None and options["alpha"] is not None:
        raise ValueError("--levels set the overall level, so leave out --alpha")
    reporter = Reporter(options)
    data, samples = _prepare_samples(options)
    if options["method"] == "classical" and options["levels"] is None:
        steps = len(options["blocks"] or data.variables[bool(options["parallel"]) :])
        options["levels"] = equal_level(reporter.alpha, max(steps, 1))

    def run(rows: Any) -> Any:
        result = tb.stepdown_test(**samples(rows), **given(options))
        reporter.alpha = float(f"{result.overall_level or reporter.alpha:.14g}")
        return result

    reporter.run(data, run, lambda result, _, figure: tb.plots.steps(result, ax=figure.subplots()))


@test.command()
@together(target_options, _common)
def meanvar(**options: Any) -> None:
    """A normal sample's mean and standard deviation together.

    \b
    Example:
      tailbook test meanvar examples/skulls.csv --columns breadth --mean 134 --sd 5 --by year
    """
    reporter, data = Reporter(options), read_file(options, {}, {})
    column = [data.only_variable()]

    def draw(_: Any, rows: Any, figure: Any) -> None:
        shape = given({name: options[name] for name in ("method", "weights")})
        region = tb.confidence_region(rows[column], confidence_level=1 - reporter.alpha, **shape)
        tb.plots.confidence_region(region, mean=options["mean"], sd=options["sd"], ax=figure.subplots())

    reporter.run(
        data, lambda rows: tb.mean_variance_test(values_of(rows, column), alpha=reporter.alpha, **given(options)), draw
    )


@test.command("quantile-scale")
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
@together(parameter_options(["shape", "observed", "asymptotic"]), _common)
def quantile_scale(quantiles: bool, **options: Any) -> None:
    """A family's scale, from a few optimally spaced sample quantiles.

    \b
    Example:
      tailbook test quantile-scale examples/skulls.csv --columns breadth --loc 134 \\
        --family normal --k 4 --scale 4 --alt-scale 5
    """
    reporter, data = Reporter(options), read_file(options, {}, {})
    column, role = [data.only_variable()], "quantiles" if quantiles else "x"

    def draw(result: Any, _: Any, figure: Any) -> None:
        design = {
            name: getattr(result, name) for name in ("family", "k", "n", "ratio", "shape", "observed", "asymptotic")
        }
        design |= {name: options[name] for name in ("simulate", "rng", "budget", "tables")}
        tb.plots.null_law(
            "quantile_scale", reporter.alpha, statistic=result.statistic, ax=figure.subplots(), **given(design)
        )

    reporter.run(data, lambda rows: tb.quantile_scale_test(**{role: values_of(rows, column)}, **given(options)), draw)


@test.command()
@click.option("--method", help="fisher (the default), tippett, liptak, two_sided or pearson_max.")
@click.option("--weights", metavar="COLUMN", help="A column of weights, or the weights themselves: 2,1,1.")
@click.option("--log", is_flag=True, help="The file holds natural logarithms of p-values.")
@click.option(
    "--attainable", type=Numbers(as_list=True), help="Values that discrete p-values can take; ';' between studies."
)
@click.option("--discrete", help="exact (the default), mid-p, or randomised with --rng.")
@_common
def combine(weights: str | None, **options: Any) -> None:
    """Combine a column of independent one-sided p-values.

    \b
    Example:
      tailbook test combine examples/studies.csv --columns p --method liptak --weights weight
    """
    listed = (
        Numbers(as_list=True).convert(weights, None, None)
        if weights and not weights.strip("0123456789.,e+- ") and "," in weights
        else None
    )
    reporter, data = Reporter(options), read_file(options, {}, {"weights": None if listed else weights})
    column, is_log = data.only_variable(), options["log"]
    outside = data.frame[column][(data.frame[column] > 0) if is_log else ~data.frame[column].between(0, 1)]
    if len(outside):
        checks.number(
            f"the p-value in row {outside.index[0]}, column {column!r},",
            outside.iloc[0],
            *((-np.inf, 0) if is_log else (0, 1)),
        )

    def run(rows: Any) -> Any:
        own = rows[data.roles["weights"][0]] if "weights" in data.roles else listed
        return tb.combine_pvalues(rows[column], weights=own, **given(options))

    def draw(_: Any, rows: Any, figure: Any) -> None:
        tb.plots.pvalues(np.exp(rows[column]) if is_log else rows[column], ax=figure.subplots())

    reporter.run(data, run, draw)
