import numpy as np


def summarised(data, sizes):
    """The means of the groups along the last axis, and the sum of squares within them."""
    groups = np.split(data, np.cumsum(sizes)[:-1], axis=-1)
    means = np.stack([group.mean(axis=-1) for group in groups], axis=-1)
    return means, sum(group.var(axis=-1) * group.shape[-1] for group in groups)


def simulated(rng, sizes, means, studies=60_000):
    """The same for raw normal data."""
    centres = np.repeat(np.broadcast_to(means, len(sizes)), sizes)
    return summarised(centres + rng.normal(size=(studies, sum(sizes))), sizes)


def assert_rate(events, chance, error=0.0):
    assert abs(events.mean() - chance) <= 4 * np.sqrt(chance * (1 - chance) / events.size + error**2) + 1e-8
