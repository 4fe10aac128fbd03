"""A catalog as a plain table, CSV or LaTeX."""

import csv
import io
from collections.abc import Iterator

from enumerate.graph6 import decode
from verifier._core.classes import hofmeister_bound, hong_nikiforov_bound
from verifier._core.graphs import degree_counts
from verifier._core.records import ClassResult
from verifier._report.text import aligned, degrees_text, polynomial_text

_LATEX_SPECIALS = {ord(c): f"\\symbol{{{ord(c)}}}" for c in "\\{}^_~|"} | {ord("`"): "{`}"}
_LONGEST_LATEX_GRAPH = 40


def table_lines(classes: tuple[ClassResult, ...]) -> Iterator[str]:
    rows = [["n", "m", "status", "rho", "minimizers", "degrees", "polynomial"]]
    for c in classes:
        rho = f"[{c.rho_lower:.9f}, {c.rho_upper:.9f}]" if c.rho is None else f"{c.rho:.10f}"
        count = "not listed" if c.count is None else f"{c.count:,}"
        rows.append([str(c.n), str(c.m), c.status, rho, count, _degrees(c), _polynomial(c)])
    yield from aligned(rows, left=(2, 5, 6))
    if len(classes) == 1 and classes[0].minimizers:
        yield "\n"
        yield from (f"{graph}\n" for graph in classes[0].minimizers)
    elif len(classes) == 1 and classes[0].witness:
        yield f"\nwitness, not proven to be a minimizer: {classes[0].witness}\n"


def csv_lines(classes: tuple[ClassResult, ...]) -> Iterator[str]:
    """A row a class. No cell can start a spreadsheet formula: graph6 starts at 'A' from n = 2."""
    text = io.StringIO()
    writer = csv.writer(text, lineterminator="\n")
    plain = ("n", "m", "method", "status", "rho", "rho_lower", "rho_upper", "count", "witness")
    writer.writerow([*plain, "lower_bound", "upper_bound", "degrees", "polynomial", "minimizers"])
    for c in classes:
        bounds = hofmeister_bound(c.n, c.m), hong_nikiforov_bound(c.n, c.m)
        texts = _degrees(c), _polynomial(c), " ".join(c.minimizers)
        writer.writerow([*(getattr(c, name) for name in plain), *bounds, *texts])
    yield text.getvalue()


def latex_lines(classes: tuple[ClassResult, ...]) -> Iterator[str]:
    yield "\\begin{tabular}{rrlrll}\n\\hline\n"
    yield "$n$ & $m$ & $\\rho$ & minimizers & minimal polynomial & a minimizer \\\\\n\\hline\n"
    for c in classes:
        if c.rho is None:
            assert c.rho_lower is not None and c.rho_upper is not None
            cells = [f"$[{c.rho_lower:.9f}, {c.rho_upper:.9f}]$", "", "", ""]
        else:
            graph = next(iter(c.minimizers), "")
            graph = graph.translate(_LATEX_SPECIALS) if len(graph) <= _LONGEST_LATEX_GRAPH else ""
            polynomial = polynomial_text(c.polynomial or (), latex=True)
            cells = [f"{c.rho:.8f}", str(c.count), f"${polynomial}$", f"\\texttt{{{graph}}}"]
        yield " & ".join([str(c.n), str(c.m), *cells]) + " \\\\\n"
    yield "\\hline\n\\end{tabular}\n"


def _polynomial(result: ClassResult) -> str:
    return polynomial_text(result.polynomial or ())


def _degrees(result: ClassResult) -> str:
    if result.counterexample:
        return degrees_text(degree_counts(decode(result.counterexample).sum(axis=1)))
    if result.status != "holds":
        return "?"
    d, k = divmod(2 * result.m, result.n)
    return degrees_text(((d, result.n - k), (d + 1, k))[: 2 if k else 1])
