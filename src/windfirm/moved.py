"""Where each module and name of an earlier release is today, and the import hook that serves it.

An old module is the very same object as its new home. A name that left its module is looked up
when it is first asked for, so nothing is imported early. windfirm itself uses no old path.
"""

import sys
from collections.abc import Sequence
from functools import partial
from importlib import import_module
from importlib.machinery import ModuleSpec, PathFinder, SourceFileLoader
from importlib.util import find_spec
from types import CodeType, ModuleType
from typing import Any

# The old path and today's, both below `windfirm`. A name follows its module after a colon.
_TABLE = """
caveat  framework.caveat
caveat:Inherited  common.declared:Inherited
commands.answers:paragraph  commands.terminal:paragraph
commands.firm:Kind  commands.firm.flags:Kind
commands.firm:firm  commands.firm.command:firm
commands.firm_memo  commands.firm.memo
commands.project:init  commands.init:init
conclusion  framework.conclusion
conclusion:Ground  framework.conclusion:Basis
config:Config  config.run:Config
config:PATH_VARIABLE  config.run:PATH_VARIABLE
config:SHIPPED_RUNS  config.run:SHIPPED_RUNS
config:explain  config.run:explain
config:is_reference  config.run:is_reference
config:load_config  config.run:load_config
config:parameters_class  config.run:parameters_class
config:read_config_file  config.run:read_config_file
config:shipped_run  config.run:shipped_run
config_reference  devtools.config_reference
contract  framework.contract
ensemble.members  config.members
ensemble.settings  config.ensemble
ensemble_members  config.members
ensemble_settings  config.ensemble
figure_settings  config.figures
files  framework.files
inputs.clean  inputs.cleaning.pipeline
inputs.clock  inputs.time.local_to_utc
inputs.columns  inputs.values.columns
inputs.columns:column_as_series  inputs.values.long_tables:column_as_series
inputs.columns:is_identifier  inputs.values.vocabulary:is_identifier
inputs.columns:series_rows  inputs.values.long_tables:series_rows
inputs.columns:value_columns  inputs.values.choice:value_columns
inputs.conversion  inputs.cleaning.unit_conversion
inputs.faults  inputs.cleaning.sensor_faults
inputs.gaps  inputs.cleaning.gaps
inputs.gaps:SHORT_GAP_STEPS  inputs.limits:SHORT_GAP_STEPS
inputs.meters  inputs.cleaning.meters
inputs.numbering  inputs.time.numbered_periods
inputs.numbers  inputs.values.numbers
inputs.paths  inputs.retrieval.paths
inputs.regular  inputs.cleaning.regular_grid
inputs.reshape  inputs.values.reshape
inputs.retrieve  inputs.retrieval.download
inputs.sources  inputs.retrieval.sources
inputs.stamps  inputs.time.parse_cells
inputs.stated  inputs.publishers.preamble
inputs.steps  inputs.cleaning.step_changes
inputs.timeaxis  inputs.time.row_timestamps
inputs.timeaxis:TimeColumns  inputs.time.find_columns:TimeColumns
inputs.timeaxis:find_time_columns  inputs.time.find_columns:find_time_columns
inputs.timecolumns  inputs.time.find_columns
numerals  common.numerals
outline  framework.outline
provenance  framework.provenance
reporting.index  devtools.index
reporting.index:LEFT_OUT  framework.outline:LEFT_OUT
reporting.legibility  devtools.legibility
reporting.verdicts  devtools.verdicts
schema  common.schema
sourcecode  common.sourcecode
studies.firm_farm.answer  studies.firm_farm.model.sizing
studies.firm_farm.answer:Answer  studies.firm_farm.model.answer:Answer
studies.firm_farm.answer:bench_for  studies.firm_farm.model.sizing:simulator_for
studies.firm_farm.caveats  studies.firm_farm.exhibits.caveats
studies.firm_farm.costs  studies.firm_farm.model.costs
studies.firm_farm.design  studies.firm_farm.parameters.design
studies.firm_farm.dispatch  studies.firm_farm.model.dispatch
studies.firm_farm.evolution  studies.firm_farm.model.cma_es
studies.firm_farm.evolution:Evolution  studies.firm_farm.model.cma_es:CmaEs
studies.firm_farm.figures  studies.firm_farm.exhibits.figures
studies.firm_farm.outlook  studies.firm_farm.model.forecast
studies.firm_farm.parameters:Means  studies.firm_farm.parameters:Technology
studies.firm_farm.plant  studies.firm_farm.model.plant
studies.firm_farm.record  studies.firm_farm.model.wind
studies.firm_farm.rules  studies.firm_farm.model.obligation
studies.firm_farm.search  studies.firm_farm.model.search
studies.firm_farm.search:Found  studies.firm_farm.model.candidates:Candidate
studies.firm_farm.space  studies.firm_farm.model.search_space
studies.firm_farm.summary  studies.firm_farm.exhibits.summary
studies.firm_farm.summary:settings  studies.firm_farm.results:settings
studies.firm_farm.tables  studies.firm_farm.exhibits.tables
studies.firm_farm.trials  studies.firm_farm.model.simulator
studies.firm_farm.trials:Bench  studies.firm_farm.model.simulator:Simulator
studies.firm_farm.trials:highest_share_missed  studies.firm_farm.model.margin:highest_share_missed
studies.firm_farm.wording  studies.firm_farm.exhibits.wording
studies.firm_farm.wording:Numbers  studies.firm_farm.exhibits.wording.phrases:Numbers
studies.firm_farm.wording:PARTS  studies.firm_farm.exhibits.wording.phrases:PARTS
studies.firm_farm.wording:assumptions  studies.firm_farm.exhibits.wording.basis:assumptions
studies.firm_farm.wording:finding  studies.firm_farm.exhibits.wording.decision:finding
studies.firm_farm.wording:held_back  studies.firm_farm.exhibits.wording.phrases:curtailed_words
studies.firm_farm.wording:money_name  studies.firm_farm.exhibits.wording.phrases:money_name
studies.firm_farm.wording:plant_words  studies.firm_farm.exhibits.wording.phrases:plant_words
studies.firm_farm.wording:promise_words  studies.firm_farm.exhibits.wording.phrases:promise_words
studies.firm_farm.wording:share  studies.firm_farm.exhibits.wording.phrases:share
studies.firm_farm.wording:warnings  studies.firm_farm.exhibits.wording.cautions:warnings
studies.hybrid_block.bounds  studies.hybrid_block.model.cost_bounds
studies.hybrid_block.causes  studies.hybrid_block.paper.causes
studies.hybrid_block.caveats  studies.hybrid_block.exhibits.caveats
studies.hybrid_block.caveats:COARSE_STEP_S  studies.hybrid_block.results.warnings:COARSE_STEP_S
studies.hybrid_block.caveats:SHORT_RECORD_DAYS  studies.hybrid_block.results.warnings:SHORT_RECORD_DAYS
studies.hybrid_block.caveats:calm_warning  studies.hybrid_block.results.warnings:calm_warning
studies.hybrid_block.caveats:mixed_years_warning  studies.hybrid_block.results.warnings:mixed_years_warning
studies.hybrid_block.caveats:record_warnings  studies.hybrid_block.results.warnings:record_warnings
studies.hybrid_block.caveats:scale_warning  studies.hybrid_block.results.warnings:scale_warning
studies.hybrid_block.comparison  studies.hybrid_block.paper.comparison
studies.hybrid_block.conclusions  studies.hybrid_block.paper.conclusions
studies.hybrid_block.costs  studies.hybrid_block.model.costs
studies.hybrid_block.datasets  studies.hybrid_block.model.datasets
studies.hybrid_block.evidence  studies.hybrid_block.paper.measures
studies.hybrid_block.figures  studies.hybrid_block.exhibits.figures
studies.hybrid_block.inherited  studies.hybrid_block.results.warnings
studies.hybrid_block.kernels  studies.hybrid_block.model.kernels
studies.hybrid_block.operation  studies.hybrid_block.model.operation
studies.hybrid_block.recharging  studies.hybrid_block.model.recharging
studies.hybrid_block.record  studies.hybrid_block.model.wind
studies.hybrid_block.search  studies.hybrid_block.model.search
studies.hybrid_block.sizing  studies.hybrid_block.analysis.one_block
studies.hybrid_block.summary  studies.hybrid_block.exhibits.summary
studies.hybrid_block.summary:SENSITIVITIES  studies.hybrid_block.results:SENSITIVITIES
studies.hybrid_block.summary:WIND_SHARES  studies.hybrid_block.results:WIND_SHARES
studies.hybrid_block.summary:at_wind_share  studies.hybrid_block.results:at_wind_share
studies.hybrid_block.summary:cheapest_designs  studies.hybrid_block.results:cheapest_designs
studies.hybrid_block.summary:cost_at_wind_share  studies.hybrid_block.results:cost_at_wind_share
studies.hybrid_block.summary:cost_changes_pct  studies.hybrid_block.results:cost_changes_pct
studies.hybrid_block.summary:fails_in_a_calm  studies.hybrid_block.results:fails_in_a_calm
studies.hybrid_block.summary:swept  studies.hybrid_block.results:swept
studies.hybrid_block.tables  studies.hybrid_block.exhibits.tables
studies.hydro_grid.ageing  studies.hydro_grid.model.degradation
studies.hydro_grid.caveats  studies.hydro_grid.exhibits.caveats
studies.hydro_grid.comparison  studies.hydro_grid.paper.comparison
studies.hydro_grid.conclusions  studies.hydro_grid.paper.conclusions
studies.hydro_grid.conclusions.costs  studies.hydro_grid.paper.conclusions.costs
studies.hydro_grid.conclusions.dam  studies.hydro_grid.paper.conclusions.dam
studies.hydro_grid.conclusions.groups  studies.hydro_grid.paper.conclusions.groups
studies.hydro_grid.conclusions.plants  studies.hydro_grid.paper.conclusions.plants
studies.hydro_grid.dispatch  studies.hydro_grid.model.dispatch
studies.hydro_grid.equations  studies.hydro_grid.model.equations
studies.hydro_grid.figures  studies.hydro_grid.exhibits.figures
studies.hydro_grid.grid  studies.hydro_grid.model.grid
studies.hydro_grid.pairing  studies.hydro_grid.model.alignment
studies.hydro_grid.plants  studies.hydro_grid.parameters.plants
studies.hydro_grid.program  studies.hydro_grid.model.linear_program
studies.hydro_grid.program:Rows  studies.hydro_grid.model.equations:Rows
studies.hydro_grid.series  studies.hydro_grid.model.series
studies.hydro_grid.solver  studies.hydro_grid.model.solver
studies.hydro_grid.summary  studies.hydro_grid.exhibits.summary
studies.hydro_grid.summary:WITHOUT_DAM  studies.hydro_grid.results:WITHOUT_DAM
studies.hydro_grid.summary:against_base  studies.hydro_grid.results:against_base
studies.hydro_grid.summary:fleets  studies.hydro_grid.results:fleets
studies.hydro_grid.summary:idle_hours  studies.hydro_grid.results:idle_hours
studies.hydro_grid.summary:peak_energy_gwh  studies.hydro_grid.results:peak_energy_gwh
studies.hydro_grid.summary:record_hours  studies.hydro_grid.results:record_hours
studies.hydro_grid.summary:settings  studies.hydro_grid.results:settings
studies.hydro_grid.summary:speed_correlation  studies.hydro_grid.results:speed_correlation
studies.hydro_grid.summary:wind_value_per_mwh  studies.hydro_grid.results:wind_value_per_mwh
studies.hydro_grid.tables  studies.hydro_grid.exhibits.tables
studies.market_rules.battery  studies.market_rules.model.battery
studies.market_rules.battery_kernels  studies.market_rules.model.battery_kernels
studies.market_rules.caveats  studies.market_rules.exhibits.caveats
studies.market_rules.comparison  studies.market_rules.paper.comparison
studies.market_rules.conclusions  studies.market_rules.paper.conclusions
studies.market_rules.effects  studies.market_rules.results.effects
studies.market_rules.evidence  studies.market_rules.paper.measures
studies.market_rules.examples  studies.market_rules.model.examples
studies.market_rules.figures  studies.market_rules.exhibits.figures
studies.market_rules.figures.by_farm  studies.market_rules.exhibits.figures.by_farm
studies.market_rules.figures.sweeps  studies.market_rules.exhibits.figures.sweeps
studies.market_rules.figures.traces  studies.market_rules.exhibits.figures.traces
studies.market_rules.kernels  studies.market_rules.model.kernels
studies.market_rules.market  studies.market_rules.model.market
studies.market_rules.operation  studies.market_rules.model.operation
studies.market_rules.overlap  studies.market_rules.results.overlap
studies.market_rules.price_search  studies.market_rules.model.price_search
studies.market_rules.scenarios  studies.market_rules.parameters.scenarios
studies.market_rules.summary  studies.market_rules.exhibits.summary
studies.market_rules.tables  studies.market_rules.exhibits.tables
studies.market_rules.variability  studies.market_rules.model.variability
studies.power_to_gas.balance  studies.power_to_gas.model.balance
studies.power_to_gas.cases  studies.power_to_gas.parameters.cases
studies.power_to_gas.caveats  studies.power_to_gas.exhibits.caveats
studies.power_to_gas.comparison  studies.power_to_gas.paper.comparison
studies.power_to_gas.conclusions  studies.power_to_gas.paper.conclusions
studies.power_to_gas.curves  studies.power_to_gas.model.curves
studies.power_to_gas.datasets  studies.power_to_gas.results
studies.power_to_gas.designs  studies.power_to_gas.model.designs
studies.power_to_gas.economics  studies.power_to_gas.model.economics
studies.power_to_gas.figures  studies.power_to_gas.exhibits.figures
studies.power_to_gas.figures.cases  studies.power_to_gas.exhibits.figures.cases
studies.power_to_gas.figures.extras  studies.power_to_gas.exhibits.figures.extras
studies.power_to_gas.figures.method  studies.power_to_gas.exhibits.figures.method
studies.power_to_gas.figures.outcomes  studies.power_to_gas.exhibits.figures.outcomes
studies.power_to_gas.outlook  studies.power_to_gas.model.forecast_errors
studies.power_to_gas.parameters:Units  studies.power_to_gas.parameters.cases:Units
studies.power_to_gas.park  studies.power_to_gas.model.gas_fleet
studies.power_to_gas.planner  studies.power_to_gas.model.optimiser
studies.power_to_gas.replay  studies.power_to_gas.model.replay
studies.power_to_gas.scope  studies.power_to_gas.parameters.scope
studies.power_to_gas.sensitivity  studies.power_to_gas.model.sensitivity
studies.power_to_gas.summary  studies.power_to_gas.exhibits.summary
studies.power_to_gas.summary:BELIEFS  studies.power_to_gas.results.views:BELIEFS
studies.power_to_gas.summary:CAUSES  studies.power_to_gas.results.views:CAUSES
studies.power_to_gas.summary:SETTINGS  studies.power_to_gas.results.views:SETTINGS
studies.power_to_gas.summary:case_names  studies.power_to_gas.results.views:case_names
studies.power_to_gas.summary:designs_of  studies.power_to_gas.results.views:designs_of
studies.power_to_gas.summary:forgone_by_cause  studies.power_to_gas.results.views:forgone_by_cause
studies.power_to_gas.summary:lead_case  studies.power_to_gas.results.views:lead_case
studies.power_to_gas.summary:npv_forgone_meur  studies.power_to_gas.results.views:npv_forgone_meur
studies.power_to_gas.summary:ranked_turbines  studies.power_to_gas.results.views:ranked_turbines
studies.power_to_gas.summary:unbalanced_cases  studies.power_to_gas.results.views:unbalanced_cases
studies.power_to_gas.tables  studies.power_to_gas.exhibits.tables
studies.regulation_sizing.caveats  studies.regulation_sizing.exhibits.caveats
studies.regulation_sizing.comparison  studies.regulation_sizing.paper.comparison
studies.regulation_sizing.conclusions  studies.regulation_sizing.paper.conclusions
studies.regulation_sizing.conclusions_battery  studies.regulation_sizing.paper.conclusions.battery
studies.regulation_sizing.conclusions_gas  studies.regulation_sizing.paper.conclusions.gas
studies.regulation_sizing.control  studies.regulation_sizing.model.control
studies.regulation_sizing.costs  studies.regulation_sizing.model.costs
studies.regulation_sizing.cycles  studies.regulation_sizing.model.cycles
studies.regulation_sizing.datasets  studies.regulation_sizing.results.datasets
studies.regulation_sizing.datasets:from_rows  framework.datasets:from_rows
studies.regulation_sizing.evidence  studies.regulation_sizing.paper.measures
studies.regulation_sizing.figures  studies.regulation_sizing.exhibits.figures
studies.regulation_sizing.figures_search  studies.regulation_sizing.exhibits.figures.search
studies.regulation_sizing.figures_tie  studies.regulation_sizing.exhibits.figures.tie
studies.regulation_sizing.frequency  studies.regulation_sizing.model.frequency
studies.regulation_sizing.kernels  studies.regulation_sizing.model.kernels
studies.regulation_sizing.life  studies.regulation_sizing.model.life
studies.regulation_sizing.needs  studies.regulation_sizing.model.requirements
studies.regulation_sizing.plans  studies.regulation_sizing.model.build_options
studies.regulation_sizing.record  studies.regulation_sizing.model.wind
studies.regulation_sizing.replay  studies.regulation_sizing.model.replay
studies.regulation_sizing.search  studies.regulation_sizing.model.search
studies.regulation_sizing.smallest  studies.regulation_sizing.model.minimum_size
studies.regulation_sizing.summary  studies.regulation_sizing.exhibits.summary
studies.regulation_sizing.summary:cheapest_battery  studies.regulation_sizing.results.designs:cheapest_battery
studies.regulation_sizing.summary:described_tie  studies.regulation_sizing.results.views:described_tie
studies.regulation_sizing.summary:farm_names  studies.regulation_sizing.results.designs:farm_names
studies.regulation_sizing.summary:gap_note  studies.regulation_sizing.results.views:gap_note
studies.regulation_sizing.summary:make_labels  studies.regulation_sizing.results.views:make_labels
studies.regulation_sizing.summary:other_farms  studies.regulation_sizing.results.views:other_farms
studies.regulation_sizing.tables  studies.regulation_sizing.exhibits.tables
studies.regulation_sizing.tie_parameters  studies.regulation_sizing.parameters.tie
studies.regulation_sizing.trials  studies.regulation_sizing.model.converter_sizing
studies.regulation_sizing.views  studies.regulation_sizing.results.designs
studies.storage_value.applications  studies.storage_value.model.applications
studies.storage_value.bars  studies.storage_value.exhibits.figures.bars
studies.storage_value.caveats  studies.storage_value.exhibits.caveats
studies.storage_value.comparison  studies.storage_value.paper.comparison
studies.storage_value.conclusions  studies.storage_value.paper.conclusions
studies.storage_value.figures  studies.storage_value.exhibits.figures
studies.storage_value.names  studies.storage_value.parameters.names
studies.storage_value.pairing  studies.storage_value.model.alignment
studies.storage_value.peak_shaving  studies.storage_value.model.peak_shaving
studies.storage_value.readings  studies.storage_value.model.interpretations
studies.storage_value.regulation  studies.storage_value.model.regulation
studies.storage_value.sensitivity  studies.storage_value.model.sensitivity
studies.storage_value.service  studies.storage_value.model.service
studies.storage_value.summary  studies.storage_value.exhibits.summary
studies.storage_value.summary:GROUPS  studies.storage_value.results:GROUPS
studies.storage_value.summary:by_group  studies.storage_value.results:by_group
studies.storage_value.summary:capital_sensitivities  studies.storage_value.results:capital_sensitivities
studies.storage_value.summary:causal_ratios  studies.storage_value.results:causal_ratios
studies.storage_value.summary:reanalysis_changes  studies.storage_value.results:reanalysis_changes
studies.storage_value.summary:settings  studies.storage_value.results:settings
studies.storage_value.summary:spike_warning  studies.storage_value.results:spike_warning
studies.storage_value.summary:technology  studies.storage_value.results:technology
studies.storage_value.summary:zero_points  studies.storage_value.results:zero_points
studies.storage_value.tables  studies.storage_value.exhibits.tables
studies.storage_value.wind_smoothing  studies.storage_value.model.wind_smoothing
"""

MOVED = {
    f"windfirm.{old}": f"windfirm.{new}" for old, new in map(str.split, _TABLE.strip().splitlines())
}


def current(module: str) -> str:
    """Today's name of a module."""
    return MOVED.get(module, module)


def _former_attributes() -> dict[str, dict[str, str]]:
    """For each of today's modules, where its former names and submodules are."""
    found: dict[str, dict[str, str]] = {}
    for old, new in MOVED.items():
        module, _, name = old.rpartition(":" if ":" in old else ".")
        found.setdefault(current(module), {})[name] = new
    return found


_FORMER = _former_attributes()


def former_attribute(module: str, name: str) -> Any:
    """What `module.name` was, from its new home. It is the `__getattr__` of that module."""
    if name not in _FORMER[module]:
        raise AttributeError(f"module '{module}' has no attribute '{name}'")
    home, _, new_name = _FORMER[module][name].partition(":")
    return getattr(import_module(home), new_name) if new_name else import_module(home)


class _OldPathLoader(SourceFileLoader):
    """Answers for an old path with today's module."""

    def exec_module(self, module: ModuleType) -> None:
        sys.modules[module.__name__] = import_module(self.name)

    def get_code(self, fullname: str | None) -> CodeType | None:
        """The code that `python -m` runs."""
        return super().get_code(self.name)


class _FormerNamesLoader(SourceFileLoader):
    """Loads one of today's modules, and lets it answer for the names that it had."""

    def exec_module(self, module: ModuleType) -> None:
        super().exec_module(module)
        vars(module)["__getattr__"] = partial(former_attribute, self.name)


class _Finder:
    def find_spec(
        self, name: str, path: Sequence[str] | None, target: ModuleType | None = None
    ) -> ModuleSpec | None:
        if name in MOVED and (home := find_spec(MOVED[name])) and home.origin:
            return ModuleSpec(name, _OldPathLoader(home.name, home.origin), origin=home.origin)
        if name in _FORMER and (spec := PathFinder.find_spec(name, path)) and spec.origin:
            spec.loader = _FormerNamesLoader(name, spec.origin)
            return spec
        return None


def install(package: ModuleType) -> None:
    """Serve the old paths from now on. The `package` calls this as it is imported."""
    sys.meta_path.insert(0, _Finder())
    vars(package)["__getattr__"] = partial(former_attribute, package.__name__)
