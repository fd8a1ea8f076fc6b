"""The components of T*, and so the Lawley–Hotelling trace, by quadrature along the chain of `chain.py`.

`links` carries a density in two dimensions along the chain, `levels` adds the last link for each number of levels, and
`integrals` sums densities into tails. Every sum has positive terms, so far tails keep their relative accuracy. `engine`
repeats that on finer `grids` until two agree, and bounds the error of the finer by their difference.
"""

from .components import Components, Errors, LogTails
from .curves import ChainQuadrature
from .engine import expected_seconds, integrate, out_of_range

__all__ = ["ChainQuadrature", "Components", "Errors", "LogTails", "expected_seconds", "integrate", "out_of_range"]
