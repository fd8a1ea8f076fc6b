"""The per-user cache of simulations. It only saves time: an answer is the same with it, without it, or after damage."""

import contextlib
import json
import os
import re
from collections.abc import Callable, Iterator
from pathlib import Path
from typing import Any, TypeVar

from ..laws.base import Row
from ..montecarlo.seeding import ENGINE, digest
from ..store.atomic import write_text
from .options import setting

Stored = TypeVar("Stored")

_FORMAT = 1
_DEFAULT_MEGABYTES = 100
_OWN_FILE = re.compile(r"[0-9a-f]{32}\.json|\.[0-9a-f]{32}\.partial")


def cache_folder() -> Path | None:
    """$TAILBOOK_CACHE, else the user's cache folder; None for a user who has no home."""
    if os.environ.get("TAILBOOK_CACHE"):
        return Path(os.path.expanduser(os.environ["TAILBOOK_CACHE"])) / "simulations"
    with contextlib.suppress(RuntimeError, KeyError, ModuleNotFoundError):
        from platformdirs import user_cache_dir

        folder = Path(user_cache_dir("tailbook"))
        return folder / "simulations" if folder.is_absolute() else None
    return None


def size_limit() -> int:
    """In bytes."""
    return int(setting("TAILBOOK_CACHE_MB", _DEFAULT_MEGABYTES) * 1e6)


def cached(kind: str, law: str, cell: Row | None, identity: object, compute: Callable[[], Stored]) -> Stored:
    """The stored result for `identity`, or `compute()`, stored. `cell` is where a table could hold it."""
    folder, limit = cache_folder(), size_limit()
    if folder is None or not limit:
        return compute()
    name = digest([_FORMAT, ENGINE, kind, law, identity])
    path = folder / f"{name}.json"
    entry = _read(path)
    if entry is not None:
        with contextlib.suppress(OSError):
            os.utime(path)
        return entry["result"]
    entry = {"name": name, "kind": kind, "law": law, "cell": cell, "result": (result := compute())}
    with contextlib.suppress(OSError):  # a full or read-only disk costs time, and nothing else
        write_text(path, json.dumps(entry | {"checksum": digest(entry)}))
        _evict(limit)
    return result


def _read(path: Path) -> dict[str, Any] | None:
    try:
        entry = json.loads(path.read_bytes())
        return entry if entry.pop("checksum") == digest(entry) and entry["name"] == path.stem else None
    except (OSError, ValueError, KeyError, TypeError, AttributeError, RecursionError):
        return None


def files() -> list[tuple[float, int, Path]]:
    """Each of the cache's files with its last use and size, the stalest first."""
    folder, found = cache_folder(), []
    for path in folder.iterdir() if folder and folder.is_dir() else ():
        with contextlib.suppress(FileNotFoundError):  # another process evicted it
            if _OWN_FILE.fullmatch(path.name):
                status = path.stat()
                found.append((status.st_mtime, status.st_size, path))
    return sorted(found)


def entries() -> Iterator[dict[str, Any]]:
    """Every intact entry."""
    return (entry for *_, path in files() if (entry := _read(path)))


def _evict(limit: int) -> int:
    found = files()
    total, removed = sum(size for _, size, _ in found), 0
    for _, size, path in found:
        if limit and total <= limit:
            break
        path.unlink(missing_ok=True)
        total, removed = total - size, removed + 1
    return removed


def clear() -> int:
    """Remove every entry, and say how many there were."""
    return _evict(0)
