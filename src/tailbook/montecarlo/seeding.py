"""Digests and seeds that follow from what is computed, never from when or where."""

import hashlib
import json

import numpy as np

ENGINE = 1
"""Part of every shard's and cache entry's name. Raise it with any change that alters a simulated or tabulated value."""


def digest(identity: object) -> str:
    """A stable 128-bit name for anything that JSON can hold."""
    return hashlib.sha256(json.dumps(identity, sort_keys=True).encode()).hexdigest()[:32]


def generator(*identity: object) -> "np.random.Generator":
    """The random stream that belongs to an identity."""
    return np.random.default_rng(int(digest(identity), 16))
