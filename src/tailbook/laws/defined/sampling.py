"""Calling a user's sampler: in chunks of bounded memory, and with every result checked."""

import threading
import time
import tracemalloc
from collections.abc import Callable, Iterator
from functools import cached_property

import numpy as np

from ...errors import DefinitionError
from ...montecarlo.seeding import digest, generator
from ...montecarlo.tally import Tally, tally
from ...numerics.arrays import Floats
from ..parts.signatures import Row

PART_DRAWS = 250_000
"""The draws that are held at once, and that one shard makes."""

_LARGEST_CHUNK = 4**8
_PROBE_DRAWS = 32
# A sixteenth of the least that a chunk takes. It is no round number, so no array's size comes within a few bytes of it.
_PROBE_BYTES = 611_953
_tracing = threading.Lock()


class Sampling:
    """A sampler with its keywords. It gives `sign` times the statistic, which rises with the evidence."""

    def __init__(self, law: str, sampler: Callable[..., object], keywords: Row, sign: int) -> None:
        self.law, self.sampler, self.keywords, self.sign = law, sampler, keywords, sign
        self.noise = 1e-12

    def refusal(self, cause: str) -> DefinitionError:
        """An error that names the law and the design."""
        design = ", ".join(f"{name}={value!r}" for name, value in self.keywords.items())
        return DefinitionError(f"the sampler of {self.law}{f' at {design}' if design else ''} {cause}")

    def call(self, rng: np.random.Generator, count: int) -> Floats:
        """One call of the sampler."""
        try:
            with np.errstate(all="ignore"):  # a NaN is refused below, with its cause
                result = self.sampler(rng, count, **self.keywords)
        except (Exception, SystemExit) as error:
            raise self.refusal(f"raised {type(error).__name__}: {error}") from error
        try:
            raw = np.asarray(result)
        except ValueError:
            raise self.refusal("returned rows of different lengths, and not one statistic a draw") from None
        if raw.dtype.kind not in "iufb":
            raise self.refusal(f"must return real numbers, but returned {result!r:.60}")
        if raw.shape != (count,):
            raise self.refusal(
                f"returned the wrong length: the shape {raw.shape} for {count} draws, and not ({count},)"
            )
        if raw.dtype.kind == "f":
            self.noise = max(self.noise, 16 * float(np.finfo(raw.dtype).eps))
        values = self.sign * raw.astype(float)
        missing = np.isnan(values) | np.ma.getmaskarray(result) if np.ma.isMaskedArray(result) else np.isnan(values)
        for what, bad in (("NaN", missing), ("infinity", np.isinf(values))):
            if bad.any():
                raise self.refusal(f"returned {what} in {bad.sum():,} of {count:,} draws")
        return values

    @cached_property
    def fingerprint(self) -> str:
        """A digest of a few draws. It changes with what no digest of the source can see, such as a file of data."""
        values = self.call(generator("probe"), _PROBE_DRAWS)
        scale = np.abs(values).max() or 1.0  # processors differ in the last digits, so keep five
        return digest([f"{scale:.4e}", (np.round(values / scale * 99_991) + 0.0).tolist()])

    @cached_property
    def chunk(self) -> int:
        """The draws of one call, which take some tens of megabytes, or one draw if that takes more."""
        self.call(generator("chunk"), 2)  # what is imported or compiled on first use does not count
        with _tracing:
            was_tracing, count = tracemalloc.is_tracing(), 4
            tracemalloc.start()
            try:
                while (peak := self._peak(count)) < _PROBE_BYTES and 16 * count < _LARGEST_CHUNK:
                    count *= 4
            finally:
                if not was_tracing:
                    tracemalloc.stop()
        chunk = 16 * count
        while chunk > 1 and peak * chunk / count > 128 * _PROBE_BYTES:
            chunk //= 2
        return chunk

    def _peak(self, count: int) -> int:
        tracemalloc.reset_peak()
        before = tracemalloc.get_traced_memory()[0]
        self.call(generator("chunk"), count)
        return tracemalloc.get_traced_memory()[1] - before

    @cached_property
    def seconds(self) -> float:
        """What one draw costs here."""
        count = 16
        while True:
            count, wall, own = min(4 * count, self.chunk), time.perf_counter(), time.thread_time()
            self.call(generator("timing"), count)
            wall, own = time.perf_counter() - wall, time.thread_time() - own
            # A busy machine stretches the clock's time. It counts only if the sampler waits for other work.
            spent = own if own > wall / 100 else wall
            if spent > 0.005 or count == self.chunk:
                return spent / count

    def chunks(self, rng: np.random.Generator, count: int) -> Iterator[Floats]:
        """`count` draws, a chunk at a time."""
        for start in range(0, count, self.chunk):
            # A sampler that squeezes its result would turn one draw into a scalar.
            wanted = min(self.chunk, count - start)
            yield self.call(rng, max(wanted, 2))[:wanted]

    def part(self, rng: np.random.Generator, count: int) -> Tally:
        """The tally of up to PART_DRAWS draws."""
        values = np.concatenate(list(self.chunks(rng, count)))
        return tally(values, self.noise)

    def examine(self, may_be_constant: bool = False) -> None:
        """Refuse, within moments, a sampler that would waste a long run."""
        first, again = (self.call(generator("examine"), 61) for _ in range(2))
        if not np.allclose(first, again, rtol=1e-9, atol=0):
            raise self.refusal("ignores rng: one seed gave two results. Take every random number from rng")
        rng, count = generator("examine", "other"), 61
        while self._is_constant(rng, count):
            if may_be_constant:
                return
            if count > 50_000:
                raise self.refusal(f"returned a constant, {self.sign * first[0]:g}, in each of {count:,} draws")
            count *= 4
        if all(np.array_equal(self.call(generator(seed), 61), self.call(generator(seed, 1), 61)) for seed in range(3)):
            streams = [np.concatenate(list(self.chunks(generator(seed), max(4 * count, 1000)))) for seed in range(2)]
            if np.array_equal(streams[0], streams[1]) and np.ptp(streams[0]):
                raise self.refusal("ignores rng: different seeds gave one result. Take every random number from rng")

    def _is_constant(self, rng: np.random.Generator, count: int) -> bool:
        """Within each call, so that one value repeated for every draw is found too."""
        calls = self.chunks(rng, count) if self.chunk >= 61 else [np.concatenate(list(self.chunks(rng, count)))]
        return all(np.ptp(values) <= self.noise * np.abs(values).max() for values in calls)


def part_sizes(draws: int) -> list[int]:
    """Equal shares of the draws, none above PART_DRAWS."""
    count = -(-draws // PART_DRAWS)
    return [draws // count + (part < draws % count) for part in range(count)]
