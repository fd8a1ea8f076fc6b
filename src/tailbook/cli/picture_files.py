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


def save_panels(path: Path, parts: Sequence[tuple[str, Sequence[object]]], draw: Callable[..., object]) -> None:
    """Call `draw(*arguments, figure)` for each titled part, on a share of one picture that suits its first argument."""
    from .. import plots

    figure, shares = plots.sheet([(title, arguments[0]) for title, arguments in parts])
    for (_, arguments), share in zip(parts, shares):
        draw(*arguments, share)
    with replacing(path) as temporary:
        figure.savefig(temporary, format=path.suffix.lower()[1:], dpi=150)
