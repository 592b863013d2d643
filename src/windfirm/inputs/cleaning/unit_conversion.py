"""Settle the unit of each column, from the entry, the file and what the input is."""

from dataclasses import replace

import numpy as np

from windfirm.errors import UserError
from windfirm.inputs.kinds import Kind
from windfirm.inputs.messages import Undecided, listing, setting
from windfirm.inputs.quality import Quality
from windfirm.inputs.readings import CAPACITY, Readings
from windfirm.inputs.spec import InputSpec
from windfirm.inputs.units import BASE, Unit, names_for, parse_unit

_PER_MWH = Unit("/MWh", "price", 1)
_LIKE_PER_KWH = 1.0
"""Energy whose price is nearly always under this is probably not priced by the MWh."""
_LIKE_CENTS_PER_KWH = 20.0


def _needs_units(problem: str, kind: Kind) -> Undecided:
    choices = f"Give one of {names_for(kind.quantity)} in {setting('units')}."
    usual = {"signal": "pu", None: "MW"}.get(kind.quantity) or BASE[kind.quantity or "power"]
    return Undecided(f"{problem} {choices}", units=usual, out_of_range="clip")


def _when_none_is_stated(series: Readings, kind: Kind, where: str, quality: Quality) -> Unit | None:
    if series.unknown_unit and kind.quantity:
        raise _needs_units(f"{where} has unknown units, '{series.unknown_unit[:60]}'.", kind)
    if kind.quantity == "signal":
        return Unit("pu", "signal", 1)
    if kind.quantity is None:
        said = f"'{series.unknown_unit[:60]}' is no known unit" if series.unknown_unit else ""
        quality.assume(f"Values are shown as written: {said or 'the file states no unit'}.")
        return None
    if kind.quantity != "price":
        raise _needs_units(f"{where} has unknown units: the file does not state them.", kind)
    sizes = np.abs(series.values[~np.isnan(series.values)])
    if not kind.roles and sizes.any() and np.quantile(sizes, 0.9) < _LIKE_PER_KWH:
        raise _needs_units(f"{where} has no unit, and is low for a price per MWh.", kind)
    action = "taken as per MWh"
    if not kind.roles and sizes.any() and np.quantile(sizes, 0.9) < _LIKE_CENTS_PER_KWH:
        action += f", though they are low for that; for cents give {setting('units', 'cents/kWh')}"
    quality.note("columns of prices with no unit", 1, action)
    quality.assume("Prices are taken as per MWh, since the file states no unit.")
    return _PER_MWH


def _as_given(units: str, stated: Unit | None, kind: Kind, where: str, quality: Quality) -> Unit:
    """The unit in the entry, with the currency of the one that the file states."""
    priced = kind.quantity == "price" and units.lower() in ("mwh", "kwh")
    if (given := parse_unit(f"/{units}" if priced else units)) is None:
        raise _needs_units(f"{where}: '{units}' are unknown units.", kind)
    if stated and stated != given:
        quality.note(f"header says {stated.name}", 1, f"read as {given.name}, as `units` says")
    return replace(given, currency=given.currency or (stated.currency if stated else ""))


def _unit_of(series: Readings, kind: Kind, spec: InputSpec, quality: Quality) -> Unit | None:
    where = f"{series.origin}: '{series.name.strip(chr(0))}'"
    unit, source = series.unit, "the file"
    if kind.quantity == "price" and unit and unit.name in ("MWh", "kWh"):
        unit = parse_unit(f"/{unit.name}")
    if spec.units and not (series.name == CAPACITY and unit):
        unit, source = _as_given(spec.units, unit, kind, where, quality), "`units`"
    if unit is None:
        return _when_none_is_stated(series, kind, where, quality)
    each = " for each interval" if unit.per_interval and not spec.running_total else ""
    name = f"per {unit.name[1:]}" if unit.name.startswith("/") else f"in {unit.name}"
    quality.assume(f"Values are {name}{each}, as {source} says.")
    if kind.quantity == "signal" and unit.relative:
        return Unit("pu" if unit.factor == 1 else "percent", "signal", unit.factor)
    if kind.quantity not in (None, unit.quantity):
        problem = f"{where} is in {unit.name}, but {kind.name} is a {kind.quantity}."
        raise _needs_units(f"{problem} Choose another column, or overrule the header.", kind)
    return unit


def unit_to_use(series: Readings, kind: Kind, spec: InputSpec, quality: Quality) -> Unit | None:
    """The unit in which one series is read. None only where any quantity will do."""
    unit = _unit_of(series, kind, spec, quality)
    if unit and unit.quantity == "price" and series.currency and unit.currency in ("", "$"):
        return replace(unit, currency=series.currency)
    return unit


def currency_of(parts: list[Readings], quality: Quality) -> str:
    """The currency of some prices, if they name one. None is ever converted."""
    named = {part.unit.currency: part for part in parts if part.unit and part.unit.currency}
    if len(set(named) - {"$"}) > 1 or (len(named) > 1 and not any(x.endswith("D") for x in named)):
        raise UserError(
            f"{list(named.values())[-1].origin}: the prices are in different currencies, "
            f"{listing(named)}. Convert them to one, and name it in the header."
        )
    currency = max(named, key=len, default="")
    if currency not in ("", "$", "USD"):
        quality.assume(f"Prices are in {currency}, and are not converted.")
    return currency
