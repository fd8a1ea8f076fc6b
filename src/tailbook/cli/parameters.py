"""Options that several commands share. Those for the laws' parameters follow from the declarations."""

from collections.abc import Callable, Iterable
from typing import Any

import click

from .. import checks
from ..laws import LAWS
from ..laws.base import defaults_of

Handler = Callable[..., object]
Decorator = Callable[[Handler], Handler]
Options = dict[str, Any]
"""A command's options by name, as Click has converted them. Each step takes out those that it deals with."""

_HELP = {
    "p": "Number of variables.",
    "k": "Number of groups, p-values or quantiles.",
    "n": "Sample size (per group for the laws of groups), or each one's: 3,20,4.",
    "df": "Error degrees of freedom, or inf. [default: the total of n, less k]",
    "two_sided": "Whether a difference either way counts. [default: yes]",
    "cov": "Covariance matrix, as rows: '1,0.5;0.5,1'. For χ̄², each group's may follow its label: 'low=1|high=2.5'.",
    "levels": "Each step's level, for the classical step-down test: 0.04,0.01.",
    "distance": "The Mahalanobis distance of the mean from the null, or between two samples' means.",
    "blocks": "Sizes of the steps: 2,1.",
    "weights": "A weight for each part: 2,1.",
    "family": "normal, exponential, logistic, cauchy, laplace, rayleigh, weibull, gamma, pareto, or scipy.NAME.",
    "ratio": "σ/σ₀ under the alternative.",
    "shape": "Shape of the weibull, gamma or pareto family, or those of a SciPy one.",
    "observed": "Proportions between which censoring leaves the sample: 0,0.8.",
    "spacing": "Your own proportions for the quantiles: 0.25,0.5,0.9.",
    "unknown_loc": "The location is unknown.",
    "alternative": "For the scale: greater (the default), less or two-sided.",
    "asymptotic": "Use the paper's asymptotic law.",
    "effect": "The effect, in standard units; one number or a list.",
    "rho": "Common correlation of the variables.",
    "means": "True means, a row a group: '0,0;1,0.5'. For one sample, their differences from the null.",
    "calibration": "worst_case (the default) or permutation.",
    "permutations": "Number of random permutations.",
    "mean_alternative": "two-sided (the default), greater or less.",
    "sd_alternative": "two-sided (the default), greater or less.",
}
_WORDS = ("family", "alternative", "calibration", "mean_alternative", "sd_alternative")
_ALWAYS_LISTS = ("blocks", "weights")


class Numbers(click.ParamType):
    """A number, a list with commas, or a matrix with semicolons between its rows."""

    name = "numbers"

    def __init__(self, as_list: bool = False) -> None:
        self.as_list = as_list

    def convert(
        self, value: str | float, param: click.Parameter | None, ctx: click.Context | None
    ) -> float | list[float] | list[list[float]]:
        if not isinstance(value, str):
            return value
        try:
            rows = [[_number(word) for word in row.split(",")] for row in value.split(";")]
        except ValueError:
            self.fail(f"{value!r} is not a number, or numbers with commas between them", param, ctx)
        return rows if len(rows) > 1 else rows[0] if self.as_list or len(rows[0]) > 1 else rows[0][0]


def _number(word: str) -> float:
    return int(word) if word.strip().lstrip("+-").isdecimal() else float(word)


class Covariances(click.ParamType):
    """A matrix as `Numbers` reads it; or one for each group with bars between them, in order or each after `label=`."""

    name = "numbers"

    def convert(self, value: object, param: click.Parameter | None, ctx: click.Context | None) -> object:
        if not isinstance(value, str):
            return value
        parts = [part.rpartition("=") for part in value.split("|")]
        labels, matrices = (
            [part[0].strip() for part in parts],
            [Numbers().convert(part[2], param, ctx) for part in parts],
        )
        if not any(labels):
            return matrices if len(matrices) > 1 else matrices[0]
        if not all(labels) or len(set(labels)) < len(labels):
            self.fail(f"{value!r} must give each group's label once, or no labels", param, ctx)
        return dict(zip(labels, matrices))


class Names(click.ParamType):
    """Names with commas between them. One that has a comma goes in double quotes."""

    name = "names"

    def convert(self, value: str, param: click.Parameter | None, ctx: click.Context | None) -> list[str]:
        import csv

        names = [name.strip() for name in next(csv.reader([value.replace("\n", " ")], skipinitialspace=True), [])]
        return names if names and all(names) else self.fail(f"{value!r} has an empty name", param, ctx)


class Suggesting(click.Group):
    """A group that suggests the nearest command."""

    def resolve_command(
        self, ctx: click.Context, args: list[str]
    ) -> tuple[str | None, click.Command | None, list[str]]:
        if not args[0].startswith("-") and not ctx.resilient_parsing:
            checks.choice("command", args[0], self.commands)
        return super().resolve_command(ctx, args)


def together(*decorators: Decorator) -> Decorator:
    """Several options as one decorator, in the order that the help shows them."""

    def apply(function: Handler) -> Handler:
        for decorator in reversed(decorators):
            function = decorator(function)
        return function

    return apply


def parameter_options(names: Iterable[str]) -> Decorator:
    """An option for each of the laws' parameters named."""
    flags = {
        name: default for law in LAWS.values() for name, default in law.parameters.items() if isinstance(default, bool)
    }

    def option(name: str) -> Decorator:
        kind: Options = {"type": str if name in _WORDS else Numbers(name in _ALWAYS_LISTS)}
        kind = {"type": Covariances()} if name == "cov" else kind
        kind = {"is_flag": True, "default": None} if name in flags else kind
        flag = name.replace("_", "-")
        return click.option(
            f"--{flag}/--no-{flag}" if flags.get(name) else f"--{flag}", name, help=_HELP.get(name), **kind
        )

    return together(*map(option, dict.fromkeys(names)))


def given(options: Options) -> Options:
    """The options that the user set."""
    return {name: value for name, value in options.items() if value is not None}


design_options = parameter_options(name for law in LAWS.values() for name in defaults_of(law.design))
scenario_options = parameter_options(name for law in LAWS.values() for name in law.scenario_parameters)
tables_option = click.option(
    "--tables", metavar="DIR", help="Table folder. [default: $TAILBOOK_TABLES, else the shipped tables]"
)
json_option = click.option("--json", "as_json", is_flag=True, help="Print one JSON object.")
workers_option = click.option("--workers", type=int, help="Threads for isotonic solves. [default: 1]")
lookup_options = together(
    click.option(
        "--simulate/--no-simulate", default=None, help="Whether to simulate what the tables lack. [default: yes]"
    ),
    click.option("--rtol", type=float, help="Relative error to reach, by simulation if need be."),
    click.option("--rng", "--seed", "rng", type=int, help="Seed for any simulation."),
    click.option("--budget", type=float, help="Most seconds that a simulation may cost. [default: 60]"),
    tables_option,
)
