"""The study's headline numbers."""

import numpy as np

from windfirm.common.numerals import amount, money, percent
from windfirm.framework.provenance import Results, parameters_of
from windfirm.studies.hybrid_block.parameters import HEADLINE_SHARE, KEPT_OF_A_BLOCK, Parameters
from windfirm.studies.hybrid_block.results import (
    cheapest_designs,
)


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


def _delivers(cost_per_mwh: float, wind_share: float, storage_mw: float) -> str:
    store = f"{amount(storage_mw, 'MW')} of storage" if storage_mw else "no storage"
    return f"at {money(cost_per_mwh, per='MWh')}, {percent(wind_share)} from wind, with {store}"


def _in_a_calm(summary: dict[str, float]) -> str:
    """The second sentence: whether the block holds in a calm, and what to set beside it."""
    if not summary["block_fails_in_a_calm"]:
        return f"Gas alone costs {money(summary['block_gas_only_cost_per_mwh'], per='MWh')}."
    if np.isnan(summary["firm_target_mw"]):
        return "That target is above the turbine's capacity, and fails in a calm."
    return (
        "That target fails in a calm; the cheapest that the turbine can carry is "
        f"{amount(summary['firm_target_mw'], 'MW', 4)}, at "
        f"{money(summary['firm_cost_per_mwh'], per='MWh')}."
    )


def headline(summary: dict[str, float], results: Results | None = None) -> str:
    """The finding in two sentences, from the numbers of `summarise`."""
    if "block_target_mw" not in summary and results is not None:
        summary = summarise(results)
    names = ("cost_per_mwh", "wind_share", "storage_power_mw")
    if "block_target_mw" not in summary:  # A summary of format 1, which has no target.
        block = _delivers(*(summary[f"{name}_at_40pct_wind_capacity"] for name in names))
        return (
            f"With wind as 40% of its capacity, the block gives flat power {block}. A target "
            "above the turbine's capacity fails in a calm; gas alone costs "
            f"{money(summary['gas_only_cost_per_mwh'], per='MWh')}."
        )
    return (
        f"{amount(summary['block_wind_mw'], 'MW')} of wind and {amount(summary['gas_mw'], 'MW')} "
        f"of gas give a flat {amount(summary['block_target_mw'], 'MW', 4)} "
        f"{_delivers(*(summary[f'block_{name}'] for name in names))}. {_in_a_calm(summary)}"
    )
