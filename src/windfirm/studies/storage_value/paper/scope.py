"""The technologies and services for which the thesis makes its claims.

Each precondition gives a sentence on why a run lies outside that scope, or nothing.
"""

from windfirm.common.declared import Setting
from windfirm.framework.conclusion import Precondition
from windfirm.framework.provenance import Results
from windfirm.studies.hybrid_block.paper.scope import (
    changed_keys,
    claimed_only_for,
    is_block_plant,
    is_price,
)
from windfirm.studies.storage_value.parameters import Parameters
from windfirm.studies.storage_value.results import settings

THESIS_KEYS = tuple(Parameters().technologies)

_OTHER_SERVICES = ("regulation.", "peak_shaving.")
_INTERPRETATIONS = ("regulation.interval_s", "wind_smoothing.ramp_limit_per_10_s")


def thesis_services(results: Results) -> str:
    """The four services, at the sizes and with the plant of Tables 3.5 to 3.9."""

    def is_service(each: Setting) -> bool:
        is_curve = each.key.endswith("_per_h")
        return is_block_plant(each) and not is_curve and each.key not in _INTERPRETATIONS

    return claimed_only_for("the thesis's services", changed_keys(settings(results), is_service))


def thesis_technologies(*keys: str) -> Precondition:
    """The named technologies, or else all four, with the properties of Tables 3.1 to 3.4."""
    prefixes = tuple(f"technologies.{key}." for key in keys or THESIS_KEYS)

    def precondition(results: Results) -> str:
        changed = changed_keys(
            settings(results), lambda each: each.key.startswith((*prefixes, "cost_of_capital"))
        )
        return claimed_only_for("the thesis's technologies and discount rate", changed)

    return precondition


def thesis_block_prices(results: Results) -> str:
    """The prices of Table 3.9, which choose a wind block's target."""

    def is_block_price(each: Setting) -> bool:
        return is_price(each) and not each.key.startswith(("technologies.", *_OTHER_SERVICES))

    return claimed_only_for("the thesis's prices", changed_keys(settings(results), is_block_price))


def thesis_method(results: Results) -> str:
    """Its reasoning in section 3.4, that a slightly better efficiency saves no module."""
    is_held = settings(results).variation.hold_modules
    return claimed_only_for("the thesis's method", [] if is_held else ["variation.hold_modules"])


def of_thesis(*keys: str) -> list[Precondition]:
    """The scope of a claim about some of the thesis's technologies, or all, in its services."""
    return [thesis_services, thesis_technologies(*keys)]
