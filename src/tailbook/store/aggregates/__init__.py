"""Tests on raw rows, as SQL aggregates that give a struct."""

from ..book import Book
from . import combining, groups, meanvar


def define(book: Book) -> None:
    """Add the five aggregates."""
    for module in (combining, meanvar, groups):
        module.define(book)
