"""Saving plots to files."""

from collections.abc import Callable, Sequence
from pathlib import Path

from .. import checks
from ..store.atomic import replacing
from .output import require_folder


def check_picture(path: Path) -> None:
    """Refuse at once a file that could not be written."""
    checks.choice("picture type", path.suffix.lower(), (".png", ".svg", ".pdf", ".jpg"))
    require_folder(path)


def save_panels(
    path: Path, parts: Sequence[tuple[str, Sequence[object]]], draw: Callable[..., object], panels: int = 1
) -> None:
    """Call `draw(*arguments, figure)` for each titled part, on its own share of one picture."""
    from .. import plots

    rows, columns = plots.grid_shape(len(parts))
    down, across = plots.grid_shape(panels)
    size = (6.4, 4.0) if panels == 1 else (4.0 * across, 3.0 * down)
    figure = plots.Figure(figsize=(size[0] * columns, size[1] * rows), layout="constrained")
    for (title, arguments), share in zip(parts, figure.subfigures(rows, columns, squeeze=False).flat):
        draw(*arguments, share)
        if title:
            share.suptitle(title, parse_math=False, fontweight="bold")
    with replacing(path) as temporary:
        figure.savefig(temporary, format=path.suffix.lower()[1:], dpi=120)
