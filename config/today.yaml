# The public inputs, at the prices of 2025 wherever those have a source.
#
# Dollars are those of 2023, from NREL's Annual Technology Baseline 2025 (moderate case), as held in
# inputs/plant_characteristics of ReEDS-Model/ReEDS at 22e7ec5. Euros are those of 2025, from
# costs_2025.csv of PyPSA/technology-data at 634cdc1. Any price that is not here has no source: it
# stays the paper's, unconverted, and the run's money label and a warning name it.
run: today

inputs:
  fast_wind: {source: aalborg_turbine}
  regulation_signal: {source: pjm_regd_2020}
  load: {source: bpa_load_2012, spikes: remove}
  energy_price: {source: ercot_rtm_2024, select: HB_PAN}
  regulation_price: {source: ercot_regulation_2024}
  wind_farms: {source: ercot_azure_sky_2024}
  wind_forecast: {source: ercot_wind_forecast_2024}
  grid_load: {source: aeso_load, start: 2003-01-01, end: 2004-01-01}
  river_flow: {source: saskatchewan_rivers, start: 2003-01-01, end: 2004-01-01}
  mast_wind:
    - {source: fergus_mast, start: 2001-05-01, end: 2002-05-01}
    - {source: la_haute_borne_speed, end: 2015-01-01}
  long_wind: {source: la_haute_borne}
  fleet_wind: {source: fingrid_wind, start: 2019-01-01, end: 2020-01-01}
  fleet_forecast: {source: elia_2014}

hybrid_block:
  price_year: 2023
  # Gas in 2025: the mean of the nine census divisions in the Annual Energy Outlook 2026, from
  # inputs/fuelprices/ng_AEO_2026_baseline.csv of ReEDS at 29d8661, deflated to 2023 by its
  # inputs/financials/deflator.csv. The prices of CO2 and NOx stay the paper's.
  gas_price_per_mmbtu: &gas_price 3.68
  turbine: &combustion_turbine
    capital_cost_per_kw: 1105.8
    fixed_cost_per_kw_year: 26.6
    variable_cost_per_mwh: 8.5
    # The paper's part-load curve, scaled to 9.717 MMBtu/MWh at full load.
    fuel_mmbtu_per_h: [[0, 208.63], [1, 971.7]]
  wind: &land_wind {capital_cost_per_kw: 1758.68, fixed_cost_per_kw_year: 40.74, variable_cost_per_mwh: 0}
  technology: li_ion
  technologies: &lithium
    li_ion:
      label: Lithium battery
      round_trip_efficiency: 0.85
      lifetime_years: 15
      capital_cost_per_mw: 356280
      capital_cost_per_mwh: 222630
      # Fixed O&M is 2.5% of the capital cost, and pays for augmentation.
      fixed_cost_per_mw_year: 8907
      fixed_cost_per_mwh_year: 5565.75
      max_c_rate: 1 # The prices are those of batteries of hours.

storage_value:
  price_year: 2023
  gas_price_per_mmbtu: *gas_price
  turbine: *combustion_turbine
  wind: *land_wind
  technologies: *lithium

market_rules:
  price_year: 2023
  # The lithium battery, at the thesis's size of 0.2 MW and 0.36 MWh.
  battery:
    round_trip_efficiency: 0.85
    lifetime_years: 15
    module_maintenance_mw: 0
    capital_cost_per_kw: 356.28
    capital_cost_per_kwh: 222.63
    fixed_cost_per_module_year: 3785

hydro_grid:
  currency: USD
  price_year: 2023
  # Yearly costs are fixed O&M, and capital repaid over the paper's 25 years at its 5%.
  wind_cost_per_mw_year: 165523
  # Fuel is the mean of the nine US census divisions in 2025, from the Annual Energy Outlook 2026
  # (inputs/fuelprices/{coal,ng}_AEO_2026_baseline.csv of ReEDS at 29d8661), deflated to 2023 by its
  # inputs/financials/deflator.csv: $2.42 and $3.68/MMBtu. Gas is then cheaper to run than coal.
  # The capacities, the ramps and coal's efficiency are the paper's.
  generators:
    - {name: coal, label: Coal, capacity_mw: 4700, efficiency: 0.37, variable_cost_per_mwh: 9.3,
       fuel_price_per_gj: 2.29, co2_t_per_gj: 0.094, ramp_up_h: 3, ramp_down_h: 3}
    - {name: gas, label: Combined-cycle gas, capacity_mw: 4000, efficiency: 0.5374, variable_cost_per_mwh: 2.31,
       fuel_price_per_gj: 3.49, co2_t_per_gj: 0.056, ramp_up_h: 2, ramp_down_h: 2}
    - {name: peak, label: Open-cycle gas, efficiency: 0.3511, variable_cost_per_mwh: 8.5,
       fuel_price_per_gj: 3.49, co2_t_per_gj: 0.056, new_capacity_cost_per_mw_year: 105059}
  # The paper's cases, and its first with wind again with a battery of the cheapest size.
  cases:
    - {name: base, label: Base}
    - {name: single_medium, label: "One farm, medium", capacity_mw: {coal: 3700}, turbines: {north: 1539}}
    - {name: single_high, label: "One farm, high", capacity_mw: {coal: 2700}, turbines: {north: 3078}}
    - {name: double_medium, label: "Two farms, medium", capacity_mw: {coal: 3700},
       turbines: {north: 778, south: 700}, wind_capacity_mw: 2805}
    - {name: double_high, label: "Two farms, high", capacity_mw: {coal: 2700},
       turbines: {north: 1556, south: 1400}, wind_capacity_mw: 5610}
    - {name: single_medium_battery, label: "One farm, medium, battery", capacity_mw: {coal: 3700},
       turbines: {north: 1539}, battery: {}}

regulation_sizing:
  money: {price_year: 2023}
  makes:
    lithium:
      label: Lithium of 2025
      converter_cost_per_mw: 356280
      pack_cost_per_mwh: 222630
      replacement_cost_per_mwh: 222630
      round_trip_efficiency: 0.85
      # The Baseline's O&M pays for degradation, so packs are replaced only at the end of its life.
      upkeep_share: 0.025
      upkeep_includes_augmentation: true
      longest_life_years: 15
      most_mw_per_mwh: 1 # The prices are those of batteries of hours.
      # The Baseline gives no life in cycles. This is the report's curve for Saft's Li-ion, which
      # sets the lives in Table 4 and no cost.
      cycle_life: [[0.06, 400000], [0.8, 3000]]

power_to_gas:
  price_year: 2025
  lifetime_years: 25
  fuel_price_factor: 1
  electrolyser: {efficiency: 0.587, fixed_cost_share: 0.04}
  # The source has one open-cycle turbine, so the paper's two classes cannot be compared.
  compared_turbines: [ad]
  turbines:
    ad: {label: Open cycle, efficiency: 0.405, investment_per_kw: 594, fixed_cost_per_kw_year: 10.57, variable_cost_per_mwh: 6.01}
  # Ref has the prices of 2025. Electricity is Germany's mean day-ahead price (Bundesnetzagentur,
  # SMARD, "The electricity market in 2025"), and CO2 the mean price of EU allowances (Veyt, "2025 EU
  # ETS year in review"). The imbalance charge and the incentive have no source, and stay the paper's.
  # A to E are what-ifs. They move plant and energy prices by the paper's factors, and CO2 by its steps.
  scenarios:
    Ref: &prices_of_2025
      {electrolyser_investment_per_kw: 2263, electricity_price_per_mwh: 89.32, gas_price_per_mwh: 42.9, carbon_price_per_t: 75}
    A: &cheaper_plant {<<: *prices_of_2025, electrolyser_investment_per_kw: 848.6}
    B: {<<: *cheaper_plant, gas_price_per_mwh: 68.64}
    C: {<<: *cheaper_plant, carbon_price_per_t: 100}
    D: {<<: *cheaper_plant, electricity_price_per_mwh: 137.42, gas_price_per_mwh: 65.21}
    E: {<<: *cheaper_plant, gas_price_per_mwh: 68.64, carbon_price_per_t: 120}
