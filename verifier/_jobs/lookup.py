"""A catalog for the asking: shipped if we have it, otherwise computed."""

from dataclasses import replace

from verifier._core.classes import sizes_of
from verifier._core.errors import InputError
from verifier._core.records import ClassResult
from verifier._jobs.request import Request
from verifier._jobs.verification import Listener, run_verification
from verifier._methods.method import Method
from verifier._methods.table import AUTO, CATALOG_CHOICES, method_named
from verifier._runs.executor import Executor


def look_up(
    request: Request,
    executor: Executor,
    recompute: bool = False,
    each_minimizer: Listener | None = None,
) -> tuple[ClassResult, ...]:
    """The classes of one order, or one class. The method "auto" takes the most that is at hand."""
    n, m = request.max_n, request.size
    names = CATALOG_CHOICES if request.method == AUTO else (request.method,)
    choices = [method_named(name) for name in names]
    insisting = request.allow_long or each_minimizer is not None
    suitable = (c for c in choices if request.is_within(c) and c.is_worth_trying(n, m, insisting))
    method = next(suitable, choices[-1])
    if each_minimizer and not method.exact:
        raise InputError(
            "a certificate lists no minimizers: name a single class N M with n <= 32, "
            "or take a best known graph from `minimizers search`"
        )
    sources = choices[: choices.index(method) + 1]
    stored = [_stored(sources, n, size) for size in (sizes_of(n) if m is None else [m])]
    at_hand = tuple(result for result in stored if result)
    if recompute or request.out or len(at_hand) < len(stored):
        chosen = replace(request, method=method.name)
        return run_verification(chosen, executor, each_minimizer).classes
    if each_minimizer:
        for result in at_hand:
            for graph in result.minimizers:
                each_minimizer(graph)
    return at_hand


def _stored(sources: list[type[Method]], n: int, m: int) -> ClassResult | None:
    return next(filter(None, (method.stored(n, m) for method in sources)), None)
