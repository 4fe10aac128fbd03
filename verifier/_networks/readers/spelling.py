"""Names that suggest that a table was damaged or misread."""

import re
import unicodedata
from collections.abc import Collection
from decimal import Decimal

from verifier._core.errors import InputError
from verifier._networks.readers import Notify, shown
from verifier._networks.readers.source import SPREADSHEET_ERRORS
from verifier._networks.spreadsheet import is_guarded

_WHOLE_NUMBER = re.compile(r"[-+]?\d+(\.0+|(\.\d*)?[eE][-+]?\d{1,2})?")
_MISSING = {"NA", "N/A", "NaN", "nan", "<NA>", "NULL", "null", "None", *SPREADSHEET_ERRORS}
_PIECE = re.compile(r"[(\[{][^)\]}]*|[^(\[{]*[)\]}][,;]?|\d+([\s,;]+\d+)+|.*[,;]")


def check_spelling(names: Collection[str], notify: Notify) -> None:
    """A spreadsheet can turn 7 into 7.0 in one column only, or a lost cell into NaN."""
    numbers: dict[Decimal, str] = {}
    words = []
    for name in names:
        if not (name.isdecimal() or _WHOLE_NUMBER.fullmatch(name)):
            words.append(name)
        elif (other := numbers.setdefault(Decimal(name), name)) != name:
            raise InputError(f"the vertices {shown(other)} and {shown(name)} spell the same number")
    words = [word for word in words if not is_guarded(word, 2)]
    plain: dict[str, str] = {}
    for word in words:
        key = unicodedata.normalize("NFKC", word).casefold().rstrip(".")
        if (other := plain.setdefault(key, word)) != word:
            notify(f"{other!a} and {word!a} look alike, but are read as two vertices")
            break
    if 0 < len(words) < len(numbers):
        notify(f"most vertices are numbers, but {shown(words[0])} is read as a vertex too")
    elif missing := sorted(_MISSING.intersection(words)):
        notify(f"{shown(missing[0])} is read as a vertex, though it may mark a missing value")
    elif piece := next(filter(_PIECE.fullmatch, words), None):
        notify(f"{shown(piece)} is read as one vertex's name; are the rows split rightly?")
