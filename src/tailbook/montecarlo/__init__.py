"""Seeding, quasi-random points, importance sampling and error estimates, for no particular test."""
