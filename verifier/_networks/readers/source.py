"""A file's numbered lines, which can be looked at before they are read."""

import io
from collections.abc import Iterable, Iterator
from functools import cached_property
from itertools import chain, count, islice, takewhile

from verifier._core.errors import InputError

Line = tuple[int, str]
HEAD_LINES = 40
SAMPLE_LINES = 2000
BLANKS = " \t\r\x0c\xa0"
COMMENT_MARKS = ("#", "%", "//")
SPREADSHEET_ERRORS = ("#N/A", "#REF!", "#VALUE!", "#DIV/0!", "#NAME?", "#NUM!", "#NULL!")
_LARGEST_DOCUMENT = 2**28


def bad_line(number: int, cause: str) -> InputError:
    """The number is 0 where a library did the parsing, and the line is not known."""
    return InputError(f"line {number}: {cause}" if number else cause)


def shown(text: str) -> str:
    """Users' text for a message: quoted, escaped and short."""
    return repr(text if len(text) <= 40 else text[:37] + "...")


def whole_number(text: str) -> int | None:
    return int(text) if text.isascii() and text.isdecimal() and len(text) < 100 else None


class Source:
    """Blank lines are left out; a gap in the numbers shows where they were."""

    def __init__(self, lines: Iterator[Line], suffix: str = "") -> None:
        self.suffix = suffix  # of the file's name; it decides only where the content cannot
        self._seen: list[Line] = []
        self._rest = lines

    def ahead(self) -> Iterator[Line]:
        """The lines from the first on, which stay to be read."""
        for index in count():
            if index == len(self._seen):
                if (line := next(self._rest, None)) is None:
                    return
                self._seen.append(line)
            yield self._seen[index]

    def lines(self) -> Iterator[Line]:
        return chain(self._seen, self._rest)

    def content(self) -> Iterator[Line]:
        return without_comments(self.lines())

    def document(self) -> str:
        """The whole text, for a library to parse."""
        text, previous = io.StringIO(), 1
        for number, line in self.lines():
            text.write("\n" * (number - previous) + line)
            previous = number
            if text.tell() > _LARGEST_DOCUMENT:
                raise InputError("larger than 256 MB, the limit for this format; use an edge list")
        return text.getvalue()

    @cached_property
    def comments(self) -> list[str]:
        """Those above the content."""
        texts = (line.strip(BLANKS) for _, line in self.ahead())
        return list(takewhile(lambda text: text.startswith(COMMENT_MARKS), texts))

    @cached_property
    def first(self) -> str:
        """The first line of content, or nothing."""
        return next((line for _, line in without_comments(self.ahead())), "")

    @cached_property
    def head(self) -> list[str]:
        """The first lines of content."""
        return [line for _, line in islice(without_comments(self.ahead()), HEAD_LINES)]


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
