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
}
NAMES = (AUTO, *_METHODS)
_LAST_AUTO_EXHAUSTIVE = 10


class Stage(NamedTuple):
    method: "type[Method]"
    orders: list[int]
    supporting: bool = False


@cache
def method_named(name: str) -> "type[Method]":
    return resolve_name(f"{__package__}.{_METHODS[name]}")


def method_for(name: str, n: int) -> "type[Method]":
    if name == AUTO:
        name = "exhaustive" if n <= _LAST_AUTO_EXHAUSTIVE else "certificate"
    return method_named(name)


def catalog_methods() -> "list[type[Method]]":
    """What a catalog that names no method chooses among: geng, refinement, intervals."""
    return methods_after("exhaustive")


def methods_after(name: str) -> "list[type[Method]]":
    return [method_named(later) for later in NAMES[NAMES.index(name) + 1 :]]


def stages(name: str, orders: list[int]) -> list[Stage]:
    """What a verification runs, in turn. A later stage's results replace an earlier one's."""
    first, last = method_for(name, orders[0]), method_for(name, orders[-1])
    plan = [Stage(method_named("certificate"), orders, True)] if last.needs_proofs else []
    plan.append(Stage(last, orders))  # all orders, so that one check covers the whole range
    if first is not last:
        plan.append(Stage(first, [n for n in orders if method_for(name, n) is first]))
    return plan
