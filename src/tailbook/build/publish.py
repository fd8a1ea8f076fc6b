"""Replace the published tables in one step, so that a reader or a crash meets the old set or the new."""

import ctypes
import os
import shutil
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from ..errors import BuildError, NewerFormatError, TableError
from ..store.atomic import flush
from ..store.locations import sibling
from ..store.manifest import MANIFEST, read_manifest

_OWN_FOLDERS = ("curves", "components", "critical", "power")


def claim_folder(out: Path) -> None:
    """Undo an interrupted swap, and refuse a folder that holds something else than tables."""
    if not out.exists() and sibling(out, "previous").exists():
        sibling(out, "previous").rename(out)
    if not out.exists():
        return
    if not out.is_dir() or (any(out.iterdir()) and not any((out / "curves").glob("*.parquet")) and not _listed(out)):
        raise ValueError(f"{out} is neither empty nor a table set; choose another folder")
    _listed(out)


def _listed(out: Path) -> set[str]:
    """The files that the published manifest owns."""
    try:
        return {MANIFEST, *read_manifest(out)["files"]}
    except NewerFormatError:
        raise
    except TableError:
        return set()


@contextmanager
def publishing(out: Path) -> Iterator[Path]:
    """Yield an empty folder, which takes the place of `out` if the block succeeds. Users' own files carry over."""
    from filelock import FileLock

    staging, previous = sibling(out, "staging"), sibling(out, "previous")
    sibling(out, "work").mkdir(parents=True, exist_ok=True)
    with FileLock(sibling(out, "work") / "publish.lock"):
        claim_folder(out)
        for leftover in (staging, previous):
            shutil.rmtree(leftover, ignore_errors=True)
        try:
            staging.mkdir()
            yield staging
            _carry_over(out, staging)
            for path in [*staging.rglob("*"), staging]:
                if not path.is_symlink():
                    flush(path)
            if not (out.exists() and _exchange(staging, out)):
                if out.exists():
                    out.rename(previous)
                staging.rename(out)
            flush(out.parent)
            shutil.rmtree(previous, ignore_errors=True)
        except OSError as error:
            raise BuildError(f"could not publish to {out}: {error}") from None
        finally:
            shutil.rmtree(staging, ignore_errors=True)


def _carry_over(out: Path, staging: Path) -> None:
    if not out.exists():
        return
    listed = _listed(out)
    for path in out.rglob("*"):
        name = path.relative_to(out)
        if path.is_dir() and not path.is_symlink():
            if name.as_posix() not in _OWN_FOLDERS:
                (staging / name).mkdir(parents=True, exist_ok=True)
        elif name.as_posix() not in listed and not (staging / name).exists():
            (staging / name).parent.mkdir(parents=True, exist_ok=True)
            shutil.copy2(path, staging / name, follow_symlinks=False)
    shutil.copymode(out, staging)


def _exchange(first: Path, second: Path) -> bool:
    """Swap two folders atomically, where the system can (Linux and macOS, on local file systems)."""
    if os.name != "posix":
        return False
    libc, names = ctypes.CDLL(None), (os.fsencode(first), os.fsencode(second))
    if hasattr(libc, "renameat2"):
        here, exchange = -100, 2
        return libc.renameat2(here, names[0], here, names[1], exchange) == 0
    return hasattr(libc, "renamex_np") and libc.renamex_np(*names, 2) == 0
