"""The types of the arguments that several tests share."""

from collections.abc import Hashable, Iterable, Mapping
from typing import Literal, TypeAlias

from numpy.typing import ArrayLike

from ..data.frames import Data as Data
from ..data.frames import Frame
from ..data.gaps import NanPolicy as NanPolicy
from ..data.groups import Grouping as Grouping
from ..data.variables import Names as Names

Direction: TypeAlias = Literal["increasing", "decreasing"]
DIRECTIONS = {"increasing": 1.0, "decreasing": -1.0}
Order: TypeAlias = Iterable[Hashable]
"""The groups' labels, from first to last."""
Labelled: TypeAlias = ArrayLike | Mapping[str, ArrayLike] | Mapping[int, ArrayLike] | Frame
"""Numbers that are matched by their labels if they have any, and else by position."""
