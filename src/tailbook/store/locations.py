"""Where the shipped tables and the workflow are, in a wheel or in a checkout."""

import os
from pathlib import Path

_PACKAGE = Path(__file__).resolve().parents[1]
DATA = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parents[1]
"""The folder that holds tables/, workflow/, Snakefile and config.yaml."""

SHIPPED_TABLES = str(DATA / "tables")

Folder = str | os.PathLike[str] | None


def tables_folder(tables: object = None) -> str:
    """The folder that a lookup reads: `tables`, else $TAILBOOK_TABLES, else the shipped one."""
    if tables is None:
        tables = os.environ.get("TAILBOOK_TABLES")
        if not tables:
            return SHIPPED_TABLES
    if not isinstance(tables, str | os.PathLike):
        raise TypeError(f"tables must be the path of a folder, got {tables!r:.60}")
    return os.path.abspath(os.path.expanduser(tables))


def workflow_home() -> Path:
    """Where configs and profiles are looked up by name: the clone that the user is in, else the installed copy."""
    clones = (folder for folder in (Path.cwd(), *Path.cwd().parents) if is_clone(folder))
    return next(clones, DATA)


def is_clone(folder: Path) -> bool:
    """Whether a folder is the root of a copy of this project."""
    return all(os.path.exists(folder / name) for name in ("Snakefile", "config.yaml", "workflow", "src/tailbook"))


def sibling(folder: Path, role: str) -> Path:
    """A hidden neighbour of a table folder, on the same file system so that a rename can replace it."""
    return folder.with_name(f".{folder.name}.{role}")
