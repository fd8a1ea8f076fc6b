"""Tests on data, and their results."""
