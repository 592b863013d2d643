"""The plant, prices and wind for which the paper makes its claims.

Each function gives a sentence on why a run lies outside that scope, or nothing.
"""

from collections.abc import Callable, Sequence

from windfirm.common.declared import Priced, Setting, declared_settings
from windfirm.common.schema import Section
from windfirm.framework.provenance import Results
from windfirm.studies.hybrid_block.paper.measures import settings

GOOD_CAPACITY_FACTOR = 0.40
"""Halfway from the paper's 0.46 to the US average of 0.34, beside which it calls that high."""

_MOST_KEYS_NAMED = 3
_FINANCE = ("cost_of_capital", "lifetime_years")


def is_price(setting: Setting) -> bool:
    """Whether a setting changes what a plant costs, and not how it runs."""
    return isinstance(setting.declaration, Priced) or setting.key.endswith(_FINANCE)


def changed_keys(parameters: Section, chosen: Callable[[Setting], bool]) -> list[str]:
    """The `chosen` settings that a run uses and that differ from the paper's."""
    used = declared_settings(parameters, type(parameters)())
    return [each.key for each in used if not each.is_default and chosen(each)]


def claimed_only_for(what: str, changed: Sequence[str]) -> str:
    """That a run has `changed` some keys of `what` a claim is about; nothing if it has not."""
    if not changed:
        return ""
    listed = ", ".join(changed[:_MOST_KEYS_NAMED])
    if len(changed) > _MOST_KEYS_NAMED:
        listed += f" and {len(changed) - _MOST_KEYS_NAMED} more"
    return f"It is claimed for {what}, and this run changes {listed}."


def is_block_plant(setting: Setting) -> bool:
    """Whether a setting is a size or an operating limit of the block, storage aside.

    The rule for recharging is an interpretation of the paper's method, and not another plant.
    """
    is_storage = setting.key.startswith("technologies.")
    return not (is_price(setting) or is_storage or setting.key == "recharge")


def papers_plant(results: Results) -> str:
    """The gas turbine and the deadband of Table 1."""
    # Its curves set the costs and emissions, and leave its operation as it is.
    changed = changed_keys(settings(results), is_block_plant)
    return claimed_only_for("the paper's plant", [x for x in changed if not x.endswith("_per_h")])


def papers_battery(results: Results) -> str:
    """The NaS battery, on which the results of Sections 3 and 4 rest."""
    parameters = settings(results)
    changed = changed_keys(parameters, lambda each: each.key.startswith("technologies.nas."))
    if parameters.technology != "nas":
        changed = ["technology"]
    return claimed_only_for("the paper's NaS battery", changed)


def papers_prices(results: Results) -> str:
    """The prices and the fuel and emission curves of the base case, in US dollars of 2010."""
    parameters = settings(results)
    usual = type(parameters)()

    def is_money(each: Setting) -> bool:
        is_storage = each.key.startswith("technologies.")
        return (is_price(each) or each.key.endswith("_per_h")) and not is_storage

    money = [k for k in ("currency", "price_year") if getattr(parameters, k) != getattr(usual, k)]
    return claimed_only_for("the paper's prices", money + changed_keys(parameters, is_money))


def papers_rivals(results: Results) -> str:
    """The three storage technologies of Figure 7."""
    parameters = settings(results)
    keys = tuple(f"technologies.{key}." for key in type(parameters)().technologies)
    changed = changed_keys(parameters, lambda each: each.key.startswith(keys))
    return claimed_only_for("the paper's storage technologies", changed)


def papers_texas(results: Results) -> str:
    """The plant and the tax credit of the west Texas example."""
    parameters = settings(results)
    is_changed = parameters.texas and parameters.texas != type(parameters)().texas
    return claimed_only_for("the paper's example", ["texas"] if is_changed else [])


def good_wind(results: Results) -> str:
    """Wind like the paper's, to which its Sections 3 and 4 credit the low cost."""
    capacity_factor = float(results["scan"]["capacity_factor"])
    if capacity_factor >= GOOD_CAPACITY_FACTOR:
        return ""
    return (
        "The paper credits it to an unusually high capacity factor of 0.46, and this wind has "
        f"{capacity_factor:.2f}."
    )


BASE_CASE = (papers_plant, papers_battery, papers_prices)
"""The scope of a claim about the cheapest blocks, which all three decide."""
