"""What the theorem alone says of a class, as a record."""

from dataclasses import replace

from enumerate import graph6
from verifier._core.exact import float_above, float_below
from verifier._core.records import ClassResult
from verifier._core.theorem import statement_for
from verifier._core.theorem_witness import witness_matrix

METHOD = "theorem"


def theorem_result(n: int, m: int, with_witness: bool = False) -> ClassResult:
    """The class's record. It is open, with the proven interval, where no rule covers it."""
    rule, lower, upper, radius, quotient = statement_for(n, m)
    result = ClassResult(
        n=n,
        m=m,
        method=METHOD,
        status="holds" if rule else "open",
        rule=rule,
        rho_lower=float_below(lower),
        rho_upper=float_above(upper),
        witness=graph6.encode(witness_matrix(n, m)) if with_witness else None,
    )
    if radius:
        return replace(result, rho=float(radius), polynomial=radius.polynomial, quotient=quotient)
    return replace(result, rho=float(lower)) if rule == "tree" else result
