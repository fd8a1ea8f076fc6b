"""Publish again a set that a build replaced."""

from pathlib import Path

from ..store.atomic import copy_file
from ..store.manifest import MANIFEST
from .history import history_folder, kept_sets
from .publish import build_lock, claim_folder, publishing
from .published import Published


def earlier_sets(out: Path) -> dict[int, Published]:
    """The sets that a rollback can restore, by number, the last to be replaced first."""
    current = Published(out).manifest
    sets = {number: Published(folder) for number, folder in kept_sets(out).items()}
    # A publish that was killed before its swap leaves a copy of the current set.
    return {number: found for number, found in sets.items() if not current or found.manifest != current}


def roll_back(out: Path, number: int | None = None) -> Published:
    """Restore a kept set, by default the last. This is a publish like any other, so what it replaces is kept."""
    out = out.resolve()
    if not earlier_sets(out):
        raise ValueError(f"there is no earlier set to restore: no build has replaced the tables in {out}")
    with build_lock(out):
        claim_folder(out)
        sets = earlier_sets(out)
        if number is not None and number not in sets:
            raise ValueError(f"{history_folder(out)} has no earlier set {number}, only {', '.join(map(str, sets))}")
        wanted = sets[max(sets) if number is None else number]
        wanted.require_whole()
        with publishing(out) as staging:
            for name in (*wanted.files, MANIFEST):
                copy_file(wanted.folder / name, staging / name)
    return Published(out)
