"""The shipped minima of an order: a witness and a polynomial a class, and no lists."""

import gzip
import json
from collections.abc import Iterable
from pathlib import Path

from verifier._core.errors import InputError
from verifier._core.records import ClassResult
from verifier._runs.files import write_atomically
from verifier._store.catalog import class_from_json

FORMAT = 1
_KEPT = (
    *("n", "m", "method", "status", "rule", "rho", "polynomial", "rho_lower", "rho_upper"),
    *("witness", "count", "count_at_least"),
)


def write(path: Path, classes: Iterable[ClassResult]) -> None:
    rows = [{key: value for key in _KEPT if (value := getattr(c, key))} for c in classes]
    text = json.dumps({"format": FORMAT, "classes": rows}, separators=(",", ":"))
    write_atomically(path, gzip.compress(text.encode(), mtime=0))


def read(path: Path) -> list[ClassResult]:
    document = json.loads(gzip.decompress(path.read_bytes()))
    if document["format"] != FORMAT:
        raise InputError(f"{path} has format {document['format']}; this release reads {FORMAT}")
    return list(map(class_from_json, document["classes"]))
