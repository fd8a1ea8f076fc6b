"""Ordered mean vectors (Sasabuchi, Tanaka and Tsukamoto)."""
