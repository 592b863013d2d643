order: 3
title: Market rules that put a price on wind variability
question: Which market rule makes wind output steadier at the least cost to wind farms?
paper: Hittinger (2012), chapter 4
inputs: [energy_price, regulation_price, wind_farms, wind_forecast]
results: [overlap, rules, battery, example, spectra]
main_figure: fig-15_rule-summary
figures:
  - name: fig-03_model-structure
    paper: Figure 4.3
    caption: Each farm can respond to each rule in three ways. Its output then gives its revenue, and the variability that the grid sees.
  - name: fig-04_prices
    paper: Figure 4.4
    caption: Energy and regulation prices in the ten days whose energy prices have the median spread.
  - name: fig-05_economic-curtailment
    paper: Figure 4.5
    caption: The 17 hours in which curtailment switches the most power on and off. A farm that must run delivers all that is available.
  - name: fig-06_power-spectra
    paper: Figure 4.6
    caption: The spectrum of one farm's output when it must run, and when it stops at prices below break-even.
  - name: fig-07_fee-effects
    paper: Figure 4.7
    caption: What a fee on each MWh does to mean revenue and to the variability of the farms' summed output. Bars give 95% intervals, and are shifted sideways to keep them apart.
  - name: fig-08_up-ramp-limits
    paper: Figure 4.8
    caption: Mean revenue and the variability of summed output when rises are limited. Limits are shares of nameplate in 15 minutes, and penalties are multiples of the regulation price for a quarter hour.
  - name: fig-09_tight-and-loose-limits
    paper: Figure 4.9
    caption: The nine hours in which a 1% up-ramp limit most sharpens rises, against a 20% limit. The penalty is 1x.
  - name: fig-10_ramp-limits
    paper: Figure 4.10
    caption: Mean revenue and the variability of summed output when both rises and falls are limited.
  - name: fig-11_ramp-by-farm
    paper: Figure 4.11
    caption: Each farm's own revenue and variability under an up-and-down limit of 40%.
  - name: fig-12_forecast-matching
    paper: Figure 4.12
    caption: Mean revenue and mean RMSE when output outside a deadband around the forecast is penalised.
  - name: fig-13_underforecasting
    paper: Figure 4.13
    caption: Mean revenue and mean RMSE under forecast matching when each farm declares the capacity that pays it best. RMSE is against the forecast for that capacity.
  - name: fig-14_forecast-by-farm
    paper: Figure 4.14
    caption: Each farm's own revenue and RMSE with a 10% deadband and its best underforecast.
  - name: fig-15_rule-summary
    paper: Figure 4.15
    caption: Variability and revenue under each rule, as its fee, tariff or penalty rises to the large marker. A point that is lower and further right removes more variability for less. Percentages in the legend are ramp limits or deadbands, as shares of nameplate.
  - name: fig-16_feebate-summary
    paper: Figure 4.16
    caption: Variability and revenue under each rule when all payments are returned to the farms, which leaves only the value lost by changing output.
  - name: fig-17_output-by-price
    paper: Figure 4.17
    caption: The steps in which one farm is partly curtailed under a 20% up-and-down limit, by price. (a) A hard limit curtails at any price. (b) A limit with a 5x penalty curtails mostly near break-even. (c) The share of such steps at each price.
  - name: fig-18_revenue-by-variability
    paper: Figure 4.18
    caption: Each farm's revenue when ramp penalties are returned in proportion to nameplate, against the variability of its wind.
  - name: fig-19_revenue-by-rmse
    paper: Figure 4.19
    caption: Each farm's revenue when forecast penalties are returned in proportion to nameplate, against how far its wind strays from the forecast. (a) A 10% deadband. (b) A 60% deadband, with underforecasting.
  - name: fig-20_battery-operation
    paper: Figure 4.20
    caption: The 60 hours in which the battery run by two prices delivers most, with no rule. Negative discharge is charging.
  - name: fig-21_anchored-ramp
    paper: Figure 4.21
    caption: Two ways to count a 2% up-ramp limit, in the ten hours in which anchoring adds the most movement. An anchored limit is counted from the last step that complied. The penalty is 1x.
  - name: extra_frontier
    caption: The least revenue that must be lost to remove a given share of the variability, when the system operator (a) keeps the payments or (b) returns them. Labels give the limit or deadband and the penalty of the cheapest settings. Pale markers are all other settings.
tables:
  - name: table-01_six-rules
    paper: Table 4.1
    caption: The six rules, and the settings that this run swept.
  - name: table-02_underforecasting
    paper: Table 4.2
    caption: How much capacity the farms choose to leave undeclared under forecast matching.
  - name: table-03_rule-effects
    paper: Table 4.3
    caption: What one setting of each rule costs, and what it removes.
  - name: table-04_battery-properties
    paper: Table 4.4
    caption: The battery that this run used.
  - name: extra_cheapest-rule
    caption: The cheapest rule that meets each target, when the operator keeps the payments and when it returns them.
  - name: extra_input-overlap
    caption: The span of each input, and how much of it all the inputs share.
  - name: extra_farms
    caption: Each farm under economic curtailment with no rule.
  - name: extra_hard-limits
    caption: Ramp limits that must be kept, beside those that may be broken for a penalty.
  - name: extra_anchored-limits
    caption: Ramps counted from the last step, and anchored to the last step that complied.
  - name: extra_reserve
    caption: What it costs to curtail wind as a reserve, and what the reserve saves.
  - name: extra_battery-value
    caption: How much of its yearly cost a battery earns, and the cost at which it would pay.
  - name: extra_regressions
    caption: The lines of Figures 4.18 and 4.19, with their significance.
  - name: extra_all-settings
    caption: Every rule at every setting.
