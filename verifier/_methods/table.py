"""The one place that maps names to methods. A method is loaded when it is first asked for."""

from functools import cache
from pkgutil import resolve_name
from typing import TYPE_CHECKING, NamedTuple

if TYPE_CHECKING:
    from verifier._methods.method import Method

AUTO = "auto"
# From the one that says most to the one that reaches furthest.
_METHODS = {
    "exhaustive": "enumeration.methods:Exhaustive",
    "pruned": "enumeration.methods:Pruned",
    "refine": "refinement.method:Refinement",
    "certificate": "certificates.certify:Certificates",
    "theorem": "certificates.by_theorem:Theorem",
}
NAMES = (AUTO, *_METHODS)


class Stage(NamedTuple):
    method: "type[Method]"
    orders: list[int]
    supporting: bool = False
    orders_without_theorem: tuple[int, ...] = ()


@cache
def method_named(name: str) -> "type[Method]":
    return resolve_name(f"{__package__}.{_METHODS[name]}")


def methods_after(name: str) -> "list[type[Method]]":
    return [method_named(later) for later in NAMES[NAMES.index(name) + 1 :]]


def stages(chosen: "dict[int, type[Method]]") -> list[Stage]:
    """What a verification runs, in turn, given each order's method. A later stage's results
    replace an earlier one's."""
    orders = list(chosen)
    first, last = chosen[orders[0]], chosen[orders[-1]]
    plan = [Stage(method_named("certificate"), orders, True)] if last.needs_proofs else []
    # The last method takes all orders, so that one check covers the whole range.
    earlier = tuple(n for n in orders if chosen[n] is not last)
    plan.append(Stage(last, orders, False, earlier if last.name == "theorem" else ()))
    if first is not last and first.exact:
        plan.append(Stage(first, [n for n in orders if chosen[n] is first]))
    return plan
