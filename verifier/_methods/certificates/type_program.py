"""The linear programs behind the vertex-type rules."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from verifier._methods.certificates.rule import X_SCALE
from verifier._methods.certificates.sequences import Integers

Floats = NDArray[np.float64]
_Y_RANGE = 20.0  # keeps the LP bounded when no graph has the sequence; x is near 1


class TypeTable(NamedTuple):
    """Vertex types, and their edge ends: one for each type and colour that it is joined to."""

    colour: Integers
    degree: Integers
    end_type: Integers
    end_colour: Integers
    end_count: Integers


class TypeProgram:
    """Maximizes Σ n_i μ_i, where μ_i <= cost(τ) for each type τ of degree i, subject to
    y + y' <= x x' for each two edge ends that can meet.

    Types with the same colour and the same starting x form a state, which shares x and y.
    """

    def __init__(self, table: TypeTable, x: Floats, counts: dict[int, int], level: float) -> None:
        self._table, self._level = table, level
        self._counts = np.array(list(counts.values()))
        self._class_of = np.searchsorted(list(counts), table.degree)
        _, self._first_type, self._state = np.unique(
            np.column_stack([table.colour, x]), axis=0, return_index=True, return_inverse=True
        )
        shares, self._share = np.unique(
            np.column_stack([self._state[table.end_type], table.end_colour]),
            axis=0,
            return_inverse=True,
        )
        self._owner, facing = shares.T
        own = table.colour[self._first_type[self._owner]]
        self._meetings = np.nonzero(np.triu((own[:, None] == facing) & (facing[:, None] == own)))

    def best_y(self, scaled_x: Integers) -> Integers:
        """For each edge end, an integer y that is exactly feasible."""
        solution = self._solve(scaled_x / X_SCALE, 0.0)
        y = np.rint(solution[: len(self._owner)] * X_SCALE**2).astype(np.int64)
        x, (a, b) = scaled_x[self._first_type[self._owner]], self._meetings
        # Each side takes half of its least slack, which also repairs the solver's tolerance.
        least = np.full(len(y), X_SCALE**2)
        for side in (a, b):
            np.minimum.at(least, side, x[a] * x[b] - y[a] - y[b])
        return (y + least // 2)[self._share]

    def better_x(self, x: Floats, trust: float) -> Floats:
        """The optimum of the program linearized in x, each entry moving by a fraction `trust`."""
        return x * (1 + self._solve(x, trust)[-len(self._first_type) :][self._state])

    def _solve(self, x: Floats, trust: float) -> Floats:
        """The variables: y by share, μ by degree, the relative change of x by state."""
        from scipy.optimize import linprog
        from scipy.sparse import coo_array

        table, (a, b) = self._table, self._meetings
        mu, step = len(self._owner), len(self._owner) + len(self._counts)
        total = step + len(self._first_type)
        types, meetings = np.arange(len(x)), len(x) + np.arange(len(a))
        products = x[self._first_type[self._owner[a]]] * x[self._first_type[self._owner[b]]]
        entries = [
            (types, mu + self._class_of, np.ones(len(x))),
            (table.end_type, self._share, -2.0 * table.end_count),
            (types, step + self._state, 2 * self._level * x * x),
        ]
        for side in (a, b):
            entries += [
                (meetings, side, np.ones(len(a))),
                (meetings, step + self._owner[side], -products),
            ]
        rows, columns, values = map(np.concatenate, zip(*entries, strict=True))
        objective, reach = np.zeros(total), np.full(total, _Y_RANGE)
        objective[mu:step], reach[mu:step], reach[step:] = -self._counts, np.inf, trust
        result = linprog(
            objective,
            A_ub=coo_array((values, (rows, columns)), shape=(len(x) + len(a), total)),
            b_ub=np.concatenate([-self._level * x * x, products]),
            bounds=np.column_stack([-reach, reach]),
            method="highs-ds" if len(a) < 10_000 else "highs-ipm",
        )
        # Zeros are a feasible, useless answer: the caller's bound shows that nothing was gained.
        return np.zeros(total) if result.x is None else result.x
