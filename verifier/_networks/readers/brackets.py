"""Edges or a matrix's rows in brackets, as Python, NumPy, JSON and Mathematica print them."""

import re
from collections.abc import Iterator
from dataclasses import dataclass, field
from itertools import dropwhile

from verifier._networks.readers import Notify, bad_line, limits, shown
from verifier._networks.readers.fields import Row
from verifier._networks.readers.source import Line, Source

_CALL = r"(?:\w+ *= *|\w+(?=\(\[))?"  # `edges = [...]`, `EdgeView([...])`
_START = re.compile(_CALL + r"(?:[(\[{]\s*+)++(?:$|(?<=\s)|np\.|[^()\[\]{}]*[\s,;])")
_LAST = re.compile(r".*[)\]}]\s*[,;]?")
_TOKEN = re.compile(
    r"""(?P<attributes>\{\s*(?:(?:'[^']*'|"[^"]*")\s*:[^{}]*)?\})
    | (?P<opening>[(\[{]) | (?P<closing>[)\]}])
    | np\.\w+\((?P<scalar>[^()]*)\)
    | "(?P<double>(?:[^"\\]|\\.)*+)" | '(?P<single>(?:[^'\\]|\\.)*+)'
    | (?P<word>[^\s,;:()\[\]{}"']+) | (?P<stray>[^\s,;])""",
    re.VERBOSE,
)


@dataclass(slots=True)
class _Group:
    line: int
    items: list["_Group | str"] = field(default_factory=list)
    attributes: str = ""

    def __str__(self) -> str:
        return f"({', '.join(map(str, self.items))})"


def looks_like_brackets(source: Source) -> bool:
    """A title or a header may come first."""
    lines = list(dropwhile(lambda line: not _START.match(line), source.head))
    if not lines or 2 * len(lines) < len(source.head):
        return False
    closed = sum(_LAST.fullmatch(line) is not None for line in lines)
    end_unseen = len(lines[0]) > limits.MB
    only_opens = re.fullmatch(_CALL + r"[(\[{]+", lines[0]) is not None
    return 2 * closed > len(lines) or end_unseen or only_opens


def bracketed_rows(source: Source, notify: Notify) -> Iterator[Row]:
    source.count_values_ahead(_values_in)
    lines = source.long_content()
    number, line = next(lines)
    while not _START.match(line):
        notify(f"line {number} is skipped as a title or header")
        number, line = next(lines)
    top = _parsed([(number, re.sub("^" + _CALL, "", line))], lines)
    while len(top.items) == 1 and isinstance(only := top.items[0], _Group) and _holds_rows(only):
        top = only
    for item in top.items:
        if isinstance(item, str):
            raise bad_line(0, f"no format fits: {shown(item)} stands outside the brackets")
        if len({isinstance(cell, str) for cell in item.items[:2]}) != 1:
            raise bad_line(item.line, f"no format fits: {shown(str(item))} is not an edge")
        yield Row(item.line, list(map(str, item.items)), item.attributes)


def _values_in(text: bytes) -> int:
    return limits.word_count(text) + sum(map(text.count, b"([{"))


def _holds_rows(group: _Group) -> bool:
    return all(isinstance(item, _Group) for item in group.items)


def _parsed(first: list[Line], rest: Iterator[Line]) -> _Group:
    stack = [_Group(0)]
    for part in (first, rest):
        for number, line in part:
            for token in _TOKEN.finditer(line):
                _take(token, number, stack)
    if len(stack) > 1:
        raise bad_line(stack[-1].line, "a bracket is not closed; is the file cut?")
    return stack[0]


def _take(token: re.Match[str], number: int, stack: list[_Group]) -> None:
    kind = token.lastgroup or ""
    unmatched = kind == "closing" and len(stack) == 1
    if kind == "stray" or unmatched:
        raise bad_line(number, f"no format fits: {shown(token[0])} in a list of edges in brackets")
    if token[0] == "...":
        raise bad_line(number, "the list was shortened with '...' when it was printed")
    if kind == "opening":
        stack[-1].items.append(group := _Group(number))
        stack.append(group)
        limits.require_depth(number, len(stack) - 1)
    elif kind == "closing":
        stack.pop()
    elif kind == "attributes":
        stack[-1].attributes = token[0]
    else:
        stack[-1].items.append(token[kind].strip("'") if kind == "scalar" else token[kind])
        limits.require_fields(number, len(stack[-1].items))
