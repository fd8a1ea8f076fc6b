"""Options as a message should spell them: as keywords in Python, and as flags on the command line."""

import shlex
from collections.abc import Iterator
from contextlib import contextmanager
from contextvars import ContextVar

_IN_FLAGS = ContextVar("in_flags", default=False)
_OF_FILES = ("sheet", "encoding", "delimiter", "decimal", "header_row", "skip_rows")


@contextmanager
def in_flags() -> Iterator[None]:
    """Within this, advice is for the command line."""
    token = _IN_FLAGS.set(True)
    try:
        yield
    finally:
        _IN_FLAGS.reset(token)


def either(python: str, command_line: str) -> str:
    """For advice that differs by more than its spelling."""
    return command_line if _IN_FLAGS.get() else python


def option(name: str, value: object = None) -> str:
    """An option, with its value if one is given, in a form that can be pasted."""
    if not _IN_FLAGS.get():
        keyword = f"{name}={'...' if value is None else repr(value)}"
        return f"read_file(path, {keyword})" if name in _OF_FILES else keyword
    flag = "--" + name.replace("_", "-")
    if value is None:
        return flag
    words = map(_quoted, value) if isinstance(value, list) else [str(value)]
    return f"{flag} {shlex.quote(','.join(words))}"


def drop_missing() -> str:
    """The option that leaves out missing values."""
    return either('nan_policy="omit"', "--drop-missing")


def _quoted(item: object) -> str:
    text = str(item)
    return '"' + text.replace('"', '""') + '"' if "," in text or '"' in text else text
