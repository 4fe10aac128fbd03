"""Splitting the rows of edge lists and matrices, and skipping the titles above them."""

import csv
import re
from collections.abc import Iterable, Iterator
from typing import NamedTuple

from verifier._networks.readers.source import Line, bad_line

_NUMBER = re.compile(r"[-+]?(\d+[.,]?\d*|\.\d+)([eE][-+]?\d+)?", re.ASCII)
_INTEGERS = re.compile(r"\d+([\s,;]+\d+)+", re.ASCII)
# A '#' may be part of a name ("Room #1"), so a comment needs a space after it or numbers before.
_COMMENT = re.compile(r'^([^"]*?(?:"[^"]*"[^"]*?)*?)\s+#(?:\s|$)|^([\d\s,;.{}]+)#')
_ATTRIBUTES = re.compile(r"""[\s,;](\{\s*(?:['"].*)?\})$""")


class Row(NamedTuple):
    number: int
    fields: list[str]
    attributes: str  # networkx's trailing {...}


def is_number(field: str) -> bool:
    return _NUMBER.fullmatch(field) is not None


def split_rows(sample: list[Line], lines: Iterable[Line]) -> Iterator[Row]:
    """Rows without their empty outer cells."""
    texts = [_bare(line)[0] for _, line in sample]
    body = texts[len(texts) // 2 :]  # no title or header is in the later half

    def share(separator: str, part: list[str]) -> float:
        return sum(separator in re.sub(r'"[^"]*"', "", line) for line in part) / len(part)

    separator = next((s for s in "\t;," if max(share(s, body), share(s, texts)) > 0.5), " ")
    # Hand-made files mix tabs and spaces, which is safe unless names hold spaces.
    spaces_too = separator == "\t" and not any(
        " " in field.strip() for line in body if "\t" in line for field in line.split("\t")
    )
    for number, line in lines:
        line, attributes = _bare(line)
        if '"' in line:
            fields = _quoted(number, line, separator)
        elif separator != " " and separator in line:
            fields = [field.strip() for field in line.split(separator)]
        elif ("," in line or ";" in line or separator != " ") and _INTEGERS.fullmatch(line):
            fields = re.split(r"[\s,;]+", line)
        else:
            fields = line.split() if separator == " " or spaces_too else [line]
        while fields and not fields[-1]:
            fields.pop()
        while fields and not fields[0]:
            del fields[0]
        if fields and not line.lower().startswith("sep="):
            yield Row(number, fields, attributes)


def _bare(line: str) -> tuple[str, str]:
    if "#" in line and (comment := _COMMENT.match(line)):
        line = (comment[1] or comment[2] or "").rstrip()
    if line.endswith("}") and (found := _ATTRIBUTES.search(line)):
        return line[: found.start()].rstrip(), found[1]
    return line, ""


def _quoted(number: int, line: str, separator: str) -> list[str]:
    if separator == " ":
        line = line.replace("\t", " ")
    line = re.sub(rf'" +(?={separator})', '"', line) if separator != " " else line
    try:
        cells = next(csv.reader([line], delimiter=separator, skipinitialspace=True, strict=True))
    except csv.Error:
        raise bad_line(number, "a quotation mark is not closed, or the line is cut") from None
    return [cell.strip() for cell in cells]
