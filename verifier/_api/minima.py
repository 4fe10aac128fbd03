"""Verifying the conjecture, and the minima and minimizers of classes."""

from os import PathLike
from typing import TYPE_CHECKING, Literal

from verifier._core.errors import InputError
from verifier._core.records import ClassResult, Verification

if TYPE_CHECKING:
    import networkx as nx


def verify(
    max_n: int,
    *,
    min_n: int = 2,
    method: Literal["auto", "exhaustive", "pruned", "certificate"] = "auto",
    jobs: int | None = None,
    out: str | PathLike[str] | None = None,
) -> Verification:
    """Tests Hong's conjecture afresh on every class H(n,m) with min_n <= n <= max_n.

    The conjecture (Hong 1993): a connected graph whose spectral radius is least for its order
    and size has degrees that differ by at most 1.

    >>> outcome = verify(6)
    >>> outcome.verdict, len(outcome.classes)
    ('holds', 25)
    """
    from pathlib import Path

    from verifier._jobs.request import Request
    from verifier._jobs.verification import run_verification
    from verifier._runs.executor import Executor

    folder = None if out is None else Path(out)
    request = Request(min_n=min_n, max_n=max_n, method=method, out=folder)
    with Executor(jobs) as executor:
        return run_verification(request, executor)


def catalog(n: int, m: int, *, recompute: bool = False, allow_long: bool = False) -> ClassResult:
    """The exact minimum of H(n,m) with its minimizers: shipped, or else enumerated now.

    A class that would take over a minute raises InputError unless `allow_long` is set.

    >>> result = catalog(10, 24)
    >>> result.count, result.polynomial
    (46, (1, -4, -4))
    """
    from verifier._jobs.lookup import look_up
    from verifier._jobs.request import Request
    from verifier._runs.executor import Executor

    if m is None:
        raise InputError("m must be an integer, not None")
    request = Request(min_n=n, max_n=n, size=m, method="pruned", allow_long=allow_long)
    with Executor() as executor:
        return look_up(request, executor, recompute)[0]


def minimizers(n: int, m: int, *, allow_long: bool = False) -> "list[nx.Graph]":
    """Every minimizer of H(n,m), one for each isomorphism class.

    >>> [sorted(degree for _, degree in graph.degree) for graph in minimizers(5, 7)]
    [[2, 3, 3, 3, 3]]
    """
    result = catalog(n, m, allow_long=allow_long)
    if len(result.minimizers) != result.count:
        raise InputError(
            f"H({n},{m}) has {result.count:,} minimizers, too many for a list; "
            f"stream them with `minimizers catalog {n} {m} --format graph6`"
        )
    return list(result.graphs())
