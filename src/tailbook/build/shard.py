"""The smallest piece of a build's work, and what it gives."""

from typing import NamedTuple

from ..laws.base import Row
from ..numerics.arrays import Columns
from .base import Config


class Shard(NamedTuple):
    """`point` holds a cell's keys and one node of it; `needs` names the shards whose results it reads."""

    name: str
    stage: str
    law: str
    point: Row
    settings: Config
    needs: list[str]
    seconds: float


class Result(NamedTuple):
    """A shard's rows for each kind of table, and the draws behind them."""

    tables: dict[str, Columns]
    draws: int = 0
