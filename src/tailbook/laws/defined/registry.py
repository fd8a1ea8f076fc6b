"""Making a sampler a law, and importing files that do."""

import contextlib
import importlib
import sys
from collections.abc import Callable, Iterator
from pathlib import Path
from types import ModuleType
from typing import TypeVar, overload

from ...errors import DefinitionError
from ...montecarlo.seeding import digest
from .. import LAWS
from .declaration import Declaration, Tail, declare
from .law import DefinedLaw
from .source import source_digest

Sampler = TypeVar("Sampler", bound=Callable[..., object])

_watchers: list[list[DefinedLaw]] = []
_folders: set[str] = set()  # that files of definitions have added to the path
_neighbours: list[str] = []  # the modules that the last such file imported from beside it


@overload
def define_law(sampler: Sampler, /) -> Sampler: ...
@overload
def define_law(
    *, tail: Tail = ..., size: str | None = ..., name: str | None = ..., title: str | None = ...
) -> Callable[[Sampler], Sampler]: ...
def define_law(
    sampler: Sampler | None = None,
    /,
    *,
    tail: Tail = "upper",
    size: str | None = None,
    name: str | None = None,
    title: str | None = None,
) -> Sampler | Callable[[Sampler], Sampler]:
    """Make a sampler a law, which every lookup then takes by name, and which a config can tabulate.

    The sampler is called as `sampler(rng, draws, **parameters)`, and returns the statistic of each of `draws` samples
    under the null. Its parameters are annotated as int, float, str or bool. A keyword `effect`, whose default is its
    value under the null, gives the law power. The sampler itself is returned unchanged.

    Parameters
    ----------
    tail
        "upper" if the test rejects for large statistics, "lower" for small.
    size
        The whole-number parameter in which tables may interpolate, if any.
    name, title
        By default the sampler's name, and the first paragraph of its docstring.

    Examples
    --------
    >>> import tailbook as tb
    >>> @tb.define_law(size="n")
    ... def largest(rng, draws, *, n: int):
    ...     return rng.random((draws, n)).max(axis=1)
    >>> round(tb.p_value("largest", 0.99, n=5).value, 2)
    0.05
    """

    def register(draw: Sampler) -> Sampler:
        if not callable(draw):
            raise TypeError(f"define_law takes a sampler, and its options by keyword; got {draw!r:.60}")
        declaration = declare(draw, getattr(draw, "__name__", "") if name is None else name, title, tail, size)
        for other in LAWS.values():
            is_redefinition = isinstance(other, DefinedLaw) and other.name == declaration.name
            if other.name.lower() == declaration.name.lower() and not is_redefinition:
                raise ValueError(f"the name {declaration.name!r} collides with the law {other.name}; choose another")
        LAWS[declaration.name] = law = DefinedLaw.of(declaration, source_digest(draw), draw)
        for watcher in _watchers:
            watcher.append(law)
        return draw

    return register if sampler is None else register(sampler)


def restored(declaration: Declaration, code: str) -> DefinedLaw:
    """A pickled law, with its sampler if this process has the same one."""
    stored, known = DefinedLaw.of(declaration, code), LAWS.get(declaration.name)
    return known if isinstance(known, DefinedLaw) and known.digest == stored.digest else stored


def import_definitions(*files: Path) -> dict[str, DefinedLaw]:
    """Run files of definitions, and return their laws. Each file can import the modules beside it."""
    laws, origins = dict[str, DefinedLaw](), dict[str, Path]()
    for file in dict.fromkeys(file.resolve() for file in files):
        with _watching() as defined:
            module = _run(file)
        # A law that the file imports was defined when its module first ran, perhaps for an earlier file.
        names = [id(value) for value in vars(module).values()]
        defined += [law for law in LAWS.values() if isinstance(law, DefinedLaw) and id(law.draw) in names]
        if not defined:
            raise DefinitionError(f"{file} defines no law; put @tailbook.define_law() above a sampler")
        for law in defined:
            if laws.setdefault(law.name, law).digest != law.digest:
                where = " and ".join(map(str, dict.fromkeys([origins[law.name], file])))
                raise DefinitionError(f"the law {law.name} is defined twice, in {where}; rename one")
            origins[law.name] = file
    return laws


@contextlib.contextmanager
def _watching() -> Iterator[list[DefinedLaw]]:
    _watchers.append([])
    try:
        yield _watchers[-1]
    finally:
        _watchers.pop()


def _run(file: Path) -> ModuleType:
    """From the source, since Python's cached bytecode misses an edit made within a second of the last."""
    try:
        source = file.read_bytes()
    except OSError as error:
        raise DefinitionError(f"cannot read the definitions {file}: {error.strerror}") from None
    module = ModuleType(f"tailbook_definitions_{digest(str(file))[:12]}")
    module.__file__, sys.modules[module.__name__] = str(file), module
    try:
        # What the file prints must not end up in a command's JSON or CSV.
        with _importing_beside(file.parent), contextlib.redirect_stdout(sys.stderr):
            exec(compile(source, str(file), "exec", dont_inherit=True), vars(module))
    except (Exception, SystemExit) as error:
        raise DefinitionError(f"the definitions {file} raised {type(error).__name__}: {error}") from error
    return module


@contextlib.contextmanager
def _importing_beside(folder: Path) -> Iterator[None]:
    """Let a file import its own neighbours as they are now, though an earlier file imported some of the same names."""
    while _neighbours:
        sys.modules.pop(_neighbours.pop(), None)
    if str(folder) not in sys.path:
        _folders.add(str(folder))
    if str(folder) in _folders:  # it stays on the path, since a sampler may import when it is called
        others = [entry for entry in sys.path if entry != str(folder)]
        place = next((i for i, entry in enumerate(others) if entry in _folders), len(others))
        sys.path[:] = [*others[:place], str(folder), *others[place:]]
    importlib.invalidate_caches()
    before = set(sys.modules)
    try:
        yield
    finally:
        for name in sys.modules.keys() - before:
            top, origin = name.partition(".")[0], Path(getattr(sys.modules[name], "__file__", None) or "")
            is_beside = origin == folder / f"{top}.py" or origin.is_relative_to(folder / top)
            if is_beside and origin.suffix == ".py" and top != "tailbook":
                _neighbours.append(name)
