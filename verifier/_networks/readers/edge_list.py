"""Edge lists: two vertices a row."""

import ast
import re
import unicodedata
from collections.abc import Iterable, Iterator
from decimal import Decimal
from itertools import chain
from typing import NamedTuple

from verifier._core.errors import InputError
from verifier._networks.network import Network
from verifier._networks.readers.collect import Collector, require_unit_weight
from verifier._networks.readers.fields import Row, is_number
from verifier._networks.readers.source import Notify, bad_line, shown

_ENDPOINT = re.compile(
    r"(source|target|src|dst|dest|destination|from|to|tail|head|start|end|origin|sender|receiver"
    r"|node|vertex|endpoint)[ _.-]?(node|vertex)?[ _.-]?(id|name)?[ _.-]?[12abuv]?"
    r"|(id|name|person|user|host)[ _.-]?[12ab]",
    re.IGNORECASE,
)
_WEIGHT = re.compile(r"weights?|w|value|cost|capacity|length|distance|strength", re.IGNORECASE)
_WHOLE_NUMBER = re.compile(r"[-+]?\d+(\.0+|(\.\d*)?[eE][-+]?\d{1,2})?")
_MOST_TITLES = 5


class _Columns(NamedTuple):
    ends: tuple[int, int] = (0, 1)
    weight: int | None = 2
    width: int = 3


def read_edge_list(sample: list[Row], rest: Iterable[Row], notify: Notify) -> Iterator[Network]:
    skipped = _heading_rows(sample)
    columns = _columns(skipped[-1].fields, notify) if skipped else _Columns()
    edges, first, count = Collector(), None, 0
    for row in chain(sample[len(skipped) :], rest):
        edges.edge(row.number, *_endpoints(row, columns))
        first, count = first or row, count + 1
    if first is None:
        raise InputError("no edges found")
    for number, fields, _ in skipped:
        if any(field in edges.index for field in fields[:2]) and len(fields) <= 3:
            notify(f"line {number} names a vertex, yet looks like a header and is skipped")
        else:
            notify(f"line {number} is skipped as a title or header")
    graph = edges.graph(notify)
    _check_spelling(edges.index, notify)
    if count > 1 and not skipped and graph.degrees()[:2].tolist() == [1, 1]:
        notify(
            f"line {first.number} is read as an edge on its own; if it is a header, start it with #"
        )
    elif first.fields[1:] == [str(count - 1)] and first.fields[0] in (
        str(graph.n),
        str(graph.n - 1),
    ):
        notify(f"line {first.number} is read as an edge; if it gives n and m, start it with #")
    yield graph


def _heading_rows(sample: list[Row]) -> list[Row]:
    """The leading rows that cannot be edges of this file."""
    for index, (_, fields, _) in enumerate(sample[:_MOST_TITLES]):
        later = [row.fields for row in sample[index + 1 :]]
        body = later[len(later) // 2 :]
        ends = {name for row in later for name in row[:2]}
        if is_number(fields[0]) or ends & set(fields[:2]):
            break
        weighted_edge = len(fields) == 3 and is_number(fields[2])
        if not weighted_edge and sum(bool(_ENDPOINT.fullmatch(field)) for field in fields) >= 2:
            return sample[: index + 1]
        if not later or (weighted_edge and len(body[-1]) == 3):
            break
        words_above_numbers = all(is_number(name) for row in body for name in row[:2]) and (
            len(fields) != 2 or not is_number(fields[1])
        )
        other_shape = len(fields) == 1 or (len(fields) > 2 and len(fields) != len(body[-1]))
        names_weight = len(fields) == 3 and _WEIGHT.fullmatch(fields[2])
        above_header = all(_ENDPOINT.fullmatch(field) for field in later[0][:2])
        if not (words_above_numbers or other_shape or names_weight or above_header):
            break
    return sample[:index] if sample else []


def _columns(header: list[str], notify: Notify) -> _Columns:
    ends = [index for index, name in enumerate(header) if _ENDPOINT.fullmatch(name)]
    if len(ends) != 2 or len(header) == 2:
        return _Columns()
    others = [index for index in range(len(header)) if index not in ends]
    weight = next((index for index in others if _WEIGHT.fullmatch(header[index])), None)
    if ignored := [shown(header[index]) for index in others if index != weight]:
        notify(f"columns ignored: {', '.join(ignored)}")
    return _Columns((ends[0], ends[1]), weight, len(header))


def _endpoints(row: Row, columns: _Columns) -> tuple[str, str]:
    number, fields, attributes = row
    u, v = columns.ends
    if len(fields) <= v or not (fields[u] and fields[v]):
        raise bad_line(
            number, f"an edge needs two vertices, not {shown(' '.join(fields))}; is it cut?"
        )
    if len(fields) > columns.width or (
        columns.width == len(fields) == 3 and _is_name(row, columns)
    ):
        raise bad_line(
            number, f"{len(fields)} fields, but an edge has two; quote names with spaces"
        )
    if columns.weight is not None and len(fields) > columns.weight and fields[columns.weight]:
        require_unit_weight(number, fields[columns.weight])
    if attributes not in ("", "{}"):
        try:
            weight = ast.literal_eval(attributes).get("weight", 1)
        except (ValueError, SyntaxError, AttributeError, TypeError, RecursionError, MemoryError):
            raise bad_line(number, f"cannot read the attributes {shown(attributes)}") from None
        require_unit_weight(number, str(weight))
    return fields[u], fields[v]


def _is_name(row: Row, columns: _Columns) -> bool:
    return columns.weight == 2 and not is_number(row.fields[2])


def _check_spelling(names: Iterable[str], notify: Notify) -> None:
    """A spreadsheet can turn 7 into 7.0 in one column only, or a lost cell into NaN."""
    numbers: dict[Decimal, str] = {}
    words = []
    for name in names:
        if not (name.isdecimal() or _WHOLE_NUMBER.fullmatch(name)):
            words.append(name)
        elif (other := numbers.setdefault(Decimal(name), name)) != name:
            raise InputError(f"the vertices {shown(other)} and {shown(name)} spell the same number")
    plain: dict[str, str] = {}
    for word in words:
        key = unicodedata.normalize("NFKC", word).casefold().rstrip(".")
        if (other := plain.setdefault(key, word)) != word:
            notify(f"{other!a} and {word!a} look alike, but are read as two vertices")
            break
    if 0 < len(words) < len(numbers):
        notify(f"most vertices are numbers, but {shown(words[0])} is read as a vertex too")
