"""Labels, designs and probabilities, as words for a plot."""

import datetime
import math
from collections.abc import Mapping, Sequence

import numpy as np

from ..inference.result import DataReport, from_log
from ..lookup.options import KEYWORDS
from ..methods.quantile.frozen import label_of
from ..text import listing


def spell(labels: Sequence[object]) -> list[str]:
    """Users' labels as text. Times lose the zeros that all of them end in, and a tuple loses its brackets."""
    tuples = [label for label in labels if isinstance(label, tuple)]
    if len(tuples) == len(labels) and len({len(label) for label in tuples}) == 1 and tuples[0]:
        return [", ".join(parts) for parts in zip(*map(spell, zip(*tuples)))]
    items = [_as_datetime(label) if isinstance(label, np.datetime64) else label for label in labels]
    words = [" ".join(str(item).splitlines()).expandtabs(1) for item in items]
    if all(isinstance(item, datetime.datetime) for item in items):
        for zeros in (" 00:00:00", ":00"):
            if all(word.endswith(zeros) and "+" not in word and word.count("-") == 2 for word in words):
                return [word.removesuffix(zeros) for word in words]
    return words


def _as_datetime(moment: np.datetime64) -> object:
    coarse = moment.astype("datetime64[us]")
    return coarse.item() if coarse == moment else moment


def titled(report: DataReport) -> str:
    """A report's title, under the name of its one variable if the data gave it a name."""
    is_named = len(report.variables) == 1 and report.variables[0] not in ("x", "x0", "")
    return f"{spell(report.variables)[0]}\n{report.title}" if is_named else report.title


def probability(log_value: float) -> str:
    """A probability to three digits, however small."""
    if log_value == -math.inf or log_value > -700:
        return f"{math.exp(log_value):.3g}"
    mantissa, _, exponent = from_log(log_value).partition("e")
    return f"{float(mantissa):.3g}e{exponent}"


def setting(name: str, value: object) -> str:
    """One parameter with its value."""
    if hasattr(value, "cdf"):
        return f"{name} = {label_of(value)}"
    array = np.asarray(value)
    if array.ndim > 1:
        return f"{name} as given"
    return f"{name} = ({listing(array.tolist(), 12)})" if array.ndim else f"{name} = {listing([value])}"


def design(law: str, keywords: Mapping[str, object]) -> str:
    """A law with the parameters that were given. No line breaks within one of them."""
    shown = {name: value for name, value in keywords.items() if name not in (*KEYWORDS, "workers")}
    settings = [setting(name, value) for name, value in shown.items() if value is not None]
    return ", ".join([law, *(text.replace(" = ", "\u00a0=\u00a0") for text in settings)])
