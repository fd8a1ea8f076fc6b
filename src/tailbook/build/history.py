"""The sets that publishing has replaced. They lie in numbered folders beside the output, for `rollback`."""

import shutil
from collections import Counter
from collections.abc import Iterable
from pathlib import Path

from ..store.atomic import copy_file, flush, flush_tree
from ..store.locations import sibling
from .published import Published


def history_folder(out: Path) -> Path:
    """Apart from the work folder, which a user may delete at will."""
    return sibling(out, "history")


def kept_sets(out: Path) -> dict[int, Path]:
    """The folder of each set by its number, the last to be replaced first."""
    folders = [path for path in history_folder(out).glob("*") if path.name.isdecimal()]
    return {int(path.name): path for path in sorted(folders, key=lambda path: -int(path.name))}


def keep(out: Path, names: Iterable[str]) -> None:
    """Copy these files of `out` into a new numbered folder, which appears whole or not at all."""
    partial = history_folder(out) / "partial"
    shutil.rmtree(partial, ignore_errors=True)
    partial.mkdir(parents=True)
    try:
        for name in names:
            copy_file(out / name, partial / name)
        flush_tree(partial)
        partial.rename(partial.with_name(str(max(kept_sets(out), default=0) + 1)))
        flush(partial.parent)
    finally:
        shutil.rmtree(partial, ignore_errors=True)


def prune(out: Path) -> None:
    """Remove the sets that add nothing. The last always stays, and so does any with a row that would be lost."""
    sets = [Published(folder) for folder in kept_sets(out).values()]
    newer = [Published(out), *sets[:1]]
    for older in sets[1:]:
        if older.files and any(_holds_all(other, older) for other in newer):
            # Out of the numbering first, so that a kill leaves no half of a set there.
            shutil.rmtree(older.folder.rename(history_folder(out) / "partial"))
        else:
            newer.append(older)


def _holds_all(newer: Published, older: Published) -> bool:
    shared = Counter[str]()
    for part in older.index:
        shared[part.file] += part.rows * (part.shard in newer.shards)
    return all(
        shared[name] == entry.get("rows") or (newer.is_whole(name) and newer.files[name]["sha256"] == entry["sha256"])
        for name, entry in older.files.items()
        if "law" in entry
    )
