# Results printed by Hittinger (2012), chapter 4. They are used only for comparison.
# A `cause` is one that was tested. Any other miss is reported as "Cause not known."
# A case is a scenario's label: the rule, its fee, limit or deadband, and its penalty. Synthetic prices
# are fitted to the printed quantiles and curtailment, so revenue and flat charges on it are calibrated.

- {key: curtailed_pct, where: Section 4.4.1, quantity: "energy curtailed ({}), %", kind: share_pct, basis: calibrated, basis_public: stand-in,
   values: {base: 13}}
- {key: least_curtailed_pct, where: Sections 4.4.1 and 4.4.3, quantity: "energy curtailed at the least affected farm ({}), %", kind: share_pct, basis: stand-in,
   cause_public: &one "One farm has no range.",
   values: {base: 9.7, fee $10/MWh: 13}}
- {key: most_curtailed_pct, where: Sections 4.4.1 and 4.4.3, quantity: "energy curtailed at the most affected farm ({}), %", kind: share_pct, basis: stand-in, cause_public: *one,
   values: {base: 16, fee $10/MWh: 20.5}}
- {key: curtailed_pct, where: Section 4.4.3, quantity: "energy curtailed ({}), %", kind: share_pct, basis: stand-in,
   values: {fee $10/MWh: 17}}
- {key: curtailment_gain_pct, where: Section 4.4.1, quantity: "revenue gained by curtailing, {} of farms, %", kind: small_share_pct, basis: stand-in,
   values: {mean: 2.5, least: 1.8, most: 3.5}}
- {key: curtailment_gain, where: Section 4.4.1, quantity: "revenue gained by curtailing, $/MW-year", kind: cost_part, basis: stand-in, values: 3500}
- {key: revenue_per_mw_year, where: Section 4.4.2, quantity: "revenue, {} of farms, $/MW-year", kind: cost, basis: calibrated, basis_public: stand-in,
   values: {mean: 150000, least: 97000, most: 204000}}
- {key: example_rougher_pct, where: Figure 4.6, quantity: "rise in one farm's {}-minute variability from curtailing, %", kind: change_pct, basis: stand-in,
   values: {30: 350, 60: 200, 240: 35}}
- {key: rougher_30, where: Section 4.5, quantity: "30-minute variability over must run, {} of farms", kind: ratio, basis: stand-in,
   values: {mean: 3.5, least: 2.5, most: 5.5}}
- {key: rougher_120, where: Section 4.5, quantity: "120-minute variability over must run, {} of farms", kind: ratio, basis: stand-in,
   values: {mean: 1.4, least: 1.2, most: 1.65}}
- {key: rougher_480, where: Section 4.5, quantity: "480-minute variability over must run, {} of farms", kind: ratio, basis: stand-in,
   values: {mean: 1.1, least: 1.02, most: 1.2}}
- {key: preferred_over_must_run, where: Section 4.5, quantity: "30-minute variability over must run (ramp 40% 5x)", kind: ratio, basis: stand-in, values: 2}
- {key: lost_pct, where: "Table 4.3, sections 4.4.2 and 4.4.3", quantity: "revenue lost ({}), %", kind: change_pct, basis: calibrated, basis_public: stand-in,
   values: {fee $5/MWh: 7.7, fee $10/MWh: 15.2, tariff $680/MW-month: 5.6, tariff $1090/MW-month: 9}}
- {key: least_lost_pct, where: Sections 4.4.2 and 4.4.3, quantity: "revenue lost at the least affected farm ({}), %", kind: change_pct, basis: calibrated, basis_public: stand-in, cause_public: *one,
   values: {fee $5/MWh: 7.3, fee $10/MWh: 14.4, tariff $1090/MW-month: 6.4}}
- {key: least_lost_pct, where: Section 4.4.2, quantity: "revenue lost at the least affected farm ({}), %", kind: small_share_pct, basis: calibrated, basis_public: stand-in, cause_public: *one,
   values: {tariff $680/MW-month: 4.0}}
- {key: most_lost_pct, where: Sections 4.4.2 and 4.4.3, quantity: "revenue lost at the most affected farm ({}), %", kind: change_pct, basis: calibrated, basis_public: stand-in, cause_public: *one,
   values: {fee $5/MWh: 8.1, fee $10/MWh: 16, tariff $680/MW-month: 8.5, tariff $1090/MW-month: 13.6}}
- {key: must_run_tariff_pct, where: Section 4.4.2, quantity: "must-run revenue lost to a tariff of ${}/MW-month, %", kind: change_pct, basis: calibrated, basis_public: stand-in,
   values: {"680": 5.8, "1090": 9.3}}
- {key: lost_pct, where: "Table 4.3, section 4.5.1", quantity: "revenue lost ({}), %", kind: small_share_pct, basis: stand-in,
   values: {up_ramp 40% 5x: 0.15, ramp 20% 5x: 0.49, hard_ramp 40%: 0.44}}
- {key: lost_pct, where: "Table 4.3, section 4.5.1", quantity: "revenue lost ({}), %", kind: small_share_pct, basis: stand-in,
   cause: &whole "It agrees with penalty_scale 1, at which fewer of the other rows do.", cause_public: "Cause not known.",
   values: {ramp 40% 5x: 0.25}}
- {key: lost_pct, where: Table 4.3, quantity: "revenue lost ({}), %", kind: small_share_pct, basis: stand-in,
   values: {forecast 60% 5x: 0.9}}
- {key: lost_pct, where: Table 4.3, quantity: "revenue lost ({}), %", kind: change_pct, basis: stand-in,
   values: {underforecast 5% 5x: 14}}
- {key: lost_with_payments_pct, where: Table 4.3, quantity: "revenue lost with payments returned ({}), %", kind: small_share_pct, basis: arithmetic,
   values: {tariff $680/MW-month: 0}}
- {key: removed_pct, where: Table 4.3, quantity: "30-minute variability removed ({}), %", kind: small_share_pct, basis: arithmetic,
   values: {tariff $680/MW-month: 0}}
- {key: lost_with_payments_pct, where: Table 4.3, quantity: "revenue lost with payments returned ({}), %", kind: small_share_pct, basis: stand-in,
   values: {fee $10/MWh: 0.2, ramp 40% 5x: 0.1, underforecast 5% 5x: 0.7, up_ramp 40% 5x: 0.05, forecast 60% 5x: 0.1}}
- {key: removed_pct, where: Table 4.3, quantity: "30-minute variability removed ({}), %", kind: small_share_pct, basis: stand-in,
   values: {fee $10/MWh: 3}}
- {key: removed_pct, where: "Table 4.3, section 4.5.1", quantity: "30-minute variability removed ({}), %", kind: change_pct, basis: stand-in,
   values: {up_ramp 40% 5x: 16, ramp 20% 5x: 45.5, hard_ramp 40%: 45, forecast 60% 5x: 6, underforecast 5% 5x: 23}}
- {key: removed_pct, where: "Table 4.3, section 4.5.1", quantity: "30-minute variability removed ({}), %", kind: change_pct, basis: stand-in,
   cause: *whole, cause_public: "Cause not known.",
   values: {ramp 40% 5x: 40}}
- {key: rmse_pct, where: Section 4.4.6, quantity: "RMSE ({}), % of nameplate", kind: energy, basis: calibrated, basis_public: stand-in,
   values: {base: 26.1}}
- {key: rmse_fall, where: Table 4.3, quantity: "fall in RMSE ({}), points", kind: small_share_pct, basis: stand-in,
   values: {forecast 60% 5x: 0.8}}
- {key: rmse_fall, where: Table 4.3, quantity: "fall in RMSE ({}), points", kind: change_pct, basis: stand-in,
   cause: *whole, cause_public: "Cause not known.",
   values: {underforecast 5% 5x: 8}}
- {key: up_ramp_penalty_variability, where: Section 4.4.4, quantity: "fall in variability on doubling the up-ramp penalty, %", kind: small_share_pct, basis: stand-in, values: 4.5}
- {key: up_ramp_penalty_loss, where: Section 4.4.4, quantity: "factor on revenue lost on doubling the up-ramp penalty", kind: ratio, basis: stand-in, values: 1.8}
- {key: up_ramp_limit_variability, where: Section 4.4.4, quantity: "rise in variability on doubling the up-ramp limit, %", kind: small_share_pct, basis: stand-in, values: 0.6}
- {key: up_ramp_limit_loss, where: Section 4.4.4, quantity: "fall in revenue lost on doubling the up-ramp limit, %", kind: change_pct, basis: stand-in, values: 40}
- {key: ramp_penalty_variability, where: Section 4.4.5, quantity: "fall in variability on doubling the up-and-down penalty, %", kind: change_pct, basis: stand-in, values: 10}
- {key: ramp_penalty_loss, where: Section 4.4.5, quantity: "factor on revenue lost on doubling the up-and-down penalty", kind: ratio, basis: stand-in, values: 1.75}
- {key: ramp_limit_variability, where: Section 4.4.5, quantity: "rise in variability on doubling the up-and-down limit, %", kind: small_share_pct, basis: stand-in, values: 1}
- {key: ramp_limit_loss, where: Section 4.4.5, quantity: "fall in revenue lost on doubling the up-and-down limit, %", kind: change_pct, basis: stand-in, values: 40}
- {key: underforecast_pct, where: Table 4.2, quantity: "capacity left undeclared ({}), %", kind: size, basis: calibrated, basis_public: stand-in,
   values: {underforecast 5% 0.25x: 45.9, underforecast 5% 0.5x: 46.3, underforecast 5% 1x: 46.7, underforecast 5% 2x: 47.0,
     underforecast 5% 5x: 47.6, underforecast 10% 0.25x: 36.1, underforecast 10% 0.5x: 36.5, underforecast 10% 1x: 36.9,
     underforecast 10% 2x: 37.2, underforecast 10% 5x: 37.7, underforecast 20% 0.25x: 22.6, underforecast 20% 0.5x: 22.9,
     underforecast 20% 1x: 23.1, underforecast 20% 2x: 23.4, underforecast 20% 5x: 23.7, underforecast 40% 0.25x: 10.6,
     underforecast 40% 0.5x: 10.6, underforecast 40% 1x: 11.1, underforecast 40% 2x: 11.1, underforecast 40% 5x: 11.1,
     underforecast 60% 0.25x: 6.6, underforecast 60% 0.5x: 6.6, underforecast 60% 1x: 6.6, underforecast 60% 2x: 6.6,
     underforecast 60% 5x: 6.6}}
- {key: most_underforecast_pct, where: Section 4.4.6, quantity: "most capacity left undeclared by any farm, %", kind: statistic, basis: calibrated, basis_public: stand-in, cause_public: *one, values: 80}
- {key: mean_payments_in_loss_pct, where: Section 4.4.8, quantity: "penalties' part of revenue lost, mean of the {} grid, %", kind: ratio, basis: stand-in,
   values: {ramp: 67, forecast: 97}}
- {key: paid_pct, where: Section 4.5.1, quantity: "penalties ({}), % of revenue", kind: small_share_pct, basis: stand-in,
   values: {ramp 20% 5x: 0.26}}
- {key: partial_pct, where: Figure 4.17, quantity: "steps at part output ({}), %", kind: share_pct, basis: stand-in,
   values: {hard_ramp 20%: 19, ramp 20% 5x: 17}}
- {key: lost_per_mwh, where: Section 4.5.2, quantity: "revenue lost ({}), $/MWh", kind: cost_part, basis: stand-in,
   values: {ramp 20% 5x: 0.32}}
- {key: break_even_subsidy_per_mwh, where: Section 4.5.2, quantity: "break-even subsidy ({}), $/MWh", kind: cost_part, basis: stand-in,
   values: {ramp 20% 5x: 0.13}}
- {key: slope, where: Figures 4.18 and 4.19, quantity: "slope of revenue under a feebate ({})", kind: statistic, basis: stand-in,
   values: {ramp 20% 5x: -0.21, forecast 10% 5x: -1.9, underforecast 60% 5x: -0.5}}
- {key: reserve_cost_pct, where: Section 4.4.7, quantity: "revenue lost to a 1% reserve, %", kind: small_share_pct, basis: stand-in, values: 3.25}
- {key: reserve_won_back, where: Section 4.4.7, quantity: "value of a 1% reserve over its cost (ramp 2% 5x)", kind: ratio, basis: stand-in,
   cause: *whole, cause_public: "Cause not known.",
   values: 0.5}
- {key: capital_per_mwh, where: Table 4.4, quantity: "battery's capital cost, $/MWh", kind: arithmetic, basis: arithmetic, rounding: 10000, values: 670000}
- {key: fixed_per_mwh, where: Table 4.4, quantity: "battery's fixed cost, $/MWh-year", kind: arithmetic, basis: arithmetic, rounding: 1000, values: 22000}
- {key: buy_below, where: Section 4.8.2, quantity: "buy-below price, $/MWh", kind: size, basis: stand-in, values: 62}
- {key: sell_above, where: Section 4.8.2, quantity: "sell-above price, $/MWh", kind: size, basis: stand-in, values: 175}
- {key: recovered_prices, where: Section 4.8.2, quantity: "battery's cost recovered with two prices ({}), %", kind: share_pct, basis: stand-in,
   values: {base: 17, ramp 1% 5x: 20}}
- {key: recovered_foresight, where: Section 4.8.2, quantity: "battery's cost recovered with perfect information ({}), %", kind: share_pct, basis: stand-in,
   values: {base: 33, ramp 1% 5x: 38}}
- {key: break_even_prices, where: Section 4.8.2, quantity: "break-even cost with two prices ({}), $/kWh", kind: cost_part, basis: stand-in,
   values: {base: 120, ramp 1% 5x: 150}}
- {key: break_even_foresight, where: Section 4.8.2, quantity: "break-even cost with perfect information ({}), $/kWh", kind: cost_part, basis: stand-in,
   values: {ramp 1% 5x: 250}}
