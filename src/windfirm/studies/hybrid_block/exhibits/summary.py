"""The study's headline numbers."""

import numpy as np

from windfirm.common.money import Money
from windfirm.common.numerals import amount, percent
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.hybrid_block.parameters import HEADLINE_SHARE, KEPT_OF_A_BLOCK, Parameters
from windfirm.studies.hybrid_block.results import cheapest_designs, money_of


def summarise(results: Results) -> dict[str, float]:
    """Flat headline numbers.

    `block_*` is the headline's block, and `firm_*` the cheapest with its wind that holds in a calm.
    """
    designs = cheapest_designs(results)
    parameters = parameters_of(results["scan"], Parameters)
    gas_mw = parameters.turbine.capacity_mw
    papers = designs.sel(wind_capacity_share=HEADLINE_SHARE)
    own = designs.sel(wind_capacity_share=parameters.headline_share)
    return {
        "gas_only_cost_per_mwh": float(designs["cost_per_mwh"].sel(wind_capacity_share=0)),
        **{f"{name}_at_40pct_wind_capacity": float(papers[name]) for name in KEPT_OF_A_BLOCK},
        "fails_in_a_calm_at_40pct_wind_capacity": float(papers["target_mw"] > gas_mw),
        "raw_wind_cost_per_mwh": float(designs["raw_wind_cost_per_mwh"]),
        "wind_capacity_factor": float(designs["capacity_factor"]),
        "gas_mw": gas_mw,
        "block_wind_mw": float(own["wind_mw"]),
        **{f"block_{name}": float(own[f"block_{name}"]) for name in KEPT_OF_A_BLOCK},
        "block_fails_in_a_calm": float(own["block_target_mw"] > gas_mw),
        "block_gas_only_cost_per_mwh": float(own["block_gas_only_cost_per_mwh"]),
        **{f"firm_{name}": float(own[f"firm_{name}"]) for name in KEPT_OF_A_BLOCK},
    }


def _storage(power_mw: float) -> str:
    return f"{amount(power_mw, 'MW')} of storage" if power_mw else "no storage"


def _beside_it(summary: dict[str, float], money: Money) -> str:
    """Whether the block holds in a calm, and what to set beside it."""
    if not summary["block_fails_in_a_calm"]:
        return f"; gas alone costs {money(summary['block_gas_only_cost_per_mwh'], 'MWh')}"
    if np.isnan(summary["firm_target_mw"]):
        return ", and fails in a calm"
    firm = amount(summary["firm_target_mw"], "MW", 4)
    return f", and fails in a calm; {firm} holds, for {money(summary['firm_cost_per_mwh'], 'MWh')}"


def _headline_of_format_1(summary: dict[str, float], money: Money) -> str:
    """That format's summary has no target."""
    names = ("cost_per_mwh", "wind_share", "storage_power_mw")
    cost, share, storage_mw = (summary[f"{name}_at_40pct_wind_capacity"] for name in names)
    return (
        f"With wind as 40% of its capacity and {_storage(storage_mw)}, the block gives flat power "
        f"for {money(cost, 'MWh')}, {percent(share)} of it from wind. A target above the gas "
        "turbine's capacity fails in a calm; gas alone costs "
        f"{money(summary['gas_only_cost_per_mwh'], 'MWh')}."
    )


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The finding in two sentences, from the numbers of `summarise`."""
    money = Money.of(Parameters()) if results is None else money_of(results["scan"])
    if "block_target_mw" not in summary:
        if results is None:
            return _headline_of_format_1(summary, money)
        summary = summarise(results)
    return (
        f"{amount(summary['block_wind_mw'], 'MW')} of wind, {amount(summary['gas_mw'], 'MW')} of "
        f"gas and {_storage(summary['block_storage_power_mw'])} give a flat "
        f"{amount(summary['block_target_mw'], 'MW', 4)} for "
        f"{money(summary['block_cost_per_mwh'], 'MWh')}, {percent(summary['block_wind_share'])} "
        f"of it from wind. That rests on a wind capacity factor of "
        f"{summary['wind_capacity_factor']:.2f}{_beside_it(summary, money)}."
    )
