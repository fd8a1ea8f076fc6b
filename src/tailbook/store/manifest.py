"""The manifest, which names every file of a table set with its checksum and domain."""

import hashlib
import json
from pathlib import Path, PurePosixPath
from typing import Any

from ..errors import NewerFormatError, TableError
from ..montecarlo.seeding import digest

FORMAT = 1
MANIFEST = "manifest.json"
Manifest = dict[str, Any]
"""Parsed JSON, as docs/table-format.md describes it."""
Entry = dict[str, Any]
"""What a manifest says of one file."""

_ADVICE = "restore it, or rebuild the tables with `tailbook build`"


def table_name(kind: str, law: str) -> str:
    """The file, within a table set, of one law's curves, components, critical values or power."""
    return f"{kind}/{law}.parquet"


def read_manifest(folder: Path) -> Manifest:
    """The manifest of a table set whose format this release knows."""
    path = folder / MANIFEST
    try:
        manifest = json.loads(path.read_bytes())
        version = manifest["format"]
    except OSError as error:
        raise TableError(f"cannot read {path} ({error.strerror}), so {folder} is not a usable table set") from None
    except (ValueError, KeyError, TypeError):
        raise TableError(f"{path} is damaged; {_ADVICE}") from None
    if isinstance(version, int) and version > FORMAT:
        raise NewerFormatError(
            f"{path} has format version {version}, but this tailbook reads versions up to {FORMAT}; "
            "upgrade tailbook, or build the tables into a new folder with this release"
        )
    if manifest.pop("checksum", None) != digest(manifest):
        raise TableError(f"{path} has been altered or damaged; {_ADVICE}")
    if any(PurePosixPath(name).is_absolute() or ".." in PurePosixPath(name).parts for name in manifest["files"]):
        raise TableError(f"{path} names a file outside its folder")
    return manifest


def manifest_text(manifest: Manifest) -> str:
    """The file's content. It holds no time or machine, so equal builds give equal bytes."""
    return json.dumps(manifest | {"checksum": digest(manifest)}, indent=1, sort_keys=True, allow_nan=False) + "\n"


def file_checksum(path: Path) -> str:
    """SHA-256, in hexadecimal."""
    with path.open("rb") as file:
        return hashlib.file_digest(file, "sha256").hexdigest()


def check_file(folder: Path, manifest: Manifest, name: str) -> None:
    """Raise unless a file is the one that the manifest describes."""
    path = folder / name
    try:
        is_whole = file_checksum(path) == manifest["files"][name]["sha256"]
    except OSError as error:
        raise TableError(f"cannot read the table file {path} ({error.strerror}); {_ADVICE}") from None
    if not is_whole:
        raise TableError(f"the table file {path} is truncated or altered: its checksum differs; {_ADVICE}")


def power_limit(entry: Entry) -> float:
    """The largest error at which a power table answers when nothing else can."""
    return float(entry.get("loosest_error") or entry["error"])


def describe_domain(domain: dict[str, list[Any]]) -> str:
    """A table's values for each column, in words."""
    return ", ".join(f"{name} {_describe(values)}" for name, values in domain.items() if values != [None])


def _describe(values: list[Any]) -> str:
    words = [f"{value:g}" if isinstance(value, float) else str(value) for value in values if value is not None]
    is_run = all(isinstance(value, int) for value in values) and values[-1] - values[0] == len(values) - 1
    if len(words) > 2 and is_run:
        return f"{words[0]} to {words[-1]}"
    return "/".join(words) if len(words) < 10 else f"{words[0]} to {words[-1]} ({len(words)} values)"
