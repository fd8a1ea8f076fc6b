"""The `tailbook` command, and how it reports errors and warnings."""

import io
import os
import sys
import warnings

import click

from .. import __version__
from ..data import advice
from ..errors import BuildError, naming_missing_packages
from ..text import SPELL_OUT
from . import (
    build_commands,
    cache_commands,
    chart_command,
    conform_command,
    data_commands,
    list_command,
    lookup_commands,
    plot_commands,
    sql_commands,
)
from .output import in_flags
from .parameters import Suggesting


@click.group(cls=Suggesting, context_settings={"help_option_names": ["-h", "--help"], "max_content_width": 110})
@click.version_option(__version__, prog_name="tailbook")
def tailbook() -> None:
    """Critical values, p-values and power, each with its source and error.

    \b
    Example:
      tailbook critical ordered_t2 --alpha 0.05 --p 2 --k 5 --n 10
    """


for command in (
    *lookup_commands.COMMANDS,
    data_commands.test,
    chart_command.chart,
    plot_commands.plot,
    list_command.list_laws,
    *sql_commands.COMMANDS,
    *build_commands.COMMANDS,
    conform_command.conform,
    cache_commands.cache,
):
    tailbook.add_command(command)


def _show_warning(message: object, *_: object, **__: object) -> None:
    click.echo(f"Warning: {in_flags(str(message))}", err=True)


def run(arguments: list[str] | None = None) -> int:
    """Run one command, and return its exit status: 2 for bad input, 1 for a build or a check that fails."""
    try:
        with warnings.catch_warnings(), advice.in_flags(), naming_missing_packages():
            warnings.showwarning = _show_warning
            return tailbook.main(arguments, "tailbook", standalone_mode=False) or 0
    except click.exceptions.NoArgsIsHelpError as error:
        click.echo(error.format_message(), err=True)
        return 2
    except click.Abort:
        return 130
    except click.ClickException as error:
        message, status = error.format_message(), 2
    except OSError as error:
        message, status = f"{error.filename}: {error.strerror}" if error.filename else str(error), 2
    except (ValueError, TypeError, ImportError, BuildError) as error:
        message, status = in_flags(str(error)), 1 if isinstance(error, BuildError) else 2
    click.echo(f"Error: {' '.join(message.split())}", err=True)
    return status


def main() -> None:
    """The entry point."""
    for stream in (sys.stdout, sys.stderr):
        if isinstance(stream, io.TextIOWrapper):  # reports have Greek letters, which legacy code pages lack
            stream.reconfigure(encoding=None if "PYTHONIOENCODING" in os.environ else "utf-8", errors=SPELL_OUT)
    sys.exit(run())
