"""Private copies of table files, which DuckDB can read for as long as the process lives, whatever befalls the folder.

A copy has no name in any folder, so nothing is left behind. Connections share the copies of equal files. None is ever
released, since a cursor or a relation may outlive every object of ours; their number is limited instead.
"""

import hashlib
import os
import tempfile
import threading
from pathlib import Path

from .manifest import check_file
from .tableset import Stamp, TableSet, stamp

MAX_COPIES = 256
"""A quarter of the files that a process may usually hold open."""

_PIECE = 1 << 16  # bytes at a time, which stay in the processor's cache

_copies: dict[str, tuple[str, Stamp]] = {}
"""By checksum: the path, and what was there when the copy was made."""
_lock = threading.Lock()


def snapshots(files: dict[str, TableSet]) -> dict[str, str] | None:
    """The path of a checked copy of each file; None where the system has no such paths, or no room for them."""
    if os.name != "posix":
        return None
    import resource

    digests = {name: tables.files[name]["sha256"] for name, tables in files.items()}
    allowed = resource.getrlimit(resource.RLIMIT_NOFILE)[0]
    with _lock:
        for digest, (path, made) in list(_copies.items()):
            if stamp(path) != made:  # a daemon closes every descriptor that it inherits
                del _copies[digest]
        if len({*_copies, *digests.values()}) > (min(MAX_COPIES, allowed // 2) if allowed > 0 else MAX_COPIES):
            return None
        for name, tables in files.items():
            if digests[name] in _copies:
                tables.read(name, str)  # a damaged folder is reported, whether or not it is needed
                continue
            try:
                path = _nameless_copy(tables.folder / name, digests[name])
            except OSError:
                check_file(tables.folder, tables.manifest, name)  # which raises if the fault is the file's
                return None
            _copies[digests[name]] = path, stamp(path)
        return {name: _copies[digest][0] for name, digest in digests.items()}


def _nameless_copy(source: Path, checksum: str) -> str:
    in_memory, found = hasattr(os, "memfd_create"), hashlib.sha256()
    with (
        source.open("rb", buffering=0) as original,
        os.fdopen(os.memfd_create("tailbook"), "wb") if in_memory else tempfile.TemporaryFile() as copy,
    ):
        while piece := original.read(_PIECE):
            found.update(piece)
            copy.write(piece)
        copy.flush()
        if found.hexdigest() != checksum:
            raise OSError(f"{source} is not the manifest's file")
        folder = "/proc/self/fd" if in_memory else "/dev/fd"
        with open(f"{folder}/{copy.fileno()}", "rb"):  # some sandboxes hide the folder
            return f"{folder}/{os.dup(copy.fileno())}"


def _unlock_in_child() -> None:
    global _lock
    _lock = threading.Lock()


if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_unlock_in_child)
