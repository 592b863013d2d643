# Measured public data in place of every synthetic input. docs/data-sources.md describes each.
run: public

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
