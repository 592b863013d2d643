"""Print, as JSON, all that the windfirm on the path offers to programs.

With the name of a file that it printed before, it looks only for the names in that.
"""

import ast
import inspect
import json
import pkgutil
import sys
from importlib import import_module
from pathlib import Path

import typer
from pydantic import BaseModel

import windfirm
from windfirm.cli import app


def arguments(thing):
    """Each argument's name, whether it can be given by position, and whether it must be given."""
    if inspect.isclass(thing) and issubclass(thing, BaseModel):
        return [[name, False, field.is_required()] for name, field in thing.model_fields.items()]
    try:
        listed = inspect.signature(getattr(thing, "py_func", thing)).parameters.values()
    except (TypeError, ValueError):
        return []
    named = (each for each in listed if each.kind not in (each.VAR_POSITIONAL, each.VAR_KEYWORD))
    return [[x.name, x.kind != x.KEYWORD_ONLY, x.default is x.empty] for x in named]


def constants(module):
    """The public names that a module assigns at its top level."""
    for node in ast.parse(Path(module.__file__).read_bytes()).body:
        targets = getattr(node, "targets", [getattr(node, "target", None)])
        yield from (x.id for x in targets if isinstance(x, ast.Name) and x.id[0] != "_")


def public_names():
    for found in pkgutil.walk_packages(windfirm.__path__, "windfirm."):
        if "._" not in found.name:
            yield f"{found.name}:__name__"
            yield from (f"{found.name}:{name}" for name in constants(import_module(found.name)))
            for name, thing in vars(import_module(found.name)).items():
                if (
                    name[0] != "_"
                    and callable(thing)
                    and getattr(thing, "__module__", "") == found.name
                ):
                    yield f"{found.name}:{name}"
                    members = vars(thing) if inspect.isclass(thing) else {}
                    yield from (f"{found.name}:{name}.{each}" for each in members if each[0] != "_")


def describe(name):
    module, _, path = name.partition(":")
    try:
        thing = import_module(module)
        for part in path.split("."):
            thing = getattr(thing, part)
    except (ImportError, AttributeError):
        return None
    return arguments(thing) if callable(thing) else []


names = json.loads(Path(sys.argv[1]).read_text())["names"] if sys.argv[1:] else public_names()
flags = [
    f"{name} {flag}"
    for name, command in typer.main.get_command(app).commands.items()
    for option in command.params
    for flag in option.opts
]
print(json.dumps({"names": {name: describe(name) for name in names}, "flags": flags}))
