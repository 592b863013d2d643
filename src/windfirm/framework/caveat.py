"""What a reader must know before acting on a study's answer."""

from __future__ import annotations

from collections.abc import Collection, Iterable, Mapping
from dataclasses import dataclass, field
from functools import reduce
from typing import TYPE_CHECKING, Any

from windfirm.common.declared import Inherited, inherited
from windfirm.common.money import Money, currency_code
from windfirm.common.schema import Section

if TYPE_CHECKING:
    from windfirm.framework.provenance import Results

_MOST_PRICES_NAMED = 3


@dataclass(frozen=True)
class Caveats:
    """Shown beside the headline, in the terminal and in the report."""

    money: str
    """The currency and year of its sums, such as "US dollars of 2010", and of any price that is
    in other money."""
    scaled: str = ""
    """A few words, such as "wind scaled from 300 MW to 16 GW". They are on every exhibit."""
    inherited: list[Inherited] = field(default_factory=list)
    """Listed for any run that has inputs or settings of its own. The main ones come first."""
    warnings: list[str] = field(default_factory=list)
    """Whole sentences, on such things as an answer at the edge of its search. Always shown."""

    @classmethod
    def of(
        cls,
        results: Results,
        schema: type[Section],
        *,
        scaled: str = "",
        warnings: Iterable[str] = (),
    ) -> Caveats:
        """All that `schema` declares, with a study's own warnings. Empty ones are dropped."""
        from windfirm.framework.provenance import inputs_of, parameters_of, typed_keys

        result = next(iter(results.values()))
        settings = parameters_of(result, schema)
        currencies = {
            name: record["currency"]
            for name, record in inputs_of(results.values()).items()
            if "currency" in record
        }
        own = [*warnings, *currency_warnings(currencies, Money.of(settings))]
        return cls.of_settings(settings, typed_keys(result), scaled=scaled, warnings=own)

    @classmethod
    def of_settings(
        cls,
        settings: Section,
        typed: Collection[str] = (),
        *,
        scaled: str = "",
        warnings: Iterable[str] = (),
    ) -> Caveats:
        """The same for an answer that is not stored, such as a command's."""
        money = Money.of(settings)
        assumed = sorted(inherited(settings, typed), key=lambda each: not each.main)
        others = _other_monies(assumed, money)
        label = f"{money.label}, with some prices in {others}" if others else money.label
        said = [*warnings, mixed_money_warning(assumed, money)]
        return cls(label, scaled, assumed, [each for each in said if each])


def _other_monies(assumed: Iterable[Inherited], money: Money) -> str:
    labels = (each.money.label for each in assumed if each.money and each.money != money)
    return " and ".join(dict.fromkeys(labels))


def mixed_money_warning(assumed: Collection[Inherited], money: Money) -> str:
    """That some assumed prices are in another currency or year than `money`; or nothing."""
    mixed = [each.what for each in assumed if each.money and each.money != money]
    if not mixed:
        return ""
    rest = len(mixed) - _MOST_PRICES_NAMED
    listed = "; ".join(mixed[:_MOST_PRICES_NAMED]) + (f"; and {rest} more" if rest > 0 else "")
    return (
        f"These default prices are still {_other_monies(assumed, money)}, and were not converted "
        f"to {money.label}: {listed}."
    )


def currency_warnings(currencies: Mapping[str, str], money: Money) -> list[str]:
    """A sentence on each input whose prices are in another currency than the settings'."""
    return [
        f"The prices of {name} are in {currency}, and the settings' in {money.currency}. Nothing "
        f"is converted: set `currency: {currency}`, and give every price in that currency."
        for name, currency in currencies.items()
        if currency_code(currency) != money.currency
    ]


def _at(section: Any, key: str) -> Any:
    def inner(parent: Any, name: str) -> Any:
        return parent.get(name) if isinstance(parent, Mapping) else getattr(parent, name, None)

    return reduce(inner, key.split("."), section)


def unchanged(settings: Section, candidates: Iterable[Inherited]) -> list[Inherited]:
    """Those `candidates` whose setting still has its default."""
    defaults = type(settings)()
    return [each for each in candidates if _at(settings, each.key) == _at(defaults, each.key)]
