"""From bytes to numbered lines: compression, encodings and line ends are settled here."""

import bz2
import codecs
import gzip
import io
import lzma
import re
import zlib
from collections.abc import Callable, Iterator
from typing import Any

from verifier._networks.readers import Notify
from verifier._networks.readers.source import Line, bad_line, shown

LONGEST_LINE = 2**27  # graph6 of about 40,000 vertices; sparse6 has no such limit
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
)
_COMPRESSIONS: dict[str, tuple[bytes, Callable[[Any], Any]]] = {
    "gzip": (rb"\x1f\x8b", gzip.open),
    "bzip2": (rb"BZh[1-9]1AY", bz2.open),
    "xz": (rb"\xfd7zX", lzma.open),
}
_BINARY_FORMATS = {
    rb"PK\x03\x04": "a zip archive or a workbook; unpack it, or save the sheet as CSV",
    rb"\xd0\xcf\x11\xe0": "an Excel workbook; save the sheet as CSV",
    rb"\x28\xb5\x2f\xfd": "Zstandard; unpack it",
    rb"\x80[\x02-\x05]": "a Python pickle; save the graph as GraphML",
    rb"\x93NUM": "a NumPy array; save it with numpy.savetxt",
    rb"\x89HDF": "HDF5; save the graph as text",
}
_FENCE = re.compile(r"```\w{0,20}\s*$")  # around text that was copied from Markdown
_STRAY_BYTE = re.compile("[\udc80-\udcff]")
_DECLARATION = re.compile(rb"""\s*<\?xml[^>]*?\sencoding\s*=\s*["']([\w.:-]+)["']""")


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
    number, warned, compression = 0, False, None
    try:
        head = _head(stream)
        for name, (mark, unpack) in _COMPRESSIONS.items():
            if compression is None and re.match(mark, head):
                compression, stream = name, unpack(io.BufferedReader(_Unread(head, stream)))
                head = _head(stream)
        encoding = _encoding(head)
        errors = "surrogateescape" if encoding == "utf-8" else "strict"
        text = io.TextIOWrapper(io.BufferedReader(_Unread(head, stream)), encoding, errors)
        while line := text.readline(LONGEST_LINE):
            number += 1
            if len(line) == LONGEST_LINE:
                raise bad_line(number, "longer than 128 MB; use sparse6 or an edge list")
            if "\0" in line:
                raise bad_line(number, f"binary data: {_advice_for_binary(line)}")
            if not line.isascii():
                line, legacy = _repaired(line)
                if legacy and not warned:
                    notify(f"line {number} is not UTF-8, and is read as Windows-1252")
                    warned = True
            if line.strip(" \t\r\n\x0c\x1a\xa0") and not (line[0] == "`" and _FENCE.match(line)):
                yield number, line.rstrip("\n\x1a")
    except UnicodeError:
        raise bad_line(number + 1, "the text is cut or damaged, here or just after") from None
    except (EOFError, OSError, zlib.error, lzma.LZMAError) as error:
        if compression is None or getattr(error, "errno", None):
            raise
        raise bad_line(number + 1, f"the {compression} data is cut or damaged") from None


def _head(stream: io.BufferedIOBase) -> bytes:
    """No more than is needed, so that a slow producer's first graph is not held up."""
    head = stream.read(4)
    if head.startswith(b"BZh") or b"<?xm".startswith(head.lstrip()):
        head += stream.read1(200) if head.isspace() else stream.read(200)
    return head


def _encoding(head: bytes) -> str:
    for mark, advice in _BINARY_FORMATS.items():
        if re.match(mark, head):
            raise bad_line(1, f"binary data: {advice}")
    for mark, encoding in _MARKS:
        if head.startswith(mark):
            return encoding
    if len(head) > 1 and (head[0] == 0) != (head[1] == 0):
        return "utf-16-be" if head[0] == 0 else "utf-16-le"
    declared = _DECLARATION.match(head)
    return _declared_encoding(declared[1].decode()) if declared else "utf-8"


def _declared_encoding(name: str) -> str:
    try:
        readable = "<?xml".encode(name) == b"<?xml"
    except (LookupError, UnicodeError):
        raise bad_line(1, f"the XML declares the unknown encoding {shown(name)}") from None
    # A declaration that was legible as ASCII is wrong to say UTF-16; and UTF-8 includes ASCII.
    encoding = codecs.lookup(name).name
    return encoding if readable and encoding != "ascii" else "utf-8"


def _advice_for_binary(line: str) -> str:
    if "ustar" in line[:300]:
        return "a tar archive; unpack it"
    if line.startswith("MATLAB"):
        return "a MATLAB file; save the matrix as Matrix Market or CSV"
    return "save the graph as text"


def _repaired(line: str) -> tuple[str, bool]:
    """Without a byte-order mark, which joined files have in their middle too; and whether bytes
    that are not UTF-8 were read as Windows-1252."""
    line, strays = _STRAY_BYTE.subn(_as_windows_1252, line)
    return line.lstrip("\ufeff"), strays > 0


def _as_windows_1252(stray: re.Match[str]) -> str:
    return stray[0].encode("utf-8", "surrogateescape").decode("cp1252", "backslashreplace")
