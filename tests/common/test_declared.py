"""Settings declare what they are, and one walker lists what a run assumes."""

import re
from typing import Annotated, get_args

import pytest

from windfirm.common.declared import (
    Assumed,
    Priced,
    Sized,
    declaration_of,
    inherited,
    typed_defaults,
)
from windfirm.common.money import Money
from windfirm.common.schema import Section, Synonym
from windfirm.config.run import load_config, parameters_class
from windfirm.errors import UserError
from windfirm.framework.caveat import Caveats
from windfirm.framework.outline import study_names


class Plant(Section):
    synonyms = {"capital_cost_per_kw": Synonym("cost_per_mw", 1000)}  # noqa: RUF012

    name: str
    label: str = ""
    cost_per_mw: Annotated[float, Priced("capital cost", per="MW")] = 0.0
    size_mw: Annotated[float | None, Sized("capacity", "MW")] = None


class Toy(Section):
    currency: str = "USD"
    price_year: int = 2010
    rate: Annotated[float, Assumed("discount rate", "%")] = 0.08
    fuel: Annotated[float, Priced("fuel", per="MMBtu", main=True)] = 5.0
    plants: list[Plant] = [Plant(name="a", label="Coal", cost_per_mw=900, size_mw=50)]  # noqa: RUF012
    burns: bool = True

    def unused_keys(self):
        return set() if self.burns else {"fuel", "plants.a"}


def listed(settings, typed=()):
    return {each.key: each.what for each in inherited(settings, typed)}


def test_defaults_are_listed_with_their_values():
    assert listed(Toy()) == {
        "rate": "discount rate of 8%",
        "fuel": "fuel at $5/MMBtu",
        "plants.a.cost_per_mw": "Coal: capital cost at $900/MW",
        "plants.a.size_mw": "Coal: capacity of 50 MW",
    }


def test_what_is_changed_unused_or_typed_is_not_listed():
    assert list(listed(Toy(rate=0.05, burns=False))) == []
    given = {"fuel": 5, "plants": [{"name": "a", "cost_per_mw": 900, "size_mw": 1}]}
    typed = typed_defaults(Toy(**given), given)
    assert typed == ["fuel", "plants.a.cost_per_mw"]
    assert list(listed(Toy(**given), typed)) == ["rate"]


def test_default_prices_keep_their_own_money_under_another_label():
    caveats = Caveats.of_settings(Toy(currency="€", price_year=2023, plants=[]))
    assert caveats.money == "euros of 2023, with some prices in US dollars of 2010"
    assert caveats.warnings == [
        "These default prices are still US dollars of 2010, and were not converted to euros of "
        "2023: fuel at $5/MMBtu of 2010."
    ]
    assert caveats.inherited[0].key == "fuel"
    assert not Caveats.of_settings(Toy(price_year=2023, plants=[]), ["fuel"]).warnings


def test_money_prints_any_currency():
    assert Money("CHF", 2024)(66.4, "MWh") == "CHF 66.4/MWh"
    assert Money("$", 2023) == Money("usd", 2023) != Money("USD", 2010)


def test_a_standard_key_stands_for_the_sections_own():
    changed = Toy().updated(plants=[{"name": "b", "capital_cost_per_kw": 356.28}])
    assert changed.plants[0].cost_per_mw == 356_280
    prices = {"capital_cost_per_kw": 1, "capital_cost_per_mw": 2}
    with pytest.raises(UserError, match="are the same setting"):
        load_config({"hybrid_block": {"technologies": {"nas": prices}}})


def sections_in(annotation):
    if isinstance(annotation, type) and issubclass(annotation, Section):
        yield annotation
        for field in annotation.model_fields.values():
            if declaration_of(field) is None:
                yield from sections_in(field.annotation)
    for inner in get_args(annotation):
        yield from sections_in(inner)


COST = re.compile(r"cost(?!ed)|price(?!_year)|credit|tax|subsid|discount|investment")


@pytest.mark.parametrize("study", study_names())
def test_every_cost_is_declared(study):
    undeclared = {
        f"{section.__name__}.{name}"
        for section in sections_in(parameters_class(study))
        for name, field in section.model_fields.items()
        if COST.search(name)
        and not declaration_of(field)
        and not any(sections_in(field.annotation))
    }
    assert not undeclared


@pytest.mark.parametrize("study", study_names())
def test_every_study_takes_the_standard_keys(study):
    given = {"discount_rate": 0.0123, "currency": "CHF", "price_year": 2024}
    settings = getattr(load_config({study: given}), study)
    assert Money.of(settings) == Money("CHF", 2024)
    assert "0.0123" in settings.model_dump_json()
    assert "not converted to CHF of 2024" in Caveats.of_settings(settings).warnings[0]
