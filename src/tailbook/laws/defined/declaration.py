"""All that is known of a user's law besides its code. A manifest stores it, so tables serve without that code."""

import inspect
import keyword
import re
import typing
from collections.abc import Callable
from typing import Literal, NamedTuple

from ... import checks
from ..parts.signatures import REQUIRED, Row

Value = int | float | str | bool
Tail = Literal["upper", "lower"]

EFFECT = "effect"
KINDS: dict[str, type] = {"int": int, "float": float, "str": str, "bool": bool}
TAILS = {"upper": 1, "lower": -1}

_IDENTIFIER = re.compile(r"[A-Za-z][A-Za-z0-9_]{0,62}")
_TAKEN = (
    *("law", "statistic", "alpha", "power", "critical", "error", "interpolation_error", "alpha_interpolation_error"),
    *("simulate", "rtol", "rng", "seed", "tables", "budget", "workers", "allocation", "definitions", "json", "help"),
    *("draws", "also", "floor", "self"),
)
_TAKEN_PREFIXES = ("span_", "knot_", "tally_")


class Parameter(NamedTuple):
    """`default` is None for a parameter that must be given."""

    name: str
    kind: str
    default: Value | None = None

    def checked(self, value: object) -> Value:
        """A value of this parameter's kind, in plain form."""
        if self.kind == "int":
            return checks.whole(self.name, value, -checks.MAX_N)
        if self.kind == "float":
            return checks.number(self.name, value) + 0.0
        if self.kind == "bool":
            return checks.flag(self.name, value)
        if not isinstance(value, str):
            raise TypeError(f"{self.name} must be text, got {value!r:.60}")
        if "\0" in value:
            raise ValueError(f"{self.name} must be text without a NUL character, got {value!r:.60}")
        return str(value)


class Declaration(NamedTuple):
    """`null_effect` is the value of the keyword `effect` under the null, or None for a law with no power."""

    name: str
    title: str
    tail: str
    size: str | None
    parameters: tuple[Parameter, ...]
    null_effect: float | None

    def as_json(self) -> Row:
        return self._asdict() | {"parameters": [parameter._asdict() for parameter in self.parameters]}

    @classmethod
    def from_json(cls, stored: Row) -> "Declaration":
        """The inverse of `as_json`. It is checked again, since its names go into SQL and paths."""
        fields = {name: stored[name] for name in cls._fields}
        fields["parameters"] = tuple(Parameter(**each) for each in stored["parameters"])
        return cls(**fields).checked()

    @property
    def defaults(self) -> Row:
        """Each parameter of the null law with its default, or REQUIRED."""
        return {name: REQUIRED if default is None else default for name, _, default in self.parameters}

    def checked(self) -> "Declaration":
        """Itself, with its defaults in plain form; or an error that says what is wrong with it."""
        _require_identifier("a law's name", self.name)
        checks.choice("tail", self.tail, TAILS)
        names = [parameter.name.lower() for parameter in self.parameters]
        for name, kind, _ in self.parameters:
            _require_identifier(f"a parameter of {self.name}", name)
            checks.choice(f"type of {self.name}'s parameter {name},", kind, KINDS)
            if name.lower() in (*_TAKEN, EFFECT) or name.lower().startswith(_TAKEN_PREFIXES):
                raise ValueError(
                    f"{self.name} cannot have a parameter {name!r}, since tailbook uses that name; rename it"
                )
            if names.count(name.lower()) > 1:
                raise ValueError(
                    f"{self.name} has parameters that differ from {name!r} only in case, which SQL ignores"
                )
        counts = [name for name, kind, _ in self.parameters if kind == "int"]
        if self.size is not None and self.size not in counts:
            raise ValueError(
                f"size must name a parameter of {self.name} that is an int ({', '.join(counts) or 'it has none'}), "
                f"got {self.size!r}"
            )
        return self._replace(
            parameters=tuple(
                each if each.default is None else each._replace(default=each.checked(each.default))
                for each in self.parameters
            ),
            null_effect=None if self.null_effect is None else checks.number("the default of effect", self.null_effect),
        )


def _require_identifier(what: str, name: object) -> None:
    if not isinstance(name, str) or not _IDENTIFIER.fullmatch(name) or keyword.iskeyword(name):
        raise ValueError(
            f"{what} must be a plain identifier (up to 63 ASCII letters, digits and underscores, a letter first), "
            f"got {name!r:.80}"
        )


def declare(sampler: Callable[..., object], name: str, title: str | None, tail: str, size: str | None) -> Declaration:
    """Read a declaration from a sampler's signature."""
    _require_identifier("a law's name", name)
    given = list(inspect.signature(sampler).parameters.values())
    if len(given) < 2 or any(each.kind > each.POSITIONAL_OR_KEYWORD for each in given[:2]):
        raise TypeError(f"the sampler of {name} must take a generator and a count first, as in (rng, draws, *, n: int)")
    parameters, null_effect = [], None
    for each in given[2:]:
        if each.kind not in (each.POSITIONAL_OR_KEYWORD, each.KEYWORD_ONLY):
            raise TypeError(f"each parameter of {name} must be a keyword with a name of its own, got {each}")
        if each.default is None or (each.name == EFFECT and each.default is REQUIRED):
            needs = "its value under the null as its default" if each.name == EFFECT else "a default other than None"
            raise TypeError(f"the parameter {each.name} of {name} needs {needs}")
        if each.name == EFFECT:
            null_effect = each.default
        else:
            kind = _kind_of(each, name, each.name == size)
            parameters.append(Parameter(each.name, kind, None if each.default is REQUIRED else each.default))
    summary = " ".join((inspect.getdoc(sampler) or "").partition("\n\n")[0].split())
    return Declaration(name, title or summary or "a user's law", tail, size, tuple(parameters), null_effect).checked()


def _kind_of(parameter: inspect.Parameter, law: str, is_size: bool) -> str:
    annotation = parameter.annotation
    if annotation is REQUIRED:
        annotation = type(parameter.default) if parameter.default is not REQUIRED else int if is_size else None
    elif typing.get_origin(annotation) is Literal:
        annotation = type(typing.get_args(annotation)[0])
    elif isinstance(annotation, str) and re.match(r"(\w+\.)?Literal\[['\"]", annotation):
        annotation = str
    kind = annotation if isinstance(annotation, str) else getattr(annotation, "__name__", "")
    if kind not in KINDS:
        raise TypeError(f"the parameter {parameter.name} of {law} must be annotated as int, float, str or bool")
    return kind
