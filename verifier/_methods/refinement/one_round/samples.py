"""A single vertex, in the forms that the kernels take, for their rehearsals."""

import numpy as np

from verifier._methods.refinement.node import Partition
from verifier._methods.refinement.one_round.frame import Frame
from verifier._methods.refinement.one_round.merging import Splits

ZERO = np.zeros(1, np.int64)
FRAME = Frame(ZERO, ZERO, slack=0, budget=0, level=1, width=1, reach=1, order=1)
PARTITION = Partition(ZERO + 1, ZERO, ZERO[None], ZERO)
SPLITS = Splits(ZERO + 1, ZERO[None], ZERO, np.arange(2), ZERO, np.arange(2), ZERO == 0)
