"""The plants and cases of Benitez et al. (2007), Tables 1, 2 and 4."""

from windfirm.components.power_curves import ENERCON_E70, VESTAS_V80
from windfirm.studies.hydro_grid.parameters.cases import Case, HydroAlternative
from windfirm.studies.hydro_grid.parameters.plants import WindFarm

_GAS = {"fuel_price_per_gj": 6.0, "co2_t_per_gj": 0.056}
GENERATORS = [
    {"name": "coal", "label": "Coal", "capacity_mw": 4700, "efficiency": 0.37}
    | {"fuel_price_per_gj": 1.9, "co2_t_per_gj": 0.094, "variable_cost_per_mwh": 0.61}
    | {"ramp_up_h": 3, "ramp_down_h": 3},
    {"name": "gas", "label": "Combined-cycle gas", "capacity_mw": 4000, "efficiency": 0.49}
    | {**_GAS, "variable_cost_per_mwh": 4.36, "ramp_up_h": 2, "ramp_down_h": 2},
    {"name": "peak", "label": "Open-cycle gas", "efficiency": 0.30, **_GAS}
    | {"variable_cost_per_mwh": 3.95, "new_capacity_cost_per_mw_year": 66_000},
]
FARMS = [
    WindFarm(
        name="north",
        label="Northern farm",
        turbine_mw=1.8,
        hub_height_m=67,
        power_curve_kw=VESTAS_V80,
        capacity_factor=0.361,
    ),
    WindFarm(
        name="south",
        label="Southern farm",
        turbine_mw=2.0,
        hub_height_m=113,
        power_curve_kw=ENERCON_E70,
        capacity_factor=0.1645,
    ),
]
CASES = [
    Case(name="base", label="Base"),
    *(
        Case(name=name, label=label, capacity_mw={"coal": coal}, turbines=n, wind_capacity_mw=mw)
        for name, label, coal, n, mw in [
            ("single_medium", "One farm, medium", 3700, {"north": 1539}, None),
            ("single_high", "One farm, high", 2700, {"north": 3078}, None),
            ("double_medium", "Two farms, medium", 3700, {"north": 778, "south": 700}, 2805),
            ("double_high", "Two farms, high", 2700, {"north": 1556, "south": 1400}, 5610),
        ]
    ),
]
ALTERNATIVES = [
    HydroAlternative(
        name=name,
        label="Added " + name.replace("_", ", "),
        turbine_factor=turbines,
        storage_factor=storage,
        pumping=pumping,
    )
    for name, turbines, storage, pumping in [
        ("storage", 1, 2, False),
        ("pumps", 1, 1, True),
        ("turbines", 1.5, 1, False),
        ("turbines_pumps", 1.5, 1, True),
        ("turbines_storage", 1.5, 2, False),
        ("turbines_storage_pumps", 1.5, 2, True),
    ]
]
