"""Test vectors. Nothing here is trusted: a poor guess costs time, and changes no result."""

import math
from operator import mul

import numpy as np

from enumerate.compiled import kernel
from verifier._methods.refinement.frame import LEVEL_BITS, Frame
from verifier._methods.refinement.merging import Splits
from verifier._methods.refinement.node import Integers, Node, Partition

FLOAT_BITS = 44  # what one solve in doubles is taken to gain
_GRADIENT_STEPS = 6


def perron_vector(node: Node, bits: int) -> list[int]:
    """The quotient's Perron vector, good to about so many bits: LAPACK's, then Newton's steps
    with exact residuals."""
    root, edges = np.sqrt(node.sizes), node.edges
    values, vectors = np.linalg.eigh(edges / root / root[:, None])
    x = [int(value) for value in np.abs(vectors[:, -1]) / root * 2.0**90]
    if bits <= FLOAT_BITS:
        return x
    others, rows = vectors[:, :-1] / root[:, None], edges.tolist()
    inverse = others / np.maximum(values[-1] - values[:-1], 1e-15) @ others.T
    for _ in range((bits - 1) // FLOAT_BITS):
        weighted, image = list(map(mul, node.sizes, x)), [sum(map(mul, row, x)) for row in rows]
        p, q = sum(map(mul, image, x)), sum(map(mul, weighted, x))
        residual = [
            ((q * a - p * b) << FLOAT_BITS) / q for a, b in zip(image, weighted, strict=True)
        ]
        x = [(a << FLOAT_BITS) + int(b) for a, b in zip(x, inverse @ residual, strict=True)]
    return x


def first_divisor(frame: Frame, splits: Splits) -> float:
    """Dividing the residuals by this gives the z that would best cut the cheapest splits."""
    cheapest = float(np.minimum.reduceat(splits.costs, splits.firsts[:-1]).sum())
    return math.sqrt(cheapest * frame.budget) / (frame.slack + 1)


@kernel(error_model="numpy")
def better_shifts(
    frame: Frame, new: Partition, z: Integers, edges: Integers, copies: int
) -> Integers:
    """For each f, conjugate gradients from z towards the solution of (U - A + UJ/n)z = e. The J
    keeps z from sliding along the Perron vector."""
    level, count, sizes = frame.level / 2**LEVEL_BITS, len(new.sizes), new.sizes
    better, work = np.empty((len(edges), count), np.int64), np.empty((4, count))
    point, gradient, direction, image = work[0], work[1], work[2], work[3]
    for index in range(len(edges)):
        for i in range(count):
            point[i], direction[i] = 0.0, z[i]
            gradient[i] = new.residuals[i]
        norm = math.inf
        for step in range(_GRADIENT_STEPS + 1):
            mean, curvature = 0.0, 0.0
            for i in range(count):
                mean += sizes[i] * direction[i] / frame.order
            for i in range(count):
                product = 0.0
                for j in range(count):
                    product -= edges[index, i, j] * direction[j]
                image[i] = product / copies + level * sizes[i] * (direction[i] + mean)
                curvature += image[i] * direction[i]
            if step and not curvature > 1e-9:
                break
            length, earlier, norm = norm / curvature if step else 1.0, norm, 1e-9
            for i in range(count):
                point[i] += length * direction[i]
                gradient[i] -= length * image[i]
                norm += gradient[i] * gradient[i] / sizes[i]
            for i in range(count):
                direction[i] = gradient[i] / sizes[i] + norm / earlier * direction[i]
        for i in range(count):
            better[index, i] = max(min(point[i], 2.0**40), -(2.0**40))
    return better
