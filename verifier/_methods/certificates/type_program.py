"""The linear programs behind the vertex-type rules."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from verifier._methods.certificates.rule import X_SCALE
from verifier._methods.certificates.sequences import Integers
from verifier._methods.certificates.simplex import SparseMatrix, maximize

Floats = NDArray[np.float64]
_Y_RANGE = 20.0  # keeps the LP bounded when no graph has the sequence; x is near 1


class TypeTable(NamedTuple):
    """Vertex types, and their edge ends: one for each type and colour that it is joined to."""

    colour: Integers
    degree: Integers
    end_type: Integers
    end_colour: Integers
    end_count: Integers


class Goal(NamedTuple):
    """To show that graphs with so many vertices of each degree have ρ above the level."""

    counts: Integers
    level: float


class TypeProgram:
    """Maximizes Σ n_i μ_i, where μ_i <= cost(τ) for each type τ of degree i, subject to
    y + y' <= x x' for each two edge ends that can meet.

    Types with the same colour and the same starting x form a state, which shares x and y.
    """

    def __init__(self, table: TypeTable, x: Floats) -> None:
        _, self._first_type, self._state = np.unique(
            np.column_stack([table.colour, x]), axis=0, return_index=True, return_inverse=True
        )
        shares, self._share = np.unique(
            np.column_stack([self._state[table.end_type], table.end_colour]),
            axis=0,
            return_inverse=True,
        )
        owner, facing = shares.T
        self._share_type = self._first_type[owner]
        own = table.colour[self._share_type]
        a, b = np.nonzero(np.triu((own[:, None] == facing) & (facing[:, None] == own)))
        self._meetings = a, b

        # The variables: y by share, μ by degree, the relative change of x by state.
        degrees, class_of = np.unique(table.degree, return_inverse=True)
        self._mu = slice(len(owner), len(owner) + len(degrees))
        step = self._mu.stop
        # The rows: the types, then the meetings.
        types, meetings = np.arange(len(x)), len(x) + np.arange(len(a))
        places = [
            (types, self._mu.start + class_of),
            (table.end_type, self._share),
            (meetings, a),
            (meetings, b),
            # The entries from here on depend on x.
            (types, step + self._state),
            (meetings, step + owner[a]),
            (meetings, step + owner[b]),
        ]
        self._rows, self._columns = map(np.concatenate, zip(*places, strict=True))
        self._fixed = np.concatenate([np.ones(len(x)), -2.0 * table.end_count, np.ones(2 * len(a))])
        self._variables, self._degrees = step + len(self._first_type), degrees

    def best_y(self, scaled_x: Integers, goal: Goal) -> Integers:
        """For each edge end, an integer y that is exactly feasible."""
        solution = self._solve(scaled_x / X_SCALE, 0.0, goal)
        y = np.rint(solution[: self._mu.start] * X_SCALE**2).astype(np.int64)
        x, (a, b) = scaled_x[self._share_type], self._meetings
        # Each side takes half of its least slack, which also repairs the solver's tolerance.
        least, slack = np.full(len(y), X_SCALE**2), x[a] * x[b] - y[a] - y[b]
        np.minimum.at(least, a, slack)
        np.minimum.at(least, b, slack)
        return (y + least // 2)[self._share]

    def better_x(self, x: Floats, trust: float, goal: Goal) -> Floats:
        """The optimum of the program linearized in x, each entry moving by a fraction `trust`."""
        return x * (1 + self._solve(x, trust, goal)[self._mu.stop :][self._state])

    def _solve(self, x: Floats, trust: float, goal: Goal) -> Floats:
        (a, b), by_share, mu = self._meetings, x[self._share_type], self._mu
        weights, products = goal.level * x * x, by_share[a] * by_share[b]
        values = np.concatenate([self._fixed, 2 * weights, -products, -products], dtype=np.float64)
        objective, reach = np.zeros(self._variables), np.full(self._variables, _Y_RANGE)
        objective[mu], reach[mu.stop :] = goal.counts, trust
        # No cost is lower than this, so with every variable at its least the rows hold.
        reach[mu] = 2 * _Y_RANGE * self._degrees + 2 * weights.max()
        matrix = SparseMatrix(self._rows, self._columns, values)
        solution = maximize(objective, matrix, np.concatenate([-weights, products]), reach)
        # Zeros are a useless answer, but a safe one: the caller's bound shows no gain.
        return np.zeros(self._variables) if solution is None else solution
