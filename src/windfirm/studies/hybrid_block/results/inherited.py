"""What a block still takes from the paper: its plant, its store and its prices."""

from windfirm.common.declared import Inherited
from windfirm.common.numerals import amount, money, percent
from windfirm.framework.caveat import unchanged
from windfirm.studies.hybrid_block.parameters import PAPER_PRICE_YEAR, Parameters


def _plant(parameters: Parameters) -> list[Inherited]:
    turbine = parameters.turbine
    plant = {
        "turbine.capacity_mw": f"a gas turbine of {amount(turbine.capacity_mw, 'MW')}",
        "turbine.low_limit": f"a low limit of {percent(turbine.low_limit)}",
        "turbine.ramp_per_min": f"a ramp of {percent(turbine.ramp_per_min)} a minute",
        "turbine.startup_s": f"a start-up of {amount(turbine.startup_s / 60, 'min')}",
        "turbine.minimum_run_s": f"a minimum run of {amount(turbine.minimum_run_s / 60, 'min')}",
        "reaction_s": "a turbine that reacts at once",
        "must_run": "a turbine that stops when wind meets the target",
        "turbine.fuel_mmbtu_per_h": "a calibrated fuel curve",
        "turbine.co2_t_per_h": "a calibrated CO2 curve",
        "turbine.nox_kg_per_h": "a calibrated NOx curve",
        "turbine.lifetime_years": f"a turbine life of {amount(turbine.lifetime_years, 'years')}",
        "wind.lifetime_years": f"a farm life of {amount(parameters.wind.lifetime_years, 'years')}",
        "deadband": f"a deadband of {percent(parameters.deadband)}",
        "recharge": "the slowest recharging that balances",
        "energy_safety_factor": "a store of twice the energy drawn",
        "cost_of_capital": f"a cost of capital of {percent(parameters.cost_of_capital)}",
        "price_year": f"dollars of {parameters.price_year}",
    }
    if turbine.fuel_co2_t_per_mmbtu is not None:
        del plant["turbine.co2_t_per_h"]
    if parameters.must_run:
        del plant["turbine.startup_s"], plant["turbine.minimum_run_s"]
    return unchanged(parameters, [Inherited(*each) for each in plant.items()])


def _store(parameters: Parameters) -> list[Inherited]:
    """The main store, with as much of it as is the paper's."""
    store, key = parameters.storage, f"technologies.{parameters.technology}"
    aspects = {
        "round_trip_efficiency": f"{percent(store.round_trip_efficiency)} round trip",
        "lifetime_years": f"life of {amount(store.lifetime_years, 'years')}",
        "module_power_mw": f"{amount(store.module_power_mw or 0, 'MW')} a module",
        "module_energy_mwh": f"{amount(store.module_energy_mwh or 0, 'MWh')} a module",
        "module_maintenance_mw": "maintenance power",
        "pulse_limits": "pulse limits",
    }
    used = [
        Inherited(f"{key}.{name}", what) for name, what in aspects.items() if getattr(store, name)
    ]
    kept = ", ".join(what for _, what in unchanged(parameters, used))
    return [Inherited(key, f"the {store.label}'s {kept}")] if kept else []


def paper_prices(parameters: Parameters) -> list[Inherited]:
    """The prices of one block that are still the paper's, each with the paper's year."""
    turbine, wind, store = parameters.turbine, parameters.wind, parameters.storage
    key = f"technologies.{parameters.technology}"
    prices = [
        ("gas_price_per_mmbtu", "fuel", parameters.gas_price_per_mmbtu, "MMBtu"),
        ("co2_price_per_t", "CO2", parameters.co2_price_per_t, "t"),
        ("nox_price_per_t", "NOx", parameters.nox_price_per_t, "t"),
        ("turbine.capital_cost_per_kw", "the turbine", turbine.capital_cost_per_kw, "kW"),
        (
            "turbine.fixed_cost_per_kw_year",
            "turbine upkeep",
            turbine.fixed_cost_per_kw_year,
            "kW-year",
        ),
        ("turbine.variable_cost_per_mwh", "turbine running", turbine.variable_cost_per_mwh, "MWh"),
        ("wind.capital_cost_per_kw", "the wind farm", wind.capital_cost_per_kw, "kW"),
        ("wind.variable_cost_per_mwh", "farm running", wind.variable_cost_per_mwh, "MWh"),
        (f"{key}.capital_cost_per_module", "the store", store.capital_cost_per_module, "module"),
        (f"{key}.capital_cost_per_mw", "the store", store.capital_cost_per_mw, "MW"),
        (f"{key}.capital_cost_per_mwh", "the store", store.capital_cost_per_mwh, "MWh"),
        (f"{key}.fixed_cost_per_mw_year", "store upkeep", store.fixed_cost_per_mw_year, "MW-year"),
        (
            f"{key}.fixed_cost_per_module_year",
            "store upkeep",
            store.fixed_cost_per_module_year,
            "module-year",
        ),
    ]
    year = "" if parameters.price_year == PAPER_PRICE_YEAR else f" of {PAPER_PRICE_YEAR}"
    priced = [
        Inherited(setting, f"{name} at {money(value, per=per)}{year}")
        for setting, name, value, per in prices
        if value
    ]
    return unchanged(parameters, priced)


def from_the_paper(parameters: Parameters) -> list[Inherited]:
    """The plant and prices of one block that are still the paper's."""
    return [*_plant(parameters), *_store(parameters), *paper_prices(parameters)]


def other_stores(parameters: Parameters) -> list[Inherited]:
    """The paper's stores that a run compares with its main one."""
    papers = Parameters().technologies
    labels = [
        store.label
        for key, store in parameters.compared.items()
        if key != parameters.technology and store == papers.get(key)
    ]
    what = f"Figure 7's other stores ({', '.join(labels)}) at prices of {PAPER_PRICE_YEAR}"
    return [Inherited("compared_technologies", what)] if labels else []
