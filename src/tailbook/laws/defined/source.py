"""A digest of the code behind a sampler.

It covers the sampler, and whatever in its file the sampler uses, directly or not. So an edit to a helper or a constant
changes it, and an edit to a comment, a docstring or another law does not. A user's own module counts as a whole.
"""

import ast
import contextlib
import inspect
import linecache
import site
import sys
import sysconfig
from collections.abc import Callable, Iterator
from importlib.machinery import PathFinder
from pathlib import Path
from types import CodeType, FunctionType, ModuleType

from ...montecarlo.seeding import digest

_PLAIN = (int, float, complex, str, bytes, bool, type(None))
_DEFINITIONS = (ast.FunctionDef, ast.AsyncFunctionDef, ast.ClassDef)


def source_digest(sampler: Callable[..., object]) -> str:
    """Call it as the sampler is defined, while its file is still what was run."""
    function = _function_of(sampler)
    if function is None:
        return digest(type(sampler).__qualname__)
    code = function.__code__
    enclosed = [repr(value) for value in _enclosed(function) if isinstance(value, _PLAIN)]
    linecache.checkcache(code.co_filename)
    try:
        tree = _without_docstrings(ast.parse("".join(linecache.getlines(code.co_filename, function.__globals__))))
    except SyntaxError:
        tree = ast.Module([], [])
    for node in ast.walk(tree):
        if isinstance(node, ast.FunctionDef) and _first_line(node) == code.co_firstlineno:
            return digest([sorted(_used_source(tree, node, Path(code.co_filename).parent)), enclosed])
    return digest([_bytecode(code), enclosed])


def _first_line(node: ast.FunctionDef) -> int:
    return node.decorator_list[0].lineno if node.decorator_list else node.lineno


def live_state(sampler: Callable[..., object]) -> tuple[object, ...]:
    """What the sampler's names stand for now. In a notebook they can change while its source does not."""
    state: list[object] = []
    pending, seen = [_function_of(sampler)], set()
    while pending:
        function = pending.pop()
        if function is None or function in seen:
            continue
        seen.add(function)
        names = function.__globals__
        for value in [*_enclosed(function), *(names[name] for name in _names(function.__code__) if name in names)]:
            state.append(repr(value) if isinstance(value, _PLAIN) else id(value))
            if isinstance(value, FunctionType) and value.__globals__ is names:
                pending.append(value)
    return tuple(state)


def _function_of(sampler: Callable[..., object]) -> FunctionType | None:
    inner = inspect.unwrap(getattr(sampler, "py_func", getattr(sampler, "func", sampler)))  # Numba's, or a partial's
    return inner if isinstance(inner, FunctionType) else None


def _enclosed(function: FunctionType) -> Iterator[object]:
    for cell in function.__closure__ or ():
        with contextlib.suppress(ValueError):  # not yet assigned
            yield cell.cell_contents


def _names(code: CodeType) -> Iterator[str]:
    yield from code.co_names
    for constant in code.co_consts:
        if isinstance(constant, CodeType):
            yield from _names(constant)


def _bytecode(code: CodeType) -> list[object]:
    """For a function that has no source. It differs between releases of Python."""
    constants = [_bytecode(each) if isinstance(each, CodeType) else repr(each) for each in code.co_consts]
    return [code.co_code.hex(), code.co_names, constants]


def _without_docstrings(tree: ast.Module) -> ast.Module:
    for node in ast.walk(tree):
        if isinstance(node, (*_DEFINITIONS, ast.Module)) and ast.get_docstring(node) is not None:
            node.body = node.body[1:] or [ast.Pass()]
        if isinstance(node, ast.FunctionDef):  # the declaration has the decorator's arguments; its line is still needed
            node.decorator_list = [
                ast.copy_location(ast.Constant("define_law"), each) if "define_law" in ast.unparse(each) else each
                for each in node.decorator_list
            ]
    return tree


def _used_source(tree: ast.Module, sampler: ast.FunctionDef, folder: Path) -> set[str]:
    """The sampler's source, and that of each statement of its file that sets or changes a name that it needs."""
    statements = [(list(_changed_names(statement)), statement) for statement in _statements(tree)]
    found, needed, pending = {ast.unparse(sampler)}, set[str](), list(_free_names(sampler))
    while pending:
        name = pending.pop()
        if name in needed:
            continue
        needed.add(name)
        for place, statement in enumerate(each for names, each in statements if name in names or "*" in names):
            if isinstance(statement, ast.Import | ast.ImportFrom):
                found |= {ast.unparse(statement)} if statement.names[0].name != "*" else set()
            else:
                found.add(f"{name} {place}: {ast.unparse(statement)}")
                pending += _free_names(statement)
            found |= set(_own_modules(statement, folder, set()))
    return found | set(_own_modules(sampler, folder, set()))


def _statements(tree: ast.Module) -> Iterator[ast.stmt]:
    """The file's statements, with one import for each name, and without what runs only in a script."""
    for statement in tree.body:
        if isinstance(statement, ast.Import):
            yield from (ast.Import([alias]) for alias in statement.names)
        elif isinstance(statement, ast.ImportFrom):
            yield from (ast.ImportFrom(statement.module, [alias], statement.level) for alias in statement.names)
        elif not (isinstance(statement, ast.If) and "__name__" in ast.unparse(statement.test)):
            yield statement


def _changed_names(node: ast.AST) -> Iterator[str]:
    """The names that a statement binds, assigns into, or calls a method on for its effect."""
    if isinstance(node, _DEFINITIONS):
        yield node.name
    elif isinstance(node, ast.alias):
        yield (node.asname or node.name).partition(".")[0]
    elif isinstance(getattr(node, "ctx", None), ast.Store) or (
        isinstance(node, ast.Expr) and isinstance(getattr(node.value, "func", None), ast.Attribute)
    ):
        while not isinstance(node, ast.Name) and (inner := getattr(node, "func", getattr(node, "value", None))):
            node = inner
        yield from (each.id for each in ast.walk(node) if isinstance(each, ast.Name))
    elif not isinstance(node, ast.comprehension | ast.Lambda):
        for child in ast.iter_child_nodes(node):
            yield from _changed_names(child)


def _free_names(statement: ast.stmt) -> set[str]:
    """The names that a statement reads, less a function's own arguments."""
    read = {node.id for node in ast.walk(statement) if isinstance(node, ast.Name)}
    if not isinstance(statement, ast.FunctionDef):
        return read
    own = {node.arg for node in ast.walk(statement.args) if isinstance(node, ast.arg)}
    own |= {name for each in statement.body if isinstance(each, ast.Assign) for name in _bound(each)}
    outer = {node.id for node in ast.walk(statement.args) if isinstance(node, ast.Name)}
    outer |= {name for node in ast.walk(statement) if isinstance(node, ast.Global) for name in node.names}
    return (read - own) | outer


def _bound(assignment: ast.Assign) -> list[str]:
    return [target.id for target in assignment.targets if isinstance(target, ast.Name)]


def _own_modules(node: ast.AST, folder: Path, seen: set[Path]) -> Iterator[str]:
    """The source of each of the user's modules that is imported under `node`, and of those that they import."""
    for each in ast.walk(node):
        if not isinstance(each, ast.Import | ast.ImportFrom):
            continue
        prefix = f"{each.module}." if isinstance(each, ast.ImportFrom) and each.module else ""
        for name in {prefix.rstrip("."), *(prefix + alias.name for alias in each.names)} - {""}:
            file = _own_file(name, folder)
            if file and file not in seen:
                seen.add(file)
                tree = _without_docstrings(ast.parse(file.read_bytes()))
                yield ast.unparse(tree)
                yield from _own_modules(tree, file.parent, seen)


def _own_file(name: str, folder: Path) -> Path | None:
    """A module's source file, unless it belongs to an installed library."""
    module = sys.modules.get(name)
    if isinstance(module, ModuleType):
        origin = getattr(module, "__file__", None)
    else:
        spec = None if "." in name else PathFinder.find_spec(name, [str(folder)])
        origin = spec and spec.origin
    if not origin or not origin.endswith(".py") or name.partition(".")[0] == "tailbook":
        return None
    libraries = [sysconfig.get_path("stdlib"), *site.getsitepackages(), site.getusersitepackages()]
    return None if any(Path(origin).is_relative_to(each) for each in libraries) else Path(origin)
