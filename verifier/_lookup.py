"""A catalog for the asking: shipped if we have it, otherwise computed."""

from collections.abc import Callable
from dataclasses import replace

from verifier import _shipped
from verifier._classes import sizes_of
from verifier._errors import InputError
from verifier._records import ClassResult
from verifier._request import LAST_GENG_ORDER, LAST_LONG_PRUNED_ORDER, LAST_PRUNED_ORDER, Request
from verifier._runs.executor import Executor


def _default_method(request: Request, listing: bool) -> str:
    """Enumeration where it may be within reach, else the proven intervals."""
    n, m = request.max_n, request.size
    if m is None or n > LAST_GENG_ORDER:
        insists = request.allow_long and n <= LAST_LONG_PRUNED_ORDER
        return "pruned" if n <= LAST_PRUNED_ORDER or insists else "certificate"
    if _shipped.enumerated(n, m):
        return "pruned"
    from verifier._exhaustive.plan import is_hopeless

    return "certificate" if is_hopeless(n, m) and not (listing or request.allow_long) else "pruned"


def look_up(
    request: Request,
    executor: Executor,
    recompute: bool = False,
    each_minimizer: Callable[[str], object] | None = None,
) -> tuple[ClassResult, ...]:
    """The classes of one order, or one class. The method "auto" takes the most that is at hand."""
    n, m = request.max_n, request.size
    chosen = request.method != "auto"
    if not chosen:
        request = replace(request, method=_default_method(request, each_minimizer is not None))
    if each_minimizer and request.method == "certificate":
        raise InputError(
            "a certificate lists no minimizers: name a single class N M with n <= 32, "
            "or take a best known graph from `minimizers search`"
        )
    stored = [_stored(request, size, chosen) for size in (sizes_of(n) if m is None else [m])]
    shipped = tuple(result for result in stored if result)
    if recompute or request.out or len(shipped) < len(stored):
        from verifier._verification import run_verification

        return run_verification(request, executor, each_minimizer).classes
    if each_minimizer:
        for result in shipped:
            for graph in result.minimizers:
                each_minimizer(graph)
    return shipped


def _stored(request: Request, m: int, method_chosen: bool) -> ClassResult | None:
    n = request.max_n
    if request.method != "certificate":
        return _shipped.enumerated(n, m)
    return (None if method_chosen else _shipped.enumerated(n, m)) or _shipped.certified(n).get(m)
