"""A progress bar for long simulations, on a terminal only."""

import sys
from collections.abc import Iterable
from typing import TypeVar

Item = TypeVar("Item")


def progress(items: Iterable[Item], total: int) -> Iterable[Item]:
    """Yield `items`, drawing a bar on standard error once they have taken a second."""
    if not (sys.stderr and sys.stderr.isatty()):
        return items
    try:
        from tqdm import tqdm
    except ModuleNotFoundError:  # a lookup-only install
        return items
    return tqdm(items, total=total, desc="simulating", unit="block", delay=1.0, leave=False)
