"""What one block assumes, and warnings about it or its wind, for a run and `windfirm size`."""

from collections.abc import Sequence

from windfirm.common.declared import Inherited, inherited
from windfirm.common.money import Money
from windfirm.common.numerals import amount
from windfirm.framework.caveat import mixed_money_warning
from windfirm.studies.hybrid_block.parameters import Block, Parameters

COARSE_STEP_S = 60
"""Above this step, the paper's turbine can follow nearly any change between two steps."""
SHORT_RECORD_DAYS = 15
"""The length of the paper's time series."""


def calm_warning(block: Block, target_mw: float) -> str:
    """Why the target fails in a calm; nothing if the turbine can carry it."""
    gas_mw = block.turbine.capacity_mw
    if target_mw <= gas_mw:
        return ""
    short = amount(target_mw - gas_mw, "MW")
    outcome = f"once the storage is empty, output is {short} short"
    if (1 - block.deadband) * target_mw <= gas_mw:
        outcome = f"output is {short} short, though still inside the deadband"
    return (
        f"The target of {amount(target_mw, 'MW', 4)} is above the gas turbine's "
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
        f"{whose} gas turbine of {amount(gas_mw, 'MW')} is out of scale: {fault}. "
        f"Give your own turbine's size with {setting}."
    )


def from_the_paper(parameters: Parameters) -> list[Inherited]:
    """What one block still takes from the paper."""
    return inherited(parameters.of_one_block())


def paper_prices(parameters: Parameters) -> list[Inherited]:
    """The prices among `from_the_paper`."""
    return [each for each in from_the_paper(parameters) if each.money]


def other_stores(parameters: Parameters) -> list[Inherited]:
    """What a run takes from the paper beyond one block: the other technologies and the example."""
    of_the_block = from_the_paper(parameters)
    return [each for each in inherited(parameters) if each not in of_the_block]


def mixed_years_warning(parameters: Parameters, more: Sequence[Inherited] = ()) -> str:
    """That some of one block's default prices, or `more`, are in other money than its own."""
    return mixed_money_warning([*from_the_paper(parameters), *more], Money.of(parameters))


def record_warnings(step_s: float, days: float) -> list[str]:
    """What a time series is too coarse or too short to show."""
    warnings = []
    if step_s > COARSE_STEP_S:
        warnings.append(
            f"Steps of {amount(step_s, 's')} hide the changes that a gas turbine cannot follow, so "
            "the storage is understated. The paper's are 10 s."
        )
    if round(days) < SHORT_RECORD_DAYS:
        length = amount(24 * days, "hours") if days < 2 else amount(days, "days")
        warnings.append(
            f"The time series lasts {length}, against the paper's "
            f"{SHORT_RECORD_DAYS} days, and may miss the calms and gusts that size the storage."
        )
    return warnings
