"""Keeping text as text in a spreadsheet: an apostrophe goes before what it would not keep."""

import re

_PLAIN_INTEGER = re.compile(r"0|[1-9][0-9]{0,14}")  # a spreadsheet keeps 15 digits
_NOT_KEPT = re.compile(
    r"""[=+\-@＝＋－＠\s].* | .*\s |  # a formula, outer spaces, or nothing at all
    | (\d++[.,]?\d*+|\.\d+)([eE][-+]?\d+|%)?  # a number, which would lose its spelling
    | \d+[-/:]\d+([-/:]\d+)?  # a date or a time
    | \#[A-Z/0]+[!?A]  # an error value
    """,
    re.VERBOSE | re.DOTALL,
)


def guarded(text: str) -> str:
    """
    >>> [guarded(text) for text in ("ash", "7", "007", "=1+1", "'=1+1", "'tis")]
    ['ash', '7', "'007", "'=1+1", "''=1+1", "'tis"]
    """
    return "'" + text if _needs_guard(text) else text


def is_guarded(cell: str) -> bool:
    return cell.startswith("'") and _needs_guard(cell[1:])


def unguarded(cell: str) -> str:
    return cell[1:] if is_guarded(cell) else cell


def _needs_guard(text: str) -> bool:
    bare = text.lstrip("'")  # or a name that looks guarded would lose its own apostrophe
    return _NOT_KEPT.fullmatch(bare) is not None and not _PLAIN_INTEGER.fullmatch(bare)
