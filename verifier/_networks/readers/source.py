"""From bytes to numbered lines: compression, encodings and line ends are settled here."""

import codecs
import gzip
import io
import zlib
from collections.abc import Callable, Iterable, Iterator
from typing import Any

from verifier._core.errors import InputError

Line = tuple[int, str]
Notify = Callable[[str], None]
_LONGEST_LINE = 2**27  # graph6 of about 40,000 vertices; sparse6 has no such limit
_SPREADSHEET_ERRORS = ("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!")
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)


def bad_line(number: int, cause: str) -> InputError:
    return InputError(f"line {number}: {cause}")


def shown(text: str) -> str:
    """Users' text for a message: quoted, escaped and short."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


class _Unread(io.RawIOBase):
    """A stream with its first bytes put back, which works on pipes too."""

    def __init__(self, head: bytes, rest: io.BufferedIOBase) -> None:
        self._head, self._rest = head, rest

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data, self._head = self._head or self._rest.read1(len(buffer)), b""
        buffer[: len(data)] = data
        return len(data)


def text_lines(stream: io.BufferedIOBase, notify: Notify) -> Iterator[Line]:
    """The lines that are not blank, without their line ends."""
    number, warned = 0, False
    try:
        head = stream.read(4)
        if head.startswith(b"\x1f\x8b"):
            stream = gzip.GzipFile(fileobj=io.BufferedReader(_Unread(head, stream)))
            head = stream.read(4)
        encoding = _encoding(head)
        errors = "surrogateescape" if encoding == "utf-8" else "strict"
        text = io.TextIOWrapper(io.BufferedReader(_Unread(head, stream)), encoding, errors)
        while line := text.readline(_LONGEST_LINE):
            number += 1
            if len(line) == _LONGEST_LINE:
                raise bad_line(number, "longer than 128 MB; use sparse6 or an edge list")
            if "\0" in line:
                raise bad_line(number, "binary data; save the graph as text")
            if not line.isascii():
                line, legacy = _repaired(line)
                if legacy and not warned:
                    notify(f"line {number} is not UTF-8, and is read as Windows-1252")
                    warned = True
            if line.strip(" \t\r\n\x0c\x1a\xa0"):
                yield number, line.rstrip("\n\x1a")
    except UnicodeError:
        raise bad_line(number + 1, "the text is cut or damaged, here or just after") from None
    except (EOFError, zlib.error, gzip.BadGzipFile):
        raise bad_line(number + 1, "the gzip data is cut or damaged") from None


def _encoding(head: bytes) -> str:
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if len(head) > 1 and (head[0] == 0) != (head[1] == 0):
        return "utf-16-be" if head[0] == 0 else "utf-16-le"
    return "utf-8"


def _repaired(line: str) -> tuple[str, bool]:
    """The line without a byte-order mark, which joined files have in their middle too."""
    raw = line.encode("utf-8", "surrogateescape")
    try:
        return raw.decode("utf-8").lstrip("\ufeff"), False
    except UnicodeDecodeError:
        return raw.decode("cp1252", "backslashreplace"), True


def without_comments(lines: Iterable[Line]) -> Iterator[Line]:
    for number, line in lines:
        line = line.strip(" \t\r\x0c\xa0")
        if line.startswith("%%MatrixMarket"):
            raise bad_line(number, "Matrix Market is not supported; save the graph as an edge list")
        if line.startswith(_SPREADSHEET_ERRORS):  # which would pass for a comment
            raise bad_line(number, "a spreadsheet's error stands in place of a value")
        if not line.startswith(("#", "%", "//")):
            yield number, line
