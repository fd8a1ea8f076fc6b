"""Doses against a control: the tests of Williams, Dunnett and Tukey, and the sum test.

Groups run along the last axis, the control first; any earlier axes hold endpoints. `sizes` broadcasts against `means`.
Callers check their input: sizes and variances are positive, and the error df is at least 1.
"""
