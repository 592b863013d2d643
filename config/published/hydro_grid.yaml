# Results printed by Benitez, Benitez & van Kooten (2007). They are used only for comparison.
# Each site's speeds are scaled to the capacity factor that Table 3 implies. That fixes wind's energy,
# and with it the gas that is burnt and the CO2 that is saved, so those are calibrated.

- {key: load_twh, where: Table 3, quantity: "yearly load, TWh", kind: arithmetic, basis: calibrated, basis_public: independent, values: 62.714}
- {key: peak_load_mw, where: Table 1, quantity: "peak load, MW", kind: arithmetic, basis: calibrated, basis_public: independent, values: 8786}
- {key: hydro_capacity_mw, where: Table 1, quantity: "hydropower from flow and head in {}, MW", kind: arithmetic, basis: independent, values: {base: 1000}}

- {key: peak_mw, where: Table 3, quantity: "peak plant in {}, MW", kind: size, basis: stand-in, values: {single_medium: 867, single_high: 1876, double_medium: 379, double_high: 1423},
   cause: &calm "The size is set by the wind and the head in the one hour of greatest need, and the paper's wind records are not available."}
- {key: wind_investment, where: Table 3, quantity: "wind turbines in {}, $M/year", kind: arithmetic, basis: independent, values: {single_medium: 429.4, single_high: 858.8, double_medium: 434.8, double_high: 869.6}}
- {key: wind_pct, where: Table 3, quantity: "wind's share of load in {}, %", kind: share_pct, basis: calibrated, values: {single_medium: 14.6, single_high: 27.9, double_medium: 10.3, double_high: 20.6}}
- {key: coal_cost, where: Table 3, quantity: "change in coal's cost in {}, $M/year", kind: cost_part, basis: stand-in, values: {single_medium: -167.3, single_high: -334.6, double_medium: -167.3, double_high: -334.6}}
- {key: gas_cost, where: Table 3, quantity: "change in gas's cost in {}, $M/year", kind: cost_part, basis: calibrated, values: {single_medium: 2.9, single_high: 5.9},
   cause: "A small difference of two costs near $1,200M. The more the peak plant runs, the less gas does, and it runs more here than the paper's costs imply."}
- {key: gas_cost, where: Table 3, quantity: "change in gas's cost in {}, $M/year", kind: cost_part, basis: calibrated, values: {double_medium: 113.7, double_high: 228.0},
   cause: "The more the peak plant runs, the less gas does, and it runs more here than the paper's costs imply."}
- {key: peak_cost, where: Table 3, quantity: "peak plant's cost in {}, $M/year", kind: cost_part, basis: stand-in, values: {single_medium: 57.5, single_high: 157.1, double_medium: 25.2, double_high: 113.9},
   cause: &fuel "The peak plant differs with the wind record, and its fuel is counted here: the paper's $57.5M leaves $0.3M for the 100 GWh of its Table 4, which would cost $7.6M."}
- {key: net_cost, where: Table 3, quantity: "net cost of wind in {}, $M/year", kind: cost, basis: stand-in, values: {single_medium: 322.5, single_high: 687.2, double_medium: 406.4, double_high: 876.9}, cause: *fuel}
- {key: wind_cost_per_mwh, where: Table 3, quantity: "net cost of wind in {}, $/MWh", kind: cost, basis: stand-in, values: {single_medium: 36.82, single_high: 39.23, double_medium: 63.05, double_high: 68.01}, cause: *fuel}
- {key: co2_saved_mt, where: Table 3, quantity: "CO2 saved in {}, Mt/year", kind: emissions, basis: calibrated, values: {single_medium: 7.985, single_high: 15.678, double_medium: 7.045, double_high: 13.910}}
- {key: cost_per_t_co2, where: Table 3, quantity: "cost of CO2 saved in {}, $/t", kind: cost, basis: stand-in, values: {single_medium: 40.39, single_high: 43.83, double_medium: 57.69, double_high: 63.04}, cause: *fuel}

- {key: peak_mw, where: Table 4, quantity: "peak plant with added {}, MW", kind: size, basis: stand-in, cause: *calm,
   values: {storage: 867, pumps: 867, turbines: 367, turbines_pumps: 367, turbines_storage: 367, turbines_storage_pumps: 367}}
- {key: peak_gwh, where: Table 4, quantity: "peak plant's output in {}, GWh", kind: energy, basis: stand-in, values: {single_medium: 100},
   cause: &spells "This rests on the calm spells of the wind record and on the winter flow of the rivers, and the paper's records of both are not available."}
- {key: peak_gwh, where: Table 4, quantity: "peak plant's output with added {}, GWh", kind: energy, basis: stand-in, cause: *spells,
   values: {storage: 66, pumps: 66, turbines: 74, turbines_pumps: 11, turbines_storage: 4, turbines_storage_pumps: 4}}
- {key: pump_gwh, where: Table 4, quantity: "pumping with added {}, GWh", kind: energy, basis: stand-in, values: {turbines_storage_pumps: 0}, cause: *spells}

- {key: capacity_factor, where: Section 3, quantity: "wind's capacity factor in {}", kind: ratio, basis: calibrated, values: {single_medium: 0.36, double_medium: 0.26}}
- {key: idle_h, where: Section 3, quantity: "hours with no wind power in {}", kind: energy, basis: calibrated, basis_public: stand-in, values: {single_medium: 1954, double_medium: 596},
   cause_public: &sites "The stand-in masts are in Montana and France, and the paper's were in British Columbia."}
- {key: correlation, where: Section 3, quantity: "correlation of the two sites' speeds", kind: elasticity, basis: calibrated, basis_public: stand-in, values: 0.11, cause_public: *sites}
- {key: gas_shutdowns, where: Section 4.1, quantity: "shutdowns of the gas plant in {}", kind: statistic, basis: stand-in, values: {single_medium: 34, single_high: 209, double_medium: 4, double_high: 29},
   cause: &shutdowns "Gas stops only in strong wind at low load, so the count rests on the wind record, and the paper's is not available."}
- {key: gas_off_h, where: Section 4.1, quantity: "hours with the gas plant off in {}", kind: statistic, basis: stand-in, values: {double_high: 65}, cause: *shutdowns}
- {key: gas_twh, where: Section 4.1, quantity: "gas plant's output in {}, TWh", kind: energy, basis: calibrated, values: {single_medium: 24.8, double_medium: 27.1}}
- {key: coal_part_load_h, where: Section 4.1, quantity: "hours with coal at part load in {}", kind: statistic, basis: stand-in, values: {double_medium: 0, double_high: 0},
   cause: "Coal backs down when both sites are windy at low load, which depends on the wind records."}
- {key: peak_h, where: Section 4.2, quantity: "hours of the peak plant in {}", kind: energy, basis: stand-in, values: {double_medium: 15, double_high: 813}, cause: *spells}
- {key: peak_pct_of_wind, where: Section 4.3, quantity: "peak plant's cost over the turbines' in {}, %", kind: share_pct, basis: stand-in, values: {single_medium: 15, single_high: 29},
   cause: "The paper's text disagrees with its Table 3, which gives 13% and 18%."}
