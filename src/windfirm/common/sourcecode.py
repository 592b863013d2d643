"""Fingerprints of library code, for caches that cannot see through an import.

Snakemake does not notice an edit to a module that a script imports, and numba does not notice an
edit to a function that a cached kernel calls. Both are keyed by `fingerprint` instead.
"""

import ast
import hashlib
import re
from contextlib import suppress
from functools import cache
from pathlib import Path

from windfirm.moved import current

_SOURCE_ROOT = Path(__file__).resolve().parents[2]


def module_file(module: str) -> Path | None:
    """The source file of a windfirm module or package, found without importing it."""
    stem = _SOURCE_ROOT.joinpath(*current(module).split("."))
    candidates = (stem / "__init__.py", stem.with_suffix(".py"))
    return next((file for file in candidates if file.is_file()), None)


def _part_with_imports(source: bytes) -> ast.Module:
    """A module up to the first definition after its last import, which is quicker to parse."""
    after = max(source.rfind(b"import"), 0)
    if definition := re.compile(rb"^(def |class |@)", re.MULTILINE).search(source, after):
        with suppress(SyntaxError):  # The cut fell inside a string, or below a decorator.
            return ast.parse(source[: definition.start()])
    return ast.parse(source)


@cache
def direct_imports(module: str) -> frozenset[str]:
    """The windfirm modules that `module` imports when it runs, inside functions too."""
    file = module_file(module)
    if file is None:
        raise ModuleNotFoundError(module)
    names: set[str] = set()
    pending: list[ast.AST] = [_part_with_imports(file.read_bytes())]
    while pending:
        node = pending.pop()
        if isinstance(node, ast.Import):
            names.update(alias.name for alias in node.names)
        elif isinstance(node, ast.ImportFrom) and node.module:
            for alias in node.names:
                inner = f"{node.module}.{alias.name}"
                names.add(inner if module_file(inner) else node.module)
        elif isinstance(node, ast.If) and ast.unparse(node.test) == "TYPE_CHECKING":
            pending.extend(node.orelse)
        elif not isinstance(node, ast.expr):
            pending.extend(ast.iter_child_nodes(node))
    return frozenset(name for name in names if name.split(".")[0] == "windfirm")


def closure(*modules: str) -> list[str]:
    """`modules` and every windfirm module that they reach by absolute imports."""
    seen: set[str] = set()
    pending = list(modules)
    while pending:
        if (module := pending.pop()) not in seen:
            seen.add(module)
            pending.extend(direct_imports(module))
    return sorted(seen)


@cache
def fingerprint(*modules: str) -> str:
    """A short hash that changes when the text of any module in the `closure` does."""
    digest = hashlib.sha256()
    for file in filter(None, map(module_file, closure(*modules))):
        digest.update(file.read_bytes())
    return digest.hexdigest()[:16]
