"""What a setting is, declared on its field, and the one walker that reads those declarations.

    gas_price_per_mmbtu: Annotated[NonNegative, Priced("fuel", per="MMBtu", main=True)] = 5.0
    capacity_mw: Annotated[Positive, Sized("gas turbine capacity", "MW")] = 100.0

A declared setting that is still at its default, and that the user did not type, is assumed on
their behalf, and is listed beside the answer.
"""

from collections.abc import Collection, Iterator, Mapping
from dataclasses import KW_ONLY, dataclass
from typing import Any, NamedTuple, Self

from pydantic.fields import FieldInfo

from windfirm.common.money import Money
from windfirm.common.numerals import amount, percent
from windfirm.common.schema import Section


@dataclass(frozen=True)
class Assumed:
    """A technical or financial assumption, such as an efficiency or a discount rate."""

    what: str
    """A noun phrase. For a switch, a choice or a curve, it describes the default."""
    unit: str = ""
    """With "%", the value is a share."""
    _: KW_ONLY
    main: bool = False
    """It is one of the few that matter most, which the terminal shows."""

    def words(self, value: Any) -> str:
        """Such as "minimum stable load of 40%"."""
        if isinstance(value, bool) or not isinstance(value, int | float):
            return self.what
        shown = percent(value, 3) if self.unit == "%" else amount(value, self.unit, 4).strip()
        return f"{self.what} of {shown}"


class Sized(Assumed):
    """A size of plant."""


class Calibrated(Assumed):
    """A number or curve that was fitted to a paper's printed results."""

    def words(self, value: Any) -> str:
        """Its words, marked as a calibration."""
        return f"{super().words(value)} (calibrated)"


@dataclass(frozen=True)
class Priced:
    """A price, or a cost."""

    what: str
    _: KW_ONLY
    per: str = ""
    """The unit that it buys, such as "kW-year"."""
    main: bool = False
    calibrated: bool = False
    money: Money | None = None
    """The money of its default, where that is not the money of the study's defaults."""

    def words(self, value: Any, money: Money) -> str:
        """Such as "fuel at $5/MMBtu"."""
        price = f" at {money(value, self.per, 4)}" if isinstance(value, int | float) else ""
        return f"{self.what}{price}{' (calibrated)' if self.calibrated else ''}"


@dataclass(frozen=True)
class Unlisted:
    """A setting that is named like a cost, but is never listed as assumed."""

    reason: str


Declaration = Assumed | Priced | Unlisted


class _KeyAndWords(NamedTuple):
    key: str
    """The setting that changes it, within the study's section, such as "turbine.capacity_mw"."""
    what: str
    """With its value, such as "gas turbine capacity of 100 MW"."""


class Inherited(_KeyAndWords):
    """One thing that a run takes from its paper or its defaults. It unpacks as `key, what`."""

    main: bool
    money: Money | None
    """For a price, the money that it is in."""

    def __new__(cls, key: str, what: str, main: bool = False, money: Money | None = None) -> Self:
        made = super().__new__(cls, key, what)
        made.main, made.money = main, money
        return made


class Setting(NamedTuple):
    """One declared setting of a run."""

    key: str
    declaration: Assumed | Priced
    value: Any
    is_default: bool
    owner: str
    """The label of the technology, plant or scenario that it belongs to, if any."""


def declaration_of(field: FieldInfo) -> Declaration | None:
    """What a field is declared to be."""
    return next((each for each in field.metadata if isinstance(each, Declaration)), None)


def entries_of(value: Any) -> dict[str, Section]:
    """The sections in a mapping by their keys, or in a list by their names or positions."""
    if isinstance(value, list):
        value = {str(getattr(each, "name", index)): each for index, each in enumerate(value)}
    items = value.items() if isinstance(value, Mapping) else ()
    return {key: each for key, each in items if isinstance(each, Section)}


def _within(key: str, keys: Collection[str]) -> bool:
    return any(key == each or key.startswith(f"{each}.") for each in keys)


def _walk(section: Section, default: Section | None, owner: str) -> Iterator[Setting]:
    owner = getattr(section, "label", None) or owner
    for name, field in type(section).model_fields.items():
        value = getattr(section, name)
        usual = getattr(default, name) if default else field.get_default(call_default_factory=True)
        if isinstance(declaration := declaration_of(field), Assumed | Priced):
            yield Setting(name, declaration, value, value == usual, owner)
        elif declaration is None:
            inner = {
                f"{name}.{k}": (x, entries_of(usual).get(k)) for k, x in entries_of(value).items()
            }
            if isinstance(value, Section):
                inner = {name: (value, usual if isinstance(usual, Section) else None)}
            for key, pair in inner.items():
                for each in declared_settings(*pair, owner):
                    yield each._replace(key=f"{key}.{each.key}")


def declared_settings(section: Section, default: Section | None, owner: str = "") -> list[Setting]:
    """The declared settings that `section` uses, compared with those of `default`."""
    unused = section.unused_keys()
    return [each for each in _walk(section, default, owner) if not _within(each.key, unused)]


def inherited(settings: Section, typed: Collection[str] = ()) -> list[Inherited]:
    """What a study's `settings` assume on the user's behalf. Keys that they `typed` are theirs.

    A setting that is null, and a price of zero, assume nothing.
    """
    defaults, found = type(settings)(), []
    for key, declaration, value, is_default, owner in declared_settings(settings, defaults):
        if not is_default or key in typed or value is None or value == []:
            continue
        lead = f"{owner}: " if owner else ""
        if isinstance(declaration, Assumed):
            found.append(Inherited(key, lead + declaration.words(value), declaration.main))
        elif value:
            money = declaration.money or Money.of(defaults)
            year = "" if money.year == Money.of(settings).year else f" of {money.year}"
            what = f"{lead}{declaration.words(value, money)}{year}"
            found.append(Inherited(key, what, declaration.main, money))
    return found


def typed_defaults(settings: Section, given: Mapping[str, Any]) -> list[str]:
    """The declared keys that a user has `given` at their default values."""

    def is_given(layer: Any, keys: list[str]) -> bool:
        if isinstance(layer, list) and keys:
            layer = {str(x.get("name", n)): x for n, x in enumerate(layer) if isinstance(x, dict)}
        return not keys or (
            isinstance(layer, Mapping) and keys[0] in layer and is_given(layer[keys[0]], keys[1:])
        )

    every = declared_settings(settings, type(settings)())
    return [each.key for each in every if each.is_default and is_given(given, each.key.split("."))]
