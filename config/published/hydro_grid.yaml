# Results printed by Benitez, Benitez & van Kooten (2007). They are used only for comparison.
# A `cause` is one that was tested. Any other miss is reported as "Cause not known."
# Each site's speeds are scaled to the capacity factor that Table 3 implies. That fixes wind's energy,
# and with it the gas burnt, the CO2 saved and most of the net cost, so those are calibrated.

- {key: load_twh, where: Table 3, quantity: "yearly load, TWh", kind: arithmetic, basis: calibrated, basis_public: arithmetic, values: 62.714}

- {key: peak_load_mw, where: Table 1, quantity: "peak load, MW", kind: arithmetic, basis: calibrated, basis_public: arithmetic, values: 8786}
- {key: hydro_capacity_mw, where: Table 1, quantity: "hydropower from flow and head ({}), MW", kind: arithmetic, basis: arithmetic,
   values: {"Base": 1000}}

- {key: peak_mw, where: Table 3, quantity: "peak plant ({}), MW", kind: size, basis: stand-in,
   values: {"One farm, medium": 867, "One farm, high": 1876, "Two farms, medium": 379, "Two farms, high": 1423}}
- {key: wind_investment, where: Table 3, quantity: "wind turbines ({}), $M/year", kind: arithmetic, basis: arithmetic,
   values: {"One farm, medium": 429.4, "One farm, high": 858.8, "Two farms, medium": 434.8, "Two farms, high": 869.6}}
- {key: wind_pct, where: Table 3, quantity: "wind's share of load ({}), %", kind: share_pct, basis: calibrated,
   values: {"One farm, medium": 14.6, "One farm, high": 27.9, "Two farms, medium": 10.3, "Two farms, high": 20.6}}
- {key: coal_cost, where: Table 3, quantity: "change in coal's cost ({}), $M/year", kind: cost_part, basis: arithmetic,
   values: {"One farm, medium": -167.3, "One farm, high": -334.6, "Two farms, medium": -167.3, "Two farms, high": -334.6}}
- {key: gas_cost, where: Table 3, quantity: "change in gas's cost ({}), $M/year", kind: cost_part, basis: calibrated,
   values: {"One farm, medium": 2.9, "One farm, high": 5.9, "Two farms, medium": 113.7, "Two farms, high": 228.0}}
- {key: peak_cost, where: Table 3, quantity: "peak plant's cost ({}), $M/year", kind: cost_part, basis: stand-in,
   values: {"One farm, medium": 57.5, "One farm, high": 157.1, "Two farms, medium": 25.2, "Two farms, high": 113.9}}
- {key: net_cost, where: Table 3, quantity: "net cost of wind ({}), $M/year", kind: cost, basis: calibrated,
   values: {"One farm, medium": 322.5, "One farm, high": 687.2, "Two farms, medium": 406.4, "Two farms, high": 876.9}}
- {key: wind_cost_per_mwh, where: Table 3, quantity: "net cost of wind ({}), $/MWh", kind: cost, basis: calibrated,
   values: {"One farm, medium": 36.82, "One farm, high": 39.23, "Two farms, medium": 63.05, "Two farms, high": 68.01}}
- {key: co2_saved_mt, where: Table 3, quantity: "CO2 saved ({}), Mt/year", kind: emissions, basis: calibrated,
   values: {"One farm, medium": 7.985, "One farm, high": 15.678, "Two farms, medium": 7.045, "Two farms, high": 13.910}}
- {key: cost_per_t_co2, where: Table 3, quantity: "cost of CO2 saved ({}), $/t", kind: cost, basis: calibrated,
   values: {"One farm, medium": 40.39, "One farm, high": 43.83, "Two farms, medium": 57.69, "Two farms, high": 63.04}}

- {key: peak_mw, where: Table 4, quantity: "peak plant ({}), MW", kind: size, basis: stand-in,
   values: {"Added storage": 867, "Added pumps": 867, "Added turbines": 367, "Added turbines, pumps": 367, "Added turbines, storage": 367,
     "Added turbines, storage, pumps": 367}}
- {key: peak_gwh, where: Table 4, quantity: "peak plant's output ({}), GWh", kind: energy, basis: stand-in,
   values: {"One farm, medium": 100, "Added storage": 66, "Added pumps": 66, "Added turbines": 74, "Added turbines, pumps": 11,
     "Added turbines, storage": 4, "Added turbines, storage, pumps": 4}}
- {key: pump_gwh, where: Table 4, quantity: "pumping ({}), GWh", kind: energy, basis: stand-in,
   values: {"Added turbines, storage, pumps": 0}}

- {key: capacity_factor, where: Section 3, quantity: "wind's capacity factor ({})", kind: ratio, basis: calibrated,
   values: {"One farm, medium": 0.36, "Two farms, medium": 0.26}}
- {key: idle_h, where: Section 3, quantity: "hours with no wind power ({})", kind: energy, basis: calibrated, basis_public: stand-in,
   values: {"One farm, medium": 1954, "Two farms, medium": 596}}
- {key: correlation, where: Section 3, quantity: "correlation of the two sites' speeds", kind: elasticity, basis: calibrated, basis_public: stand-in, values: 0.11}
- {key: gas_shutdowns, where: Section 4.1, quantity: "shutdowns of the gas plant ({})", kind: statistic, basis: stand-in, counts_events: true,
   values: {"One farm, medium": 34, "One farm, high": 209, "Two farms, medium": 4, "Two farms, high": 29}}
- {key: gas_off_h, where: Section 4.1, quantity: "hours with the gas plant off ({})", kind: statistic, basis: stand-in,
   values: {"Two farms, high": 65}}
- {key: gas_twh, where: Section 4.1, quantity: "gas plant's output ({}), TWh", kind: energy, basis: calibrated,
   values: {"One farm, medium": 24.8, "Two farms, medium": 27.1}}
- {key: coal_part_load_h, where: Section 4.1, quantity: "hours with coal at part load ({})", kind: statistic, basis: stand-in,
   values: {"Two farms, medium": 0, "Two farms, high": 0}}
- {key: peak_h, where: Section 4.2, quantity: "hours of the peak plant ({})", kind: energy, basis: stand-in,
   values: {"Two farms, medium": 15, "Two farms, high": 813}}
- {key: peak_pct_of_wind, where: Section 4.3, quantity: "peak plant's cost over the turbines' ({}), %", kind: share_pct, basis: stand-in,
   cause: "The paper's text disagrees with its own Table 3, which gives 13% and 18%.",
   values: {"One farm, medium": 15, "One farm, high": 29}}
