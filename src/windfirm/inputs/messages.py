"""Wording shared by the readers' messages."""

import difflib
import json
import re
import shlex
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from typing import Any

from windfirm.errors import UserError

_OWN_FLAGS = ("column", "units", "nameplate_mw", "timezone", "step_s")
_BARE = re.compile(r"[\w/+-][\w/.+-]*|[+-]?[\w.]+")
_CHANGED_BY_YAML = re.compile(r"(?i)y|n|yes|no|on|off|null|-|0[\dxob]\w*|\d+_[\d_]+|\d+\.\d*0")

TYPED_AS_FLAGS: set[str] = set()
"""The path or source of each entry that came from the command line."""
_IN_FLAGS: ContextVar[bool] = ContextVar("in_flags", default=False)


class Undecided(UserError):
    """A setting is needed. With the `trial` settings, reading can go on to find what else is."""

    def __init__(self, *message: str, **trial: Any) -> None:
        super().__init__(*message)
        self.trial = trial


@contextmanager
def advising_on(origin: object) -> Iterator[None]:
    """Make `setting` write as the user wrote the entry with this path or source."""
    token = _IN_FLAGS.set(str(origin) in TYPED_AS_FLAGS)
    try:
        yield
    finally:
        _IN_FLAGS.reset(token)


def flag(key: str) -> str:
    """The command-line flag that sets a key of an input's entry."""
    return f"--{key.replace('_', '-')}" if key in _OWN_FLAGS else f"--set {key}"


def _in_yaml(value: object, quote: str = '"') -> str:
    if isinstance(value, list):
        return f"[{', '.join(_in_yaml(each, quote) for each in value)}]"
    text = str(value)
    if text == "..." or (_BARE.fullmatch(text) and not _CHANGED_BY_YAML.fullmatch(text)):
        return text
    if quote == "'":
        return text if re.fullmatch(r"\w[\w ()/.-]*", text) else "'" + text.replace("'", "''") + "'"
    return json.dumps(text, ensure_ascii=False)


def _in_shell(value: object) -> str:
    text = _in_yaml(value, "'") if isinstance(value, list) else str(value)
    if text == "..." or _BARE.fullmatch(text):
        return text
    return shlex.quote(text) if re.search(r'[$`"\\!]', text) else f'"{text}"'


def setting(key: str, value: object = "...") -> str:
    """A setting to paste: ``units: kW`` for a config, or ``--units kW`` for a command."""
    if not _IN_FLAGS.get():
        return f"`{key}`" if value == "..." else f"`{key}: {_in_yaml(value)}`"
    if key in _OWN_FLAGS:
        return f"`{flag(key)}`" if value == "..." else f"`{flag(key)} {_in_shell(value)}`"
    return f"`{flag(key)}={_in_shell(value)}`"


def listing(names: Iterable[object], most: int = 8) -> str:
    """Quote the first few `names`, and count the rest."""
    quoted = [f"'{str(name)[:90]}'" for name in names]
    rest = f" and {len(quoted) - most:,} more" if len(quoted) > most else ""
    return ", ".join(quoted[:most]) + rest


def nearest(name: str, names: Iterable[str]) -> str:
    """Offer the closest of `names`, whatever its case, and list them."""
    lowered = {candidate.lower(): candidate for candidate in names}
    close = difflib.get_close_matches(name.lower(), lowered, n=1)
    guess = f"Did you mean '{lowered[close[0]]}'? " if close else ""
    return f"{guess}It has {listing(lowered.values())}."


def duration(seconds: float) -> str:
    """A length of time in the unit that suits it."""
    for unit, size, least in (("days", 86400, 2), ("h", 3600, 1), ("min", 60, 1)):
        if seconds >= least * size:
            return f"{round(seconds / size, 1):,g} {unit}"
    return f"{seconds:g} s"
