# Results printed by Hittinger (2012), chapter 4. They are used only for comparison.
# A case is a scenario's label: the rule, its fee, limit or deadband, and its penalty.

- {key: curtailed_pct, where: Section 4.4.1, quantity: "energy curtailed ({}), %", kind: share_pct, basis: calibrated, basis_public: stand-in, values: {base: 13},
   cause_public: &other "One farm in 2024, measured after its own curtailment, stands in for 16 farms in 2008-09; energy and regulation were cheaper, and the forecast is a day ahead."}
- {key: least_curtailed_pct, where: Sections 4.4.1 and 4.4.3, quantity: "energy curtailed at the least affected farm ({}), %", kind: share_pct, basis: stand-in, values: {base: 9.7, fee $10/MWh: 13},
   cause: &prices "This depends on the distribution of prices between the few quantiles that the thesis prints.", cause_public: &one "One farm has no range."}
- {key: most_curtailed_pct, where: Sections 4.4.1 and 4.4.3, quantity: "energy curtailed at the most affected farm ({}), %", kind: share_pct, basis: stand-in, values: {base: 16, fee $10/MWh: 20.5}, cause: *prices, cause_public: *one}
- {key: curtailed_pct, where: Section 4.4.3, quantity: "energy curtailed ({}), %", kind: share_pct, basis: stand-in, values: {fee $10/MWh: 17}, cause: *prices, cause_public: *other}
- {key: curtailment_gain_pct, where: Section 4.4.1, quantity: "revenue gained by curtailing, {} of farms, %", kind: small_share_pct, basis: stand-in, values: {mean: 2.5, least: 1.8, most: 3.5},
   cause: &spikes "This rests on how often prices spike, which the thesis does not print.", cause_public: *other}
- {key: curtailment_gain, where: Section 4.4.1, quantity: "revenue gained by curtailing, $/MW-year", kind: cost_part, basis: stand-in, values: 3500, cause: *spikes, cause_public: *other}
- {key: revenue_per_mw_year, where: Section 4.4.2, quantity: "revenue, {} of farms, $/MW-year", kind: cost, basis: stand-in, values: {mean: 150000, least: 97000, most: 204000},
   cause: "This depends on how closely prices follow the wind, which the thesis does not print.", cause_public: *other}
- {key: example_rougher_pct, where: Figure 4.6, quantity: "rise in one farm's {}-minute variability from curtailing, %", kind: change_pct, basis: stand-in, values: {30: 350, 60: 200, 240: 35},
   cause: &flicker "This depends on how rough the wind is and how often prices cross break-even, and the thesis prints neither.", cause_public: *other}
- {key: rougher_30, where: Section 4.5, quantity: "30-minute variability over must run, {} of farms", kind: ratio, basis: stand-in, values: {mean: 3.5, least: 2.5, most: 5.5}, cause: *flicker, cause_public: *other}
- {key: rougher_120, where: Section 4.5, quantity: "120-minute variability over must run, {} of farms", kind: ratio, basis: stand-in, values: {mean: 1.4, least: 1.2, most: 1.65}, cause: *flicker, cause_public: *other}
- {key: rougher_480, where: Section 4.5, quantity: "480-minute variability over must run, {} of farms", kind: ratio, basis: stand-in, values: {mean: 1.1, least: 1.02, most: 1.2}, cause: *flicker, cause_public: *other}
- {key: preferred_over_must_run, where: Section 4.5, quantity: "30-minute variability over must run (ramp 40% 5x)", kind: ratio, basis: stand-in, values: 2, cause: *flicker, cause_public: *other}

- {key: lost_pct, where: "Table 4.3, sections 4.4.2 and 4.4.3", quantity: "revenue lost ({}), %", kind: change_pct, basis: stand-in,
   values: {fee $5/MWh: 7.7, fee $10/MWh: 15.2, tariff $680/MW-month: 5.6, tariff $1090/MW-month: 9},
   cause: &poorer "The synthetic farms earn less than the thesis's, so a given charge is a larger share.", cause_public: *other}
- {key: least_lost_pct, where: Sections 4.4.2 and 4.4.3, quantity: "revenue lost at the least affected farm ({}), %", kind: change_pct, basis: stand-in,
   values: {fee $5/MWh: 7.3, fee $10/MWh: 14.4, tariff $1090/MW-month: 6.4}, cause: *poorer, cause_public: *one}
- {key: least_lost_pct, where: Section 4.4.2, quantity: "revenue lost at the least affected farm ({}), %", kind: small_share_pct, basis: stand-in, values: {tariff $680/MW-month: 4.0}, cause: *poorer, cause_public: *one}
- {key: most_lost_pct, where: Sections 4.4.2 and 4.4.3, quantity: "revenue lost at the most affected farm ({}), %", kind: change_pct, basis: stand-in,
   values: {fee $5/MWh: 8.1, fee $10/MWh: 16, tariff $680/MW-month: 8.5, tariff $1090/MW-month: 13.6}, cause: *poorer, cause_public: *one}
- {key: must_run_tariff_pct, where: Section 4.4.2, quantity: "must-run revenue lost to a tariff of ${}/MW-month, %", kind: change_pct, basis: stand-in, values: {"680": 5.8, "1090": 9.3}, cause: *poorer, cause_public: *other}

- {key: lost_pct, where: "Table 4.3, section 4.5.1", quantity: "revenue lost ({}), %", kind: small_share_pct, basis: stand-in,
   values: {up_ramp 40% 5x: 0.15, ramp 40% 5x: 0.25, ramp 20% 5x: 0.49, hard_ramp 40%: 0.44}, cause: *flicker, cause_public: *other}
- {key: lost_pct, where: Table 4.3, quantity: "revenue lost ({}), %", kind: small_share_pct, basis: stand-in, values: {forecast 60% 5x: 0.9},
   cause: &errors "The thesis prints only the RMSE of its forecast. Its penalties also act like a quarter of those that it describes: see the study's page.", cause_public: *other}
- {key: lost_pct, where: Table 4.3, quantity: "revenue lost ({}), %", kind: change_pct, basis: stand-in, values: {underforecast 5% 5x: 14}, cause: *errors, cause_public: *other}
- {key: lost_with_payments_pct, where: Table 4.3, quantity: "revenue lost with payments returned ({}), %", kind: small_share_pct, basis: independent, values: {tariff $680/MW-month: 0}}
- {key: removed_pct, where: Table 4.3, quantity: "30-minute variability removed ({}), %", kind: small_share_pct, basis: independent, values: {tariff $680/MW-month: 0}}
- {key: lost_with_payments_pct, where: Table 4.3, quantity: "revenue lost with payments returned ({}), %", kind: small_share_pct, basis: stand-in,
   values: {fee $10/MWh: 0.2, up_ramp 40% 5x: 0.05, ramp 40% 5x: 0.1}, cause: *flicker, cause_public: *other}
- {key: lost_with_payments_pct, where: Table 4.3, quantity: "revenue lost with payments returned ({}), %", kind: small_share_pct, basis: stand-in,
   values: {forecast 60% 5x: 0.1, underforecast 5% 5x: 0.7}, cause: *errors, cause_public: *other}
- {key: removed_pct, where: Table 4.3, quantity: "30-minute variability removed ({}), %", kind: small_share_pct, basis: stand-in, values: {fee $10/MWh: 3}, cause: *flicker, cause_public: *other}
- {key: removed_pct, where: "Table 4.3, section 4.5.1", quantity: "30-minute variability removed ({}), %", kind: change_pct, basis: stand-in,
   values: {up_ramp 40% 5x: 16, ramp 40% 5x: 40, ramp 20% 5x: 45.5, hard_ramp 40%: 45, forecast 60% 5x: 6, underforecast 5% 5x: 23}, cause: *flicker, cause_public: *other}
- {key: rmse_pct, where: Section 4.4.6, quantity: "RMSE ({}), % of nameplate", kind: energy, basis: calibrated, basis_public: stand-in, values: {base: 26.1},
   cause: "The synthetic forecast is fitted to give this against available wind, and curtailment adds to it.", cause_public: *other}
- {key: rmse_fall, where: Table 4.3, quantity: "fall in RMSE ({}), points", kind: small_share_pct, basis: stand-in, values: {forecast 60% 5x: 0.8}, cause: *errors, cause_public: *other}
- {key: rmse_fall, where: Table 4.3, quantity: "fall in RMSE ({}), points", kind: change_pct, basis: stand-in, values: {underforecast 5% 5x: 8}, cause: *errors, cause_public: *other}

- {key: up_ramp_penalty_variability, where: Section 4.4.4, quantity: "fall in variability on doubling the up-ramp penalty, %", kind: small_share_pct, basis: stand-in, values: 4.5, cause: *flicker, cause_public: *other}
- {key: up_ramp_penalty_loss, where: Section 4.4.4, quantity: "factor on revenue lost on doubling the up-ramp penalty", kind: ratio, basis: stand-in, values: 1.8, cause: *flicker, cause_public: *other}
- {key: up_ramp_limit_variability, where: Section 4.4.4, quantity: "rise in variability on doubling the up-ramp limit, %", kind: small_share_pct, basis: stand-in, values: 0.6, cause: *flicker, cause_public: *other}
- {key: up_ramp_limit_loss, where: Section 4.4.4, quantity: "fall in revenue lost on doubling the up-ramp limit, %", kind: change_pct, basis: stand-in, values: 40, cause: *flicker, cause_public: *other}
- {key: ramp_penalty_variability, where: Section 4.4.5, quantity: "fall in variability on doubling the up-and-down penalty, %", kind: change_pct, basis: stand-in, values: 10, cause: *flicker, cause_public: *other}
- {key: ramp_penalty_loss, where: Section 4.4.5, quantity: "factor on revenue lost on doubling the up-and-down penalty", kind: ratio, basis: stand-in, values: 1.75, cause: *flicker, cause_public: *other}
- {key: ramp_limit_variability, where: Section 4.4.5, quantity: "rise in variability on doubling the up-and-down limit, %", kind: small_share_pct, basis: stand-in, values: 1, cause: *flicker, cause_public: *other}
- {key: ramp_limit_loss, where: Section 4.4.5, quantity: "fall in revenue lost on doubling the up-and-down limit, %", kind: change_pct, basis: stand-in, values: 40, cause: *flicker, cause_public: *other}

- {key: underforecast_pct, where: Table 4.2, quantity: "capacity left undeclared ({}), %", kind: size, basis: stand-in, cause: *errors, cause_public: *other,
   values: {underforecast 5% 0.25x: 45.9, underforecast 5% 0.5x: 46.3, underforecast 5% 1x: 46.7, underforecast 5% 2x: 47.0, underforecast 5% 5x: 47.6,
            underforecast 10% 0.25x: 36.1, underforecast 10% 0.5x: 36.5, underforecast 10% 1x: 36.9, underforecast 10% 2x: 37.2, underforecast 10% 5x: 37.7,
            underforecast 20% 0.25x: 22.6, underforecast 20% 0.5x: 22.9, underforecast 20% 1x: 23.1, underforecast 20% 2x: 23.4, underforecast 20% 5x: 23.7,
            underforecast 40% 0.25x: 10.6, underforecast 40% 0.5x: 10.6, underforecast 40% 1x: 11.1, underforecast 40% 2x: 11.1, underforecast 40% 5x: 11.1,
            underforecast 60% 0.25x: 6.6, underforecast 60% 0.5x: 6.6, underforecast 60% 1x: 6.6, underforecast 60% 2x: 6.6, underforecast 60% 5x: 6.6}}
- {key: most_underforecast_pct, where: Section 4.4.6, quantity: "most capacity left undeclared by any farm, %", kind: statistic, basis: stand-in, values: 80, cause: *errors, cause_public: *one}

- {key: mean_payments_in_loss_pct, where: Section 4.4.8, quantity: "penalties' part of revenue lost, mean of the {} grid, %", kind: ratio, basis: stand-in, values: {ramp: 67, forecast: 97}, cause: *prices, cause_public: *other}
- {key: paid_pct, where: Section 4.5.1, quantity: "penalties ({}), % of revenue", kind: small_share_pct, basis: stand-in, values: {ramp 20% 5x: 0.26}, cause: *flicker, cause_public: *other}
- {key: partial_pct, where: Figure 4.17, quantity: "steps at part output ({}), %", kind: share_pct, basis: stand-in, values: {hard_ramp 20%: 19, ramp 20% 5x: 17}, cause: *flicker, cause_public: *other}
- {key: lost_per_mwh, where: Section 4.5.2, quantity: "revenue lost ({}), $/MWh", kind: cost_part, basis: stand-in, values: {ramp 20% 5x: 0.32}, cause: *flicker, cause_public: *other}
- {key: break_even_subsidy_per_mwh, where: Section 4.5.2, quantity: "break-even subsidy ({}), $/MWh", kind: cost_part, basis: stand-in, values: {ramp 20% 5x: 0.13}, cause: *flicker, cause_public: *other}
- {key: slope, where: Figures 4.18 and 4.19, quantity: "slope of revenue under a feebate ({})", kind: statistic, basis: stand-in, values: {ramp 20% 5x: -0.21, forecast 10% 5x: -1.9, underforecast 60% 5x: -0.5},
   cause: "This depends on how the farms differ from one another, which the thesis does not print."}

- {key: reserve_cost_pct, where: Section 4.4.7, quantity: "revenue lost to a 1% reserve, %", kind: small_share_pct, basis: stand-in, values: 3.25, cause: *prices, cause_public: *other}
- {key: reserve_won_back, where: Section 4.4.7, quantity: "value of a 1% reserve over its cost (ramp 2% 5x)", kind: ratio, basis: stand-in, values: 0.5,
   cause: &release "The thesis does not say when the reserve is released and rebuilt.", cause_public: *release}
- {key: capital_per_mwh, where: Table 4.4, quantity: "battery's capital cost, $/MWh", kind: arithmetic, basis: independent, values: 670000}
- {key: fixed_per_mwh, where: Table 4.4, quantity: "battery's fixed cost, $/MWh-year", kind: arithmetic, basis: independent, values: 22000, cause: "The thesis rounds to two digits."}
- {key: buy_below, where: Section 4.8.2, quantity: "buy-below price, $/MWh", kind: size, basis: stand-in, values: 62, cause: *spikes, cause_public: *other}
- {key: sell_above, where: Section 4.8.2, quantity: "sell-above price, $/MWh", kind: size, basis: stand-in, values: 175, cause: *spikes, cause_public: *other}
- {key: recovered_prices, where: Section 4.8.2, quantity: "battery's cost recovered with two prices ({}), %", kind: share_pct, basis: stand-in, values: {base: 17}, cause: *spikes, cause_public: *other}
- {key: recovered_prices, where: Section 4.8.2, quantity: "battery's cost recovered with two prices ({}), %", kind: share_pct, basis: stand-in, values: {ramp 1% 5x: 20},
   cause: &avoided "Under this rule the battery earns much by avoiding penalties. The thesis finds little such gain, and does not show how its battery meets them.", cause_public: *avoided}
- {key: recovered_foresight, where: Section 4.8.2, quantity: "battery's cost recovered with perfect information ({}), %", kind: share_pct, basis: stand-in, values: {base: 33}, cause: *spikes, cause_public: *other}
- {key: recovered_foresight, where: Section 4.8.2, quantity: "battery's cost recovered with perfect information ({}), %", kind: share_pct, basis: stand-in, values: {ramp 1% 5x: 38}, cause: *avoided, cause_public: *avoided}
- {key: break_even_prices, where: Section 4.8.2, quantity: "break-even cost with two prices ({}), $/kWh", kind: cost_part, basis: stand-in, values: {base: 120}, cause: *spikes, cause_public: *other}
- {key: break_even_prices, where: Section 4.8.2, quantity: "break-even cost with two prices ({}), $/kWh", kind: cost_part, basis: stand-in, values: {ramp 1% 5x: 150}, cause: *avoided, cause_public: *avoided}
- {key: break_even_foresight, where: Section 4.8.2, quantity: "break-even cost with perfect information ({}), $/kWh", kind: cost_part, basis: stand-in, values: {ramp 1% 5x: 250}, cause: *avoided, cause_public: *avoided}
