"""Set before NumPy loads: tables built in this process match a workflow's, to the bit, only with one BLAS thread."""

import os

os.environ.update(OMP_NUM_THREADS="1", OPENBLAS_NUM_THREADS="1", VECLIB_MAXIMUM_THREADS="1", MPLBACKEND="Agg")
