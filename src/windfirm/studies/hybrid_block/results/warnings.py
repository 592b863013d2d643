"""Warnings about one block or its wind, which a run and `windfirm size` share."""

from collections.abc import Sequence

from windfirm.common.declared import Inherited
from windfirm.common.numerals import amount
from windfirm.studies.hybrid_block.parameters import PAPER_PRICE_YEAR, Block, Parameters
from windfirm.studies.hybrid_block.results.inherited import (
    paper_prices,
)

COARSE_STEP_S = 60
"""Above this step, the paper's turbine can follow nearly any change between two steps."""
SHORT_RECORD_DAYS = 15
"""The length of the paper's record."""


def calm_warning(block: Block, target_mw: float) -> str:
    """Why the target fails in a calm; nothing if the turbine can carry it."""
    gas_mw = block.turbine.capacity_mw
    if target_mw <= gas_mw:
        return ""
    short = amount(target_mw - gas_mw, "MW")
    outcome = f"once the store is empty, output is {short} short"
    if (1 - block.deadband) * target_mw <= gas_mw:
        outcome = f"output is {short} short, though still inside the deadband"
    return (
        f"The target of {amount(target_mw, 'MW', 4)} is above the turbine's "
        f"{amount(gas_mw, 'MW', 4)}, so it fails in a calm: {outcome}."
    )


def scale_warning(block: Block, wind_mw: float, target_mw: float, setting: str) -> str:
    """That the turbine is out of scale with the target or the wind; nothing if it suits them."""
    gas_mw = block.turbine.capacity_mw
    low_mw, is_papers = block.turbine.low_limit * gas_mw, gas_mw == Block().turbine.capacity_mw
    if target_mw < low_mw:
        fault = (
            f"it cannot run below {amount(low_mw, 'MW')}, so at a target of "
            f"{amount(target_mw, 'MW')} its surplus is paid for and thrown away"
        )
    elif is_papers and target_mw <= gas_mw / 2:
        fault = f"at a target of {amount(target_mw, 'MW')}, half of it or more is never used"
    elif is_papers and wind_mw > 0 and not gas_mw / 10 <= wind_mw <= 10 * gas_mw:
        fault = f"the paper sets it beside 11 to 900 MW of wind, not {amount(wind_mw, 'MW')}"
    else:
        return ""
    whose = "The paper's" if is_papers else "The"
    return (
        f"{whose} turbine of {amount(gas_mw, 'MW')} is out of scale: {fault}. "
        f"Give your own turbine's size with {setting}."
    )


def mixed_years_warning(parameters: Parameters, more: Sequence[Inherited] = ()) -> str:
    """That some of the paper's prices, and any `more`, stand among dollars of another year."""
    kept = [*paper_prices(parameters), *more]
    if parameters.price_year == PAPER_PRICE_YEAR or not kept:
        return ""
    listed = ", ".join(what for _, what in kept)
    return f"Not converted to dollars of {parameters.price_year}: {listed}."


def record_warnings(step_s: float, days: float) -> list[str]:
    """What a record is too coarse or too short to show."""
    warnings = []
    if step_s > COARSE_STEP_S:
        warnings.append(
            f"Steps of {amount(step_s, 's')} hide the changes that a turbine cannot follow, so "
            "the store is understated. The paper's are 10 s."
        )
    if round(days) < SHORT_RECORD_DAYS:
        warnings.append(
            f"The record lasts {amount(days, 'days')}, against the paper's {SHORT_RECORD_DAYS}, "
            "and may miss the calms and gusts that set the store's size."
        )
    return warnings
