"""The data that comes with the package. No verification takes an answer from here."""

import csv
import json
from dataclasses import replace
from functools import cache
from pathlib import Path
from typing import Any, NamedTuple

from verifier._core.records import ClassResult
from verifier._store import catalog, certificates, minima

_PACKAGE = Path(__file__).parents[1]
DATA = _PACKAGE / "_data" if (_PACKAGE / "_data").is_dir() else _PACKAGE.parent / "data"


class Record(NamedTuple):
    """The best graph known for a class, and the search that finds it; None if no seed does."""

    rho: float
    seed: int | None
    steps: int | None
    graph6: str


def table(name: str) -> list[dict[str, str]]:
    with (DATA / name).open(encoding="utf-8", newline="") as file:
        return list(csv.DictReader(file))


@cache
def _catalog_file(stem: str) -> dict[int, ClassResult]:
    path = DATA / "catalogs" / f"{stem}.json"
    return {result.m: result for result in catalog.read(path)} if path.exists() else {}


def enumerated(n: int, m: int) -> ClassResult | None:
    whole_order = _catalog_file(certificates.file_stem(n))
    return (whole_order or _catalog_file(certificates.file_stem(n, m))).get(m)


@cache
def _minima_file(n: int) -> dict[int, ClassResult]:
    path = DATA / "minima" / f"{certificates.file_stem(n)}.json.gz"
    return {result.m: result for result in minima.read(path)} if path.exists() else {}


def refined(n: int, m: int) -> ClassResult | None:
    """With no `rho` where the class did not settle in its budget."""
    found = _minima_file(n).get(m)
    if found and (count := regular_count(n, m)):
        return replace(found, count=count, count_at_least=None)
    return found


def regular_count(n: int, m: int) -> int | None:
    """The number of connected regular graphs in the class, if geng has counted them."""
    return _regular_counts().get((n, m))


@cache
def _regular_counts() -> dict[tuple[int, int], int]:
    rows = json.loads((DATA / "regular_counts.json").read_bytes())["classes"]
    return {(row["n"], row["m"]): row["count"] for row in rows}


def minimum(n: int, m: int) -> ClassResult | None:
    """A result with `rho`, and with a minimizer as its witness."""
    if listed := enumerated(n, m):
        return replace(listed, witness=listed.minimizers[0])
    found = refined(n, m)
    return found if found and found.rho is not None else None


@cache
def certified(n: int) -> dict[int, ClassResult]:
    """By size; empty for an order whose certificates are not shipped."""
    file = certificates.stored_file(certificates.certificate_path(DATA, n), n)
    lines = file.lines if file else {}
    return {m: certificates.summarize(json.loads(line)) for m, line in lines.items()}


@cache
def records() -> dict[tuple[int, int], Record]:
    rows = json.loads((DATA / "records.json").read_bytes())["records"]
    return {(row.pop("n"), row.pop("m")): Record(**row) for row in rows}


def full_run_manifest() -> dict[str, Any]:
    """The manifest of the largest certified run, whose certificates are too big to ship."""
    return json.loads((DATA / "full_run_manifest.json").read_bytes())
