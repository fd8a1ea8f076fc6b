"""How benchmarks are timed and shown."""

import subprocess
import sys
import time
import timeit
from collections.abc import Callable, Iterator
from pathlib import Path

Rows = Iterator[tuple[str, str, str, str, str]]
"""What; ours; the baseline; the result; the target."""

ROOT = Path(__file__).parents[1]
# A child's ru_maxrss starts at its parent's, so each process reports its own peak.
PEAK = "import atexit; atexit.register(lambda: print(open('/proc/self/status').read().split('VmHWM:')[1].split()[0]))\n"


def seconds(function: Callable[[], object], number: int = 1, repeat: int = 5) -> float:
    """The best of a few runs."""
    return min(timeit.repeat(function, number=number, repeat=repeat)) / number


def shown(value: float) -> str:
    scale, unit = next(pair for pair in [(1, "s"), (1e-3, "ms"), (1e-6, "µs"), (0, "")] if value >= pair[0])
    if value >= 1000:
        return f"{value:,.0f} s"
    return f"{value / scale:.3g} {unit}" if scale else f"{value * 1e6:.2g} µs"


def race(what: str, ours: float, name: str, theirs: float, target: str) -> tuple[str, str, str, str, str]:
    return what, shown(ours), f"{name}: {shown(theirs)}", f"{theirs / ours:,.1f}× faster", target


def process(code: str, repeat: int = 1) -> tuple[float, float]:
    """A new interpreter's time, and its peak memory in MB."""
    runs = []
    for _ in range(repeat):
        start = time.perf_counter()
        output = subprocess.run([sys.executable, "-c", PEAK + code], check=True, capture_output=True, text=True).stdout
        runs.append((time.perf_counter() - start, int(output.split()[-1]) * 1024 / 1e6))
    return min(runs)
