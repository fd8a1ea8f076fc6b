"""Text in any encoding, as UTF-8 with plain line ends."""

import codecs
import io
import itertools
import re

from ..advice import option
from ..notes import Notes

_MARKS = {
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WIDE = ["utf_16_le", "utf_16_be", "utf_32_le", "utf_32_be"]


def as_utf8(content: bytes, encoding: str | None) -> tuple[bytes, Notes]:
    """The text, and any doubt about it. Plain ASCII is never copied."""
    notes = Notes()
    if encoding or not content.isascii() or b"\0" in content[:4000]:
        encoding = encoding or next((name for mark, name in _MARKS.items() if content.startswith(mark)), None)
        encoding = encoding or _detect(content, notes)
        try:
            content = content.decode(encoding).lstrip("\ufeff").encode()
        except LookupError:
            raise ValueError(f"unknown encoding {encoding!r}") from None
        except UnicodeDecodeError as error:
            row = content[: error.start].count(b"\n") + 1
            raise ValueError(
                f"row {row} is not valid {encoding}; name the file's encoding with {option('encoding')}"
            ) from None
    if b"\r" in content:
        content = content.replace(b"\r\r\n", b"\n").replace(b"\r\n", b"\n").replace(b"\r", b"\n")
    if b"\0" in content:
        row = content.count(b"\n", 0, content.index(b"\0")) + 1
        raise ValueError(f"row {row} has a NUL byte, so the file is damaged or not text")
    if content.startswith(b"```"):  # as copied from a page or a chat; the rows keep their numbers
        content = re.sub(rb"(?m)^```.*", b"", content)
    return content.rstrip(b"\x1a"), notes


def _detect(content: bytes, notes: Notes) -> str:
    is_wide = content[:4000].count(0) > len(content[:4000]) / 8  # a table is mostly digits, so half of UTF-16 is zero
    if not is_wide and _is_utf8(content):
        return "utf-8"
    from charset_normalizer import from_bytes

    if is_wide:
        wide = [match.encoding for match in from_bytes(content[:40_000], cp_isolation=_WIDE, threshold=1.0)]
        return max(
            wide, key=lambda name: len(re.findall("[0-9]", content[:4000].decode(name, "ignore"))), default="utf-8"
        )
    unusual = b"\n".join(itertools.islice((line for line in io.BytesIO(content) if not line.isascii()), 200))
    # Digits are the same in every code page, so a wrong guess can only garble names.
    guess = from_bytes(unusual, cp_isolation=["cp1252"], threshold=0.5).best() or from_bytes(unusual).best()
    encoding = guess.encoding if guess and guess.encoding not in (*_WIDE, "utf_16", "utf_32") else "cp1252"
    notes.warn(f"the file is not UTF-8, and was read as {encoding}; if names look wrong, give {option('encoding')}")
    return encoding


def _is_utf8(content: bytes) -> bool:
    try:
        content.decode()
    except UnicodeDecodeError:
        return False
    return True
