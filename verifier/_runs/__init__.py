"""Executors, checkpoints and the output folder."""

# The tasks fill the cores, so BLAS gets one thread each. It reads these when numpy loads.
ONE_BLAS_THREAD = dict.fromkeys(("OMP_NUM_THREADS", "OPENBLAS_NUM_THREADS", "MKL_NUM_THREADS"), "1")
