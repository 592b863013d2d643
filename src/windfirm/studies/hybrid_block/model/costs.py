"""What an operated block costs. Prices change nothing in its operation."""

from dataclasses import dataclass

from windfirm.components.combustion import Burn, marginal_burn
from windfirm.components.finance import HOURS_PER_YEAR, capital_recovery_factor
from windfirm.components.storage import StorageTechnology, Store, annual_cost, size_store
from windfirm.studies.hybrid_block.model.operation import Operation
from windfirm.studies.hybrid_block.parameters import Block


@dataclass(frozen=True)
class Design:
    """A block with its storage and its costs. Costs and emissions are for each MWh delivered."""

    operation: Operation
    store: Store
    gas_cost_per_mwh: float
    """The turbine, its fuel and its emissions, with the storage's maintenance power."""
    wind_cost_per_mwh: float
    storage_cost_per_mwh: float
    co2_t_per_mwh: float
    nox_g_per_mwh: float

    @property
    def cost_per_mwh(self) -> float:
        """Average cost of the block's power."""
        return self.gas_cost_per_mwh + self.wind_cost_per_mwh + self.storage_cost_per_mwh

    @property
    def wind_share(self) -> float:
        """Wind's share of all that is generated and kept, the storage's maintenance power included.

        Table 3's footnote counts that power, which the turbine gives.
        """
        maintenance_mwh = self.store.maintenance_mw * self.operation.hours
        return self.operation.wind_used_mwh / (self.operation.generated_mwh + maintenance_mwh)


def turbine_fixed_cost_per_year(block: Block) -> float:
    """The gas turbine's yearly capital and fixed O&M cost (Hittinger et al. 2010, Appendix A.3)."""
    turbine = block.turbine
    recovery = capital_recovery_factor(block.cost_of_capital, turbine.lifetime_years)
    per_kw = turbine.capital_cost_per_kw * recovery + turbine.fixed_cost_per_kw_year
    return 1000 * turbine.capacity_mw * per_kw


def wind_fixed_cost_per_mw_year(block: Block) -> float:
    """Yearly capital and fixed O&M cost of 1 MW of wind (Hittinger et al. 2010, Appendix A.3)."""
    wind = block.wind
    recovery = capital_recovery_factor(block.cost_of_capital, wind.lifetime_years)
    return 1000 * (wind.capital_cost_per_kw * recovery + wind.fixed_cost_per_kw_year)


def raw_wind_cost_per_mwh(block: Block, capacity_factor: float) -> float:
    """Cost of wind that is neither smoothed nor curtailed, per MWh. NaN where no wind blows."""
    energy_mwh = HOURS_PER_YEAR * capacity_factor or float("nan")
    running = block.wind.variable_cost_per_mwh - block.wind.tax_credit_per_mwh
    return wind_fixed_cost_per_mw_year(block) / energy_mwh + running


def price(
    operation: Operation, block: Block, technology: StorageTechnology, store: Store | None = None
) -> Design:
    """Cost an operation, with `store` or else the least storage that meets its duty.

    Each part's cost over the time series is divided by the MWh delivered (Hittinger et al. 2010,
    Appendix A.3).
    """
    store = store or size_store(technology, operation.duty)
    turbine, rate = block.turbine, block.cost_of_capital
    years = operation.hours / HOURS_PER_YEAR

    maintenance_mwh = store.maintenance_mw * operation.hours
    pairs = zip(operation.burn, marginal_burn(turbine), strict=True)
    burnt = Burn(*(running + per_mwh * maintenance_mwh for running, per_mwh in pairs))
    gas = (
        turbine_fixed_cost_per_year(block) * years
        + turbine.variable_cost_per_mwh * (operation.gas_mwh + maintenance_mwh)
        + block.gas_price_per_mmbtu * burnt.fuel_mmbtu
        + block.co2_price_per_t * burnt.co2_t
        + block.nox_price_per_t * burnt.nox_t
    )
    wind = operation.wind_mw * wind_fixed_cost_per_mw_year(block) * years + (
        operation.wind_used_mwh * (block.wind.variable_cost_per_mwh - block.wind.tax_credit_per_mwh)
    )
    delivered = operation.delivered_mwh
    return Design(
        operation,
        store,
        gas_cost_per_mwh=gas / delivered,
        wind_cost_per_mwh=wind / delivered,
        storage_cost_per_mwh=annual_cost(technology, store, rate) * years / delivered,
        co2_t_per_mwh=burnt.co2_t / delivered,
        nox_g_per_mwh=1e6 * burnt.nox_t / delivered,
    )
