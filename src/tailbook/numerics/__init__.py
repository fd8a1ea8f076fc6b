"""Numerical tools that know no particular test: special functions, distributions and interpolation."""
