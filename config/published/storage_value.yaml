# Results printed by Hittinger (2012), chapter 3. They are used only for comparison.
# A `cause` is one that was tested. Any other miss is reported as "Cause not known."
# Its tables hold inputs alone, and the heights of its bars are not printed, so these come from its text.
# The 15-minute reset of the zero point was chosen by the flywheel's rows in regulation.

- {key: nas_regulation_energy, where: Section 3.4, quantity: "NaS in regulation: sensitivity to energy capacity (non-binding)", kind: elasticity, basis: stand-in, values: 0}
- {key: nas_peak_shaving_power, where: Section 3.4, quantity: "NaS in peak shaving: sensitivity to the power limit (non-binding)", kind: elasticity, basis: stand-in, values: 0}
- {key: flywheel_regulation_energy, where: Section 3.3.3, quantity: "flywheel in regulation: sensitivity to energy capacity (non-binding)", kind: elasticity, basis: calibrated, values: 0}
- {key: nas_rank, where: Section 3.5, quantity: "NaS in {}: rank of capital cost among the properties", kind: arithmetic, basis: stand-in,
   values: {frequency regulation: 2, peak shaving: 2, baseload wind: 2, load-following wind: 2}}
- {key: flywheel_rank, where: Section 3.4, quantity: "flywheel in {}: rank of capital cost among the properties", kind: arithmetic, basis: stand-in,
   cause: "At odds with Table 3.3: a better binding limit saves whole modules, with their O&M and friction as well as their capital.",
   values: {frequency regulation: 1, peak shaving: 1, baseload wind: 1, load-following wind: 1}}
- {key: points, where: Section 3.4, quantity: "points in the re-analysis", kind: arithmetic, basis: arithmetic, rounding: 100, values: 1200}
- {key: mean_change, where: Section 3.4, quantity: "mean change of a sensitivity in the re-analysis", kind: statistic, basis: stand-in, values: 0.02}
- {key: mean_own_change, where: Section 3.4, quantity: "mean change of the changed property's own sensitivity", kind: statistic, basis: stand-in, values: 0.05}
- {key: nas_target_cost, where: Section 3.5, quantity: "NaS module at the $250/kWh target, $", kind: arithmetic, basis: arithmetic, values: 165000}
- {key: target_cut_pct, where: Section 3.5, quantity: "cut in {} capital cost at the target, %", kind: change_pct, basis: arithmetic,
   values: {NaS: 30, Li-ion: 50}}
- {key: target_drop_pct, where: Section 3.5, quantity: "fall in {} sensitivity to capital cost at the target, %", kind: change_pct, basis: stand-in,
   values: {Li-ion: 20, NaS: 12, flywheel: 25}}
- {key: nas_target_rank, where: Section 3.5, quantity: "NaS in {}: rank of capital cost at the target", kind: arithmetic, basis: stand-in,
   values: {frequency regulation: 2, peak shaving: 2, baseload wind: 2, load-following wind: 2}}
- {key: flywheel_target_top_two, where: Section 3.5, quantity: "applications in which a half-price flywheel's capital cost ranks first or second", kind: arithmetic, basis: stand-in, values: 4}
- {key: wide_efficiency, where: Section 3.8.3, quantity: "flywheel in load-following wind: sensitivity to efficiency from 60% to 90%", kind: elasticity, basis: stand-in, values: 0.3}
- {key: wide_friction, where: Section 3.8.3, quantity: "flywheel in load-following wind: sensitivity to friction from 1% to 3%", kind: elasticity, basis: stand-in, values: 0.16}
- {key: flywheel_power_after, where: Section 3.8.3, quantity: "flywheel in regulation: sensitivity to the power limit with 25% {}", kind: elasticity, basis: calibrated,
   values: {more power: 0, less energy: 0}}
