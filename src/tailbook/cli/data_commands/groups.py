"""The options of every test of groups: how the file is laid out, and which way the means should move."""

from dataclasses import replace

import click
import numpy as np

from ... import checks
from ..datasets import Dataset, Description, read_dataset, read_table, rejoined
from ..parameters import Names, Options, together

group_options = together(
    click.option("--group", metavar="COLUMN", help="The column of groups."),
    click.option("--order", type=Names(), help="Group labels from first to last. Text labels need it."),
    click.option("--wide", is_flag=True, help="Each column is a group, in the file's order."),
    click.option("--summary", type=Names(), metavar="MEAN,SD,N", help="Each row is a group, with these three columns."),
)
direction_options = together(
    click.option("--decreasing", type=Names(), help="Variables whose means should fall. The others should rise."),
    click.option("--direction", type=click.Choice(["increasing", "decreasing"]), help="Of every variable's means."),
)
each_option = click.option("--each", is_flag=True, help="One test a column, with q-values.")


def read_grouped(options: Options, any_order: bool = False, only_one: bool = False) -> Dataset:
    """Read FILE in any of its layouts. What is left in `options` are keywords of the test."""
    if bool(options["group"]) == options["wide"]:
        raise ValueError(
            "give --group COLUMN, or --wide if each column is a group" + ", and not both" * options["wide"]
        )
    if options["wide"] or options["summary"]:
        return _read_layout(options)
    data = read_dataset(
        options, group=options["group"], any_order=any_order, has_control="control" in options, only_one=only_one
    )
    options["group"] = data.about.roles["group"][0]
    return data


def _read_layout(options: Options) -> Dataset:
    """Such a file has no row an observation, so the test itself deals with its gaps."""
    from ...data.gaps import describe, incomplete_rows
    from ...data.layouts import wide_columns
    from ...data.ordering import strata_of

    table, members = read_table(options, options["group"], options["summary"]), None
    if by := options.pop("by", None):
        members = strata_of(table, key := table.find(by), table.notes)
        incomplete_rows(describe(table), table, [members], False, "is not enough: label those rows")
        table = replace(table, columns=tuple(column for column in table.columns if column is not key))
    if options["wide"]:
        used = wide_columns(table, table.notes, options["columns"])
        table, roles = replace(table, columns=tuple(used)), {}
        options["columns"] = names = table.names
        options["order"] = options["order"] and rejoined(options["order"], names)
    else:
        options["summary"] = names = [table.find(name).name for name in rejoined(options["summary"], table.names)]
        roles = {"group": [table.find(options["group"]).name]}
    about = Description(names, [""] * len(names), roles, members.name if members else None, 0, table.notes)
    return Dataset(about, table, np.ones(len(table), bool), members)


def read_directions(options: Options, data: Dataset) -> list[str]:
    """Each variable's direction, in place of --decreasing and --direction."""
    is_layout = options["wide"] or options["summary"]
    return directions(options, data.about.variables[:1] if is_layout else data.about.variables)


def directions(options: Options, variables: list[str]) -> list[str]:
    """The same, for variables by name."""
    from ...data.table import folded

    names, word = options.pop("decreasing", None) or [], options.pop("direction", None)
    if names and word:
        raise ValueError("give --decreasing or --direction, not both")
    if names and options.get("wide"):
        raise ValueError("a wide file has one variable, which has no name; give --direction decreasing")
    falling = set()
    for name in names:
        found = [own for own in variables if own == name] or [own for own in variables if folded(own) == folded(name)]
        if not found and options.get("group") and folded(name) == folded(options["group"]):
            raise ValueError(f"--decreasing names variables, but {options['group']!r} is the group column")
        falling |= {*found} or {checks.choice("column", name, variables)}
    return [word or ("decreasing" if name in falling else "increasing") for name in variables]
