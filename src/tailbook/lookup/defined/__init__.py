"""Lookups in the laws that users define."""
