order: 5
title: Sizing a battery and gas storage to regulate a wind farm
question: How much storage keeps a wind farm on its schedule, and what does it cost?
paper: EPS (2014), Railbelt regulation study
inputs: [long_wind]
results: [farms, needs, battery, life, search, gas, opening, plans, counting_example, frequency, smallest, replay]
added_results: [smallest, replay]
main_figure: extra_cheapest-battery-map
figures:
  - name: fig-01_hourly-need-large-farm
    paper: Figure 1
    caption: The most energy that the largest farm ever needs to hold its power for an hour, by the power at which it starts, beside the controller's target for the battery. The line is fitted up to the battery's capacity.
  - name: fig-02_hourly-need-small-farm
    paper: Figure 2
    caption: The most energy that each smaller farm ever needs to hold its power for an hour, beside the controller's target for the battery. The line is fitted up to the battery's capacity.
  - name: fig-03_cycle-life
    paper: Figure 3
    caption: Cycles that each make survives, by depth of discharge. Markers are points that the report prints or that you gave. A dashed curve is not data, but is calibrated to the lives in the report's Table 4.
  - name: fig-04_cycle-counting
    paper: Figure 4
    caption: The report's way of counting cycles, on five invented hours. (a) The battery takes the gap between wind and schedule. (b) Each bar is one cycle's duration and energy. Ripples under 500 kW are ignored, and a cycle ends only when the battery changes direction.
  - name: fig-05_six-hour-need
    paper: Figure 5
    caption: The most energy that the largest farm ever needs to hold its power for six hours, beside the controller's target for the gas storage. The line is fitted up to its capacity.
  - name: fig-06_first-days
    paper: Figure 6
    caption: The first days of the largest farm's wind. Grid lines divide the six-hour schedules.
  - name: fig-07_trip-single-line
    paper: Figure 7
    caption: Frequency after the only tie line trips. With no battery it recovers only because load is shed. One bus with assumed inertia and droop stands in for the report's network model.
  - name: fig-08_trip-second-line
    paper: Figure 8
    caption: Frequency after the same trip when a second line takes most of the flow, on the same assumed system.
  - name: extra_cheapest-battery-map
    caption: Lifetime cost of the battery designs near the cheapest, for the cheapest make. Titles give the cheapest design. A small battery falls short of its schedule too often. Cost rises with capacity, and drops wherever the packs last a year longer. Each design has its cheapest converter, and its cost includes curtailed wind. The correction factor is how fast the controller restores the state of charge.
  - name: extra_cycles-by-depth
    caption: Cycles of the largest farm's chosen battery, by depth of discharge. Rainflow counting finds deep cycles that the report's count breaks up.
tables:
  - name: table-01_battery-large-farm
    paper: Table 1
    caption: Wind that is curtailed ("feathered"), and energy that the grid must supply, when a battery holds the largest farm to hourly schedules.
  - name: table-02_battery-small-farm
    paper: Table 2
    caption: Curtailment and shortfall when a battery holds each smaller farm to hourly schedules.
  - name: table-04_battery-life
    paper: Table 4
    caption: Years until the packs wear out, by the report's count of cycles and by rainflow counting.
  - name: table-05_battery-cost
    paper: Table 5
    caption: What each battery costs to install, and its present cost with replacement packs and losses.
  - name: table-06_first-schedules
    paper: Table 6
    caption: The first six-hour schedules under each way of guessing the wind. A negative draw fills the storage.
  - name: table-07_gas-large-farm
    paper: Table 7
    caption: Curtailment and shortfall when stored gas holds the largest farm to six-hour schedules.
  - name: table-08_gas-small-farm
    paper: Table 8
    caption: Curtailment and shortfall when stored gas holds each smaller farm to six-hour schedules.
  - name: extra_recommendations
    paper: Summary table
    caption: The cheapest battery and the smallest gas storage for each farm, for wind alone and with a reserve for loss of any tie line.
  - name: extra_cheapest-batteries
    caption: The power, size and correction factor with the lowest lifetime cost within the limit on shortfalls, cheapest make first.
  - name: extra_smallest-stores
    caption: The smallest battery and gas storage that keep the limit on shortfalls with any correction factor, and the wind that they curtail.
  - name: extra_gas-storage-costs
    caption: Modules, sites and cost of gas storage for each farm's chosen size.
  - name: extra_scheduling-methods
    caption: The four ways of setting a six-hour schedule, compared.
  - name: extra_tie-reserve
    caption: The reserve that loss of the tie calls for, and what frequency does with and without the battery.
  - name: extra_wind-records
    caption: Each farm's time series, how its gaps were treated, and the power and energy that its ramps call for.
