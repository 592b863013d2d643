# Results printed by Guandalini, Campanari & Romano (2015). They are used only for comparison.
# A `cause` is one that was tested. Any other miss is reported as "Cause not known."
# A case is a scenario of Table 3 (Ref, or A to E) and a class of turbine: aero-derivative (AD) or heavy duty (HD).
# The spread of synthetic output, the depreciation and the factor on fuel are fitted to Table 5, so on
# the default input all that follows from them is calibrated.

- {key: storable_twh, where: Table 1, quantity: "electricity for 1% hydrogen in {}, TWh/year", kind: arithmetic, basis: arithmetic,
   cause: "The printed column implies 3.08 kWh in a cubic metre of hydrogen; its lower heating value is 2.995.",
   values: {Germany: 4.4, Italy: 4.0, Spain: 1.7, UK: 4.3, US: 35.4, Japan: 6.2}}

- {key: available_twh, where: Figure 4, quantity: "wind available, TWh/year", kind: energy, basis: calibrated, basis_public: stand-in,
   cause_public: &finland "Finland's mean and spread of output: a beta distribution with the same two gives the same verdict on 96% of rows.", values: 49.7}
- {key: within_20_pct, where: Section 3.1, quantity: "errors within 20% of the forecast, %", kind: arithmetic, basis: arithmetic,
   cause: "A standard deviation of 0.08 puts 98.8% of errors within 20%.", values: 99.9}

- {key: unbalanced_probability_pct, where: Table 4, quantity: "dispatch probability with no balancing, {}, %", kind: share_pct, basis: arithmetic,
   values: {Ref: 74.7, E: 80.5}}
- {key: unbalanced_wind_delivered_twh, where: Table 4, quantity: "wind to the grid with no balancing, {}, TWh/year", kind: energy, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref: 46.45, E: 45.75}}
- {key: unbalanced_lost_wind_twh, where: Table 4, quantity: "lost wind with no balancing, {}, TWh/year", kind: energy, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref: 3.25, E: 3.95}}
- {key: unbalanced_lost_wind_pct, where: Table 4, quantity: "lost wind with no balancing, {}, %", kind: share_pct, basis: arithmetic,
   values: {Ref: 6.53, E: 7.93}}

- {key: best_electrolyser_mw, where: Table 5, quantity: "optimal electrolysers, {}, MW", kind: size, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref AD: 0, Ref HD: 0, A AD: 0, A HD: 60, B AD: 620, C AD: 660, C HD: 740, D AD: 0, D HD: 240}}
- {key: best_electrolyser_mw, where: Table 5, quantity: "optimal electrolysers, {}, MW", kind: size, basis: calibrated, basis_public: stand-in,
   cause: &unconverged "The paper's design is not the optimum of this cash flow: the design found has a higher NPV.",
   cause_public: *finland,
   values: {B HD: 520, E AD: 1000, E HD: 1020}}
- {key: best_turbine_mw, where: Table 5, quantity: "optimal turbines, {}, MW", kind: size, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref AD: 840, Ref HD: 720, A AD: 875, A HD: 720, B AD: 315, C AD: 490, C HD: 440, D AD: 1155, D HD: 840}}
- {key: best_turbine_mw, where: Table 5, quantity: "optimal turbines, {}, MW", kind: size, basis: calibrated, basis_public: stand-in, cause: *unconverged, cause_public: *finland,
   values: {B HD: 240, E AD: 210, E HD: 200}}
- {key: best_probability_pct, where: Table 5, quantity: "optimal dispatch probability, {}, %", kind: share_pct, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref AD: 90.5, Ref HD: 90.7, A AD: 91.1, A HD: 90.3, B AD: 87.6, B HD: 86.8, C AD: 89.8, C HD: 90.2, D AD: 93.0, D HD: 92.2,
     E AD: 93.0, E HD: 92.2}}
- {key: given_npv_meur, where: Table 5, quantity: "NPV of the printed design, {}, M€", kind: cost_part, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref AD: 710, Ref HD: 609, A AD: 773, A HD: 651, B AD: 392, B HD: 355, C AD: 655, C HD: 603, D AD: 1582, D HD: 1274}}
- {key: given_npv_meur, where: Table 5, quantity: "NPV of the printed design, {}, M€", kind: cost_part, basis: calibrated, basis_public: stand-in,
   cause: &scenario_e "Table 5's scenario E disagrees with itself: it repeats scenario D's probabilities, and its own energies imply other totals.",
   cause_public: *finland,
   values: {E AD: 941, E HD: 857}}
- {key: given_payback_years, where: Table 5, quantity: "payback of the printed design, {}, years", kind: size, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref AD: 5, Ref HD: 4, A AD: 4, A HD: 4, B AD: 6, B HD: 5, C AD: 5, C HD: 5, D AD: 3, D HD: 3, E AD: 4, E HD: 4}}
- {key: given_irr_pct, where: Table 5, quantity: "IRR of the printed design, {}, %", kind: change_pct, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref AD: 26.1, Ref HD: 30.8, A AD: 31.2, A HD: 36.0, B AD: 22.5, B HD: 25.7, C AD: 26.7, C HD: 27.1, D AD: 42.9, D HD: 47.4}}
- {key: given_irr_pct, where: Table 5, quantity: "IRR of the printed design, {}, %", kind: change_pct, basis: calibrated, basis_public: stand-in, cause: *scenario_e, cause_public: *finland,
   values: {E AD: 35.5, E HD: 34.4}}
- {key: given_avoided_co2_kt, where: Table 5, quantity: "avoided CO2 of the printed design, {}, kt/year", kind: emissions, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref AD: -743.5, Ref HD: -667.1, A AD: -802.0, A HD: -657.2, B AD: 147.2, B HD: 117.0, C AD: 16.8, C HD: -3.3, D AD: -1463,
     D HD: -840.3}}
- {key: given_avoided_co2_kt, where: Table 5, quantity: "avoided CO2 of the printed design, {}, kt/year", kind: emissions, basis: calibrated, basis_public: stand-in, cause: *scenario_e, cause_public: *finland,
   values: {E AD: 36.5, E HD: -1.1}}
- {key: given_lost_wind_twh, where: Table 5, quantity: "lost wind of the printed design, {}, TWh/year", kind: energy, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref AD: 1.25, Ref HD: 1.58, A AD: 1.22, A HD: 1.38, B AD: 0.84, B HD: 1.14, C AD: 0.64, C HD: 0.62, D AD: 0.84, D HD: 0.90,
     E AD: 0.76, E HD: 0.69}}
- {key: given_lost_wind_pct, where: Table 5, quantity: "lost wind of the printed design, {}, %", kind: small_share_pct, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref AD: 2.51, Ref HD: 3.18, A AD: 2.46, A HD: 2.78, B AD: 1.70, B HD: 2.30, C AD: 1.29, C HD: 1.25, D AD: 1.70, D HD: 1.82,
     E AD: 1.53, E HD: 1.39}}
- {key: given_electrolyser_equivalent_h, where: Table 5, quantity: "electrolyser equivalent hours of the printed design, {}, h/year", kind: energy, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {A HD: 2769, B AD: 3166, B HD: 3773, C AD: 2503, C HD: 2619, D HD: 2149, E AD: 3631, E HD: 3422}}
- {key: given_electrolyser_full_load_h, where: Table 5, quantity: "electrolysers at full load of the printed design, {}, h/year", kind: energy, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {A HD: 2639, B AD: 1727, B HD: 2309, C AD: 1302, C HD: 1258, D HD: 1739, E AD: 1463, E HD: 1350}}
- {key: given_turbine_equivalent_h, where: Table 5, quantity: "turbine equivalent hours of the printed design, {}, h/year", kind: energy, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref AD: 3823, Ref HD: 3419, A AD: 3833, A HD: 3469, B AD: 2352, B HD: 2109, C AD: 2729, C HD: 2493, D AD: 4296, D HD: 3563,
     E AD: 1322, E HD: 1593}}
- {key: given_turbine_full_load_h, where: Table 5, quantity: "turbines at full load of the printed design, {}, h/year", kind: energy, basis: arithmetic,
   values: {Ref AD: 831, Ref HD: 817, A AD: 775, A HD: 846, B AD: 1087, B HD: 1159, C AD: 891, C HD: 861, D AD: 611, D HD: 683, E AD: 611,
     E HD: 683}}
- {key: given_turbine_efficiency_pct, where: Table 5, quantity: "turbine efficiency of the printed design, {}, %", kind: efficiency_pct, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {Ref AD: 39.64, Ref HD: 34.59, A AD: 39.65, A HD: 34.59, B AD: 39.33, B HD: 34.31, C AD: 39.45, C HD: 34.41, D AD: 39.72,
     D HD: 34.63, E AD: 38.98, E HD: 33.81}}

- {key: parity_ratio, where: Section 4, quantity: "electricity-to-gas price ratio for equal sizes, {} AD", kind: ratio, basis: calibrated, basis_public: stand-in, cause_public: *finland,
   values: {A: 1.8, D: 2.0}}
- {key: parity_gas_price, where: Section 4, quantity: "gas price for equal sizes, A AD, €/MWh", kind: cost, basis: calibrated, basis_public: stand-in, cause_public: *finland, values: 36}
- {key: largest_electrolyser_pct, where: Abstract, quantity: "largest electrolysers, % of wind capacity", kind: share_pct, basis: calibrated, basis_public: stand-in, cause_public: *finland, values: 6}
