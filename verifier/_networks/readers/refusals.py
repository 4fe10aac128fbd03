"""Refusing a table that is not a list of edges, with only the advice that fits its shape."""

import re
from collections import Counter

from verifier._core.errors import InputError
from verifier._networks.readers import bad_line, listed, shown
from verifier._networks.readers.fields import Row, is_number
from verifier._networks.readers.header import column

_LISTS = "if a row is a vertex and its neighbours, use --format nx-adjlist"
TWO_MODE = "if it is a two-mode matrix, list its edges instead"
_NO = {"0", "0.0", "0,0", "false", "f", "no", "n"}
_YES = {"1", "1.0", "1,0", "true", "t", "yes", "y"}
_EDGE_OR_NOT = re.compile(r"(?i)(is|has)?.?(connected|adjacent|edge|link(ed)?|tie|exists?)")


def unclear_table(header: list[str], body: list[Row]) -> InputError:
    """The refusal of a table in which no two columns are surely the ends."""
    widths = [len(row.fields) for row in body]
    if max(widths) == 1:
        cause = "each row is a single name, and an edge needs two"
        return InputError(f"no format fits: {cause}, separated by a space, a tab or one of , ; |")
    if not header and not body[0].fields[0] and body[0].fields[1:3] == column(body[1:3], 0):
        return InputError(
            "no format fits: this seems a matrix, but its entries are not all numbers"
        )
    ways = []
    middle = column(body, 1)
    if not header and 2 * len(set(middle)) < len(body) and not any(map(is_number, middle)):
        ways.append("if the second column is a kind of interaction, use --format sif")
    elif not header and _may_be_lists(body):
        ways.append(_LISTS)
    elif header and _may_be_two_mode(body):
        ways.append(TWO_MODE)
    if header:
        ways.append("--columns A,B picks the two ends, by name or position")
    elif min(widths) > 1 and (len(set(widths)) == 1 or not ways):
        pick = "if a row is one edge, --columns A,B picks its ends by position (as 1,2 or 2,3)"
        ways.append(f"{pick}, or by name if the first row has the columns' names")
    table = f"the columns {listed(header)}" if header else f"up to {max(widths)} fields a row"
    return InputError("; ".join([f"no format fits for certain: a table with {table}", *ways]))


def _may_be_lists(body: list[Row]) -> bool:
    """Whether a row may be a vertex and its neighbours. Among numbers, a vertex has one row."""
    first = column(body, 0)
    others = {cell for row in body for cell in row.fields[1:]}
    numbers = [cell for cell in {*first, *others} if is_number(cell)]
    if not all(map(str.isdecimal, numbers)) or (numbers and len(set(first)) < len(first)):
        return False
    no_repeats = all(len(set(row.fields[1:])) == len(row.fields[1:]) for row in body)
    return no_repeats and (len(body) == 1 or not others.isdisjoint(first))


def _may_be_two_mode(body: list[Row]) -> bool:
    names = column(body, 0)
    entries = (cell for row in body for cell in row.fields[1:] if cell)
    named = len(set(names)) == len(names) and not any(map(is_number, names))
    return named and all(map(is_number, entries))


def bad_row(row: Row, advice: str = "") -> InputError:
    """The refusal of one row with too few or too many cells."""
    if len(row.fields) == 1:
        cause, usual = f"an edge needs two vertices, not {shown(row.fields[0])}", "is it cut?"
    elif len(row.fields) > 2 and all(row.fields[:2]):
        cause, usual = (
            f"{len(row.fields)} fields are too many for an edge",
            "quote names with spaces",
        )
    else:
        return bad_line(row.number, "an edge needs two vertices, but the cell of one is empty")
    return bad_line(row.number, f"{cause}; {advice or usual}")


def odd_row(row: Row, header: list[str], body: list[Row]) -> InputError:
    """The refusal of the first of a few rows that are not edges."""
    if row is body[0] and not header:
        return bad_row(row, "if it is a header, use --header yes")
    if len(row.fields) == 1 and not header and all(len(other.fields) <= 2 for other in body):
        return bad_row(row, "is it cut? If it is a vertex without edges, use --format nx-adjlist")
    return bad_row(row)


def require_whole_brackets(body: list[Row]) -> None:
    """Refuses a table in which most rows are split inside brackets, as `f[1, 2]` would be."""
    split = [row for row in body if _unclosed(row.fields[0]) and not _unclosed("".join(row.fields))]
    if 2 * len(split) > len(body):
        cause = "no format fits: as a table, its rows would be split inside brackets"
        raise bad_line(split[0].number, f"{cause}; take away all but the graph")


def _unclosed(text: str) -> int:
    return sum(map(text.count, "([{")) - sum(map(text.count, ")]}"))


def require_only_edges(name: str, cells: list[str], all_pairs: bool, is_weight: bool) -> None:
    """Refuses a table in which this column may say which pairs are edges, and which are not."""
    counts = Counter(cell.lower() for cell in cells if cell)
    noes = [cell for cell in counts if cell in _NO]
    if not noes:
        return
    binary = counts.keys() <= _NO | _YES
    mostly_no = 2 * sum(counts[cell] for cell in noes) >= len(cells)
    if (all_pairs and (binary or mostly_no or is_weight)) or (
        binary and _EDGE_OR_NOT.fullmatch(name)
    ):
        cause = f"the column {shown(name)} may say which pairs are edges"
        advice = f"delete the rows where it is {shown(noes[0])}, or the column if all are edges"
        raise InputError(f"{cause}; {advice}")
