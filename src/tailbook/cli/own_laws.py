"""Commands that take a user's law, whose options are known only once --definitions and --tables have been read."""

from collections.abc import Iterator, Sequence
from pathlib import Path

import click

from ..errors import TableError
from ..laws import LAWS
from ..laws.base import Row
from ..laws.defined.law import DefinedLaw
from ..lookup.registry import known_laws
from ..store.locations import tables_folder
from .parameters import Decorator, Numbers, together

definitions_option = click.option(
    "--definitions",
    metavar="FILE",
    multiple=True,
    expose_value=False,
    help="A Python file that defines laws of your own, so that they can be simulated. It is run.",
)


class LawCommand(click.Command):
    """For a user's law, an option for each of its parameters takes the place of those for ours."""

    def parse_args(self, ctx: click.Context, args: list[str]) -> list[str]:
        ctx.meta[__name__] = None if ctx.resilient_parsing else named_law(args)
        return super().parse_args(ctx, args)

    def get_params(self, ctx: click.Context) -> list[click.Parameter]:
        usual, law = super().get_params(ctx), ctx.meta.get(__name__)
        if law is None:
            return usual
        ours = {name for each in LAWS.values() if not isinstance(each, DefinedLaw) for name in each.scenario_parameters}
        kept = [option for option in usual if option.name not in ours or option.name == "effect"]
        taken = {option.name for option in kept}
        declared = (_option(name, kind) for name, kind in law.columns.items() if name not in taken)
        return [*(click.Option(flags, **kind) for flags, kind in declared), *kept]


def own_options(law: DefinedLaw) -> Decorator:
    """For a command that is made for one law: an option for each of its parameters, and --definitions."""
    kinds = {name: law.columns.get(name, float) for name in law.scenario_parameters}
    declared = (_option(name, kind) for name, kind in kinds.items())
    return together(*(click.option(*flags, **kind) for flags, kind in declared), definitions_option)


def named_law(args: Sequence[str]) -> DefinedLaw | None:
    """Run the definitions that a command line names, and find the user's law among its words."""
    if files := list(_values(args, "--definitions")):
        from ..laws.defined.registry import import_definitions

        import_definitions(*map(Path, files))
    words = [word for before, word in zip(["", *args], args) if not before.startswith("--") or "=" in before]
    folder = tables_folder(next(reversed(list(_values(args, "--tables"))), None))
    try:
        laws = known_laws(folder) if folder != tables_folder(None) or not LAWS.keys() & words else LAWS
    except TableError:
        if not LAWS.keys() & args:
            raise
        laws = LAWS  # a formula needs no tables
    found = next((laws[word] for word in [*words, *args] if word in laws), None)
    return found if isinstance(found, DefinedLaw) else None


def _values(args: Sequence[str], flag: str) -> Iterator[str]:
    for before, word in zip(["", *args], args):
        if before == flag or word.startswith(f"{flag}="):
            yield word if before == flag else word.partition("=")[2]


def _option(name: str, kind: type) -> tuple[list[str], Row]:
    flags = dict.fromkeys([name.replace("_", "-"), name])
    if kind is bool:
        return [*(f"--{flag}/--no-{flag}" for flag in flags), name], {"default": None}
    return [*(f"--{flag}" for flag in flags), name], {"type": str if kind is str else Numbers()}
