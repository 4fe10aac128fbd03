"""A file's text, which can be looked at before it is read, and is held to the limits."""

import re
from collections import deque
from collections.abc import Callable, Iterable, Iterator
from functools import cached_property
from itertools import count, islice, takewhile

from verifier._core.errors import InputError
from verifier._networks.readers import bad_line, limits

Line = tuple[int, str]
HEAD_LINES = 40
SAMPLE_LINES = 2000
BLANKS = " \t\x0c\xa0"
COMMENT_MARKS = ("#", "%", "//")
SPREADSHEET_ERRORS = ("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!")
# As far as a format is looked for. TGF shows itself only after all its vertices.
_BYTES_AHEAD = 8 * limits.MB
_LINES_AHEAD = 300_000
_FENCE = re.compile(r"```\w{0,20}\s*")  # around text that was copied from Markdown
_OPENING_FENCE = re.compile(rb"\s*+(```\w{0,20})\s")
_SEPARATOR = re.compile(r"[\s,;|]\s*")


class Source:
    """Text that arrives in blocks of UTF-8. It can be read once, as lines or as a document."""

    def __init__(self, blocks: Iterator[bytes], suffix: str = "") -> None:
        self.suffix = suffix  # of the file's name; it decides only where the content cannot
        self._arriving = blocks
        self._held: deque[bytes] = deque()
        self._size = 0
        self._line_count = 0

    def begin_graph(self) -> None:
        """Each graph of a stream has the limits to itself."""
        self._size = 0
        self._line_count = 0

    def count_ahead(self) -> None:
        """Refuses a file of rows that is past the limits, before its rows are parsed."""
        while self._fetch():
            limits.require_at_most(0, self._line_count, limits.MAX_LINES, "lines")

    def count_values_ahead(self, values_in: Callable[[bytes], int]) -> None:
        """Refuses a file that nests and is past the limits, before it is parsed."""
        values = sum(map(values_in, self._held))
        while values <= limits.MAX_VALUES and self._fetch():
            values += values_in(self._held[-1])
        limits.require_values(0, values)

    def occurrences(self, *marks: bytes) -> int:
        """How often these stand in the text that was counted ahead."""
        return sum(block.count(mark) for block in self._held for mark in marks)

    def document(self, values_in: Callable[[bytes], int], edge_mark: bytes) -> bytes:
        """The whole text, in which `edge_mark` stands once for each edge."""
        self.count_values_ahead(values_in)
        limits.require_listed(0, self.occurrences(edge_mark))
        text = b"".join(self._held)
        self._held.clear()
        if fence := _OPENING_FENCE.match(text):
            text = text.replace(fence[1], b"", 1)
        return text.rstrip().removesuffix(b"```")

    def holds(self, pattern: re.Pattern[bytes]) -> bool:
        """Whether the pattern is found in the text that was counted ahead."""
        return any(map(pattern.search, self._held))

    def every_line(self) -> Iterator[Line]:
        """The rows, blank ones too."""
        for first, lines in _split(self._blocks(), limits.MAX_ROW_BYTES):
            if max(map(len, lines)) > limits.MAX_FIELDS:
                for number, line in enumerate(lines, first):
                    limits.require_fields(number, len(_SEPARATOR.split(line, limits.MAX_FIELDS)))
            yield from enumerate(lines, first)

    def lines(self) -> Iterator[Line]:
        """The rows that are not blank; a gap in the numbers shows where the others were."""
        return (row for row in self.every_line() if not is_blank(row[1]))

    def content(self) -> Iterator[Line]:
        """The rows that are neither blank nor comments, without their outer spaces."""
        return without_comments(self.lines())

    def long_content(self) -> Iterator[Line]:
        """The same, for a format in which a line may hold a whole graph."""
        return without_comments(_filled_lines(self._blocks()))

    def ahead(self) -> Iterator[Line]:
        """The first lines that are not blank, which stay to be read. The last may be cut short."""
        return _filled_lines(self._first_blocks())

    @cached_property
    def comments(self) -> list[str]:
        """The comments above the content."""
        texts = (line.strip(BLANKS) for _, line in self.ahead())
        return list(takewhile(lambda text: text.startswith(COMMENT_MARKS), texts))

    @cached_property
    def first(self) -> str:
        """The first line of content, or nothing if the file has none."""
        first = next((line for _, line in without_comments(self.ahead())), "")
        if not first and (self._size > _BYTES_AHEAD or self._line_count > _LINES_AHEAD):
            most = f"{_LINES_AHEAD:,} lines or {_BYTES_AHEAD // limits.MB} MB"
            raise InputError(
                f"more than {most} of comments and blanks come first, which is the limit"
            )
        return first

    @cached_property
    def head(self) -> list[str]:
        """The first lines of content."""
        return [line for _, line in islice(without_comments(self.ahead()), HEAD_LINES)]

    def _fetch(self) -> bool:
        """Whether there was another block to hold."""
        block = next(self._arriving, b"")
        if block:
            self._held.append(block)
            self._size += len(block)
            self._line_count += block.count(b"\n")
            limits.require_size(0, self._size)
        return bool(block)

    def _blocks(self) -> Iterator[bytes]:
        while True:
            if not self._held:
                if not self._fetch():
                    return
                most = limits.MAX_STREAM_LINES
                limits.require_at_most(0, self._line_count, most, "lines for one graph")
            yield self._held.popleft()

    def _first_blocks(self) -> Iterator[bytes]:
        size = line_count = 0
        for index in count():
            if index == len(self._held) and not self._fetch():
                return
            block = self._held[index]
            yield block
            size += len(block)
            line_count += block.count(b"\n")
            if size > _BYTES_AHEAD or line_count > _LINES_AHEAD:
                yield b"\n"
                return


def _split(blocks: Iterable[bytes], longest: int) -> Iterator[tuple[int, list[str]]]:
    """Runs of whole lines, each with the number of its first."""
    number, text = 1, bytearray()
    for block in blocks:
        text += block
        limits.require_bytes_at_most(number, len(text), longest, "in one line")
        if block.endswith(b"\n"):
            lines = text.decode().split("\n")[:-1]
            text.clear()
            yield number, lines
            number += len(lines)


def _filled_lines(blocks: Iterable[bytes]) -> Iterator[Line]:
    for first, lines in _split(blocks, limits.MAX_LINE_BYTES):
        yield from (row for row in enumerate(lines, first) if not is_blank(row[1]))


def is_blank(line: str) -> bool:
    return not line.strip(BLANKS) or (line[0] == "`" and _FENCE.fullmatch(line) is not None)


def without_comments(lines: Iterable[Line]) -> Iterator[Line]:
    for number, line in lines:
        line = line.strip(BLANKS)
        if line.startswith(COMMENT_MARKS):
            require_true_comment(number, line)
        else:
            yield number, line


def require_true_comment(number: int, line: str) -> None:
    if line.startswith(SPREADSHEET_ERRORS):
        raise bad_line(number, "a spreadsheet's error stands in place of a value")
