"""Replace the published tables in one step, so that a reader or a crash meets the old set or the new."""

import ctypes
import os
import shlex
import shutil
import warnings
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from pathlib import Path

from ..errors import BuildError, TableError
from ..store.atomic import flush, flush_tree
from ..store.locations import sibling
from ..store.manifest import MANIFEST, read_manifest
from . import history
from .coverage import briefly, losses_between
from .published import Published

_OWN_FOLDERS = ("curves", "components", "critical", "power")


def claim_folder(out: Path) -> None:
    """Undo an interrupted swap, and refuse a folder that holds something else than tables."""
    if not out.exists() and sibling(out, "previous").exists():
        sibling(out, "previous").rename(out)
    require_table_folder(out)


def require_table_folder(out: Path) -> None:
    """Refuse a folder that exists, and is neither empty nor a table set that this release may replace."""
    if not out.exists() or (out.is_dir() and (_listed(out) or any(out.glob("curves/*.parquet")))):
        return
    if not out.is_dir() or any(out.iterdir()):
        raise ValueError(f"{out} is neither empty nor a table set; choose another folder")


def _listed(out: Path) -> set[str]:
    """The files that the published manifest owns."""
    files = Published(out).files
    return {MANIFEST, *files} if files else set()


def build_lock(out: Path) -> ExitStack:
    """Keep other builds and rollbacks from `out` until the result is closed, or this process ends."""
    from filelock import FileLock, Timeout

    sibling(out, "work").mkdir(parents=True, exist_ok=True)
    held = ExitStack()
    try:
        held.enter_context(FileLock(sibling(out, "work") / "build.lock", timeout=0))
    except Timeout:
        raise BuildError(f"another build is writing to {out}; wait for it to end") from None
    return held


@contextmanager
def publishing(out: Path) -> Iterator[Path]:
    """Yield an empty folder, which takes the place of `out` if the block succeeds.

    Users' own files carry over, and the set that is replaced goes into the history. Every publish comes through here.
    """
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
            dropped = losses_between(Published(out), Published(staging))
            _keep_replaced(out, staging)
            _carry_over(out, staging)
            flush_tree(staging)
            _swap(staging, out, previous)
        except OSError as error:
            raise BuildError(f"could not publish to {out}: {error}") from None
        finally:
            shutil.rmtree(staging, ignore_errors=True)
        if dropped:
            undo = shlex.join(["tailbook", "rollback", "--tables", str(out)])
            warnings.warn(f"dropped from {out}: {briefly(dropped)}. `{undo}` brings that back", stacklevel=1)
        # The new set is being served, so nothing from here on may pass for a failed publish.
        try:
            flush(out.parent)
            shutil.rmtree(previous, ignore_errors=True)
            history.prune(out)
        except (OSError, TableError) as error:
            warnings.warn(
                f"the new tables in {out} are published, but syncing and tidying up after them failed ({error}); "
                "a crash of this machine could bring back the old set",
                stacklevel=1,
            )


def _keep_replaced(out: Path, staging: Path) -> None:
    """Keep the set's own files, and any other that a new one overwrites. A mere repair replaces nothing."""
    if Published(out).manifest != read_manifest(staging):
        written = {path.relative_to(staging).as_posix() for path in staging.rglob("*")}
        if names := sorted(name for name in _listed(out) | written if (out / name).is_file()):
            history.keep(out, names)


def _swap(staging: Path, out: Path, previous: Path) -> None:
    if not out.exists():
        staging.rename(out)
    elif not _exchange(staging, out):
        out.rename(previous)
        try:
            staging.rename(out)
        except OSError:
            previous.rename(out)
            raise


def _carry_over(out: Path, staging: Path) -> None:
    if not out.exists():
        return
    listed = _listed(out)
    own_folders = {*_OWN_FOLDERS, *(name.rpartition("/")[0] for name in listed)}
    for path in out.rglob("*"):
        name = path.relative_to(out)
        if path.is_dir() and not path.is_symlink():
            if name.as_posix() not in own_folders:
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
