"""The published Tables 2-5 of Kostić, Dražić, Savić and Stanić (2024), and their errata."""

from functools import cache
from typing import NamedTuple

from verifier._core.classes import hofmeister_bound, hong_nikiforov_bound
from verifier._store import shipped


class PaperRow(NamedTuple):
    table: int
    n: int
    m: int
    printed: dict[str, float]  # of count (Tables 2-3 only), lower_bound, upper_bound and rho
    corrected: dict[str, float]


def tolerance(value: float) -> float:
    """The tables have 8 decimals, of which the last is padding from 10 on."""
    return 6e-8 if value >= 10 else 6e-9


@cache
def paper_rows() -> dict[tuple[int, int], PaperRow]:
    rows = {}
    for row in shipped.table("paper_tables.csv"):
        columns = ("count", "lower_bound", "upper_bound", "rho")
        printed = {column: float(row[column]) for column in columns if row[column]}
        n, m = int(row["n"]), int(row["m"])
        rows[n, m] = PaperRow(int(row["table"]), n, m, printed, {})
    for row in shipped.table("paper_errata.csv"):
        rows[int(row["n"]), int(row["m"])].corrected[row["column"]] = float(row["corrected"])
    return rows


def compare(row: PaperRow, rho: float, count: int | None) -> tuple[str, str]:
    """One of equal, improved, erratum, worse and differs; and the detail, if there is one."""
    ours = {
        "count": row.printed.get("count", 0) if count is None else count,  # none: no comparison
        "lower_bound": hofmeister_bound(row.n, row.m),
        "upper_bound": hong_nikiforov_bound(row.n, row.m),
        "rho": rho,
    }
    outcome, detail = "equal", ""
    for column, printed in row.printed.items():
        value = ours[column]
        if abs(value - printed) <= tolerance(printed):
            continue
        note = f"{column} printed as {printed:.10g}, computed {value:.10g}"
        if abs(value - row.corrected.get(column, printed)) <= tolerance(value):
            outcome, detail = "erratum", note
        elif column == "rho" and row.table >= 4:  # only these radii come from a heuristic
            if value > printed:
                return "worse", note
            outcome = "improved" if outcome == "equal" else outcome
        else:
            return "differs", note
    return outcome, detail
