"""Executors, checkpoints and the output folder."""

# The tasks fill the cores, so BLAS gets one thread each. It reads these when numpy loads.
ONE_BLAS_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
# Importing numba makes very many lasting objects, and at Python's usual threshold the garbage
# collector would spend a third of a second among them.
COLLECTION_THRESHOLD = 100_000
