"""A law's parameters, read from the signature of the method that checks them."""

import inspect
from collections.abc import Callable, Mapping
from functools import lru_cache
from typing import Any

from ... import checks

Row = dict[str, Any]
"""Parameters by name. Each is whatever its law declares, or a SQL expression when a macro is being written."""

REQUIRED = inspect.Parameter.empty


@lru_cache(maxsize=512)
def defaults_of(method: Callable[..., object]) -> Row:
    """Each parameter of a method with its default, or REQUIRED."""
    return {name: parameter.default for name, parameter in inspect.signature(method).parameters.items()}


def require_parameters(law: str, accepted: Row, given: Mapping[str, object]) -> None:
    """Raise a clear error for an unknown or missing parameter."""
    for name in given:
        if name not in accepted:
            raise TypeError(f"{law} has no parameter {name!r} here; {checks.suggestion(name, accepted)}")
    missing = [name for name, default in accepted.items() if default is REQUIRED and name not in given]
    if missing:
        raise TypeError(f"{law} needs the parameter{'s' * (len(missing) > 1)} {', '.join(missing)}")
