"""What a reader must know before acting on a study's answer."""

from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import Any, NamedTuple

from windfirm.common.schema import Section


class Inherited(NamedTuple):
    """One thing that a run takes from its paper or its defaults, and that matters to the answer."""

    key: str
    """The setting that changes it, within the study's section, such as "turbine.capacity_mw"."""
    what: str
    """With its value, such as "a 100 MW gas turbine"."""


@dataclass(frozen=True)
class Caveats:
    """Shown beside the headline, in the terminal and in the report."""

    money: str
    """The currency and year of its sums, such as "US dollars of 2010". It is on every exhibit."""
    scaled: str = ""
    """A few words, such as "wind scaled from 300 MW to 16 GW". They are on every exhibit."""
    inherited: list[Inherited] = field(default_factory=list)
    """Listed for any run that has inputs or settings of its own."""
    warnings: list[str] = field(default_factory=list)
    """Whole sentences, on such things as an answer at the edge of its search. Always shown."""


def _at(section: Any, key: str) -> Any:
    def inner(parent: Any, name: str) -> Any:
        return parent.get(name) if isinstance(parent, Mapping) else getattr(parent, name, None)

    return reduce(inner, key.split("."), section)


def unchanged(settings: Section, candidates: Iterable[Inherited]) -> list[Inherited]:
    """Those `candidates` whose setting still has its default."""
    defaults = type(settings)()
    return [each for each in candidates if _at(settings, each.key) == _at(defaults, each.key)]
