"""Numba's compiler, with a disk cache that only saves time: a full disk or a damaged file means compiling again.

Numba notices an edit only in the file of the function itself, so keep functions that call each other in one file.
"""

import contextlib
import hashlib
import pickle
from collections.abc import Callable
from typing import TypeVar, cast

from ..errors import naming_missing_packages

with naming_missing_packages():
    import numba
    from numba.core.caching import FunctionCache, IndexDataCacheFile
    from numba.core.serialize import dumps

Function = TypeVar("Function", bound=Callable[..., object])


def compiled(function: Function) -> Function:
    """`function` as machine code that releases the GIL, divides as NumPy does, and may reorder sums."""
    dispatcher = numba.njit(nogil=True, error_model="numpy", fastmath={"reassoc", "contract"})(function)
    with contextlib.suppress(Exception):  # such as a read-only install with no home directory
        dispatcher._cache = _ForgivingCache(function)
    return cast(Function, dispatcher)


class _ForgivingCache(FunctionCache):
    """Unpickling a damaged file can raise anything, so every failure is a miss."""

    def __init__(self, function: Callable[..., object]) -> None:
        super().__init__(function)
        self._cache_file: _SealedFiles = _SealedFiles(self._cache_file, self._impl.locator.get_source_stamp())

    def load_overload(self, signature: object, context: object) -> object:
        with contextlib.suppress(Exception):
            return super().load_overload(signature, context)
        return None

    def save_overload(self, signature: object, result: object) -> None:
        try:
            super().save_overload(signature, result)
        except Exception:
            with contextlib.suppress(Exception):  # a new index mends a damaged one for the next process
                self.flush()
                super().save_overload(signature, result)


class _SealedFiles:
    """Entries that carry a checksum and say what they are, since Numba would run whatever code its index points to."""

    def __init__(self, files: IndexDataCacheFile, source_stamp: object) -> None:
        self._files, self._source_stamp, self.flush = files, source_stamp, files.flush

    def save(self, key: object, code: object) -> None:
        entry = dumps((self._source_stamp, key, code))
        self._files.save(key, (hashlib.sha256(entry).digest(), entry))

    def load(self, key: object) -> object:
        checksum, entry = self._files.load(key) or (None, b"")
        if hashlib.sha256(entry).digest() != checksum:
            return None
        source_stamp, own_key, code = pickle.loads(entry)
        return code if (source_stamp, own_key) == (self._source_stamp, key) else None
