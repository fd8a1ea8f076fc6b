"""Benchmarks of builds."""

BENCHMARKS = ()
